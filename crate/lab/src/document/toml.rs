//! The TOML syntax of scenario files.

use hopcache_sim::scenario::{Kind, Value, setting};
use toml::de::{DeTable, DeValue};

use super::{Entry, Located, nested, not_one_value};

pub(super) fn read(text: &str) -> Result<Vec<Entry>, Located> {
    let table = DeTable::parse(text).map_err(|error| {
        let message = format!(
            "this is not valid TOML ({}); write key = value, with text in straight quotes and \
             decimals with a point",
            error.message().trim()
        );
        (error.span().map(|span| span.start), message)
    })?;
    let mut entries = Vec::new();
    flatten("", table.get_ref(), &mut entries)?;
    entries.sort_by_key(|entry| entry.offset);
    Ok(entries)
}

fn flatten(parent: &str, table: &DeTable, entries: &mut Vec<Entry>) -> Result<(), Located> {
    for (key, value) in table {
        let (key, offset) = (nested(parent, key.get_ref()), Some(value.span().start));
        let value = match value.get_ref() {
            DeValue::Table(table) => {
                flatten(&key, table, entries)?;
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
    let line = |(key, value): &(String, Value)| match value {
        Value::Text(text) if setting(key).is_ok_and(|it| matches!(it.kind, Kind::Layout)) => {
            let lines =
                if text.contains(';') { text.replace(';', "\n") + "\n" } else { text.clone() };
            format!("{key} = {}\n", toml::Value::from(lines))
        }
        Value::Text(text) => format!("{key} = {}\n", toml::Value::from(text.as_str())),
        _ => format!("{key} = {value}\n"),
    };
    entries.iter().map(line).collect()
}
