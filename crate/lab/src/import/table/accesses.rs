//! Rows that are reads and writes of items.

use std::net::SocketAddr;

use super::Header;
use super::cells::{Cells, cell_at};
use super::dialect::Dialect;
use super::names::QUERY;
use super::operations::{Operation, legend, status};
use super::values::Values;
use crate::import::error::{Result, quoted, refuse};
use crate::import::gathering::Gathering;
use crate::import::requests::{Request, cacheable, hosts};
use crate::import::summary::Notes;
use crate::import::units::scaled;
use crate::import::{Choice, Columns, Role, nodes};

const NO_VALUE: [&str; 7] = ["", "-", "-1", "na", "n/a", "nan", "null"];

pub(super) struct Accesses {
    /// It is used when it is there, but has no role to choose.
    pub query: Option<usize>,
    has_urls: bool,
    /// What the heading says of the operations' codes.
    legend: Vec<(String, Operation)>,
    is_scsi: bool,
    /// What an unknown word stands for. Where they are many, they are the file's names for reading.
    unknown: Operation,
    has_noted_unknown: bool,
    is_log: bool,
    /// The seconds between the rows of a table without times.
    spacing: f64,
    client: String,
    item: Vec<u8>,
}

impl Accesses {
    pub fn new(header: &Header, columns: &Columns, gathering: &mut Gathering) -> Result<Self> {
        let sample = &header.sample;
        let is_free = |at: usize| columns.unused().any(|free| free == at);
        let operation = columns.get(Role::Operation);
        let legend = operation.map(|at| legend(&header.headings[at])).unwrap_or_default();
        let has_words = |at| sample.filled(at).any(|cell| Operation::within(cell).is_some());
        let coded = operation.filter(|&at| legend.is_empty() && !has_words(at));
        if let Some(at) =
            coded.filter(|&at| !sample.most(at, |it| Operation::of_scsi(it).is_some()))
        {
            refuse!(
                "the values of {} are not known as reads or writes; write get and set, or choose \
                 no column for operation",
                quoted(&columns.names[at])
            );
        }
        let has_own_words = operation.is_some_and(|at| {
            legend.is_empty()
                && coded.is_none()
                && !sample.most(at, |it| Operation::within(it).is_some())
        });
        let spacing = gathering.options.time_scale()?.unwrap_or(1.0);
        if columns.get(Role::Time).is_none() {
            gathering.notes.heed(Choice::TimeUnit);
            gathering.notes.warn(format!(
                "The file gives no times, so the requests are {spacing} s apart; set the time unit \
                 for another pace."
            ));
        }
        let has_no_codes = |&at: &usize| {
            sample.filled(at).next().is_some() && sample.filled(at).all(|it| status(it).is_none())
        };
        if let Some(at) = columns.get(Role::Status).filter(has_no_codes) {
            let name = quoted(&columns.names[at]);
            refuse!("{name} holds no codes such as 200; choose another column for status, or none");
        }
        if let Some(at) = columns.get(Role::Count) {
            let name = quoted(&columns.names[at]);
            gathering.notes.warn(format!("Each row counts as often as {name} says."));
        }
        Ok(Self {
            has_urls: header.dialect == Dialect::W3c,
            query: header.find(QUERY, is_free),
            legend,
            is_scsi: coded.is_some(),
            unknown: if has_own_words { Operation::Read } else { Operation::Other },
            has_noted_unknown: false,
            is_log: header.dialect.is_log(),
            spacing,
            client: String::new(),
            item: Vec::new(),
        })
    }

