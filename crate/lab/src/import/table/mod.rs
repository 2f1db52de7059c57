//! Tables of positions or of requests: CSV and its relatives, as spreadsheets save them.

mod cells;
mod columns;
mod header;
mod names;
mod numbers;
mod row;

use std::borrow::Cow;

use self::cells::{split, width};
pub(super) use self::header::Header;
use self::row::{Cells, RowReader};
use super::error::{ImportError, Result, excerpt, refuse};
use super::lines::{Lines, is_comment};
use super::movement::{FLATTENED, Movement, Nodes, TITLE};
use super::requests::Log;
use super::summary::Notes;
use super::{Columns, Format, Kind, Options, Reading, Role};

const PREVIEW_ROWS: usize = 4;
const TOTALS: [&str; 4] = ["total", "totals", "grand total", "sum"];
/// A quoted cell may hold line breaks, but one this long is a quote that was never closed.
const MOST_QUOTED_BYTES: usize = 20_000;

pub(super) fn read(
    lines: &mut Lines,
    header: Header,
    options: &Options,
    notes: &mut Notes,
) -> Result<Reading> {
    let preview = sample_rows(lines, &header).into_iter().take(PREVIEW_ROWS);
    let preview = preview.map(|row| row.iter().map(|cell| excerpt(cell)).collect()).collect();
    let mut columns = Columns::new(&header, preview, options);
    let assigned = columns.assign(&header, options);
    match assigned.and_then(|()| read_rows(lines, &header, &columns, options, notes)) {
        Ok(reading) => Ok(Reading { columns: Some(columns), ..reading }),
        Err(error) => Err(ImportError { columns: Some(Box::new(columns)), ..error }),
    }
}

fn sample_rows<'a>(lines: &'a Lines, header: &Header) -> Vec<Vec<Cow<'a, str>>> {
    let data =
        lines.sample().iter().filter(|it| it.number >= header.data_line && !is_comment(&it.text));
    data.filter_map(|line| split(&line.text, header.separator)).collect()
}

fn read_rows(
    lines: &mut Lines,
    header: &Header,
    columns: &Columns,
    options: &Options,
    notes: &mut Notes,
) -> Result<Reading> {
    let mut reader = RowReader::new(header, columns, &sample_rows(lines, header), options)?;
    let (mut nodes, mut log) = (Nodes::<Vec<_>>::default(), Log::new(options));
    let mut rows = 0u64;
    let title_lines = for_each_row(lines, header, |row| {
        if rows == 0 && reader.take_units(row) {
            return Ok(());
        }
        rows += 1;
        // Its sums would pass for a time and a place. An item may well be called so.
        if columns.get(Role::Item) != Some(0)
            && TOTALS.iter().any(|it| it.eq_ignore_ascii_case(&row[0]))
        {
            refuse!("this is a row of totals; remove it");
        }
        if columns.kind == Kind::Requests {
            return reader.request(row, &mut log, notes);
        }
        let (node, at) = reader.position(row, notes)?;
        nodes.update(node, |path| path.push(at))
    })?;
    if rows == 0 {
        refuse!("the table has a header but no rows; check that it was saved in full");
    }
    notes.skip(TITLE, title_lines);
    reader.finish(notes);
    if columns.kind == Kind::Requests {
        return log.finish(Format::RequestCsv, notes);
    }
    if header.find(&["z"]).is_some() {
        notes.warn(FLATTENED);
    }
    Movement::from_positions(nodes, notes).finish(Format::MovementCsv, notes)
}

/// Visits the rows that hold data, and counts the lines above the header.
fn for_each_row(
    lines: &mut Lines,
    header: &Header,
    mut visit: impl FnMut(&Cells) -> Result<()>,
) -> Result<u64> {
    let unclosed =
        |line| ImportError::new("a quote is never closed; close or remove it").at_line(line);
    let (mut title_lines, mut unfinished) = (0, None::<(u64, String)>);
    lines.for_each(|number, text| {
        let (start, text) = match unfinished.take() {
            Some((start, so_far)) if so_far.len() > MOST_QUOTED_BYTES => {
                return Err(unclosed(start));
            }
            Some((start, so_far)) => (start, Cow::from(so_far + " " + text)),
            None if is_comment(text) || Some(number) == header.line => return Ok(()),
            None if number < header.data_line => {
                title_lines += 1;
                return Ok(());
            }
            None => (number, text.into()),
        };
        let Some(row) = split(&text, header.separator) else {
            unfinished = Some((start, text.into_owned()));
            return Ok(());
        };
        let (row, columns) = (&row[..width(&row)], header.headings.len());
        if row.len() > columns {
            let fault = "quote the cells that contain the separator, or name every column";
            refuse!(
                "the row has {} cells, but the table has {columns} columns; {fault}",
                row.len()
            );
        }
        // Files that were joined repeat their header.
        if row.is_empty() || row == header.headings { Ok(()) } else { visit(row) }
    })?;
    unfinished.map_or(Ok(title_lines), |(start, _)| Err(unclosed(start)))
}
