//! Splitting rows into cells.
//!
//! This is looser than RFC 4180, as hand-made tables are: cells are trimmed, a quote may follow a
//! space, and runs of blanks can separate cells.

use std::borrow::Cow;

use crate::import::limits::COLUMNS;

/// The separator that stands for any run of spaces and tabs.
pub(super) const BLANKS: char = ' ';
/// A comma is the least sure sign, since it also occurs in numbers.
pub(super) const SEPARATORS: [char; 5] = ['\t', ';', '|', ',', BLANKS];

/// The cells of a row, or None if it ends inside quotes. Columns past the limit are left out.
pub(super) fn split(row: &str, separator: char) -> Option<Vec<Cow<'_, str>>> {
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