    /// Adds the row's request if it is cacheable, or else its write.
    pub fn add(
        &mut self,
        row: &Cells,
        values: &mut Values,
        gathering: &mut Gathering,
    ) -> Result<()> {
        let time = if values.has(Role::Time) {
            values.time(Role::Time, row, gathering)?
        } else {
            gathering.untimed_rows += 1;
            scaled((gathering.untimed_rows - 1) as f64, self.spacing)
        };
        let item = values.name(Role::Item, row)?;
        let (word, item) = request_line(item).unwrap_or((values.cell(Role::Operation, row), item));
        let operation = self.operation(word, &mut gathering.notes);
        let status = match values.cell(Role::Status, row) {
            "-" if self.is_log => 0,
            cell => status(cell).unwrap_or(200),
        };
        let is_url = self.has_urls || cacheable::is_url(item.as_bytes());
        let has_query = !matches!(cell_at(self.query, row), "" | "-");
        let is_dynamic = is_url && (has_query || cacheable::is_dynamic(item.as_bytes()));
        let host = values.cell(Role::Host, row);
        let item = hosts::item(host.as_bytes(), item.as_bytes(), &mut self.item);
        if operation == Operation::Write && (100..400).contains(&status) {
            gathering.log.add_write(time, item)?;
        }
        let objection = match operation {
            Operation::Write if !is_url => Some("writes and deletes"),
            Operation::Other if !is_url && !self.is_log => Some("other operations"),
            _ => cacheable::objection(operation == Operation::Read, status, is_dynamic),
        };
        if let Some(reason) = objection {
            gathering.notes.skip(reason, 1);
            return Ok(());
        }
        let client = match self.is_log || !values.has(Role::Client) {
            true => values.cell(Role::Client, row),
            false => values.name(Role::Client, row)?,
        };
        self.client.clear();
        self.client.push_str(&nodes::composed(without_port(client)));
        self.client.make_ascii_lowercase();
        let client = values.has(Role::Client).then_some(self.client.as_bytes());
        let (size, count) = (size(row, values)?, count(row, values)?);
        gathering.notes.skip("rows with a count of 0", u64::from(count == 0));
        gathering.log.add_often(Request { time, client, item, size }, count)
    }

    fn operation(&mut self, word: &str, notes: &mut Notes) -> Operation {
        let known = match self.legend.iter().find(|(code, _)| code.eq_ignore_ascii_case(word)) {
            Some(&(_, operation)) => Some(operation),
            None if word.is_empty() => Some(Operation::Read),
            None if self.is_scsi => Operation::of_scsi(word),
            None => Operation::within(word),
        };
        if known.is_none() && !std::mem::replace(&mut self.has_noted_unknown, true) {
            let fate =
                if self.unknown == Operation::Read { "count as requests" } else { "were left out" };
            notes
                .warn(format!("Rows with an unknown operation, such as {}, {fate}.", quoted(word)));
        }
        known.unwrap_or(self.unknown)
    }
}

/// The method and the URL of `GET /a.html HTTP/1.1`.
fn request_line(cell: &str) -> Option<(&str, &str)> {
    let (method, rest) = cell.split_once(' ')?;
    let url = rest.rsplit_once(" HTTP/").map_or(rest, |(url, _)| url);
    (url.contains('/') && Operation::named(method).is_some()).then_some((method, url))
}

/// A client has a new port for each connection.
fn without_port(client: &str) -> &str {
    match client.rsplit_once(':') {
        Some((address, _)) if client.parse::<SocketAddr>().is_ok() => address,
        _ => client,
    }
}

fn count(row: &Cells, values: &mut Values) -> Result<usize> {
    let cell = values.cell(Role::Count, row);
    let count = if cell.is_empty() { 1.0 } else { values.number(Role::Count, row)? };
    if count < 0.0 || count.fract() != 0.0 {
        refuse!("count is {}; give a whole number, or choose no column for count", quoted(cell));
    }
    Ok(count.min(1e9) as usize)
}

fn size(row: &Cells, values: &mut Values) -> Result<u64> {
    let cell = values.cell(Role::Size, row);
    if NO_VALUE.iter().any(|it| it.eq_ignore_ascii_case(cell)) {
        return Ok(0);
    }
    let size = values.number(Role::Size, row)?;
    if size < 0.0 {
        refuse!("size is {}; give bytes, or nothing if it is unknown", quoted(cell));
    }
    Ok(size.round() as u64)
}
