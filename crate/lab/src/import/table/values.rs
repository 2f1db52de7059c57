//! The names, numbers and times in a row.

use super::Header;
use super::cells::{Cells, cell_at};
use super::dialect::Dialect;
use super::names::without_unit;
use super::numbers::{Fault, Numbers};
use super::times::{self, Count};
use crate::import::error::{Result, quoted, refuse};
use crate::import::gathering::Gathering;
use crate::import::summary::Notes;
use crate::import::units::{scale, scaled, simplified};
use crate::import::{Choice, Columns, Role, Rows, strays, time};

const NUMERIC: [Role; 8] = {
    use Role::*;
    [Time, X, Y, Size, Lat, Lon, End, Duration]
};
const DAY: f64 = 86_400.0;

/// Turns cells into values, knowing the table's columns, units and decimal mark.
pub(super) struct Values {
    /// By role.
    columns: [Option<usize>; Role::ALL.len()],
    /// By role, where the user, the heading or a row of units gives one.
    scales: [Option<f64>; Role::ALL.len()],
    numbers: Numbers,
    /// What numbers in the time column count, once one was seen.
    count: Option<Count>,
    /// Whether those numbers are dates such as 19980718200000.
    is_compact: bool,
    /// Whether they are times of day such as 200000.
    is_compact_clock: bool,
    /// Whether most times are dates in words and marks, among which a number is a fault.
    is_written: bool,
    /// The column of dates beside times of day.
    pub day: Option<usize>,
    /// Whether `12:30` is hours and minutes, as it is beside a date.
    has_minutes: bool,
    /// For a log with times of day alone: the last, and the midnights that have passed.
    clock: Option<(f64, f64)>,
    /// The row's, for questions that are asked later.
    pub line: u64,
}

impl Values {
    pub fn new(header: &Header, table: &Columns, gathering: &mut Gathering) -> Result<Self> {
        let Header { headings, sample, .. } = header;
        let columns = Role::ALL.map(|role| table.get(role));
        let mut scales =
            Role::ALL.map(|role| scale(role, without_unit(role, &headings[table.get(role)?]).1?));
        if let Some(seconds) = gathering.options.time_scale()? {
            [Role::Time, Role::End, Role::Duration]
                .iter()
                .for_each(|&it| scales[it as usize] = Some(seconds));
        }
        // That unit is applied to all positions at the end.
        if gathering.options.position_unit.is_some() {
            (scales[Role::X as usize], scales[Role::Y as usize]) = (Some(1.0), Some(1.0));
        }
        let time = table.get(Role::Time);
        let day = header.find("date day", |at| Some(at) != time);
        let day = day.or_else(|| table.unused().find(|&at| sample.most(at, times::is_day)));
        let dates = time.into_iter().chain(day).flat_map(|at| sample.cells(at));
        if gathering.dates.doubt.is_none() {
            gathering.dates.order = gathering.dates.order.or(times::shown_order(dates));
        }
        // Eight digits may as well count seconds.
        let is_compact = time.filter(|_| scales[Role::Time as usize].is_none()).is_some_and(|at| {
            let shortest = if simplified(&headings[at]).contains("date") { 8 } else { 12 };
            sample.most(at, |cell| cell.len() >= shortest && time::compact(cell).is_some())
        });
        // Shorter numbers may be seconds, unless the date is a logger's too.
        let has_six = |cell: &str| cell.split('.').next().is_some_and(|whole| whole.len() == 6);
        let is_loggers = |at| sample.most(at, |cell| has_six(cell) && cell.parse::<f64>().is_ok());
        let is_compact_clock = time
            .zip(day)
            .filter(|_| scales[Role::Time as usize].is_none())
            .is_some_and(|(at, day)| {
                sample.cells(at).all(|cell| times::compact_clock(cell).is_some())
                    && (sample.cells(at).all(has_six) || is_loggers(day))
            });
        let is_written = time.is_some_and(|at| {
            sample.most(at, |cell| cell.parse::<f64>().is_err() && time::date(cell).is_some())
        });
        if let Some((time, day)) = time.zip(day)
            && !is_compact_clock
            && !sample.is_stamped(time)
            && !sample.most(time, |cell| time::of_day(cell).is_some())
            && sample.most(day, times::is_day)
            && sample.filled(day).any(|it| Some(it) != sample.filled(day).next())
        {
            let [time, day] = [time, day].map(|at| quoted(&table.names[at]));
            gathering
                .notes
                .warn(format!("The dates in {day} were not used, since {time} is no time of day."));
        }
        let numeric = NUMERIC.iter().filter_map(|&role| table.get(role));
        let separator = match header.dialect {
            Dialect::Separated { separator, .. } => separator,
            _ => ' ',
        };
        let numbers = Numbers::new(separator, numeric.flat_map(|at| sample.cells(at)));
        let clock = (table.holds == Rows::Requests).then_some((0.0, 0.0));
        Ok(Self {
            columns,
            scales,
            numbers,
            count: None,
            is_compact,
            is_compact_clock,
            is_written,
            day,
            has_minutes: day.is_some() || header.dialect == Dialect::W3c,
            clock,
            line: 0,
        })
    }

