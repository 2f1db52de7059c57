//! What went wrong in a script, in words for its author.

use hopcache_engine::Error;
use hopcache_engine::wording::nearest;
use rhai::{EvalAltResult, ParseError, ParseErrorType};

use super::api::words;
use super::language::latest_line;
use super::limits::{self, Allowance};
use super::settings::{FILE, SOURCE};
use super::text::brief;

const LONGEST: usize = 300;

#[derive(Clone)]
pub(super) struct Fault {
    pub line: usize,
    pub text: String,
}

impl Fault {
    pub fn of_syntax(ParseError(kind, position): ParseError) -> Self {
        let text = match *kind {
            ParseErrorType::VariableUndefined(name) => unknown_variable(&name),
            ParseErrorType::ExprTooDeep => {
                "this nests too deeply; move a part into a function".into()
            }
            kind => match kind.to_string() {
                text if text.contains("**") => "** is not available; write pow(x, y)".into(),
                text => text,
            },
        };
        Self { line: position.line().unwrap_or(1), text }
    }

    pub fn of_run(error: &EvalAltResult, allowance: &Allowance) -> Self {
        let error = error.unwrap_inner();
        // Rhai forgets where a limit was passed.
        let line = error.position().line().filter(|_| !error.is_system_exception());
        let text = match error {
            EvalAltResult::ErrorTerminated(..) => allowance.exhaustion(),
            EvalAltResult::ErrorRuntime(value, _) if value.is_string() => value.to_string(),
            EvalAltResult::ErrorRuntime(value, _) => format!("it threw {}", brief(value, LONGEST)),
            EvalAltResult::ErrorFunctionNotFound(call, _) => unknown_function(call),
            EvalAltResult::ErrorVariableNotFound(name, _) => unknown_variable(name),
            EvalAltResult::ErrorUnboundThis(_) => {
                "this is not known here; call the function as this.name(…)".into()
            }
            EvalAltResult::ErrorStackOverflow(_) => {
                format!(
                    "calls nest over {} deep; is there an endless recursion?",
                    limits::CALL_DEPTH
                )
            }
            EvalAltResult::ErrorDataTooLarge(..) => format!(
                "a value has grown past {} bytes of text; remove what is no longer needed",
                limits::TEXT_BYTES
            ),
            other => other.to_string().split(" (line ").next().unwrap_or_default().to_owned(),
        };
        Self { line: line.unwrap_or_else(latest_line), text }
    }

    /// `file` may be empty, and `when` too.
    pub fn into_error(self, file: &str, when: &str) -> Error {
        let (key, file) =
            if file.is_empty() { (SOURCE, "".into()) } else { (FILE, format!("{file}, ")) };
        let text: String = self.text.chars().filter(|c| !c.is_control()).take(LONGEST).collect();
        Error::at(key, format!("{file}line {}{when}: {text}", self.line))
    }
}

fn unknown_variable(name: &str) -> String {
    format!(
        "{name} is not known here; a function sees only its own variables, the constants at the \
         top, and the node's state in this"
    )
}

/// `call` is a name with the types of its arguments.
fn unknown_function(call: &str) -> String {
    let name = call.split(' ').next().unwrap_or_default();
    let functions = || words().iter().filter(|word| !word.is_handler());
    let guess = nearest(name, functions().map(|word| word.name()));
    match functions().find(|word| Some(word.name()) == guess) {
        Some(word) => format!("there is no function {call}; did you mean {}?", word.usage),
        None => format!(
            "there is no function {call}; check its name and its arguments, of which () means no value"
        ),
    }
}
