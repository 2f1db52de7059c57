//! Rhai, cut down to what is safe and the same on every platform.

use std::cell::{Cell, RefCell};
use std::sync::{Arc, LazyLock};

use hopcache_engine::prelude::{Arrival, Request};
use rhai::debugger::{DebuggerCommand, DebuggerEvent};
use rhai::packages::{
    ArithmeticPackage, BasicArrayPackage, BasicIteratorPackage, BasicMapPackage,
    BasicStringPackage, LogicPackage, MoreStringPackage, Package,
};
use rhai::{
    ASTNode, Dynamic, Engine, EvalAltResult, EvalContext, Expr, FuncRegistration, Module, Stmt,
};
use scoped_tls_hkt::scoped_thread_local;

use super::api::{Action, Outcome, request, whole, words};
use super::call::Call;
use super::copies::{self, Constants};
use super::sight::{Said, Sight};
use super::text::brief;
use super::{library, limits, size, width};

/// `**` takes the platform's last bits, `curry` hides data from the limits, and `try` would catch them.
pub(super) const DISABLED: [&str; 6] = ["**", "**=", "eval", "Fn", "curry", "try"];

/// The node that a handler runs on.
pub(super) trait Reach: Sight {
    /// Shows `action` the [`Call`] that this is, if it is one.
    fn act(&mut self, _action: &mut dyn FnMut(&mut Call) -> Outcome) -> Outcome {
        Err(ONLY_LOOKS.into())
    }
}

const ONLY_LOOKS: &str = "a policy's handler cannot use the radio, timers or routes; note it in this, and act in on_timer";

impl Reach for Call<'_, '_> {
    fn act(&mut self, action: &mut dyn FnMut(&mut Call) -> Outcome) -> Outcome {
        if self.only_looks { Err(ONLY_LOOKS.into()) } else { action(self) }
    }
}

