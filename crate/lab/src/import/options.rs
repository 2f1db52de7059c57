//! What the user can say about a file.

use std::str::FromStr;

use super::error::{ImportError, Result, quoted, refuse};
use super::{Kind, Role, time};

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
    /// Leaves out the requests before this.
    pub from: Option<Moment>,
    /// Leaves out the requests from this on.
    pub to: Option<Moment>,
    /// The content of the `.params` file that goes with BonnMotion movements.
    pub params: Option<Vec<u8>>,
}

impl Options {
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
