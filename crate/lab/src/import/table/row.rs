//! The values in one row.

use std::borrow::Cow;

use hopcache_sim::recording::Waypoint;

use super::Header;
use super::names::{scale, without_unit};
use super::numbers::{Fault, Numbers};
use crate::import::error::{Result, quoted, refuse};
use crate::import::requests::{Log, Request, cacheable};
use crate::import::summary::Notes;
use crate::import::{Columns, Options, Role, time};

pub(super) type Cells<'a> = [Cow<'a, str>];

const NUMERIC: [Role; 4] = [Role::Time, Role::X, Role::Y, Role::Size];
/// The numbers that a spreadsheet gives the days from 1990 to 2049.
const SPREADSHEET_DAYS: std::ops::Range<f64> = 32_874.0..54_789.0;
const NO_VALUE: [&str; 7] = ["", "-", "-1", "na", "n/a", "nan", "null"];
const OTHER_METHODS: [&str; 8] =
    ["HEAD", "POST", "PUT", "DELETE", "PATCH", "OPTIONS", "TRACE", "CONNECT"];

/// Turns cells into values, knowing the table's columns, units and decimal mark.
pub(super) struct RowReader<'a> {
    columns: &'a Columns,
    numbers: Numbers,
    /// By role, where the user, the heading or a row of units gives one.
    scales: [Option<f64>; Role::ALL.len()],
    /// Columns that are used when they are there, but have no role to choose.
    day: Option<usize>,
    method: Option<usize>,
    status: Option<usize>,
}

impl<'a> RowReader<'a> {
    pub fn new(
        header: &Header,
        columns: &'a Columns,
        sample: &[Vec<Cow<str>>],
        options: &Options,
    ) -> Result<Self> {
        let mut scales =
            Role::ALL.map(|role| without_unit(role, &header.headings[columns.get(role)?]).1);
        if let Some(unit) = &options.time_unit {
            let Some(seconds) = scale(Role::Time, unit) else {
                refuse!("{} is not a unit of time; use s, ms, us, ns, min, h or d", quoted(unit))
            };
            scales[Role::Time as usize] = Some(seconds);
        }
        let numeric: Vec<_> = NUMERIC.iter().filter_map(|&role| columns.get(role)).collect();
        let cells = sample.iter().flat_map(|row| numeric.iter().filter_map(|&at| row.get(at)));
        Ok(Self {
            columns,
            numbers: Numbers::new(header.separator, cells.map(|cell| &**cell)),
            scales,
            day: header.find(&["date", "day"]),
            method: header.find(&["method", "httpmethod"]),
            status: header.find(&["status", "statuscode"]),
        })
    }

    /// Takes the units from a row such as `s, , m, m`, if `row` is one.
    pub fn take_units(&mut self, row: &Cells) -> bool {
        let units = NUMERIC.map(|role| (role, self.cell(role, row)));
        let found = units.map(|(role, unit)| scale(role, unit));
        let fits = |(it, found): (&(Role, &str), &Option<f64>)| {
            found.is_some() || matches!(it.1, "" | "-")
        };
        if !units.iter().zip(&found).all(fits) {
            return false;
        }
        for (role, found) in NUMERIC.into_iter().zip(found) {
            self.scales[role as usize] = self.scales[role as usize].or(found);
        }
        true
    }

