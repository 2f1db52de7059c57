//! Finding a table's dialect, its header and where its data begins.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::cells::{BLANKS, SEPARATORS, is_numeric, point, split, split_headings, width};
use super::dialect::{self, Dialect};
use super::names::{self, is_known};
use super::patterns::{self, Pattern};
use super::sample::{Sample, number};
use crate::import::lines::{Line, is_comment};
use crate::import::{Options, Role, Rows};

/// How many lines of titles and notes may stand above the header.
const SEARCHED_LINES: usize = 50;

pub(in crate::import) struct Header {
    pub(super) dialect: Dialect,
    /// Empty text for each column of a table without a header.
    pub(super) headings: Vec<String>,
    /// The header's line, if there is one.
    pub(super) line: Option<u64>,
    /// The first line that may hold data.
    pub(super) data_line: u64,
    pub(super) sample: Sample,
    /// What the values say of a table without a header.
    pub(super) pattern: Option<Pattern>,
}

impl Header {
    pub fn by_dialect(sample: &[Line], content: &[&Line]) -> Option<Self> {
        let (dialect, headings, data_line) = dialect::recognise(sample, content)?;
        Some(Self::new(dialect, headings, None, data_line, content))
    }

    /// The line that names the most roles, if one names at least two. It may be a comment.
    pub fn by_names(sample: &[Line], content: &[&Line], options: &Options) -> Option<Self> {
        let names = |cell: &&Cow<str>| {
            let chosen = |it: &(Role, String)| !cell.is_empty() && it.1.eq_ignore_ascii_case(cell);
            !is_numeric(cell) && (is_known(cell) || options.columns.iter().any(chosen))
        };
        let (mut best, mut found) = (1, None);
        for (index, line) in sample.iter().enumerate().take(SEARCHED_LINES) {
            let text = line.text.trim_start_matches([' ', '#', '%']);
            for separator in SEPARATORS {
                let Some(cells) = split_headings(text, separator) else { continue };
                // In a row of data, nodes may be called a and b.
                let has_values = cells.iter().any(|cell| is_numeric(cell));
                if has_values && cells.iter().filter(|cell| !is_numeric(cell)).count() < 3 {
                    continue;
                }
                let score = cells.iter().filter(names).count().saturating_sub(has_values.into());
                if score > best && heads_rows(&cells, separator, &sample[index + 1..]) {
                    (best, found) = (score, Some((line, separator, cells)));
                }
            }
            // No header stands below the data.
            if found.is_some() && is_numeric(line.text.trim_start()) {
                break;
            }
        }
        found.map(|(line, separator, cells)| Self::at(line, separator, &cells, content))
    }

    /// The separator that cuts the most lines into the same number of cells. The first such line
    /// is the header unless it holds a number.
    pub fn by_shape(lines: &[&Line], options: &Options) -> Option<Self> {
        let alike = |separator: char| {
            // By number of cells: how many lines have it, the first, and whether any has a number.
            let mut shapes = BTreeMap::new();
            for line in lines {
                // A spreadsheet pads its titles with empty cells.
                let cells = split(&line.text, separator).filter(|it| width(it) * 2 > it.len());
                let Some(cells) = cells else { continue };
                let shape = shapes.entry(cells.len()).or_insert((0, *line, false));
                *shape = (shape.0 + 1, shape.1, shape.2 || cells.iter().any(|it| is_numeric(it)));
            }
            let tables = shapes.into_iter().filter(|(cells, shape)| *cells > 1 && shape.2);
            tables.map(|(_, (count, first, _))| (count, first, separator)).max_by_key(|it| it.0)
        };
        let best = SEPARATORS.into_iter().rev().filter_map(alike).max_by_key(|it| it.0);
        let is_table = |&(count, first, _): &(usize, &Line, char)| {
            let is_rest = lines[lines.len() - count].number == first.number;
            count * 2 > lines.len() || (count > 1 && is_rest)
        };
        let Some((_, first, separator)) = best.filter(is_table) else {
            return Self::of_list(lines);
        };
        let cells = split(&first.text, separator)?;
        if !cells.iter().any(|cell| is_numeric(cell)) {
            return Some(Self::at(first, separator, &cells, lines));
        }
        let point = cells.iter().position(|cell| point(cell).is_some());
        let headings = vec![String::new(); cells.len() + usize::from(point.is_some())];
        let dialect = Dialect::Separated { separator, point };
        let header = Self::new(dialect, headings, None, first.number, lines);
        let pattern = patterns::recognise(&header.sample, header.headings.len(), options.kind);
        Some(Self { pattern, ..header })
    }

