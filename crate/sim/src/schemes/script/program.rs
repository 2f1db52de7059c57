//! A script that has been checked, and whose top level has run.

use std::sync::{Arc, Mutex, PoisonError};

use hopcache_engine::measure::Console;
use hopcache_engine::settings::{Value, Values};
use hopcache_engine::wording::nearest;
use hopcache_engine::{Error, NodeId};
use rhai::{AST, CallFnOptions, Dynamic, Engine, EvalAltResult, Module, Scope};
use rustc_hash::FxHashSet;

use super::api::words;
use super::calls::Calls;
use super::copies::Constants;
use super::declared::Declared;
use super::fault::Fault;
use super::language::{self, Reach};
use super::limits::{Allowance, CONSTANT_BYTES, Memory};
use super::settings::{POLICY_HANDLERS, Script, is_declared_key, is_name, is_policy, is_protocol};
use super::size;

/// The page's first download leaves the language out, and fetches it for the first script.
const HAS_LANGUAGE: bool = !cfg!(feature = "without-scripts");
const MOST_SETTINGS: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Handler {
    pub name: &'static str,
    pub parameters: usize,
    pub line: usize,
}

impl Handler {
    pub fn fault(self, text: String) -> Fault {
        Fault { line: self.line, text }
    }
}

pub(super) struct Program {
    engine: Engine,
    tree: AST,
    file: String,
    /// The words in its text.
    pub names: FxHashSet<String>,
    pub memory: Memory,
    /// Whether the script decides what the caches keep.
    pub is_policy: bool,
    /// The measures that it is seen to count.
    counts: Vec<String>,
    handlers: Vec<Handler>,
}

/// Whether the script can start, and declares each `script.NAME` that is set.
pub(crate) fn check(values: &Values) -> Result<(), Error> {
    let sets_any = || values.iter().any(|(setting, _)| is_declared_key(setting.key));
    if !(is_protocol(values) || is_policy(values) || sets_any()) {
        return Ok(());
    }
    Program::new(values).map(drop)
}

/// The settings that the script declares. None if it is broken.
pub(crate) fn declared(values: &Values) -> Option<Vec<Declared>> {
    if !HAS_LANGUAGE {
        return None;
    }
    let (script, mut engine) = (Script::read(values), language::engine());
    run_top_level(&mut engine, script.text().ok()?, Vec::new()).ok().map(|(_, declared)| declared)
}

/// The names that the script writes out in its calls of `count`.
pub(crate) fn counted(values: &Values) -> Vec<String> {
    if !HAS_LANGUAGE {
        return Vec::new();
    }
    let script = Script::read(values);
    let mut names = Calls::of(language::engine(), script.text().unwrap_or_default()).counted();
    names.retain(|name| is_name(name));
    names
}

impl Program {
    pub fn new(values: &Values) -> Result<Self, Error> {
        if !HAS_LANGUAGE {
            return Err(Error::new("this build has no script language; use a full one"));
        }
        let (script, mut engine) = (Script::read(values), language::engine());
        let (text, in_file) = (script.text()?, |it: Fault| it.into_error(&script.file, ""));
        let given = values.iter().filter(|(setting, _)| is_declared_key(setting.key));
        let given: Vec<_> = given.map(|(setting, value)| (setting.key, value.clone())).collect();
        let (constants, declared) =
            run_top_level(&mut engine, text, given.clone()).map_err(in_file)?;
        given.iter().try_for_each(|(key, value)| check_given(key, value, &declared))?;

        // With the constants known, a second reading finds every misspelt variable.
        let (mut module, mut known) = (Module::new(), Constants::default());
        for (name, _, value) in constants.iter() {
            module.set_var(name, value.clone());
            known.insert(name.into(), value);
        }
        language::watch(&mut engine, known);
        let (is_policy, mut source) = (is_policy(values), text.to_owned());
        if is_policy && is_protocol(values) {
            language::offer_through_this(&mut engine);
            source = Calls::of(language::engine(), text).offering_through_this(text);
        }
        engine.register_global_module(Arc::new(module)).set_strict_variables(true);
        let tree = engine
            .compile_with_scope(&constants, source)
            .map_err(Fault::of_syntax)
            .map_err(in_file)?;
        let handlers = find_handlers(&tree, text).map_err(in_file)?;
        let is_required = is_protocol(values) || !is_policy;
        if is_required && !handlers.iter().any(|it| it.name == "on_request") {
            let remedy = match handlers.iter().any(|it| POLICY_HANDLERS.contains(&it.name)) {
                true => "add it, or choose another protocol and the policy script",
                false => "add it",
            };
            let text = format!("a script needs fn on_request(request); {remedy}");
            return Err(in_file(Fault { line: 1, text }));
        }
        let names = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let names =
            names.filter(|it| it.starts_with(char::is_alphabetic)).map(String::from).collect();
        Ok(Self {
            engine,
            tree,
            file: script.file.clone(),
            names,
            memory: Memory::default(),
            is_policy,
            counts: counted(values),
            handlers,
        })
    }

    pub fn handler(&self, name: &str) -> Option<Handler> {
        self.handlers.iter().copied().find(|handler| handler.name == name)
    }

    /// Runs a handler on a node and its state, with as many of the arguments as it takes.
    pub fn run(
        &self,
        handler: Handler,
        node: &mut dyn Reach,
        allowance: &Allowance,
        state: &mut Dynamic,
        arguments: impl IntoIterator<Item = Dynamic>,
    ) -> Result<Dynamic, Fault> {
        let arguments = Vec::from_iter(arguments.into_iter().take(handler.parameters));
        let options = CallFnOptions::new().eval_ast(false).bind_this_ptr(state);
        let Self { engine, tree, .. } = self;
        let run = || {
            engine.call_fn_with_options(options, &mut Scope::new(), tree, handler.name, arguments)
        };
        let ran = allowance.fuel(|| language::lending(node, run));
        ran.map_err(|error| Fault::of_run(&error, allowance))
    }

