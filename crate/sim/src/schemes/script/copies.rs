//! Meters the bytes that a handler copies, which bounds its variables and all that it has under way.
//!
//! Rhai copies a value whenever it is read. Its debugger shows us each expression before it is
//! worked out, and each function's result, so a copy is charged before it is made. What a call was
//! given and cannot have kept is credited when it returns.

use std::cell::RefCell;
use std::ops::Range;

use rhai::{
    ASTFlags, ASTNode, BinaryExpr, Dynamic, EvalContext, Expr, FnCallExpr, Module, Position, Scope,
    Shared, Stmt,
};
use rustc_hash::{FxHashMap, FxHashSet};

use super::size;

const MOST_BYTES: u64 = 120_000_000;

pub(super) type Constants = FxHashMap<String, Dynamic>;
type Bytes = Result<u64, String>;

thread_local! {
    static METER: RefCell<Meter> = RefCell::default();
}

#[derive(Default)]
struct Meter {
    copied: u64,
    /// The calls under way, the innermost last.
    loans: Vec<Loan>,
    /// The addresses of the variables that begin a path such as `a.b[c]`, and so are not copied.
    roots: FxHashSet<usize>,
}

struct Loan {
    call: Position,
    /// The addresses of the arguments that end with the call.
    arguments: Range<usize>,
    bytes: u64,
}

/// Runs a handler on a meter of its own.
pub(super) fn metered<T>(handler: impl FnOnce() -> T) -> T {
    let outer = METER.take();
    let result = handler();
    METER.set(outer);
    result
}

/// For a function that makes a value grow in its place.
pub(super) fn charge(bytes: u64) -> Result<(), String> {
    METER.with_borrow_mut(|meter| meter.charge(bytes))
}

/// Charges for what `node` is about to copy.
pub(super) fn before(
    node: ASTNode,
    context: &EvalContext,
    constants: &Constants,
) -> Result<(), String> {
    METER.with_borrow_mut(|meter| {
        let (scope, this, modules) = (context.scope(), context.this_ptr(), context.namespaces());
        let mut step = Step { meter, scope, this, modules, constants };
        match node {
            ASTNode::Expr(expression) => {
                let bytes = step.copied_by(expression)?;
                let loan = step.meter.loans.last_mut();
                if let Some(loan) = loan.filter(|it| it.arguments.contains(&address(expression))) {
                    loan.bytes += bytes;
                }
                step.meter.charge(bytes)
            }
            ASTNode::Stmt(Stmt::FnCall(call, position)) => {
                step.lend(call, *position);
                Ok(())
            }
            ASTNode::Stmt(Stmt::Assignment(assignment)) => {
                let BinaryExpr { lhs, .. } = &assignment.1;
                step.root(lhs);
                step.meter.charge(written_keys(lhs))
            }
            _ => Ok(()),
        }
    })
}

/// Settles the call at `position`, which has given `result`.
pub(super) fn after(position: Position, result: &Dynamic) -> Result<(), String> {
    METER.with_borrow_mut(|meter| {
        // A few keywords look like calls and never return as one.
        if let Some(behind) = meter.loans.iter().rev().take(8).position(|it| it.call == position) {
            let place = meter.loans.len() - 1 - behind;
            meter.copied -= meter.loans[place].bytes;
            meter.loans.truncate(place);
        }
        meter.charge(size::passing(result)?)
    })
}

impl Meter {
    fn charge(&mut self, bytes: u64) -> Result<(), String> {
        self.copied = self.copied.saturating_add(bytes);
        if self.copied <= MOST_BYTES {
            return Ok(());
        }
        let most = MOST_BYTES / 1_000_000;
        Err(format!(
            "the handler has copied over {most} MB; keep values smaller, or read only a part, as in \
             this.table[key]"
        ))
    }
}

struct Step<'a> {
    meter: &'a mut Meter,
    scope: &'a Scope<'a>,
    this: Option<&'a Dynamic>,
    modules: &'a [Shared<Module>],
    constants: &'a Constants,
}

impl<'a> Step<'a> {
    fn copied_by(&mut self, expression: &Expr) -> Bytes {
        if let Some(literal) = expression.get_literal_value(None) {
            return size::passing(&literal);
        }
        match expression {
            Expr::Variable(..) | Expr::ThisPtr(_)
                if !self.meter.roots.contains(&address(expression)) =>
            {
                self.value(expression).map_or(Ok(0), size::passing)
            }
            Expr::Dot(path, ..) | Expr::Index(path, ..) => match self.root(expression) {
                Some(root) => self.picked(root, expression, &path.rhs, true),
                None => Ok(0),
            },
            Expr::Array(elements, _) => {
                Ok(size::of_literal(elements.len(), None::<std::iter::Empty<_>>))
            }
            Expr::Map(map, _) => {
                Ok(size::of_literal(map.1.len(), Some(map.1.keys().map(|it| it.as_str()))))
            }
            Expr::FnCall(call, position) => {
                self.lend(call, *position);
                Ok(0)
            }
            _ => Ok(0),
        }
    }

