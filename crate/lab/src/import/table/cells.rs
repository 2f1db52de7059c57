//! Splitting rows into cells.
//!
//! This is looser than RFC 4180, as hand-made tables are: cells are trimmed, a quote may follow a
//! space, and runs of blanks can separate cells.

use std::borrow::Cow;

use crate::import::limits::COLUMNS;

/// The separator that stands for any run of spaces and tabs.
pub(super) const BLANKS: char = ' ';
/// The separator that stands for MovieLens's `::`.
const COLONS: char = ':';
/// A comma is the least sure sign, since it also occurs in numbers.
pub(super) const SEPARATORS: [char; 6] = ['\t', ';', '|', ',', COLONS, BLANKS];

pub(super) type Cells<'a> = [Cow<'a, str>];

/// The cells of a row, or None if it ends inside quotes. Columns past the limit are left out.
pub(super) fn split(row: &str, separator: char) -> Option<Vec<Cow<'_, str>>> {
    let mut cells = Vec::with_capacity(16);
    let cell = |text| Cow::from(str::trim(text));
    match separator {
        COLONS => cells.extend(row.split("::").take(COLUMNS).map(cell)),
        _ if row.contains('"') => return split_quoted(row, separator),
        BLANKS => cells.extend(row.split_ascii_whitespace().take(COLUMNS).map(cell)),
        _ => cells.extend(row.split(separator).take(COLUMNS).map(cell)),
    }
    Some(cells)
}

fn split_quoted(row: &str, separator: char) -> Option<Vec<Cow<'_, str>>> {
    let separates = |it: char| it == separator || (separator == BLANKS && it == '\t');
    let pads = |it: char| it.is_whitespace() && (separator == BLANKS || it != separator);
    let mut cells = Vec::with_capacity(8);
    let mut rest = Some(row.trim_end_matches(pads));
    while let Some(text) = rest.filter(|_| cells.len() < COLUMNS) {
        let text = text.trim_start_matches(pads);
        let (inside, after) = match text.strip_prefix('"') {
            Some(quoted) => unquote(quoted)?,
            None => ("", text),
        };
        let (bare, next) = after.split_once(separates).map_or((after, None), |(a, b)| (a, Some(b)));
        cells.push(match bare.trim() {
            bare if inside.is_empty() => bare.into(),
            "" if !inside.contains('"') => inside.trim().into(),
            _ => (inside.replace("\"\"", "\"") + bare.trim_end()).into(),
        });
        rest = next;
    }
    Some(cells)
}

/// Splits at the closing quote.
fn unquote(text: &str) -> Option<(&str, &str)> {
    let mut end = text.find('"')?;
    while text[end + 1..].starts_with('"') {
        end += 2 + text[end + 2..].find('"')?;
    }
    Some((&text[..end], &text[end + 1..]))
}

/// The cells of a header, whose brackets may hold the separator: `op [get:1, set:2]`.
pub(super) fn split_headings(row: &str, separator: char) -> Option<Vec<Cow<'_, str>>> {
    let cells = split(row, separator)?;
    let depth = |text: &str| {
        text.matches(['(', '[']).count() as isize - text.matches([')', ']']).count() as isize
    };
    if depth(row) != 0 {
        return Some(cells);
    }
    let (mut headings, mut open) = (Vec::<Cow<str>>::new(), 0);
    for cell in cells {
        // Between blanks, a unit in brackets is a word of its own.
        let continues = open > 0 || (separator == BLANKS && cell.starts_with(['(', '[']));
        open += depth(&cell);
        match headings.last_mut() {
            Some(last) if continues => {
                last.to_mut().extend([separator].into_iter().chain(cell.chars()))
            }
            _ => headings.push(cell),
        }
    }
    Some(headings)
}

/// The two numbers of a cell such as `POINT(41.88 12.48)`.
pub(super) fn point(cell: &str) -> Option<[&str; 2]> {
    let (word, rest) = cell.strip_suffix(')')?.split_once('(')?;
    let (x, y) = rest.trim().split_once(' ')?;
    word.trim_end().eq_ignore_ascii_case("point").then_some([x, y.trim_start()])
}

/// The text in a column, which is empty if the row or the table has no such column.
pub(super) fn cell_at<'r>(column: Option<usize>, row: &'r Cells) -> &'r str {
    column.and_then(|column| row.get(column)).map_or("", |cell| cell)
}

/// Whether a cell starts as numbers and dates do.
pub(super) fn is_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+', '.']).starts_with(|it: char| it.is_ascii_digit())
}

/// The number of cells up to the last that is not empty.
pub(super) fn width(cells: &[Cow<str>]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_protect_separators_and_padding_is_dropped() {
        assert_eq!(split(r#" a , "b,""c""" ,,"d""#, ',').unwrap(), ["a", r#"b,"c""#, "", "d"]);
        assert_eq!(split("\ta b\t\t", '\t').unwrap(), ["", "a b", "", ""]);
        assert_eq!(split("  a \t \"b c\"  d ", BLANKS).unwrap(), ["a", "b c", "d"]);
        assert_eq!(split("a,\"b", ','), None);
    }
}
