//! Going through a table's rows.

use std::borrow::Cow;

use super::Header;
use super::cells::{Cells, cell_at, is_numeric, width};
use super::dialect::{self, Dialect};
use crate::import::error::{ImportError, Result, refuse};
use crate::import::lines::{Broken, Lines, is_comment};
use crate::import::movement::TITLE;
use crate::import::summary::Notes;

/// A quoted cell may hold line breaks, but one this long is a quote that was never closed.
const MOST_QUOTED_BYTES: usize = 20_000;

/// The lines that held no row.
#[derive(Default)]
pub(super) struct Rest {
    titles: u64,
    other_events: u64,
    broken: Broken,
}

impl Rest {
    pub fn note(self, notes: &mut Notes) -> Result<()> {
        notes.skip(TITLE, self.titles);
        notes.skip("events other than CONN", self.other_events);
        let fault = "most lines, like this one, lack the fields of the first; cut the file where \
                     its format changes";
        self.broken.finish(fault, notes)
    }
}

/// Where a row stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub line: u64,
    /// What a `#Date:` between the last row and this one says.
    pub date: Option<f64>,
}

/// Visits the rows that hold data. A log's line that lacks one of the `needed`
/// columns is broken.
pub(super) fn for_each_row(
    lines: &mut Lines,
    header: &Header,
    needed: &[usize],
    mut visit: impl FnMut(Place, &Cells) -> Result<()>,
) -> Result<Rest> {
    let Header { dialect, ref headings, .. } = *header;
    let unclosed =
        |line| ImportError::new("a quote is never closed; close or remove it").at_line(line);
    let (mut rest, mut unfinished, mut fields) = (Rest::default(), None::<(u64, String)>, None);
    let mut date = None;
    lines.for_each(|number, text| {
        let (start, text) = match unfinished.take() {
            Some((start, so_far)) if so_far.len() > MOST_QUOTED_BYTES => {
                return Err(unclosed(start));
            }
            Some((start, so_far)) => (start, Cow::from(so_far + " " + text)),
            None if is_comment(text) || Some(number) == header.line => {
                if let Some(names) = dialect::fields(text).filter(|_| dialect == Dialect::W3c) {
                    fields = (names != *headings).then(|| Fields::new(&names, headings));
                }
                date = dialect::date(text).filter(|_| dialect == Dialect::W3c).or(date);
                return Ok(());
            }
            None if dialect == Dialect::Json && matches!(text.trim(), "[" | "]") => return Ok(()),
            None if number < header.data_line => {
                rest.titles += 1;
                return Ok(());
            }
            None => (number, text.into()),
        };
        let row = dialect.split(&text, headings);
        if dialect.is_log() {
            let row = row.and_then(|row| match &fields {
                Some(fields) => fields.rearrange(row),
                None => (row.len() == headings.len()).then_some(row),
            });
            let is_whole =
                |row: &Vec<_>| needed.iter().all(|&at| !cell_at(Some(at), row).is_empty());
            let Some(row) = row.filter(is_whole) else {
                rest.broken.add(number);
                return Ok(());
            };
            rest.broken.others += 1;
            return visit(Place { line: number, date: date.take() }, &row);
        }
        match row {
            Some(row) => visit_if_data(&row[..width(&row)], headings, |row| {
                visit(Place { line: start, date: None }, row)
            })?,
            None if dialect != Dialect::Connections => unfinished = Some((start, text.to_string())),
            None if is_numeric(text.trim_start()) => rest.other_events += 1,
            None => {
                refuse!("expected `TIME CONN NODE NODE up` or `down`; correct or remove the line")
            }
        }
        Ok(())
    })?;
    unfinished.map_or(Ok(rest), |(start, _)| Err(unclosed(start)))
}

fn visit_if_data(
    row: &Cells,
    headings: &[String],
    visit: impl FnOnce(&Cells) -> Result<()>,
) -> Result<()> {
    let (cells, columns) = (row.len(), headings.len());
    if cells > columns {
        let remedy = "quote the cells that contain the separator, or name every column";
        refuse!("the row has {cells} cells, but the table has {columns} columns; {remedy}");
    }
    // Files that were joined repeat their header.
    if row.is_empty() || row == headings { Ok(()) } else { visit(row) }
}

/// The columns under a later `#Fields:`.
struct Fields {
    count: usize,
    /// Where each of the first columns is now.
    places: Vec<Option<usize>>,
}

impl Fields {
    fn new(names: &[String], headings: &[String]) -> Self {
        let place = |heading: &String| names.iter().position(|it| it.eq_ignore_ascii_case(heading));
        Self { count: names.len(), places: headings.iter().map(place).collect() }
    }

    fn rearrange<'a>(&self, row: Vec<Cow<'a, str>>) -> Option<Vec<Cow<'a, str>>> {
        let cell = |place: &Option<usize>| place.map(|at| row[at].clone()).unwrap_or_default();
        (row.len() == self.count).then(|| self.places.iter().map(cell).collect())
    }
}
