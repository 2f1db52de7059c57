//! What comes of reading a file.

use std::sync::Arc;

use hopcache_sim::recording::LoggedWrite;

use super::{Choice, Columns, Content, Recording, Summary, Trace};

/// A file that has been read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// What a scenario uses.
    pub trace: Trace,
    /// What was read, skipped and assumed.
    pub summary: Summary,
    /// For a table, its columns and first rows, so that the user can choose others.
    pub columns: Option<Columns>,
    /// The user's choices that did not apply. Only [shared](super::Options::shared) options leave any.
    pub unheeded: Vec<Choice>,
    pub(super) writes: Arc<[LoggedWrite]>,
}

impl Imported {
    /// The trace together with a log's writes.
    pub fn recording(&self) -> Recording {
        Recording { trace: self.trace.clone(), writes: self.writes.clone() }
    }
}

/// A finished trace, with its counts.
pub(super) struct Reading {
    pub trace: Trace,
    pub writes: Vec<LoggedWrite>,
    pub content: Content,
    pub duration: f64,
}