    /// Takes the units from a row such as `s, , m, m`, if `row` is one.
    pub fn take_units(&mut self, row: &Cells) -> bool {
        let units = NUMERIC.map(|role| (role, self.cell(role, row)));
        let is_unit = |&(role, unit): &(Role, &str)| {
            scale(role, unit).is_some() || matches!(unit, "" | "-" | "deg" | "degrees" | "°")
        };
        if !self.has(Role::Time) || !units.iter().all(is_unit) {
            return false;
        }
        for (role, unit) in units {
            self.scales[role as usize] = self.scales[role as usize].or(scale(role, unit));
        }
        true
    }

    /// Puts the times of day that follow on the day of this `date`.
    pub fn begin_day(&mut self, date: f64) {
        self.clock = Some((date.rem_euclid(DAY), date.div_euclid(DAY)));
    }

    pub fn finish(self, notes: &mut Notes) {
        if let Some(number) = self.numbers.assumed {
            notes.warn(format!(
                "The mark in {} was taken to set off decimals, not thousands.",
                quoted(&number)
            ));
        }
    }

    pub fn has(&self, role: Role) -> bool {
        self.columns[role as usize].is_some()
    }

    pub fn has_unit(&self, role: Role) -> bool {
        self.scales[role as usize].is_some()
    }

