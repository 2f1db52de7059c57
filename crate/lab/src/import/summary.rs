//! What was read, skipped and assumed.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};

use super::wording::{byte_size, grouped, seconds};
use super::{Choice, Format, Role};

const MOST_WARNINGS: usize = 100;

/// An account of an imported file. It holds no client's address and no URL.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The format that was detected.
    pub format: Format,
    /// Whether the file was gzipped.
    pub gzip: bool,
    /// Whether it was compressed with zstd.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub zstd: bool,
    /// How many files were joined.
    #[serde(skip_serializing_if = "is_one")]
    pub files: usize,
    /// The counts of movement or of requests.
    #[serde(flatten, serialize_with = "counts")]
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
    /// Of a movement file, or of a contact trace, which has no waypoints and no area.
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
        /// For a contact trace, its contacts and the time at which the first starts.
        #[serde(skip)]
        contacts: Option<(usize, f64)>,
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

/// A contact trace has a kind of its own, since nothing about an area is true of it.
fn counts<S: Serializer>(content: &Content, out: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    #[serde(tag = "kind", rename = "contacts")]
    struct Contacts {
        nodes: usize,
        contacts: usize,
        start: f64,
    }
    match *content {
        Content::Movement { nodes, contacts: Some((contacts, start)), .. } => {
            Contacts { nodes, contacts, start }.serialize(out)
        }
        _ => content.serialize(out),
    }
}

fn is_one(count: &usize) -> bool {
    *count == 1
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
    /// How many contacts there are, if this is a contact trace.
    pub fn contacts(&self) -> Option<usize> {
        match self.content {
            Content::Movement { contacts, .. } => contacts.map(|(count, _)| count),
            Content::Requests { .. } => None,
        }
    }

    /// The figures as labelled text, for showing to people.
    pub fn facts(&self) -> Vec<(&'static str, String)> {
        let zipped = match (self.gzip, self.zstd) {
            (true, _) => ", gzipped",
            (_, true) => ", compressed with zstd",
            _ => "",
        };
        let mut facts = vec![("Format", format!("{}{zipped}", self.format.description()))];
        let count = |count: usize| grouped(count as u64);
        facts.extend((self.files > 1).then(|| ("Files", count(self.files))));
        match self.content {
            Content::Movement { nodes, contacts: Some((contacts, start)), .. } => facts.extend([
                ("Nodes", count(nodes)),
                ("Contacts", count(contacts)),
                ("First contact", seconds(start)),
            ]),
            Content::Movement { nodes, waypoints, origin: [x, y], width, height, .. } => {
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
    /// What the user can say that bears on this file.
    pub heeded: Vec<Choice>,
}

impl Notes {
    pub fn heed(&mut self, choice: Choice) {
        if !self.heeded.contains(&choice) {
            self.heeded.push(choice);
        }
    }

    pub fn skip(&mut self, reason: &'static str, count: u64) {
        match self.skipped.iter_mut().find(|it| it.reason == reason) {
            Some(known) => known.count += count,
            None if count > 0 => self.skipped.push(Skipped { reason, count }),
            None => {}
        }
    }

    /// Of warnings that differ only in their numbers, as those of many files do, the first is kept.
    pub fn warn(&mut self, warning: impl Into<String>) {
        let warning = warning.into();
        let words = |text: &str| text.replace(|it: char| !it.is_alphabetic(), "");
        let new = words(&warning);
        if self.warnings.len() < MOST_WARNINGS && !self.warnings.iter().any(|it| words(it) == new) {
            self.warnings.push(warning);
        }
    }

    /// Warns that `count` things, each called `noun`, had something done or found, unless none had.
    pub fn warn_of(&mut self, count: usize, noun: &str, what: &str) {
        let plural = if count == 1 { "" } else { "s" };
        if count > 0 {
            self.warn(format!("{} {noun}{plural} {what}", grouped(count as u64)));
        }
    }
}