    /// An id or a URL on each line, perhaps below a title or a heading.
    fn of_list(lines: &[&Line]) -> Option<Self> {
        let is_word = |line: &&Line| {
            let text = line.text.trim();
            let is_heading = names::rank(Rows::Requests, Role::Item, text).is_some();
            let is_parted = text.contains([',', ';', '|']) && !text.contains('/');
            !text.contains(char::is_whitespace) && !is_parted && !is_heading
        };
        let title = lines.iter().take(SEARCHED_LINES).position(is_word)?;
        let items = &lines[title..];
        let header = Self::new(Dialect::List, vec!["item".into()], None, items[0].number, lines);
        let is_id = |cell: &str| match number(cell) {
            Some(number) => number.fract() == 0.0,
            None => cell.contains(|it: char| it.is_ascii_digit() || it == '/'),
        };
        let has_fractions =
            header.sample.cells(0).any(|cell| number(cell).is_some() && !is_id(cell));
        let are_ids = header.sample.most(0, is_id) || header.sample.repeats(0);
        (items.len() > title.max(1) && items.iter().all(is_word) && are_ids && !has_fractions)
            .then_some(header)
    }

    fn at(line: &Line, separator: char, cells: &[Cow<str>], content: &[&Line]) -> Self {
        let mut headings: Vec<_> = cells[..width(cells)].iter().map(|it| it.to_string()).collect();
        let below = content.iter().find(|it| it.number > line.number);
        let first_row = below.and_then(|it| split(&it.text, separator)).unwrap_or_default();
        let point = first_row.iter().take(headings.len()).position(|cell| point(cell).is_some());
        if let Some(at) = point {
            headings.splice(at..=at, ["x".into(), "y".into()]);
        }
        let dialect = Dialect::Separated { separator, point };
        Self::new(dialect, headings, Some(line.number), line.number + 1, content)
    }

    fn new(
        dialect: Dialect,
        headings: Vec<String>,
        line: Option<u64>,
        data_line: u64,
        content: &[&Line],
    ) -> Self {
        let data = content.iter().filter(|it| it.number >= data_line);
        let rows = data.filter_map(|it| dialect.split(&it.text, &headings));
        // A log's lines may be cut short, or follow a later `#Fields:`.
        let rows =
            rows.filter(|row| width(row) > 0 && (!dialect.is_log() || row.len() == headings.len()));
        let mut rows: Vec<Vec<_>> =
            rows.map(|row| row.into_iter().map(String::from).collect()).collect();
        // A row of units says nothing of the values.
        let has_numbers = |row: &Vec<String>| row.iter().any(|cell| is_numeric(cell));
        if line.is_some() && matches!(&rows[..], [a, b, ..] if !has_numbers(a) && has_numbers(b)) {
            rows.remove(0);
        }
        Self { dialect, headings, line, data_line, sample: Sample { rows }, pattern: None }
    }

    pub fn is_list(&self) -> bool {
        self.dialect == Dialect::List
    }

    /// Whether its values leave one reading.
    pub fn is_explained(&self) -> bool {
        self.pattern.as_ref().is_some_and(|it| it.doubt.is_none())
    }

    /// Makes it ask which of these `readings` is meant, unless columns are chosen.
    pub fn doubting(self, readings: &str) -> Self {
        let roles = self.pattern.map(|it| it.roles).unwrap_or_default();
        let pattern = Pattern { rows: Rows::Requests, roles, doubt: Some(readings.into()) };
        Self { pattern: Some(pattern), ..self }
    }

    /// The column with the likeliest of these `names`, among those that pass.
    pub(super) fn find(&self, names: &str, test: impl Fn(usize) -> bool) -> Option<usize> {
        let places = self.headings.iter().map(|heading| names::place_among(names, heading));
        let named = places.zip(0..).filter_map(|(place, at)| Some((place?, at)));
        named.filter(|it| test(it.1)).min().map(|it| it.1)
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
