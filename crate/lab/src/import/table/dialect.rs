//! The formats that are tables in all but their spelling.

use std::borrow::Cow;

use super::cells::{BLANKS, is_numeric, point, split};
use super::json;
use super::servers::Server;
use crate::import::lines::Line;
use crate::import::{Format, Rows, time};

/// How a line is cut into cells.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Dialect {
    /// CSV and its relatives. The cell in the column `point` holds two numbers.
    Separated {
        separator: char,
        point: Option<usize>,
    },
    /// Its columns are named by `#Fields:`, anew whenever they change.
    W3c,
    Server(Server),
    Json,
    /// `time CONN node node up`, among The ONE's other events.
    Connections,
    /// An item a line.
    List,
}

/// A dialect with its headings, and the first line that may hold data.
pub(super) fn recognise(sample: &[Line], content: &[&Line]) -> Option<(Dialect, Vec<String>, u64)> {
    let named = |names: &str| names.split(' ').map(String::from).collect();
    if let Some((names, line)) = sample.iter().find_map(|it| Some((fields(&it.text)?, it))) {
        return Some((Dialect::W3c, names, line.number + 1));
    }
    let mut keys = Vec::new();
    let objects: Vec<_> = content.iter().filter(|it| json::add_keys(&it.text, &mut keys)).collect();
    if objects.len() * 3 >= content.len() && !keys.is_empty() {
        return Some((Dialect::Json, keys, objects.first()?.number));
    }
    let written_by =
        |line: &Line| Server::ALL.into_iter().find(|it| it.split(&line.text).is_some());
    if let Some((server, line)) = content.iter().find_map(|line| Some((written_by(line)?, line))) {
        return Some((Dialect::Server(server), named(server.layout().1), line.number));
    }
    content.iter().find(|line| connection(&line.text).is_some())?;
    let first = content.iter().find(|line| is_numeric(line.text.trim_start()))?;
    Some((Dialect::Connections, named("time event node peer state"), first.number))
}

/// The names in a `#Fields:` directive.
pub(super) fn fields(line: &str) -> Option<Vec<String>> {
    let (directive, names) = line.trim_start().split_at_checked(8)?;
    let is_directive =
        ["#Fields:", "#fields\t"].iter().any(|it| it.eq_ignore_ascii_case(directive));
    // A comment above a CSV file may start with the same word.
    let names = split(names, BLANKS).filter(|_| is_directive && !names.contains([',', ';']))?;
    (names.len() > 1).then(|| names.into_iter().map(String::from).collect())
}

/// The time in a `#Date:` directive, which dates the rows below that have only a time of day.
pub(super) fn date(line: &str) -> Option<f64> {
    let (directive, date) = line.trim().split_once(':')?;
    let is_directive = ["#Date", "#Start-Date"].iter().any(|it| it.eq_ignore_ascii_case(directive));
    time::date(date.trim()).filter(|_| is_directive)
}

fn connection(line: &str) -> Option<Vec<Cow<'_, str>>> {
    let cells: Vec<_> = line.split_ascii_whitespace().take(5).map(Cow::from).collect();
    (cells.get(1)?.eq_ignore_ascii_case("CONN") && is_numeric(&cells[0])).then_some(cells)
}

impl Dialect {
    /// None if the line is not a row of this dialect, or ends inside quotes.
    pub fn split<'a>(self, line: &'a str, headings: &[String]) -> Option<Vec<Cow<'a, str>>> {
        match self {
            Self::Separated { separator, point: at } => {
                let mut cells = split(line, separator)?;
                if let Some(at) = at.filter(|&at| at < cells.len()) {
                    let [x, y] = point(&cells[at]).unwrap_or([&cells[at], ""]).map(String::from);
                    cells.splice(at..=at, [x.into(), y.into()]);
                }
                Some(cells)
            }
            Self::W3c if line.trim().contains('\t') => split(line.trim(), '\t'),
            Self::W3c => split(line, BLANKS),
            Self::Server(server) => server.split(line),
            Self::Json => json::split(line, headings),
            Self::Connections => connection(line),
            Self::List => Some(vec![line.trim().into()]),
        }
    }

    /// Whether servers write it, so that a few lines may be broken.
    pub fn is_log(self) -> bool {
        matches!(self, Self::W3c | Self::Server(_) | Self::Json)
    }

    pub fn format(self, rows: Rows) -> Format {
        match (self, rows) {
            (Self::W3c, Rows::Requests) => Format::W3cLog,
            (Self::Server(server), _) => server.layout().0,
            (Self::Json, _) => Format::JsonLines,
            (Self::Connections, _) => Format::OneConnections,
            (Self::List, _) => Format::ItemList,
            (_, Rows::Positions | Rows::Fixes) => Format::MovementCsv,
            (_, Rows::Contacts) => Format::ContactCsv,
            (_, Rows::Requests) => Format::RequestCsv,
        }
    }
}
