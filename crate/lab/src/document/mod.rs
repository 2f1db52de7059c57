//! Scenarios as TOML and JSON files.
//!
//! A file has the keys of a [`Link`], flat (`cache.size`) or nested, and may hold its imported
//! traces under `data`, which makes it self-contained.

mod data;
mod json;
mod page;
mod reference;
mod schema;
#[cfg(test)]
mod tests;
mod toml;

use hopcache_sim::Error;
use hopcache_sim::scenario::Value;

pub use self::data::traces;
pub use self::page::scene_in_page;
pub use self::reference::{describe_values, reference};
pub use self::schema::schema;
use crate::link::{Link, VERSION, read_pairs};

/// The most bytes in a scenario file, its traces included.
pub const LARGEST: u64 = 256 << 20;

/// The most spaces and punctuation marks in a file. Parsing costs by these, and traces have none.
const MOST_MARKS: usize = 500_000;

/// The syntax of a scenario file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Syntax {
    /// For people to edit.
    Toml,
    /// For programs to write.
    Json,
}

/// Why a scenario file does not open.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}{}: {message}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
#[non_exhaustive]
pub struct DocumentError {
    /// The file's name.
    pub file: String,
    /// Counted from 1, where one line is at fault.
    pub line: Option<usize>,
    /// The fault and its remedy.
    pub message: String,
}

/// A scenario file that has been read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    /// What it restores. Files that it names without holding them are not attached.
    pub link: Link,
    name: String,
    lines: Vec<(String, Option<usize>)>,
}

/// One key of a file, flattened, with the offset at which it stands.
struct Entry {
    key: String,
    value: String,
    offset: Option<usize>,
}

const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2007}', '\u{202f}'];

/// A fault at an offset in the text.
type Located = (Option<usize>, String);

impl Document {
    /// Reads TOML, or JSON if the content or `name` says so. Rules that span several
    /// settings wait for [`Link::validate`], whose error [`locate`](Self::locate) finds in the file.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, DocumentError> {
        let at = |line, message| DocumentError { file: name.to_owned(), line, message };
        if bytes.len() as u64 > LARGEST {
            return Err(too_large(name));
        }
        let text = crate::import::decode_text(bytes)
            .map_err(|fault| at(fault.line.map(|line| line as usize), fault.message))?;
        // Text that is pasted from a web page has no-break spaces, which only a value may keep.
        let is_pasted = text.contains(NO_BREAK_SPACES) && parse(name, &text).is_err();
        let text = if is_pasted { text.replace(NO_BREAK_SPACES, " ") } else { text };
        let line = |offset: Option<usize>| {
            let before = text.as_bytes().get(..offset?)?;
            Some(memchr::memchr_iter(b'\n', before).count() + 1)
        };
        let located = |(offset, message): Located| at(line(offset), message);
        let entries = parse(name, &text).map_err(located)?;
        let (traces, keys): (Vec<_>, Vec<_>) = entries.into_iter().partition(data::is_trace);
        let pairs: Vec<_> = keys.iter().map(|it| (it.key.clone(), it.value.clone())).collect();
        let mut link = read_pairs(&pairs).strict().map_err(|fault| {
            located((fault.index.and_then(|index| keys[index].offset), fault.error.to_string()))
        })?;
        for trace in &traces {
            data::attach(&mut link.scenario, trace)
                .map_err(|fault| located((trace.offset, fault)))?;
        }
        let lines = keys.into_iter().map(|entry| (entry.key, line(entry.offset))).collect();
        Ok(Self { link, name: name.to_owned(), lines })
    }

    /// Gives an error in this scenario the file's name and the line of its key.
    pub fn locate(&self, error: &Error) -> DocumentError {
        let line = error.key.as_ref().and_then(|key| self.line_of(key));
        DocumentError { file: self.name.clone(), line, message: error.to_string() }
    }

    /// The line that sets `key`, if one does.
    pub fn line_of(&self, key: &str) -> Option<usize> {
        self.lines.iter().find(|(name, _)| name.eq_ignore_ascii_case(key))?.1
    }
}

fn parse(name: &str, text: &str) -> Result<Vec<Entry>, Located> {
    let is_mark = |byte: &u8| !matches!(byte, b'+' | b'/') && !byte.is_ascii_alphanumeric();
    let refuse = |fault: &str| Err((None, format!("{fault}; is it the right file?")));
    match (text.trim_start().chars().next(), name.to_ascii_lowercase().ends_with(".json")) {
        _ if text.bytes().filter(is_mark).nth(MOST_MARKS).is_some() => {
            refuse("it holds far more than a scenario does")
        }
        (None, _) => refuse("it is empty"),
        (Some('['), true) => refuse("it holds a list, but a scenario is one object"),
        (Some('{'), _) | (_, true) => json::read(text),
        _ => toml::read(text),
    }
}

/// The error for a file of more than [`LARGEST`] bytes, for callers that check before reading.
pub fn too_large(name: &str) -> DocumentError {
    let message = format!(
        "it is over {} MB, the limit for a scenario file; keep the trace in a file of its own",
        LARGEST >> 20
    );
    DocumentError { file: name.to_owned(), line: None, message }
}

/// The text of a file that restores `link`, with the scenario's attached traces inside it.
pub fn write(link: &Link, syntax: Syntax) -> String {
    let mut entries = vec![
        ("version".to_owned(), Value::Number(VERSION.into())),
        ("preset".to_owned(), Value::Text(link.scenario.preset_name().to_owned())),
    ];
    entries.extend(link.entries());
    entries.extend(data::entries(&link.scenario));
    match syntax {
        Syntax::Toml => toml::write(&entries),
        Syntax::Json => json::write(&entries),
    }
}

/// Whether a file, by its name or its first bytes, is a scenario rather than a trace.
pub fn looks_like_scenario(name: &str, start: &[u8]) -> bool {
    let whole = &start[..start.len().min(1 << 16)];
    // Without its zero bytes, UTF-16 reads well enough for this.
    let start = whole.iter().take(4096).filter(|byte| matches!(byte, 1..128));
    let text: String = start.map(|byte| char::from(byte.to_ascii_lowercase())).collect();
    let names_preset = |line: &str| {
        let rest = line.trim_start_matches([' ', '\t', '"']).strip_prefix("preset");
        rest.is_some_and(|rest| rest.trim_start_matches([' ', '\t', '"']).starts_with(['=', ':']))
    };
    let name = name.to_ascii_lowercase();
    let is_json = name.ends_with(".json") || text.trim_start().starts_with('{');
    // Other JSON is the importer's if it has a use for it, so that every way in agrees.
    let is_one_object = text.lines().filter(|line| line.starts_with("{\"")).count() < 2;
    let is_ours =
        || (is_one_object && text.contains("\"preset\"")) || !crate::import::is_trace(whole);
    name.ends_with(".toml") || text.lines().any(names_preset) || (is_json && is_ours())
}

fn nested(parent: &str, key: &str) -> String {
    if parent.is_empty() { key.to_owned() } else { format!("{parent}.{key}") }
}

fn not_one_value(key: &str) -> String {
    let key = hopcache_sim::wording::quoted(key);
    format!("{key} takes one number, text, true or false; to sweep it, use `hopcache run --set`")
}
