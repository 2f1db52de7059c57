//! What the cells of a time column mean, where that takes more than one cell to tell.

use crate::import::error::{Cause, ImportError, Result, quoted, refuse};
use crate::import::gathering::Dates;
use crate::import::summary::Notes;
use crate::import::time::{self, EARLIEST_DATE, LIKELY};
use crate::import::units::{TICK, scaled};
use crate::import::{Choice, DateOrder};

/// The numbers that a spreadsheet gives the days from 1990 to 2049.
const SPREADSHEET_DAYS: std::ops::Range<f64> = 32_874.0..54_789.0;

/// What a number counts, and the Unix time from which.
#[derive(Clone, Copy)]
pub(super) struct Count {
    pub scale: f64,
    epoch: f64,
}

/// .NET's ticks come before nanoseconds, which would put them in 1990.
const COUNTS: [(Count, &str); 6] = [
    (Count { scale: 1.0, epoch: 0.0 }, "seconds"),
    (Count { scale: 1e-3, epoch: 0.0 }, "milliseconds"),
    (Count { scale: 1e-6, epoch: 0.0 }, "microseconds"),
    (Count { scale: TICK, epoch: -11_644_473_600.0 }, "ticks of 100 ns since 1601"),
    (Count { scale: TICK, epoch: -62_135_596_800.0 }, "ticks of 100 ns since the year 1"),
    (Count { scale: 1e-9, epoch: 0.0 }, "nanoseconds"),
];

impl Count {
    pub fn seconds(self, number: f64) -> f64 {
        scaled(number, self.scale) + self.epoch
    }

    /// The count in which `number` is a likely date.
    fn dating(number: f64) -> Option<(Self, &'static str)> {
        COUNTS.into_iter().find(|(count, _)| LIKELY.contains(&count.seconds(number)))
    }

    /// For a column that starts with `first`, and whose unit may be `stated`.
    pub fn of(first: f64, stated: Option<f64>, notes: &mut Notes) -> Result<Self> {
        match (stated, Self::dating(first)) {
            (Some(scale), Some((count, _))) if count.scale == scale => Ok(count),
            (Some(scale), _) => Ok(Self { scale, epoch: 0.0 }),
            (None, Some((count, unit))) => {
                if count.scale != 1.0 {
                    notes.warn(format!(
                        "Times are so large that they were taken for {unit}; set the time unit if not."
                    ));
                }
                Ok(count)
            }
            (None, None) if first >= EARLIEST_DATE => Err(unknown_unit(first)),
            (None, None) => {
                if SPREADSHEET_DAYS.contains(&first) && first.fract() != 0.0 {
                    notes.warn(format!(
                        "Times such as {first} were taken for seconds; if they are a spreadsheet's \
                         dates, set the time unit to days (d)."
                    ));
                }
                Ok(COUNTS[0].0)
            }
        }
    }
}

fn unknown_unit(first: f64) -> ImportError {
    let dated = COUNTS.iter().filter(|it| it.0.epoch == 0.0).find_map(|(count, unit)| {
        Some(format!(
            "as Unix {unit} it is in the year {}",
            &time::as_date(count.seconds(first))?[..4]
        ))
    });
    let dated = dated.unwrap_or("it is no Unix time".into());
    ImportError::new(format!(
        "the unit of the time {first} is unclear: {dated}, so it may count from a device's start; \
         set the time unit to s, ms, us, ns or ticks"
    ))
}

/// The time in a cell that is a date, a time of day or a likely Unix time, however roughly.
pub(super) fn instant(cell: &str) -> Option<f64> {
    let counted = || {
        let number = cell.replace(',', ".").parse().ok()?;
        Some(Count::dating(number)?.0.seconds(number))
    };
    let [day_first, month_first] = time::either_way(cell);
    let written = time::date(cell.trim_matches(['[', ']'])).or(day_first).or(month_first);
    let compact = || time::compact(cell).filter(|_| cell.len() > 8);
    written.or_else(|| time::clock(cell)).or_else(compact).or_else(counted)
}

