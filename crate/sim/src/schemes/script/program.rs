//! A script that has been checked, and whose top level has run.

use std::sync::{Arc, Mutex, PoisonError};

use hopcache_engine::Error;
use hopcache_engine::settings::{Value, Values};
use hopcache_engine::wording::nearest;
use rhai::{AST, Dynamic, Engine, EvalAltResult, Module, Scope};
use rustc_hash::FxHashSet;

use super::api::words;
use super::declared::Declared;
use super::fault::Fault;
use super::language;
use super::limits::{Allowance, Memory};
use super::settings::{Script, is_declared_key};

const MOST_SETTINGS: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Handler {
    pub name: &'static str,
    pub parameters: usize,
    pub line: usize,
}

pub(super) struct Program {
    pub engine: Engine,
    pub tree: AST,
    pub file: String,
    /// The words in its text.
    pub names: FxHashSet<String>,
    pub memory: Memory,
    /// In the order of [`words`]: for a request, a message, a relay, a timer and the start.
    pub handlers: Vec<Option<Handler>>,
}

/// Whether the script can start, and declares each `script.NAME` that is set.
pub(crate) fn check(values: &Values) -> Result<(), Error> {
    let sets_any = || values.iter().any(|(setting, _)| is_declared_key(setting.key));
    if cfg!(feature = "lean") || !(values.is("protocol", "script") || sets_any()) {
        return Ok(());
    }
    Program::new(values).map(drop)
}

/// The settings that the script declares. None if it is broken.
pub(crate) fn declared(values: &Values) -> Option<Vec<Declared>> {
    if cfg!(feature = "lean") {
        return None;
    }
    let (script, mut engine) = (Script::read(values), language::engine());
    run_top_level(&mut engine, script.text().ok()?, Vec::new()).ok().map(|(_, declared)| declared)
}

impl Program {
    pub fn new(values: &Values) -> Result<Self, Error> {
        let (script, mut engine) = (Script::read(values), language::engine());
        let (text, in_file) = (script.text()?, |it: Fault| it.into_error(&script.file, ""));
        let given = values.iter().filter(|(setting, _)| is_declared_key(setting.key));
        let given: Vec<_> = given.map(|(setting, value)| (setting.key, value.clone())).collect();
        let (constants, declared) =
            run_top_level(&mut engine, text, given.clone()).map_err(in_file)?;
        given.iter().try_for_each(|(key, value)| check_given(key, value, &declared))?;

        // With the constants known, a second reading finds every misspelt variable.
        let mut module = Module::new();
        for (name, _, value) in constants.iter() {
            module.set_var(name, value);
        }
        engine.register_global_module(Arc::new(module)).set_strict_variables(true);
        let tree = engine
            .compile_with_scope(&constants, text)
            .map_err(Fault::of_syntax)
            .map_err(in_file)?;
        let handlers = find_handlers(&tree, text).map_err(in_file)?;
        let names = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
        let names =
            names.filter(|it| it.starts_with(char::is_alphabetic)).map(String::from).collect();
        Ok(Self {
            engine,
            tree,
            file: script.file.clone(),
            names,
            memory: Memory::default(),
            handlers,
        })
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
    let declared = declared.lock().unwrap_or_else(PoisonError::into_inner).take();
    Ok((scope, declared.unwrap_or_default()))
}

fn find_handlers(tree: &AST, text: &str) -> Result<Vec<Option<Handler>>, Fault> {
    let known = Vec::from_iter(words().iter().filter(|word| word.is_handler()));
    let mut defined: Vec<_> = tree.iter_functions().map(|it| (it.name, it.params.len())).collect();
    defined.sort_unstable();
    let mut handlers = vec![None; known.len()];
    for (name, parameters) in defined.into_iter().filter(|(name, _)| name.starts_with("on_")) {
        let line = line_of(text, "fn", name);
        let meant = nearest(name, known.iter().map(|word| word.name()));
        let place = known.iter().position(|word| Some(word.name()) == meant).unwrap_or(0);
        let (word, most) = (known[place], known[place].parameters());
        if word.name() != name || !(most.min(1)..=most).contains(&parameters) {
            let text = format!("there is no such handler; did you mean {}?", word.usage);
            return Err(Fault { line, text });
        }
        if handlers[place].replace(Handler { name: word.name(), parameters, line }).is_some() {
            return Err(Fault { line, text: format!("{name} is defined twice; keep one") });
        }
    }
    let lacking =
        || Fault { line: 1, text: "a script needs fn on_request(request); add it".into() };
    handlers[0].ok_or_else(lacking).map(|_| handlers)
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
