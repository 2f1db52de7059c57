//! Refuses the few uses of huge numbers in which Rhai would depend on the machine's word size.
//!
//! It cuts a text by a range, or from its end, through `usize`. Where a range ends up is hard to
//! tell, so a wide one may be made only where it is used at once: after `for` and `in`.

use std::cell::RefCell;
use std::ops::{Range, RangeInclusive};

use rhai::debugger::CallStackFrame;
use rhai::{ASTNode, Dynamic, Expr, Position, Stmt};

use super::copies::split;

const WIDEST: i64 = u32::MAX as i64 - 1;

thread_local! {
    /// Where the running script makes ranges that it uses at once.
    static HARMLESS: RefCell<Vec<Position>> = const { RefCell::new(Vec::new()) };
}

/// Runs a handler, whose positions are not those of another script.
pub(super) fn apart<T>(handler: impl FnOnce() -> T) -> T {
    let outer = HARMLESS.take();
    let result = handler();
    HARMLESS.set(outer);
    result
}

pub(super) fn before(node: ASTNode) -> Result<(), String> {
    match node {
        ASTNode::Stmt(Stmt::For(looping, _)) => excuse(&looping.2.expr),
        ASTNode::Stmt(Stmt::FnCall(call, _)) | ASTNode::Expr(Expr::FnCall(call, _))
            if call.name == rhai::OP_CONTAINS =>
        {
            call.args.iter().take(1).for_each(excuse);
        }
        ASTNode::Stmt(Stmt::Assignment(assignment)) => return check_written(&assignment.1.lhs),
        ASTNode::Expr(expression) => return check_written(expression),
        _ => {}
    }
    Ok(())
}

pub(super) fn after(call: &CallStackFrame, result: &Dynamic) -> Result<(), String> {
    let name = call.fn_name.as_str();
    if call.args.first().is_some_and(Dynamic::is_string)
        && matches!(name, "index_of" | "sub_string" | "crop" | "split" | "pop")
    {
        let is_far = |place: i64| place < -WIDEST || (name == "pop" && place > WIDEST);
        if let Some(place) = call.args.iter().flat_map(Dynamic::as_int).find(|&it| is_far(it)) {
            return Err(format!("{place} is too far into a text; use its len()"));
        }
    }
    check(result, call.pos)
}

fn excuse(range: &Expr) {
    if let Expr::FnCall(_, position) = range {
        HARMLESS.with_borrow_mut(|all| {
            if !all.contains(position) {
                all.push(*position);
            }
        });
    }
}

/// A range that is written out is made without a call, also within a path or a literal.
fn check_written(expression: &Expr) -> Result<(), String> {
    match expression {
        Expr::FnCall(_, position) => {
            expression.get_literal_value(None).map_or(Ok(()), |range| check(&range, *position))
        }
        Expr::Array(elements, _) => elements.iter().try_for_each(check_written),
        Expr::Map(map, _) => map.0.iter().try_for_each(|(_, value)| check_written(value)),
        Expr::Dot(path, ..) | Expr::Index(path, ..) => match split(expression, &path.rhs) {
            (step, Some(_)) => check_written(step).and_then(|()| check_written(&path.rhs)),
            (step, None) => check_written(step),
        },
        _ => Ok(()),
    }
}

fn check(value: &Dynamic, position: Position) -> Result<(), String> {
    let open = || value.read_lock::<Range<i64>>().map(|it| [it.start, it.end]);
    let closed = || value.read_lock::<RangeInclusive<i64>>().map(|it| [*it.start(), *it.end()]);
    let Some([start, end]) = value.is_variant().then(|| open().or_else(closed)).flatten() else {
        return Ok(());
    };
    // A range with no end has the largest, which is the largest `usize` everywhere.
    let is_narrow = start <= WIDEST && (end <= WIDEST || end == i64::MAX);
    if is_narrow || HARMLESS.with_borrow(|all| all.contains(&position)) {
        return Ok(());
    }
    Err(format!(
        "a range beyond {WIDEST} can only follow `in`; use a smaller one, or leave its end out"
    ))
}