    fn value(&self, name: &Expr) -> Option<&'a Dynamic> {
        match name {
            Expr::ThisPtr(_) => self.this,
            Expr::Variable(variable, ..) => {
                let name = variable.1.as_str();
                self.scope.get(name).or_else(|| self.constants.get(name))
            }
            _ => None,
        }
    }

    /// The variable that a path begins with. Any other beginning was charged as it was made.
    fn root(&mut self, path: &Expr) -> Option<&'a Dynamic> {
        let (Expr::Dot(path, ..) | Expr::Index(path, ..)) = path else { return None };
        let root = self.value(&path.lhs)?;
        self.meter.roots.insert(address(&path.lhs));
        Some(root)
    }

    /// The most that the rest of a path can pick from `value`. Variables tell an index only while
    /// nothing has been worked out that could change them.
    fn picked(&mut self, value: &Dynamic, link: &Expr, rest: &Expr, is_known: bool) -> Bytes {
        let (step, onward) = split(link, rest);
        let go_on = |this: &mut Self, part: &Dynamic, is_known| match onward {
            Some(after) => this.picked(part, rest, after, is_known),
            None => size::passing(part),
        };
        let index = match step {
            Expr::MethodCall(call, position) => {
                if is_known && self.is_scripted(call) {
                    self.lend(call, *position);
                }
                return Ok(0);
            }
            Expr::Property(property, _) => Some(property.2.clone().into()),
            _ if !is_known => None,
            _ => step
                .get_literal_value(None)
                .or_else(|| self.value(step).filter(|it| it.is_int() || it.is_string()).cloned()),
        };
        if let Ok(array) = value.as_array_ref() {
            let Some(index) = index else {
                return array.iter().try_fold(0, |most, it| Ok(go_on(self, it, false)?.max(most)));
            };
            let place = index.as_int().map(|it| if it < 0 { it + array.len() as i64 } else { it });
            let part = place.ok().and_then(|it| array.get(usize::try_from(it).ok()?));
            part.map_or(Ok(0), |part| go_on(self, part, is_known))
        } else if let Ok(map) = value.as_map_ref() {
            let Some(index) = index else {
                return map.values().try_fold(0, |most, it| Ok(go_on(self, it, false)?.max(most)));
            };
            let key = index.as_immutable_string_ref().ok();
            key.and_then(|key| map.get(key.as_str())).map_or(Ok(0), |it| go_on(self, it, is_known))
        } else if matches!(step, Expr::Property(..)) || index.is_some_and(|it| it.is_int()) {
            Ok(0)
        } else {
            size::passing(value)
        }
    }

    /// A script's function keeps an argument only by reading it again. One of the language keeps its
    /// first only in its result.
    fn lend(&mut self, call: &FnCallExpr, position: Position) {
        let lent = if self.is_scripted(call) { call.args.len() } else { call.args.len().min(1) };
        let Range { start, end } = call.args[..lent].as_ptr_range();
        if lent > 0 {
            self.meter.loans.push(Loan {
                call: position,
                arguments: start.addr()..end.addr(),
                bytes: 0,
            });
        }
    }

    fn is_scripted(&self, call: &FnCallExpr) -> bool {
        let mut modules = self.modules.iter();
        call.op_token.is_none()
            && modules.any(|it| it.get_script_fn(call.name.as_str(), call.args.len()).is_some())
    }
}

/// The next step of a path and what follows it, where `rest` is what follows `link`.
pub(super) fn split<'a>(link: &Expr, rest: &'a Expr) -> (&'a Expr, Option<&'a Expr>) {
    let is_last = matches!(link, Expr::Index(..)) && link.options().contains(ASTFlags::BREAK);
    match rest {
        Expr::Dot(path, ..) | Expr::Index(path, ..) if !is_last => (&path.lhs, Some(&path.rhs)),
        _ => (rest, None),
    }
}

/// The keys that assigning to `target` may add, as far as they are written in it.
fn written_keys(target: &Expr) -> u64 {
    match target {
        Expr::Dot(path, ..) | Expr::Index(path, ..) => written_keys(&path.rhs),
        Expr::Property(property, _) => size::ENTRY + property.2.len() as u64,
        Expr::StringConstant(key, _) => size::ENTRY + key.len() as u64,
        _ => 0,
    }
}

fn address(expression: &Expr) -> usize {
    std::ptr::from_ref(expression).addr()
}