    pub fn cell<'r>(&self, role: Role, row: &'r Cells) -> &'r str {
        cell_at(self.columns[role as usize], row)
    }

    pub fn name<'r>(&self, role: Role, row: &'r Cells) -> Result<&'r str> {
        let cell = self.cell(role, row);
        if cell.is_empty() {
            refuse!("{} is empty; fill it in or remove the row", role.name());
        }
        Ok(plain_id(cell))
    }

    pub fn number(&mut self, role: Role, row: &Cells) -> Result<f64> {
        self.quantity(role, self.cell(role, row))
    }

    /// The number in `cell`, in the base unit of this role.
    pub fn quantity(&mut self, role: Role, cell: &str) -> Result<f64> {
        let like_time = self.count.filter(|_| role == Role::Duration).map(|it| it.scale);
        let scale = self.scales[role as usize].or(like_time).unwrap_or(1.0);
        finite(
            role,
            cell,
            scaled(
                self.bare(role, cell, matches!(role, Role::Size | Role::Count) && scale == 1.0)?,
                scale,
            ),
        )
    }

    fn bare(&mut self, role: Role, cell: &str, is_whole: bool) -> Result<f64> {
        let fault = match self.numbers.read(cell, is_whole) {
            Ok(number) => return Ok(number),
            Err(Fault::Ambiguous) => {
                "whose mark may set off thousands or decimals; save numbers without thousands \
                 separators, and with a decimal point"
            }
            Err(Fault::OtherMark) => {
                "but other numbers have the other decimal mark; use one throughout"
            }
            _ if cell.split([' ', '/']).take(3).filter(|it| matches!(it.len(), 1 | 2)).count()
                == 3 =>
            {
                "which does not show what is the year; write years with four digits"
            }
            _ if matches!(role, Role::Time | Role::End) => {
                "which is neither seconds nor a date like 1998-07-18 20:00:00; correct or remove the row"
            }
            _ => "which is not a plain number; correct or remove the row",
        };
        refuse!("{} is {}, {fault}", role.name(), quoted(cell))
    }

    /// The time, or the end of a contact.
    pub fn time(&mut self, role: Role, row: &Cells, gathering: &mut Gathering) -> Result<f64> {
        let cell = self.cell(role, row);
        if let Some(date) = self.date(cell, self.is_compact, gathering)? {
            return Ok(date);
        }
        let compact = || self.is_compact_clock.then(|| times::compact_clock(cell)).flatten();
        let short = || self.has_minutes.then(|| time::of_day(cell)).flatten();
        if let Some(clock) = time::clock(cell).or_else(compact).or_else(short) {
            return self.midnight(clock, row, gathering).map(|midnight| midnight + clock);
        }
        if strays::is_dated(cell) {
            return Err(strays::unreadable(role.name(), cell));
        }
        if self.is_compact || self.is_compact_clock {
            refuse!(
                "{} is {}, unlike the dates in other rows; correct or remove the row",
                role.name(),
                quoted(cell)
            );
        }
        let number = self.bare(role, cell, false)?;
        if self.is_written && role == Role::Time && number < time::EARLIEST_DATE {
            refuse!(
                "time is {}, unlike the dates in other rows; write it as they are",
                quoted(cell)
            );
        }
        let count = match self.count {
            Some(count) => count,
            None => {
                gathering.notes.heed(Choice::TimeUnit);
                *self.count.insert(Count::of(
                    number,
                    self.scales[role as usize],
                    &mut gathering.notes,
                )?)
            }
        };
        let own = self.scales[role as usize].filter(|&scale| scale != count.scale);
        finite(role, cell, own.map_or(count.seconds(number), |scale| scaled(number, scale)))
    }

    fn date(
        &self,
        cell: &str,
        may_be_compact: bool,
        gathering: &mut Gathering,
    ) -> Result<Option<f64>> {
        let compact = || may_be_compact.then(|| time::compact(cell)).flatten();
        match time::date(cell.trim_matches(['[', ']'])).or_else(compact) {
            None => times::slashed(cell, self.line, &mut gathering.dates, &mut gathering.notes),
            date => Ok(date),
        }
    }

    fn midnight(&mut self, clock: f64, row: &Cells, gathering: &mut Gathering) -> Result<f64> {
        if self.day.is_some() {
            let day = plain_id(cell_at(self.day, row));
            let midnight = match self.date(day, true, gathering)? {
                None => times::six_digits(day, &mut gathering.dates, &mut gathering.notes)?,
                midnight => midnight,
            };
            return midnight.ok_or_else(|| strays::unreadable("date", day));
        }
        let Some((last, days)) = &mut self.clock else { return Ok(0.0) };
        if std::mem::replace(last, clock) - clock > 0.9 * DAY {
            gathering
                .notes
                .warn("The times have no date; where they pass midnight, a new day was begun.");
            *days += 1.0;
        }
        Ok(*days * DAY)
    }
}

/// Spreadsheets and data frames turn the id 7 into 7.0.
pub(super) fn plain_id(cell: &str) -> &str {
    let whole = cell.strip_suffix(".0").or_else(|| cell.strip_suffix(",0"));
    whole.filter(|it| it.parse::<u64>().is_ok()).unwrap_or(cell)
}

fn finite(role: Role, cell: &str, value: f64) -> Result<f64> {
    if !value.is_finite() {
        refuse!(
            "{} is {}, which is too large; correct or remove the row",
            role.name(),
            quoted(cell)
        );
    }
    Ok(value)
}