/// Reads `200000`, or a spreadsheet's `80000`, as seconds since midnight.
pub(super) fn compact_clock(cell: &str) -> Option<f64> {
    let (whole, fraction) = cell.split_at(cell.find('.').unwrap_or(cell.len()));
    let fraction = if fraction.is_empty() { 0.0 } else { fraction.parse().ok()? };
    let digits: u32 = whole.parse().ok()?;
    let [hours, minutes, seconds] = [digits / 10_000, digits / 100 % 100, digits % 100];
    (hours < 24 && minutes < 60 && seconds < 60)
        .then(|| f64::from(hours * 3600 + minutes * 60 + seconds) + fraction)
}

/// Whether a cell is a date without a time of day.
pub(super) fn is_day(cell: &str) -> bool {
    let is_written = || cell.parse::<f64>().is_err() && instant(cell).is_some();
    cell.len() <= 11 && !cell.contains(':') && is_written()
}

/// Reads a date such as 01/02/2024, in the order that the user or any other date shows.
pub(super) fn slashed(
    cell: &str,
    line: u64,
    dates: &mut Dates,
    notes: &mut Notes,
) -> Result<Option<f64>> {
    let [day_first, month_first] = time::either_way(cell);
    if day_first.or(month_first).is_none() {
        return Ok(None);
    }
    notes.heed(Choice::DateOrder);
    match (dates.order, day_first, month_first) {
        (Some(DateOrder::DayFirst), Some(time), _)
        | (Some(DateOrder::MonthFirst), _, Some(time)) => {
            return Ok(Some(time));
        }
        (Some(order), ..) => {
            let first = if order == DateOrder::DayFirst { "day" } else { "month" };
            refuse!(
                "{} is no date with the {first} first, as the others are read; correct the row, or \
                 the date order",
                quoted(cell)
            )
        }
        (None, Some(_), None) => (dates.order, dates.doubt) = (Some(DateOrder::DayFirst), None),
        (None, None, _) if dates.doubt.is_some() => {
            let fault = "this date has the month first, which earlier ones did not show; set the \
                         date order to mdy";
            return Err(ImportError { cause: Cause::MonthFirst, ..ImportError::new(fault) });
        }
        (None, None, _) => dates.order = Some(DateOrder::MonthFirst),
        _ if day_first == month_first || dates.doubt.is_some() => {}
        _ => {
            let question = format!(
                "{} may have the day or the month first, and no other date tells; set the date \
                 order to dmy or mdy",
                quoted(cell)
            );
            dates.doubt = Some(ImportError::new(question).at_line(line));
        }
    }
    Ok(day_first.or(month_first))
}

/// Reads a logger's `210614` with the year first, unless the user or another date says otherwise.
pub(super) fn six_digits(cell: &str, dates: &mut Dates, notes: &mut Notes) -> Result<Option<f64>> {
    if cell.len() != 6 || !cell.bytes().all(|it| it.is_ascii_digit()) {
        return Ok(None);
    }
    let (a, b, c) = (&cell[..2], &cell[2..4], &cell[4..]);
    let readings = [[a, b, c], [c, b, a], [c, a, b]].map(|parts| {
        ["20", "19"]
            .into_iter()
            .find_map(|century| time::compact(century.to_owned() + &parts.concat()))
    });
    notes.heed(Choice::DateOrder);
    if let Some(order) = dates.order {
        return Ok(readings[if order == DateOrder::DayFirst { 1 } else { 2 }]);
    }
    if dates.first_short.is_none() {
        notes.warn(format!(
            "Dates such as {cell} were read with the year first; set the date order if not."
        ));
    }
    let first = *dates.first_short.get_or_insert(readings);
    let days_apart = |at: usize| Some((readings[at]? - first[at]?).abs());
    let is_rival = |at| days_apart(at).is_some_and(|it| days_apart(0).is_none_or(|own| it < own));
    if is_rival(1) || is_rival(2) {
        refuse!(
            "{} is unlikely to have the year first; set the date order to dmy or mdy, or write years \
             with four digits",
            quoted(cell)
        );
    }
    Ok(readings[0])
}

/// The order of day and month, if one of these cells shows it.
pub(super) fn shown_order<'a>(mut cells: impl Iterator<Item = &'a str>) -> Option<DateOrder> {
    cells.find_map(|cell| match time::either_way(cell) {
        [Some(_), None] => Some(DateOrder::DayFirst),
        [None, Some(_)] => Some(DateOrder::MonthFirst),
        _ => None,
    })
}
