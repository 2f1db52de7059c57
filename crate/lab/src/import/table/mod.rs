//! Tables of positions, contacts or requests: CSV as spreadsheets save it, and the logs that are
//! tables in all but their spelling.

mod accesses;
mod cells;
mod columns;
mod dialect;
mod guesses;
mod header;
mod hemispheres;
mod json;
mod meetings;
mod names;
mod numbers;
mod operations;
mod patterns;
mod places;
mod sample;
mod servers;
mod slots;
mod times;
mod values;
mod walk;

use self::accesses::Accesses;
use self::dialect::Dialect;
pub(super) use self::header::Header;
use self::places::Places;
use self::values::Values;
use super::error::{Cause, ImportError, Result, refuse};
use super::gathering::Gathering;
use super::lines::Lines;
use super::strays::Strays;
use super::{Columns, Format, Kind, Options, Role, Rows};

const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];

/// None if nothing shows it.
pub(super) fn kind(header: &Header, options: &Options) -> Option<Kind> {
    guesses::rows(header, options).map(Rows::kind)
}

pub(super) fn read(
    lines: &mut Lines,
    header: &Header,
    gathering: &mut Gathering,
) -> Result<(Format, Columns)> {
    let mut columns = Columns::new(header, gathering.options);
    // Among thousands of taxis, some have too few good fixes to show their columns.
    let shown = guesses::rows(header, gathering.options);
    let is_alike =
        |first: &&Columns| first.names == columns.names && shown.is_none_or(|it| it == first.holds);
    match gathering.table.as_ref().filter(is_alike) {
        Some(first) => columns = Columns { rows: columns.rows, ..first.clone() },
        None => {
            let noted = gathering.notes.warnings.len();
            if let Err(error) = columns.assign(header, gathering) {
                gathering.notes.warnings.truncate(noted);
                return Err(error.offering(Some(&columns)).because(Cause::Unclear));
            }
        }
    }
    read_rows(lines, header, &columns, gathering)
        .map_err(|error| error.offering(Some(&columns)))?;
    gathering.table.get_or_insert_with(|| columns.clone());
    Ok((header.dialect.format(columns.holds), columns))
}

enum Reader {
    Places(Places),
    Meetings,
    Accesses(Accesses),
}

fn read_rows(
    lines: &mut Lines,
    header: &Header,
    columns: &Columns,
    gathering: &mut Gathering,
) -> Result<()> {
    let mut values = Values::new(header, columns, gathering)?;
    let mut reader = match columns.holds {
        Rows::Positions | Rows::Fixes => Reader::Places(Places::new(header, columns, gathering)),
        Rows::Contacts => Reader::Meetings,
        Rows::Requests => Reader::Accesses(Accesses::new(header, columns, gathering)?),
    };
    let needed: Vec<_> =
        [Role::Time, Role::Item].iter().filter_map(|&it| columns.get(it)).collect();
    // Their sums would pass for a time and a place. An item may well be called so.
    let may_have_totals = columns.get(Role::Item) != Some(0) && !header.dialect.is_log();
    let (mut is_first, mut rows) = (true, 0);
    let mut strays = Strays::default();
    let rest = walk::for_each_row(lines, header, &needed, |walk::Place { line, date }, row| {
        date.into_iter().for_each(|date| values.begin_day(date));
        if std::mem::take(&mut is_first) && values.take_units(row) {
            return Ok(());
        }
        (rows, values.line) = (rows + 1, line);
        if may_have_totals && TOTALS.iter().any(|it| it.eq_ignore_ascii_case(&row[0])) {
            refuse!("this is a row of totals; remove it");
        }
        let outcome = match &mut reader {
            Reader::Places(places) => places.add(row, &mut values, gathering),
            Reader::Meetings => meetings::add(row, &mut values, gathering),
            Reader::Accesses(accesses) => accesses.add(row, &mut values, gathering),
        };
        strays.excuse(outcome, || line)
    })?;
    strays.finish(rows, &mut gathering.notes)?;
    rest.note(&mut gathering.notes)?;
    if rows == 0 {
        let fault = "the table has a header but no rows; check that it was saved in full";
        return Err(ImportError::no_trace(fault));
    }
    let mut helpers = Vec::from_iter(values.day);
    match &reader {
        Reader::Places(places) => helpers.extend(places.columns()),
        Reader::Meetings => {}
        Reader::Accesses(accesses) => helpers.extend(accesses.query),
    }
    // Nobody chose the columns of these, so none can have been missed.
    if !matches!(header.dialect, Dialect::Server(_) | Dialect::Connections) {
        columns.note_unused(header, &helpers, gathering);
    }
    if let Reader::Places(places) = reader {
        places.finish(&values, gathering)?;
    }
    values.finish(&mut gathering.notes);
    Ok(())
}
