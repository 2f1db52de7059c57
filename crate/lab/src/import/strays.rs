//! The few dates in a file that are wrong, as a clock writes them before it is set.

use super::error::{Cause, ImportError, Result, quoted};
use super::summary::Notes;
use super::time::{EARLIEST_DATE, YEAR};

const REASON: &str = "entries with an impossible date";

/// Drops the very few `entries`, which are in time order, that lie years from all the others.
pub(super) fn drop_from<T>(entries: &mut Vec<T>, time: fn(&T) -> f64, notes: &mut Notes) {
    let count = entries.len();
    let most = (count / 5).min(3).max(count / 1000);
    let Some(usual) = entries.get(most..count - most).filter(|it| !it.is_empty()) else { return };
    let (first, last) = (time(&usual[0]), time(&usual[usual.len() - 1]));
    if first >= EARLIEST_DATE {
        let margin = (5.0 * YEAR).max(100.0 * (last - first));
        entries.retain(|it| (first - margin..=last + margin).contains(&time(it)));
        notes.skip(REASON, (count - entries.len()) as u64);
    }
}

/// The fault of a time that cannot be read. One that is shaped like a date may be a stray.
pub(super) fn unreadable(what: &str, text: &str) -> ImportError {
    let message = format!("the {what} is {}; write it like 1998-07-18T20:00:00Z", quoted(text));
    let cause = if is_dated(text) { Cause::Stray } else { Cause::Other };
    ImportError { cause, ..ImportError::new(message) }
}

/// Whether `text` starts as `0000-00-00` does.
pub(super) fn is_dated(text: &str) -> bool {
    let digit = |it: &u8| it.is_ascii_digit();
    matches!(text.as_bytes(), [a, b, c, d, b'-' | b'/', e, f, b'-' | b'/', ..]
            if [a, b, c, d, e, f].into_iter().all(digit))
}

/// Lets a few entries whose dates cannot be read be left out.
#[derive(Default)]
pub(super) struct Strays {
    first: Option<ImportError>,
    count: u64,
}

impl Strays {
    /// Takes the `outcome` of reading an entry on this `line`, and passes on any other fault.
    pub fn excuse(&mut self, outcome: Result<()>, line: impl FnOnce() -> u64) -> Result<()> {
        match outcome {
            Err(error) if error.cause == Cause::Stray => {
                self.first.get_or_insert_with(|| error.at_line(line()));
                self.count += 1;
                Ok(())
            }
            outcome => outcome.map_err(|error| error.at_line(line())),
        }
    }

    /// Over a quarter of all `entries` mean that the dates are in an unknown form.
    pub fn finish(self, entries: u64, notes: &mut Notes) -> Result<()> {
        match self.first {
            Some(first) if self.count * 4 > entries => return Err(first),
            _ => notes.skip(REASON, self.count),
        }
        Ok(())
    }
}
