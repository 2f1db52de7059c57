//! Where the readers of one or more files put what they find.

use super::contacts::Contacts;
use super::movement::{Movement, Positions};
use super::requests::Log;
use super::summary::Notes;
use super::{Columns, DateOrder, ImportError, Options};

pub(super) struct Gathering<'a> {
    pub options: &'a Options,
    pub notes: Notes,
    pub positions: Positions,
    /// From a format that gives moves and not positions.
    pub movement: Option<Movement>,
    pub contacts: Contacts,
    pub log: Log<'a>,
    pub dates: Dates,
    /// The requests so far that had no time, and were spaced evenly.
    pub untimed_rows: u64,
    /// The columns of the first table, which hold for later ones that look the same.
    pub table: Option<Columns>,
    /// The label of the current file's node, if the file does not name it.
    pub label: String,
    /// Whether there are other files too.
    pub several: bool,
}

/// What is known about dates such as 01/02/2024.
#[derive(Default)]
pub(super) struct Dates {
    /// As the user said, or as a date has shown.
    pub order: Option<DateOrder>,
    /// The question to ask about the first that was taken as day first, unless a later one settles it.
    pub doubt: Option<ImportError>,
    /// The first date of six digits, with the year, the day and the month first.
    pub first_short: Option<[Option<f64>; 3]>,
}

impl<'a> Gathering<'a> {
    pub fn new(options: &'a Options) -> Self {
        Self {
            options,
            notes: Notes::default(),
            positions: Positions::default(),
            movement: None,
            contacts: Contacts::default(),
            log: Log::new(options),
            dates: Dates { order: options.date_order, ..Dates::default() },
            untimed_rows: 0,
            table: None,
            label: String::new(),
            several: false,
        }
    }
}