    /// Starts its measures at 0, so that one which is never added to is still a result.
    pub fn open_counts(&self, console: Console) {
        self.counts.iter().for_each(|name| _ = console.count(name, 0.0));
    }

    pub fn error(&self, fault: Fault, node: NodeId, time: f64) -> Error {
        fault.into_error(&self.file, &format!(", at node {node} and {time:.3} s"))
    }
}

fn check_given(key: &str, value: &Value, declared: &[Declared]) -> Result<(), Error> {
    let Some(setting) = declared.iter().find(|it| it.key == key) else {
        let keys = Vec::from_iter(declared.iter().map(|it| it.key.as_str())).join(", ");
        let remedy = if keys.is_empty() { "remove it".into() } else { format!("use {keys}") };
        return Err(Error::at(key, format!("the script declares no such setting; {remedy}")));
    };
    setting.read(value).map(drop)
}

/// Gives its constants and its settings. A given value that does not fit leaves the default.
fn run_top_level(
    engine: &mut Engine,
    text: &str,
    given: Vec<(&'static str, Value)>,
) -> Result<(Scope<'static>, Vec<Declared>), Fault> {
    // None once the top level has run.
    let declared = Arc::new(Mutex::new(Some(Vec::<Declared>::new())));
    let list = declared.clone();
    let declare = move |arguments: &[Dynamic]| -> Result<Dynamic, Box<EvalAltResult>> {
        let mut list = list.lock().unwrap_or_else(PoisonError::into_inner);
        let list = list.as_mut().ok_or("declare a setting at the top, outside any function")?;
        let setting = Declared::new(arguments)?;
        if list.len() == MOST_SETTINGS || list.iter().any(|it| it.key == setting.key) {
            return Err(format!("declare each setting once, and at most {MOST_SETTINGS}").into());
        }
        let own = given.iter().find(|(key, value)| *key == setting.key && setting.takes(value));
        let value = setting.read(own.map_or(&setting.default, |(_, value)| value));
        list.push(setting);
        Ok(value.map_err(|error| error.message)?)
    };
    let switch = declare.clone();
    engine.register_fn("setting", move |a: Dynamic, b: Dynamic, c: Dynamic| switch(&[a, b, c]));
    engine.register_fn(
        "setting",
        move |a: Dynamic, b: Dynamic, c: Dynamic, d: Dynamic, e: Dynamic| declare(&[a, b, c, d, e]),
    );

    let tree = engine.compile(text).map_err(Fault::of_syntax)?;
    let (mut scope, allowance) = (Scope::new(), Allowance::new(None, 0));
    let ran = allowance.fuel(|| engine.run_ast_with_scope(&mut scope, &tree));
    ran.map_err(|error| Fault::of_run(&error, &allowance))?;
    if let Some((name, ..)) = scope.iter_raw().find(|(_, is_constant, _)| !is_constant) {
        let remedy = format!("write const {name}, or keep it for each node as this.{name}");
        let line = line_of(text, "let", name);
        return Err(Fault { line, text: format!("nodes cannot share a variable; {remedy}") });
    }
    let mut bytes = 0;
    for (name, _, value) in Vec::from_iter(scope.iter_raw()).into_iter().rev() {
        let fault =
            |text_of_fault| Fault { line: line_of(text, "const", name), text: text_of_fault };
        bytes += size::passing(value).map_err(fault)?;
        if bytes > CONSTANT_BYTES {
            let most = CONSTANT_BYTES / 1_000_000;
            return Err(fault(format!("the constants take over {most} MB; keep them smaller")));
        }
    }
    let declared = declared.lock().unwrap_or_else(PoisonError::into_inner).take();
    Ok((scope, declared.unwrap_or_default()))
}

fn find_handlers(tree: &AST, text: &str) -> Result<Vec<Handler>, Fault> {
    let known = Vec::from_iter(words().iter().filter(|word| word.is_handler()));
    let mut defined: Vec<_> = tree.iter_functions().map(|it| (it.name, it.params.len())).collect();
    defined.sort_unstable();
    let mut handlers = Vec::<Handler>::new();
    for (name, parameters) in defined.into_iter().filter(|(name, _)| name.starts_with("on_")) {
        let line = line_of(text, "fn", name);
        let meant = nearest(name, known.iter().map(|word| word.name()));
        let place = known.iter().position(|word| Some(word.name()) == meant).unwrap_or(0);
        let (word, most) = (known[place], known[place].parameters());
        let least = if name == "on_full" { 0 } else { most.min(1) };
        if word.name() != name || !(least..=most).contains(&parameters) {
            let text = format!("there is no such handler; did you mean {}?", word.usage);
            return Err(Fault { line, text });
        }
        if handlers.iter().any(|it| it.name == name) {
            return Err(Fault { line, text: format!("{name} is defined twice; keep one") });
        }
        handlers.push(Handler { name: word.name(), parameters, line });
    }
    Ok(handlers)
}

/// The first line on which `keyword` introduces `name`.
fn line_of(text: &str, keyword: &str, name: &str) -> usize {
    let introduces = |line: &str| {
        let words =
            line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|it| !it.is_empty());
        words.clone().zip(words.skip(1)).any(|pair| pair == (keyword, name))
    };
    text.lines().position(introduces).map_or(1, |index| index + 1)
}
