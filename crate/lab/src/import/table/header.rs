//! Finding a table's separator, its header and where its data begins.

use std::borrow::Cow;

use super::cells::{BLANKS, SEPARATORS, split, width};
use super::names::{rank, simplified};
use crate::import::lines::{Line, is_comment};
use crate::import::{Options, Role};

/// How many lines of titles and notes may stand above the header.
const SEARCHED_LINES: usize = 50;

pub(in crate::import) struct Header {
    pub(super) separator: char,
    /// Empty text for each column of a table without a header.
    pub(super) headings: Vec<String>,
    /// The header's line, if there is one.
    pub(super) line: Option<u64>,
    /// The first line that may hold data.
    pub(super) data_line: u64,
}

impl Header {
    /// The line that names the most roles, if one names at least two. It may be a comment.
    pub fn by_names(sample: &[Line], options: &Options) -> Option<Self> {
        let names = |role: Role, cell: &str| {
            let chosen = |it: &(Role, String)| it.0 == role && it.1.eq_ignore_ascii_case(cell);
            !is_numeric(cell) && (rank(role, cell).is_some() || options.columns.iter().any(chosen))
        };
        let mut best = (1, None);
        for (index, line) in sample.iter().enumerate().take(SEARCHED_LINES) {
            let text = line.text.trim_start_matches([' ', '#']);
            for separator in SEPARATORS {
                let Some(cells) = split(text, separator) else { continue };
                let named = |cell: &&Cow<str>| {
                    !cell.is_empty() && Role::ALL.iter().any(|&role| names(role, cell))
                };
                let score = cells.iter().filter(named).count();
                if score > best.0 && heads_rows(&cells, separator, &sample[index + 1..]) {
                    best = (score, Some(Self::at(line, separator, &cells)));
                }
            }
        }
        best.1
    }

    /// The separator that cuts the most lines into the same number of cells. The first such line
    /// is the header unless it holds a number.
    pub fn by_shape(lines: &[&Line]) -> Option<Self> {
        let alike = |separator: char| {
            let rows: Vec<_> =
                lines.iter().filter_map(|it| Some((*it, split(&it.text, separator)?))).collect();
            let sharing = |count: usize| rows.iter().filter(|row| row.1.len() == count).count();
            let data =
                rows.iter().filter(|row| row.1.len() > 1 && row.1.iter().any(|it| is_numeric(it)));
            let count = data.map(|row| row.1.len()).max_by_key(|&count| sharing(count))?;
            let (line, cells) = rows.iter().find(|row| row.1.len() == count)?;
            let header = if cells.iter().any(|cell| is_numeric(cell)) {
                Self {
                    separator,
                    headings: vec![String::new(); count],
                    line: None,
                    data_line: line.number,
                }
            } else {
                Self::at(line, separator, cells)
            };
            Some((sharing(count), header))
        };
        let (count, header) =
            SEPARATORS.into_iter().rev().filter_map(alike).max_by_key(|it| it.0)?;
        (count * 2 > lines.len()).then_some(header)
    }

    fn at(line: &Line, separator: char, cells: &[Cow<str>]) -> Self {
        let headings = cells[..width(cells)].iter().map(|cell| cell.to_string()).collect();
        Self { separator, headings, line: Some(line.number), data_line: line.number + 1 }
    }

    /// The first column with one of these simplified names.
    pub(super) fn find(&self, names: &[&str]) -> Option<usize> {
        self.headings.iter().position(|heading| names.contains(&simplified(heading).as_str()))
    }
}

/// Whether the lines `below` could be rows under `cells`. A title that happens to mention time and
/// nodes has another number of words.
fn heads_rows(cells: &[Cow<str>], separator: char, below: &[Line]) -> bool {
    let rows = below.iter().filter(|line| !is_comment(&line.text)).take(10);
    let counts: Vec<_> =
        rows.filter_map(|line| Some(split(&line.text, separator)?.len())).collect();
    let fits = |&count: &usize| if separator == BLANKS { count == cells.len() } else { count > 1 };
    counts.is_empty() || counts.iter().any(fits)
}

/// Whether a cell starts as numbers and dates do.
fn is_numeric(cell: &str) -> bool {
    cell.trim_start_matches(['-', '+', '.']).starts_with(|it: char| it.is_ascii_digit())
}
