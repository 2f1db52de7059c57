//! What the user can say about a file.

use std::fmt;
use std::str::FromStr;

use super::error::{ImportError, Result, quoted, refuse};
use super::{Kind, Role, Rows, time, units};

/// How to read a file. The default works everything out from the content.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Refuses a file of the other kind.
    pub kind: Option<Kind>,
    /// A table's columns, each by name or by number from 1. Empty text leaves a role unused, and
    /// of several choices for one role the first that the table has counts.
    pub columns: Vec<(Role, String)>,
    /// The unit of a table's times, such as `ms`.
    pub time_unit: Option<String>,
    /// The unit of positions, such as `m` or `deg`.
    pub position_unit: Option<String>,
    /// How to read a date such as 01/02/2024.
    pub date_order: Option<DateOrder>,
    /// The seconds that a sighting in a contact trace stands for.
    pub scan_length: Option<f64>,
    /// Leaves out the requests before this.
    pub from: Option<Moment>,
    /// Leaves out the requests from this on.
    pub to: Option<Moment>,
    /// The content of the `.params` file that goes with BonnMotion movements.
    pub params: Option<Vec<u8>>,
    /// Whether these options serve another file too. A choice that does not apply is then listed in
    /// [`Imported::unheeded`](super::Imported::unheeded), and otherwise refused.
    pub shared: bool,
}

/// One of the things that [`Options`] can say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// The column of a role.
    Column(Role),
    /// The unit of time.
    TimeUnit,
    /// The unit of positions.
    PositionUnit,
    /// The order of day and month.
    DateOrder,
    /// Either end of the time window.
    Window,
    /// The length of a scan.
    ScanLength,
}

impl fmt::Display for Choice {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Column(role) => write!(out, "the column for {}", role.name()),
            Self::TimeUnit => out.write_str("the time unit"),
            Self::PositionUnit => out.write_str("the position unit"),
            Self::DateOrder => out.write_str("the date order"),
            Self::Window => out.write_str("the time window, which is for request logs,"),
            Self::ScanLength => {
                out.write_str("the scan length, which is for contacts without an end,")
            }
        }
    }
}

/// Which comes first in a date such as 01/02/2024. Its text is `dmy` or `mdy`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// That is 1 February.
    DayFirst,
    /// That is 2 January.
    MonthFirst,
}

impl FromStr for DateOrder {
    type Err = ImportError;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "dmy" => Ok(Self::DayFirst),
            "mdy" => Ok(Self::MonthFirst),
            _ => refuse!("{} is not an order of dates; use dmy or mdy", quoted(text)),
        }
    }
}

impl Options {
    /// What the user has said about how to read the file.
    pub fn choices(&self) -> impl Iterator<Item = Choice> {
        let columns = self.columns.iter().filter(|(_, column)| !column.trim().is_empty());
        let others = [
            self.time_unit.as_ref().map(|_| Choice::TimeUnit),
            self.position_unit.as_ref().map(|_| Choice::PositionUnit),
            self.date_order.map(|_| Choice::DateOrder),
            self.from.or(self.to).map(|_| Choice::Window),
            self.scan_length.map(|_| Choice::ScanLength),
        ];
        columns.map(|&(role, _)| Choice::Column(role)).chain(others.into_iter().flatten())
    }

    pub(super) fn chooses(&self, role: Role) -> bool {
        self.columns.iter().any(|it| it.0 == role)
    }

    pub(super) fn allows(&self, kind: Kind) -> bool {
        self.kind.is_none_or(|wanted| wanted == kind)
    }

    /// What the chosen columns say that a table's rows are.
    pub(super) fn chosen_rows(&self) -> Option<Rows> {
        let is_chosen = |rows: &Rows| rows.marks().iter().any(|&role| self.chooses(role));
        Rows::ALL.into_iter().filter(|rows| self.allows(rows.kind())).find(is_chosen)
    }

    /// Whether the columns say that bare numbers are a table. Shared ones may mean the other file.
    pub(super) fn choose_a_table(&self) -> bool {
        self.chosen_rows().is_some()
    }

    /// The seconds in the chosen unit of time.
    pub(super) fn time_scale(&self) -> Result<Option<f64>> {
        let scale = |unit: &String| match units::scale(Role::Time, unit) {
            Some(seconds) => Ok(seconds),
            None => refuse!(
                "{} is not a unit of time; use s, ms, us, ns, ticks, min, h or d",
                quoted(unit)
            ),
        };
        self.time_unit.as_ref().map(scale).transpose()
    }

    pub(super) fn expect(&self, found: Kind) -> Result<()> {
        match self.kind {
            Some(wanted) if wanted != found => {
                let (wanted, key, found) = (wanted.noun(), found.key(), found.noun());
                refuse!("the file holds {found}, not {wanted}; give it as {key}")
            }
            _ => Ok(()),
        }
    }
}

impl FromStr for Role {
    type Err = ImportError;

    fn from_str(text: &str) -> Result<Self> {
        match Self::ALL.into_iter().find(|role| role.name().eq_ignore_ascii_case(text.trim())) {
            Some(role) => Ok(role),
            None => {
                refuse!("{} is not one of {}", quoted(text), Self::ALL.map(Self::name).join(", "))
            }
        }
    }
}

/// One end of a time window. Its text is seconds, or a date such as `1998-07-18T20:00:00Z`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Moment {
    /// Seconds after the log's first cacheable request.
    Elapsed(f64),
    /// A Unix time.
    Date(f64),
}

impl Moment {
    /// On the clock of a log whose first request is at `start`.
    pub(super) fn in_log(self, start: f64) -> f64 {
        match self {
            Self::Elapsed(seconds) => start + seconds,
            Self::Date(time) => time,
        }
    }
}

impl FromStr for Moment {
    type Err = ImportError;

    fn from_str(text: &str) -> Result<Self> {
        match (text.trim().parse::<f64>(), time::date(text.trim())) {
            (Ok(seconds), _) if seconds.is_finite() && seconds >= 0.0 => Ok(Self::Elapsed(seconds)),
            (_, Some(time)) => Ok(Self::Date(time)),
            _ => refuse!(
                "{} is not a time; give seconds from the first request, or a date such as \
                 1998-07-18T20:00:00Z",
                quoted(text)
            ),
        }
    }
}
