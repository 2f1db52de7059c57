//! What comes of reading a file.

use super::trace::Extras;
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
    pub(super) extras: Extras,
}

impl Imported {
    /// The trace together with what else the file says: a log's writes and its clients' names, or
    /// where on the globe movement lies.
    pub fn recording(&self) -> Recording {
        Recording { trace: self.trace.clone(), extras: self.extras.clone() }
    }
}

/// A finished trace, with its counts.
pub(super) struct Reading {
    pub trace: Trace,
    pub extras: Extras,
    pub content: Content,
    pub duration: f64,
}
