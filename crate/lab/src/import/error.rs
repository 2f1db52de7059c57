//! Why a file was refused.

use std::fmt;

pub(super) use hopcache_sim::wording::quoted;

use super::Columns;

pub(super) type Result<T, E = ImportError> = std::result::Result<T, E>;

/// A fault in a file, with its place and the remedy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ImportError {
    /// The file's name, where it is known.
    pub file: Option<String>,
    /// The line at fault, counting from 1, if there is one.
    pub line: Option<u64>,
    /// The fault and its remedy.
    pub message: String,
    /// For a table, its columns and first rows: choosing other columns may be the remedy.
    pub columns: Option<Box<Columns>>,
    pub(super) cause: Cause,
}

/// Tells apart the faults that need not end an import.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cause {
    /// The file is something else, and is left out if there are others.
    NoTrace,
    /// It cannot be read as it is, and is left out only if the others hold more.
    Unclear,
    /// It lists words, and is a trace only if no other file is.
    List,
    /// One entry's date is impossible.
    Stray,
    /// Dates that were taken as day first turn out not to be, and must be read again.
    MonthFirst,
    Other,
}

impl ImportError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self { file: None, line: None, message: message.into(), columns: None, cause: Cause::Other }
    }

    pub(super) fn no_trace(message: impl Into<String>) -> Self {
        Self { cause: Cause::NoTrace, ..Self::new(message) }
    }

    pub(super) fn because(self, cause: Cause) -> Self {
        Self { cause, ..self }
    }

    /// Adds a table's columns, since choosing others may be the remedy.
    pub(super) fn offering(self, columns: Option<&Columns>) -> Self {
        Self { columns: columns.cloned().map(Box::new), ..self }
    }

    /// Names the file, unless the error already does.
    pub(super) fn or_in(self, name: &str) -> Self {
        if self.file.is_some() { self } else { self.in_file(name) }
    }

    /// Names the line, unless the error already does.
    pub(super) fn at_line(self, line: u64) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    /// Names the file.
    pub fn in_file(self, name: &str) -> Self {
        Self { file: Some(name.to_owned()), ..self }
    }
}

impl fmt::Display for ImportError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.file, self.line) {
            (Some(file), Some(line)) => write!(out, "{file}, line {line}: ")?,
            (Some(file), None) => write!(out, "{file}: ")?,
            (None, Some(line)) => write!(out, "line {line}: ")?,
            (None, None) => {}
        }
        out.write_str(&self.message)
    }
}

impl std::error::Error for ImportError {}

/// Returns an [`ImportError`] with a formatted message.
macro_rules! refuse {
    ($($message:tt)+) => {
        return Err($crate::import::ImportError::new(format!($($message)+)))
    };
}
pub(super) use refuse;

/// The start of the user's text, with control characters made harmless to a terminal.
pub(super) fn excerpt(text: &str) -> String {
    let mut rest = text.chars().map(|it| if it.is_control() { '\u{fffd}' } else { it });
    let start: String = rest.by_ref().take(60).collect();
    if rest.next().is_some() { start + "…" } else { start }
}
