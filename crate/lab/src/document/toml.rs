//! The TOML syntax of scenario files.

use std::borrow::Cow;
use std::ops::Range;

use hopcache_sim::scenario::{Kind, Value, setting};
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::{Entry, Located, nested, not_one_value};

/// More than a file can have of keys that lead other keys.
const MOST_CLASHES: usize = 32;

pub(super) fn read(text: &str) -> Result<Vec<Entry>, Located> {
    let (mut masked, mut renamed) = (Cow::from(text), Vec::new());
    let error = loop {
        let error = match DeTable::parse(&masked) {
            Ok(table) => {
                let name = |key: &Spanned<DeString>| match renamed.contains(&key.span()) {
                    true => text[key.span()].to_owned(),
                    false => key.get_ref().to_string(),
                };
                let mut entries = Vec::new();
                flatten("", table.get_ref(), &name, &mut entries)?;
                entries.sort_by_key(|entry| entry.offset);
                return Ok(entries);
            }
            Err(error) => error,
        };
        // TOML forbids `a = 1` beside `a.b = 2`, but our keys come so, and 0.2.0 wrote them so. The
        // later one gets a name of the same length until it is read, which moves no offset.
        let key = error.span().and_then(|span| bare_key_around(text, span.start));
        let Some(key) = key.filter(|it| !renamed.contains(it) && renamed.len() < MOST_CLASHES)
        else {
            break error;
        };
        let mask = format!("-{}", text[key.start + 1..key.end].replace('.', "-"));
        masked.to_mut().replace_range(key.clone(), &mask);
        renamed.push(key);
    };
    let message = format!(
        "this is not valid TOML ({}); write key = value, with text in straight quotes and \
         decimals with a point",
        error.message().trim()
    );
    Err((error.span().map(|span| span.start), message))
}

/// The unquoted key that starts a line, if the byte `at` is a part of it.
fn bare_key_around(text: &str, at: usize) -> Option<Range<usize>> {
    let is_bare = |c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '_');
    let (before, after) = text.split_at_checked(at)?;
    let (lead, rest) = (before.trim_end_matches(is_bare), after.trim_start_matches(is_bare));
    let starts_line =
        matches!(lead.trim_end_matches([' ', '\t']).chars().last(), None | Some('\n'));
    let is_key = starts_line && rest.len() < after.len() && rest.trim_start().starts_with('=');
    is_key.then_some(lead.len()..text.len() - rest.len())
}

fn flatten(
    parent: &str,
    table: &DeTable,
    name: &dyn Fn(&Spanned<DeString>) -> String,
    entries: &mut Vec<Entry>,
) -> Result<(), Located> {
    for (key, value) in table {
        let (key, offset) = (nested(parent, &name(key)), Some(value.span().start));
        let value = match value.get_ref() {
            DeValue::Table(table) => {
                flatten(&key, table, name, entries)?;
                continue;
            }
            DeValue::String(text) => text.to_string(),
            DeValue::Integer(number) => i128::from_str_radix(number.as_str(), number.radix())
                .map_or_else(|_| number.to_string(), |number| number.to_string()),
            DeValue::Float(number) => number.as_str().to_owned(),
            DeValue::Boolean(on) => on.to_string(),
            DeValue::Array(_) | DeValue::Datetime(_) => return Err((offset, not_one_value(&key))),
        };
        entries.push(Entry { key, value, offset });
    }
    Ok(())
}

pub(super) fn write(entries: &[(String, Value)]) -> String {
    let written = |key: &str, value: &Value| match value {
        Value::Text(text) if setting(key).is_ok_and(|it| matches!(it.kind, Kind::Layout)) => {
            let lines =
                if text.contains(';') { text.replace(';', "\n") + "\n" } else { text.clone() };
            toml::Value::from(lines).to_string()
        }
        Value::Text(text) => toml::Value::from(text.as_str()).to_string(),
        _ => value.to_string(),
    };
    let line = |(key, value): &(String, Value)| {
        // Unquoted, such a key would make a table of one that has a value.
        let leads = |it: &str| key.strip_prefix(it).is_some_and(|rest| rest.starts_with('.'));
        let quote = if entries.iter().any(|(other, _)| leads(other)) { "\"" } else { "" };
        format!("{quote}{key}{quote} = {}\n", written(key, value))
    };
    entries.iter().map(line).collect()
}
