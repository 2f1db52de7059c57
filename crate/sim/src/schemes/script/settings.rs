//! The script's text, and the keys `script.NAME` that it declares.
//!
//! Such a key is taken on trust when it is set, since keys come in any order. Validation then holds
//! it against the script.

use std::sync::{Mutex, PoisonError};

use hopcache_engine::Error;
use hopcache_engine::prelude::*;
use hopcache_engine::settings::{Check, FromValue, Value};
use hopcache_engine::wording::quoted;

use super::packing::unpack;

/// The key of the script's text.
pub const SOURCE: &str = "script.source";
/// The key of the file that it came from.
pub const FILE: &str = "script.file";
pub(super) const PREFIX: &str = "script.";

/// In bytes. Packed, it still fits a link.
const LONGEST: usize = 20_000;
/// The names that one program can meet, each of which is kept for good.
const MOST_NAMES: usize = 10_000;

settings! {
    /// What the user wrote.
    pub(super) struct Script {
        "Scheme" {
            file: String = "script.file", "", "", Kind::Text;
                "Script file", "The file from which the command takes the script.";
            source: Source = "script.source", "", "", Kind::Script;
                "Script", "What a node does on a request, a message or a timer, in Rhai.";
        }
    }

    struct Template {
        "Scheme" {
            value: Plain = "script.NAME", "", "", number_or_inf(-1e15, 1e15);
                "Script's own", "A setting that the script declares.";
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Source(String);

impl FromValue for Source {
    const CHECK: Option<Check> = Some(tidy);

    fn from_value(value: &Value) -> Self {
        Self(value.text().to_owned())
    }
}

/// Syntax waits for validation, so that a link with a broken script still opens.
fn tidy(text: &str) -> Result<Value, String> {
    let source =
        unpack(text, LONGEST).ok_or("the packed script is damaged; copy the link again")?;
    let source = source.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
    if source.len() > LONGEST {
        return Err(format!("the script is too long; use at most {LONGEST} bytes"));
    }
    Ok(Value::Text(source.trim_end().to_owned()))
}

impl Script {
    pub fn text(&self) -> Result<&str, Error> {
        match (self.source.0.as_str(), self.file.as_str()) {
            ("", "") => Ok(include_str!("starter.rhai")),
            ("", file) => Err(Error::at(
                FILE,
                format!("the text of {} is not here; give it as {SOURCE}", quoted(file)),
            )),
            (source, _) => Ok(source),
        }
    }
}

pub(super) const POLICY_HANDLERS: [&str; 5] =
    ["on_admit", "on_full", "on_store", "on_hit", "on_evict"];

pub(super) fn is_protocol(values: &Values) -> bool {
    values.is("protocol", "script")
}

/// Whether the script is the policy: by name, or as the protocol's own if it has such a handler.
pub(crate) fn is_policy(values: &Values) -> bool {
    values.is("policy", "script")
        || (values.is("policy", "auto") && is_protocol(values) && has_policy(values))
}

pub(crate) fn has_policy(values: &Values) -> bool {
    defines(values, &POLICY_HANDLERS)
}

pub(super) fn hears_links(values: &Values) -> bool {
    defines(values, &["on_link"]) || carries(values)
}

/// Whether it calls our `carry`, and not one of its own.
pub(super) fn carries(values: &Values) -> bool {
    let is_call =
        |line: &str| line.split("carry").skip(1).any(|rest| rest.trim_start().starts_with('('));
    code(values).any(|line| is_call(line) && words(line).any(|it| it == "carry"))
        && !defines(values, &["carry"])
}

/// Goes by the words alone, since it is asked whenever a key is set.
fn defines(values: &Values, names: &[&str]) -> bool {
    let words = code(values).flat_map(words);
    words.clone().zip(words.skip(1)).any(|(a, b)| a == "fn" && names.contains(&b))
}

fn code(values: &Values) -> impl Iterator<Item = &str> + Clone {
    values.value(SOURCE).text().lines().filter_map(|line| line.split("//").next())
}

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// What is doubtful about the script's settings, whichever protocol runs.
pub(crate) fn warning(values: &Values) -> Option<Error> {
    let doubt = match (is_protocol(values), is_policy(values), has_policy(values)) {
        (true, ..) if values.is(SOURCE, "") => {
            "no script is given, so the starter runs, which only asks a source"
        }
        (_, true, false) => "the script has no handler of a policy, such as on_full, so LRU runs",
        (true, false, true) => {
            "another policy is chosen, so the script's own handlers of one do not run"
        }
        _ => return None,
    };
    Some(Error::at(SOURCE, doubt))
}

/// A number, a switch, or nothing for the script's default.
#[derive(Clone, Debug)]
struct Plain;

impl FromValue for Plain {
    const CHECK: Option<Check> = Some(|text| {
        match (text.to_ascii_lowercase().as_str(), text.parse()) {
            ("", _) => Ok(Value::Text(String::new())),
            ("true", _) => Ok(Value::Switch(true)),
            ("false", _) => Ok(Value::Switch(false)),
            (_, Ok(number)) if f64::abs(number) <= 1e15 => Ok(Value::Number(number + 0.0)),
            _ => Err(format!(
                "{} is no value for a script's own setting; use a number, true or false. The script \
             itself is {FILE} or {SOURCE}",
                quoted(text)
            )),
        }
    });

    fn from_value(_: &Value) -> Self {
        Self
    }
}

/// Whether it can name a setting or a count.
pub(super) fn is_name(name: &str) -> bool {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '_';
    name.len() <= 32
        && name.starts_with(|c: char| c.is_ascii_lowercase())
        && name.chars().all(is_plain)
}

/// Whether `key`, in lower case, is one that a script could declare.
pub fn is_declared_key(key: &str) -> bool {
    ![SOURCE, FILE].contains(&key) && key.strip_prefix(PREFIX).is_some_and(is_name)
}

/// The setting for such a key, in any letter case.
pub(crate) fn declared_key(key: &str) -> Option<&'static Setting> {
    static MET: Mutex<Vec<&Setting>> = Mutex::new(Vec::new());
    let key = Some(key.trim().to_ascii_lowercase()).filter(|key| is_declared_key(key))?;
    let mut met = MET.lock().unwrap_or_else(PoisonError::into_inner);
    if met.len() < MOST_NAMES && !met.iter().any(|setting| setting.key == key) {
        let key = &*key.clone().leak();
        met.push(Box::leak(Box::new(Template::SETTINGS[0].renamed(key, &key[PREFIX.len()..]))));
    }
    met.iter().copied().find(|setting| setting.key == key)
}