// Rhai's functions cannot borrow, so they find the node here.
scoped_thread_local!(static mut CALL: for<'a> &'a mut (dyn Reach + 'a));

thread_local! {
    static LINE: Cell<usize> = const { Cell::new(1) };
    /// Those in sight of the breakpoint that is being called, in words.
    static VARIABLES: RefCell<String> = const { RefCell::new(String::new()) };
}

/// The line that ran last.
pub(super) fn latest_line() -> usize {
    LINE.get()
}

/// Lets the functions that `handler` calls act on a node.
pub(super) fn lending<T>(call: &mut dyn Reach, handler: impl FnOnce() -> T) -> T {
    CALL.set(call, handler)
}

fn reach(action: impl FnOnce(&mut dyn Reach) -> Outcome) -> Result<Dynamic, Box<EvalAltResult>> {
    if !CALL.is_set() {
        return Err("this needs a node; call it in a handler such as on_start".into());
    }
    Ok(CALL.with(|node| action(node))?)
}

fn print(text: &str) {
    _ = reach(|node| node.say(Said::Line(text.into())).map(From::from));
}

/// Adds the `this.offer(request)` of a script that is its own policy.
pub(super) fn offer_through_this(engine: &mut Engine) {
    engine.register_fn("offer", |state: &mut Dynamic, asked: Dynamic| {
        reach(|node| node.act(&mut |call| call.offer_with(state, request(&asked)?).map(From::from)))
    });
}

/// Follows each step of a script that has these constants: its line, and what it copies.
pub(super) fn watch(engine: &mut Engine, constants: Constants) {
    #[allow(deprecated, reason = "it is only marked as volatile, and the version is pinned")]
    engine.register_debugger(
        |_, debugger| debugger,
        move |context, event, node, _, position| {
            match (event, context.debugger().and_then(|it| it.call_stack().last())) {
                (DebuggerEvent::FunctionExitWithValue(result), Some(call)) => {
                    copies::after(call.pos, result)?;
                    width::after(call, result)?;
                    burn_for_callback(&context)?;
                }
                (DebuggerEvent::Start | DebuggerEvent::Step, _) => {
                    position.line().inspect(|&line| LINE.set(line));
                    copies::before(node, &context, &constants)?;
                    width::before(node)?;
                    note_variables(node, &context);
                }
                _ => {}
            }
            Ok(DebuggerCommand::StepInto)
        },
    );
}

/// Whenever one of its own functions calls back, Rhai copies the arguments of all calls under way.
/// That costs only time, so it counts as operations.
fn burn_for_callback(context: &EvalContext) -> Result<(), String> {
    const BYTES_AN_OPERATION: u64 = 20_000;
    const CALLERS: [&str; 18] = [
        "all",
        "dedup",
        "drain",
        "filter",
        "find",
        "find_map",
        "for_each",
        "index_of",
        "map",
        "order",
        "order_by",
        "reduce",
        "reduce_rev",
        "retain",
        "some",
        "sort",
        "sort_by",
        "zip",
    ];
    if let Some([calls @ .., _]) = context.debugger().map(|it| it.call_stack())
        && calls.last().is_some_and(|caller| CALLERS.contains(&caller.fn_name.as_str()))
    {
        let bytes = calls.iter().flat_map(|call| &call.args).map(size::passing);
        limits::burn(bytes.sum::<Result<u64, _>>()? / BYTES_AN_OPERATION);
    }
    Ok(())
}

/// A function cannot see its caller's variables, so they are taken just before a breakpoint.
fn note_variables(node: ASTNode, context: &EvalContext) {
    if let ASTNode::Stmt(Stmt::FnCall(call, _)) | ASTNode::Expr(Expr::FnCall(call, _)) = node
        && call.name == "breakpoint"
    {
        let told = context
            .scope()
            .iter_raw()
            .map(|(name, _, it)| format!("; {name} = {}", brief(it, 100)));
        VARIABLES.set(Vec::from_iter(told).into_iter().rev().collect());
    }
}

pub(super) fn engine() -> Engine {
    static FUNCTIONS: LazyLock<Arc<Module>> = LazyLock::new(|| Arc::new(functions()));
    let mut engine = Engine::new_raw();
    engine
        .register_global_module(FUNCTIONS.clone())
        .register_type_with_name::<Request>("request")
        .register_type_with_name::<Arrival>("arrival")
        .set_max_call_levels(limits::CALL_DEPTH)
        .set_max_expr_depths(64, 48)
        .set_max_variables(limits::VARIABLES)
        // The fast ones cannot be replaced, and compare numbers with a tolerance.
        .set_fast_operators(false)
        .set_max_string_size(limits::TEXT_BYTES)
        .on_progress(|_| (!limits::burn(1)).then_some(Dynamic::UNIT))
        .on_print(print)
        .on_debug(|text, _, _| print(text));
    watch(&mut engine, Constants::default());
    for symbol in DISABLED {
        engine.disable_symbol(symbol);
    }
    engine
}

fn functions() -> Module {
    let mut module = Module::new();
    ArithmeticPackage::init(&mut module);
    LogicPackage::init(&mut module);
    BasicIteratorPackage::init(&mut module);
    BasicStringPackage::init(&mut module);
    MoreStringPackage::init(&mut module);
    BasicArrayPackage::init(&mut module);
    BasicMapPackage::init(&mut module);
    // Otherwise every call would search the packages one function at a time.
    module.register_lazy_functions();
    library::add_to(&mut module);
    add_properties(&mut module);
    for word in words() {
        word.action
            .inspect(|&action| add_function(&mut module, word.name(), word.parameters(), action));
    }
    FuncRegistration::new("breakpoint").set_into_module(&mut module, || {
        let text = format!("Breakpoint in line {}{}", latest_line(), VARIABLES.take());
        reach(|node| node.say(Said::Breakpoint(text)).map(From::from))
    });
    module
}

fn add_function(module: &mut Module, name: &str, parameters: usize, action: Action) {
    let run = move |arguments: &[Dynamic]| {
        reach(|node| match action {
            Action::Look(look) => look(node, arguments),
            Action::Act(act) => node.act(&mut |call| act(call, arguments)),
        })
    };
    let function = FuncRegistration::new(name);
    match parameters {
        0 => function.set_into_module(module, move || run(&[])),
        1 => function.set_into_module(module, move |a: Dynamic| run(&[a])),
        _ => function.set_into_module(module, move |a: Dynamic, b: Dynamic| run(&[a, b])),
    };
}

fn add_properties(module: &mut Module) {
    fn add<T: Clone + Send + Sync + 'static>(module: &mut Module, name: &str, get: fn(&T) -> u32) {
        FuncRegistration::new_getter(name)
            .set_into_module(module, move |it: &mut T| whole(get(it)));
    }
    add::<Request>(module, "id", |it| it.id);
    add::<Request>(module, "node", |it| it.node);
    add::<Request>(module, "item", |it| it.item);
    add::<Arrival>(module, "origin", |it| it.origin);
    add::<Arrival>(module, "previous", |it| it.previous);
    add::<Arrival>(module, "hops", |it| it.hops);
}

#[cfg(test)]
mod tests {
    use std::any::TypeId;
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use rhai::{AST, CallFnOptions, Scope};

    use super::*;
    use crate::schemes::script::limits::Allowance;

    const AWKWARD: &str = r#"[
        -9223372036854775807 - 1, -2, 0, 1, 2, 9223372036854775807, 0.0, 0.0 / 0.0, true, 'é',
        "", "é", "aé€b", [], [1, "a", [2]], #{}, #{ a: 1 }, |x| x, |a, b| a,
        0..0, -2..2, 3..1, 1..9223372036854775807, 0..=0, -2..=2, 3..=1, 1..=9223372036854775807,
    ]"#;

    #[test]
    fn no_function_hangs_or_panics_on_awkward_arguments() {
        let (engine, mut calls, mut failures) = (engine(), 0, Vec::new());
        let values: rhai::Array = Allowance::new(None, 0).fuel(|| engine.eval(AWKWARD)).unwrap();
        for function in engine.collect_fn_metadata(None, |it| Some(it.metadata.clone()), true) {
            let mut lists = vec![Vec::new()];
            for &kind in &function.param_types {
                let fits = |it: &&Dynamic| kind == it.type_id() || kind == TypeId::of::<Dynamic>();
                let longer = |list: Vec<Dynamic>| {
                    values
                        .iter()
                        .filter(fits)
                        .map(move |it| [&list[..], std::slice::from_ref(it)].concat())
                };
                lists = lists.into_iter().flat_map(longer).collect();
            }
            for list in lists {
                let options = CallFnOptions::new().in_all_namespaces(true);
                let (name, scope, tree) = (&function.name, &mut Scope::new(), AST::empty());
                let call = || {
                    engine.call_fn_with_options::<Dynamic>(
                        options,
                        scope,
                        &tree,
                        name,
                        list.clone(),
                    )
                };
                if catch_unwind(AssertUnwindSafe(|| Allowance::new(None, 0).fuel(call))).is_err() {
                    failures.push(format!("{name}{list:?}"));
                }
                calls += 1;
            }
        }
        assert!(calls > 5000 && failures.is_empty(), "{calls}: {failures:#?}");
    }
}
