//! What was read, skipped and assumed.

use std::collections::BTreeMap;

use serde::Serialize;

use super::wording::{byte_size, grouped, seconds};
use super::{Format, Role};

/// An account of an imported file. It holds no client's address and no URL.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The format that was detected.
    pub format: Format,
    /// Whether the file was gzipped.
    pub gzip: bool,
    /// The counts of movement or of requests.
    #[serde(flatten)]
    pub content: Content,
    /// Seconds from time 0 to the end of the recording.
    pub duration: f64,
    /// For a table, the name of the column that was used in each role.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub columns: BTreeMap<Role, String>,
    /// The lines that were left out, by reason.
    pub skipped: Vec<Skipped>,
    /// What was assumed, in sentences.
    pub warnings: Vec<String>,
}

/// The counts in a [`Summary`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Content {
    /// Of a movement file.
    #[non_exhaustive]
    Movement {
        /// Nodes, present at the start or not.
        nodes: usize,
        /// Corners of all paths together.
        waypoints: usize,
        /// The corner of the area with the least x and y.
        origin: [f64; 2],
        /// Of the area, in metres.
        width: f64,
        /// Of the area, in metres.
        height: f64,
    },
    /// Of a request log.
    #[non_exhaustive]
    Requests {
        /// Requests that were kept.
        requests: usize,
        /// Writes to the items that are read, which were kept apart from the requests.
        #[serde(skip_serializing_if = "is_zero")]
        writes: usize,
        /// Distinct clients, if the file names them.
        clients: Option<usize>,
        /// Distinct items.
        items: usize,
        /// The sizes of the distinct items together.
        bytes: u64,
        /// The time in the file, in seconds, that became time 0.
        start: f64,
    },
}

fn is_zero(count: &usize) -> bool {
    *count == 0
}

/// Lines, or binary records, that were left out for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// What they were.
    pub reason: &'static str,
    /// How many.
    pub count: u64,
}

impl Summary {
    /// The figures as labelled text, for showing to people.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let zipped = if self.gzip { ", gzipped" } else { "" };
        let mut facts = vec![("Format", format!("{}{zipped}", self.format.description()))];
        let count = |count: usize| grouped(count as u64);
        match self.content {
            Content::Movement { nodes, waypoints, origin: [x, y], width, height } => {
                let mut area = format!("{width:.0} × {height:.0} m");
                if [x, y] != [0.0; 2] {
                    area += &format!(" from ({x:.0}, {y:.0})");
                }
                facts.extend([
                    ("Nodes", count(nodes)),
                    ("Waypoints", count(waypoints)),
                    ("Area", area),
                ]);
            }
            Content::Requests { requests, writes, clients, items, bytes, start } => {
                facts.push(("Requests", count(requests)));
                facts.extend((writes > 0).then(|| ("Writes", count(writes))));
                facts.extend(clients.map(|clients| ("Clients", count(clients))));
                facts.push(("Items", format!("{} ({})", count(items), byte_size(bytes))));
                facts.extend(super::time::as_date(start).map(|date| ("Start", date)));
            }
        }
        facts.push(("Duration", seconds(self.duration)));
        if !self.columns.is_empty() {
            let pairs = self.columns.iter().map(|(role, name)| format!("{} = {name}", role.name()));
            facts.push(("Columns", pairs.collect::<Vec<_>>().join(", ")));
        }
        let skipped = |it: &Skipped| ("Skipped", format!("{}: {}", it.reason, grouped(it.count)));
        facts.extend(self.skipped.iter().map(skipped));
        facts
    }
}

/// Collects the skipped lines and warnings while a file is read.
#[derive(Default)]
pub(super) struct Notes {
    pub skipped: Vec<Skipped>,
    pub warnings: Vec<String>,
}

impl Notes {
    pub fn skip(&mut self, reason: &'static str, count: u64) {
        match self.skipped.iter_mut().find(|it| it.reason == reason) {
            Some(known) => known.count += count,
            None if count > 0 => self.skipped.push(Skipped { reason, count }),
            None => {}
        }
    }

    pub fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    /// Warns that `count` things, each called `noun`, had something done or found, unless none had.
    pub fn warn_of(&mut self, count: usize, noun: &str, what: &str) {
        let plural = if count == 1 { "" } else { "s" };
        if count > 0 {
            self.warn(format!("{} {noun}{plural} {what}", grouped(count as u64)));
        }
    }
}