    pub fn position<'r>(
        &mut self,
        row: &'r Cells,
        notes: &mut Notes,
    ) -> Result<(&'r str, Waypoint)> {
        let time = self.time(row, notes)?;
        let (x, y) = (self.number(Role::X, row)?, self.number(Role::Y, row)?);
        Ok((self.name(Role::Node, row)?, Waypoint { time, x, y }))
    }

    /// Adds the row's request to `log` if it is cacheable.
    pub fn request(&mut self, row: &Cells, log: &mut Log, notes: &mut Notes) -> Result<()> {
        let (time, item) = (self.time(row, notes)?, self.name(Role::Item, row)?);
        let is_get =
            !OTHER_METHODS.iter().any(|it| it.eq_ignore_ascii_case(cell_at(self.method, row)));
        let status = cell_at(self.status, row).parse().ok().filter(|it| (100..600).contains(it));
        let dynamic = (item.starts_with('/') || item.contains("://"))
            && cacheable::is_dynamic(item.as_bytes());
        if cacheable::is_write(cell_at(self.method, row).as_bytes(), status.unwrap_or(200)) {
            log.add_write(time, item.as_bytes())?;
        }
        if let Some(reason) = cacheable::objection(is_get, status.unwrap_or(200), dynamic) {
            notes.skip(reason, 1);
            return Ok(());
        }
        let client = self.columns.get(Role::Client).map(|_| self.name(Role::Client, row));
        let client = client.transpose()?.map(str::to_ascii_lowercase);
        let (client, size) = (client.as_deref().map(str::as_bytes), self.size(row)?);
        log.add(Request { time, client, item: item.as_bytes(), size })
    }

    pub fn finish(self, notes: &mut Notes) {
        if let Some(number) = self.numbers.assumed {
            notes.warn(format!(
                "The mark in {} was taken to set off decimals, not thousands.",
                quoted(&number)
            ));
        }
    }

    fn cell<'r>(&self, role: Role, row: &'r Cells) -> &'r str {
        cell_at(self.columns.get(role), row)
    }

    fn name<'r>(&self, role: Role, row: &'r Cells) -> Result<&'r str> {
        let cell = self.cell(role, row);
        if cell.is_empty() {
            refuse!("{} is empty; fill it in or remove the row", role.name());
        }
        // Spreadsheets and data frames turn the id 7 into 7.0.
        let whole = cell.strip_suffix(".0").or_else(|| cell.strip_suffix(",0"));
        Ok(whole.filter(|it| it.parse::<u64>().is_ok()).unwrap_or(cell))
    }

    fn number(&mut self, role: Role, row: &Cells) -> Result<f64> {
        let (cell, scale) = (self.cell(role, row), self.scales[role as usize].unwrap_or(1.0));
        let fault = match self.numbers.read(cell, role == Role::Size && scale == 1.0) {
            // Dividing keeps 300 ms the same number as 0.3 s.
            Ok(number) if scale < 0.1 => return Ok(number / scale.recip().round()),
            Ok(number) if (number * scale).is_finite() => return Ok(number * scale),
            Err(Fault::Ambiguous) => {
                "whose mark may set off thousands or decimals; save numbers without thousands \
                 separators, and with a decimal point"
            }
            Err(Fault::OtherMark) => {
                "but other numbers have the other decimal mark; use one throughout"
            }
            _ if role == Role::Time => {
                "which is neither seconds nor a date like 1998-07-18 20:00:00; correct or remove the row"
            }
            _ => "which is not a plain number; correct or remove the row",
        };
        refuse!("{} is {}, {fault}", role.name(), quoted(cell))
    }

    fn time(&mut self, row: &Cells, notes: &mut Notes) -> Result<f64> {
        let cell = self.cell(Role::Time, row);
        if let Some(date) = time::date(cell.trim_matches(['[', ']'])) {
            return Ok(date);
        }
        if let Some(clock) = time::clock(cell) {
            let Some(day) = self.day.map(|_| cell_at(self.day, row)) else { return Ok(clock) };
            let Some(midnight) = time::date(day) else {
                refuse!("the date is {}; write it like 1998-07-18", quoted(day))
            };
            return Ok(midnight + clock);
        }
        if self.scales[Role::Time as usize].is_none() {
            self.scales[Role::Time as usize] =
                Some(guess_unit(self.number(Role::Time, row)?, notes));
        }
        self.number(Role::Time, row)
    }

    fn size(&mut self, row: &Cells) -> Result<u64> {
        let cell = self.cell(Role::Size, row);
        if NO_VALUE.iter().any(|it| it.eq_ignore_ascii_case(cell)) {
            return Ok(0);
        }
        let size = self.number(Role::Size, row)?;
        if size < 0.0 {
            refuse!("size is {}; give bytes, or nothing if it is unknown", quoted(cell));
        }
        Ok(size.round() as u64)
    }
}

fn cell_at<'r>(column: Option<usize>, row: &'r Cells) -> &'r str {
    column.and_then(|column| row.get(column)).map_or("", |cell| cell)
}

/// Seconds, unless the first time is a date only in a finer unit.
fn guess_unit(first: f64, notes: &mut Notes) -> f64 {
    if SPREADSHEET_DAYS.contains(&first) && first.fract() != 0.0 {
        notes.warn(format!(
            "Times such as {first} were taken for seconds; if they are a spreadsheet's dates, set \
             the time unit to days (d)."
        ));
    }
    let finer = [(1e-9, "nanoseconds"), (1e-6, "microseconds"), (1e-3, "milliseconds")];
    let Some((scale, unit)) = finer.into_iter().find(|it| first * it.0 >= time::EARLIEST_DATE)
    else {
        return 1.0;
    };
    notes.warn(format!(
        "Times are so large that they were taken for {unit}; set the time unit if not."
    ));
    scale
}
