//! Numbers as spreadsheets write them: `1,234.5`, `1.234,5` or `1 234,5`.
//!
//! A table has one decimal mark, which is learnt from the numbers that show it beyond doubt.

use std::borrow::Cow;

/// Why a cell gave no number.
#[derive(Debug, PartialEq)]
pub(super) enum Fault {
    NotANumber,
    /// Its mark may set off thousands or decimals.
    Ambiguous,
    /// Its decimal mark is not the table's.
    OtherMark,
}

pub(super) struct Numbers {
    decimal_mark: Option<char>,
    /// Spreadsheets use semicolons where the comma is the decimal mark.
    semicolons: bool,
    /// The first number whose mark had to be assumed to be decimal.
    pub assumed: Option<String>,
}

impl Numbers {
    pub fn new<'a>(separator: char, sample: impl Iterator<Item = &'a str>) -> Self {
        let decimal_mark = sample.map(tidy).find_map(|cell| shown_mark(&cell));
        Self { decimal_mark, semicolons: separator == ';', assumed: None }
    }

    /// `whole` says that the column is unlikely to hold fractions.
    pub fn read(&mut self, cell: &str, whole: bool) -> Result<f64, Fault> {
        let text = tidy(cell);
        let Some(last) = text.bytes().rfind(|byte| matches!(byte, b'.' | b',')).map(char::from)
        else {
            return finite(&text).ok_or(Fault::NotANumber);
        };
        let mark = match self.decimal_mark.or_else(|| shown_mark(&text)) {
            Some(mark) => mark,
            None if with_mark(&text, last).is_none() => return Err(Fault::NotANumber),
            None if whole || (last == ',' && !self.semicolons) => return Err(Fault::Ambiguous),
            None => {
                self.assumed = self.semicolons.then(|| cell.to_owned());
                last
            }
        };
        self.decimal_mark = Some(mark);
        with_mark(&text, mark).ok_or_else(|| match with_mark(&text, other(mark)) {
            Some(_) => Fault::OtherMark,
            None => Fault::NotANumber,
        })
    }
}

/// Removes the spaces and apostrophes between thousands, and makes a typeset minus plain.
fn tidy(cell: &str) -> Cow<'_, str> {
    let spaces = |it: char| it.is_whitespace() || matches!(it, '\'' | '’');
    if cell.bytes().all(|byte| byte.is_ascii_graphic() && byte != b'\'') {
        return cell.into();
    }
    let cell = cell.replace('−', "-");
    let whole = cell.split(['.', ',']).next().unwrap_or_default();
    if is_grouped(&whole.replace(spaces, "_"), '_') {
        cell.replace(spaces, "").into()
    } else {
        cell.into()
    }
}

fn other(mark: char) -> char {
    if mark == '.' { ',' } else { '.' }
}

/// The one decimal mark with which `text` is a number.
fn shown_mark(text: &str) -> Option<char> {
    match (with_mark(text, '.'), with_mark(text, ',')) {
        (Some(_), None) => Some('.'),
        (None, Some(_)) => Some(','),
        _ => None,
    }
}

fn with_mark(text: &str, mark: char) -> Option<f64> {
    let group = other(mark);
    let (whole, fraction) = text.split_once(mark).unwrap_or((text, ""));
    if mark == '.' && !text.contains(group) {
        finite(text)
    } else if fraction.contains(group) || (whole.contains(group) && !is_grouped(whole, group)) {
        None
    } else {
        finite(&text.replace(group, "").replace(mark, "."))
    }
}

/// Whether `whole` is digits in threes, such as `-12,345`.
fn is_grouped(whole: &str, separator: char) -> bool {
    let mut groups = whole.trim_start_matches(['-', '+']).split(separator);
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads =
        |group: &str| (1..=3).contains(&group.len()) && digits(group) && !group.starts_with('0');
    groups.next().is_some_and(leads) && groups.all(|group| group.len() == 3 && digits(group))
}

fn finite(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(separator: char, others: &[&str], cell: &str) -> Result<f64, Fault> {
        Numbers::new(separator, others.iter().copied()).read(cell, false)
    }

    #[test]
    fn other_cells_settle_what_a_mark_means() {
        assert_eq!(read(';', &["0,5"], "1.234"), Ok(1234.0));
        assert_eq!(read(';', &["0.5"], "1.234"), Ok(1.234));
        assert_eq!(read(',', &["0.5"], "1,234"), Ok(1234.0));
        assert_eq!(read('\t', &["1.234,5"], "1,234"), Ok(1.234));
        assert_eq!(read(';', &["0,5"], "10.5"), Err(Fault::OtherMark));
        assert_eq!(read(',', &["7"], "1,234"), Err(Fault::Ambiguous));
    }

    #[test]
    fn typeset_numbers_are_read_and_near_misses_are_not() {
        assert_eq!(read(';', &[], "−1\u{a0}234,5"), Ok(-1234.5));
        assert_eq!(read(';', &[], "1,5E+03"), Ok(1500.0));
        for cell in ["1 2", "1,2,3", "NaN", "inf", "(5)", "5-", "", "1.5 m"] {
            assert_eq!(read(';', &[], cell), Err(Fault::NotANumber), "{cell}");
        }
    }
}
