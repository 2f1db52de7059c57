//! Dates as logs and spreadsheets write them, in Unix seconds.

use std::ops::Range;

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::fmt::rfc2822;
use jiff::fmt::strtime::{self, BrokenDownTime};
use jiff::tz::Offset;

/// In seconds.
pub(super) const YEAR: f64 = 31_557_600.0;
/// Numbers from here on are taken for Unix times; it is in 1973.
pub(super) const EARLIEST_DATE: f64 = 1e8;
/// From 1990 to 2039, when traces are made.
pub(super) const LIKELY: Range<f64> = 631_152_000.0..2_208_988_800.0;

/// Reads `1998-07-18T20:00:00.5+02:00`, `18/Jul/1998:20:00:00 +0200`, `18.07.1998 8:00 PM`,
/// `19980718T200000Z` or `Sat, 18 Jul 1998 20:00:00 GMT`. The time of day, its seconds and the zone
/// may be left out; the zone is then UTC.
pub(super) fn date(text: impl AsRef<[u8]>) -> Option<f64> {
    let bytes = text.as_ref();
    if bytes.first()?.is_ascii_alphabetic() {
        return spelled_out(std::str::from_utf8(bytes).ok()?);
    }
    if bytes.get(8) == Some(&b'T') && bytes[..8].iter().all(u8::is_ascii_digit) {
        return compact(bytes);
    }
    // A failed parse is slow, and most cells are no dates, so the marks choose the one form to try.
    let form = match marks(bytes)? {
        (4, b'-', false) => "%Y-%m-%d",
        (4, b'/', false) => "%Y/%m/%d",
        // Unlike slashes, dots always have the day first.
        (1 | 2, b'.', false) => "%d.%m.%Y",
        (1 | 2, b'/', true) => "%d/%b/%Y",
        (1 | 2, b'-', true) => "%d-%b-%Y",
        (1 | 2, b' ', true) => "%d %b %Y",
        _ => return None,
    };
    in_form(form, bytes)
}

/// Reads `01/02/2024 20:00` with the day first, and with the month first.
pub(super) fn either_way(text: &str) -> [Option<f64>; 2] {
    let forms = match marks(text.as_bytes()) {
        Some((1 | 2, b'/', false)) => ["%d/%m/%Y", "%m/%d/%Y"],
        Some((1 | 2, b'-', false)) => ["%d-%m-%Y", "%m-%d-%Y"],
        _ => return [None; 2],
    };
    forms.map(|form| in_form(form, text.as_bytes()))
}

/// The digits that a date starts with, the mark that follows and comes again, and whether a letter
/// is next.
fn marks(text: &[u8]) -> Option<(usize, u8, bool)> {
    let digits = text.iter().take_while(|it| it.is_ascii_digit()).count();
    let [mark, rest @ ..] = &text[digits..] else { return None };
    (digits > 0 && rest.iter().take(4).any(|it| it == mark))
        .then(|| (digits, *mark, rest[0].is_ascii_alphabetic()))
}

/// A day in this `form`, and then perhaps a time and a zone.
fn in_form(form: &str, text: &[u8]) -> Option<f64> {
    let (day, length) = BrokenDownTime::parse_prefix(form, text).ok()?;
    Cursor(&text[length..]).on_day(midnight(day.to_date().ok()?)?)
}

/// Reads `19980718`, `199807182000`, `19980718200000` and finer, if that is a likely date.
pub(super) fn compact(text: impl AsRef<[u8]>) -> Option<f64> {
    let mut text = Cursor(text.as_ref());
    let digits = text.0.iter().take_while(|it| it.is_ascii_digit()).count();
    matches!(digits, 8 | 12 | 14 | 17).then_some(())?;
    let midnight = midnight(Date::strptime("%Y%m%d", text.0.split_off(..8)?).ok()?)?;
    text.skip("T");
    let [hours, minutes, seconds] = [(); 3].map(|()| text.number(2).unwrap_or(0));
    text.skip(".");
    let fraction = text.fraction().unwrap_or(0.0);
    let time = (midnight + hours * 3600 + minutes * 60 + seconds - text.zone()?) as f64 + fraction;
    (hours < 24 && minutes < 60 && seconds <= 60 && LIKELY.contains(&time)).then_some(time)
}

/// Dates that start with a word, as mail, C and American spreadsheets write them.
fn spelled_out(text: &str) -> Option<f64> {
    const FORMS: [&str; 5] = [
        "%a %b %e %H:%M:%S%.f %Y",
        "%a %b %e %H:%M:%S %z %Y",
        "%b %e, %Y %I:%M:%S %p",
        "%b %e, %Y %H:%M:%S%.f",
        "%B %e, %Y %H:%M:%S%.f",
    ];
    (text.len() >= 18 && text.contains(' ')).then_some(())?;
    let instant = rfc2822::DateTimeParser::new().parse_timestamp(text).ok().or_else(|| {
        let mut parts = FORMS.iter().find_map(|form| strtime::parse(form, text).ok())?;
        parts.set_offset(parts.offset().or(Some(Offset::UTC)));
        parts.to_timestamp().ok()
    })?;
    Some(instant.as_second() as f64 + f64::from(instant.subsec_nanosecond()) / 1e9)
}

/// Reads a bare `20:00:00.5`, as seconds since midnight.
pub(super) fn clock(text: &str) -> Option<f64> {
    // With one colon it could be minutes and seconds.
    (text.matches(':').count() == 2).then_some(())?;
    let mut text = Cursor(text.as_bytes());
    text.clock().filter(|_| text.0.is_empty()).map(|(_, seconds)| seconds)
}

/// Reads `20:00` too, where it is known to be a time of day.
pub(super) fn of_day(text: &str) -> Option<f64> {
    let mut text = Cursor(text.as_bytes());
    text.clock().filter(|it| it.0 <= 24 && text.0.is_empty()).map(|(_, seconds)| seconds)
}

/// `1998-07-18T20:00:00Z`, if `time` could be a Unix time.
pub(super) fn as_date(time: f64) -> Option<String> {
    (EARLIEST_DATE..1e10).contains(&time).then_some(())?;
    Some(Timestamp::from_second(time as i64).ok()?.to_string())
}

/// What times are counted from: 0, unless the `first` is negative, a date or very late.
pub(super) fn origin(first: f64) -> f64 {
    if (0.0..1e6).contains(&first) { 0.0 } else { first }
}

/// The note for times that are counted from `start`.
pub(super) fn shifted(start: f64) -> String {
    let start = as_date(start).unwrap_or_else(|| format!("{start} s"));
    format!("Time 0 is {start}, the earliest time in the file.")
}

/// The seconds from `start` to `time`, without the rounding noise of two large numbers.
pub(super) fn elapsed(start: f64, time: f64) -> f64 {
    if start.abs() < 1e6 { time - start } else { ((time - start) * 1e6).round() / 1e6 }
}

fn midnight(day: Date) -> Option<i64> {
    (day.year() >= 1000).then(|| day.duration_since(Date::constant(1970, 1, 1)).as_secs())
}

/// Reads times of day, since jiff has no 24:00, and no hours beyond it as simulators count them.
#[derive(Clone, Copy)]
struct Cursor<'a>(&'a [u8]);

impl Cursor<'_> {
    fn number(&mut self, most_digits: usize) -> Option<i64> {
        let (mut number, mut length) = (0, 0);
        while let Some(digit @ b'0'..=b'9') = self.0.get(length).filter(|_| length < most_digits) {
            (number, length) = (number * 10 + i64::from(digit - b'0'), length + 1);
        }
        self.0 = &self.0[length..];
        (length > 0).then_some(number)
    }

    /// Passes one character if it is among `any`.
    fn skip(&mut self, any: &str) -> bool {
        let found = self.0.first().is_some_and(|&next| any.bytes().any(|it| it == next));
        self.0 = &self.0[usize::from(found)..];
        found
    }

    fn after(&mut self, any: &str) -> Option<&mut Self> {
        self.skip(any).then_some(self)
    }

    /// The rest of the text as a time on the day that starts at `midnight`.
    fn on_day(mut self, midnight: i64) -> Option<f64> {
        if self.0.is_empty() {
            return Some(midnight as f64);
        }
        self.skip(",");
        let (hours, seconds) = self.after("Tt :_")?.clock()?;
        (hours <= 24).then_some((midnight - self.zone()?) as f64 + seconds)
    }

    /// The digits after a decimal mark.
    fn fraction(&mut self) -> Option<f64> {
        let before = self.0.len();
        Some(self.number(15)? as f64 / 10i64.pow((before - self.0.len()) as u32) as f64)
    }

    /// The hours, and the whole time in seconds.
    fn clock(&mut self) -> Option<(i64, f64)> {
        let (mut hours, minutes) = (self.number(4)?, self.after(":")?.number(2)?);
        let seconds = if self.skip(":") { self.number(2)? } else { 0 };
        let fraction = if self.skip(".,") { self.fraction()? } else { 0.0 };
        if let [half @ (b'A' | b'a' | b'P' | b'p'), b'M' | b'm', rest @ ..] =
            self.0.trim_ascii_start()
        {
            (1..=12).contains(&hours).then_some(())?;
            (hours, self.0) = (hours % 12 + if half & 0x5f == b'P' { 12 } else { 0 }, rest);
        }
        let whole = hours * 3600 + minutes * 60 + seconds;
        (minutes < 60 && seconds <= 60).then_some((hours, whole as f64 + fraction))
    }

    /// The rest of the text as seconds ahead of UTC.
    fn zone(&mut self) -> Option<i64> {
        self.0 = self.0.trim_ascii_start();
        let west = self.0.starts_with(b"-");
        if !self.skip("+-") {
            return ["", "z", "utc", "gmt"]
                .iter()
                .any(|it| self.0.eq_ignore_ascii_case(it.as_bytes()))
                .then_some(0);
        }
        let hours = self.number(2)?;
        self.skip(":");
        let offset = hours * 3600 + self.number(2).unwrap_or(0) * 60;
        self.0.is_empty().then_some(if west { -offset } else { offset })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The numbers are from `date -u -d DATE +%s`.
    #[test]
    fn spellings_of_one_instant_agree() {
        for text in [
            "1998-07-18T20:00:00Z",
            "1998-07-18 20:00",
            "1998/07/19 01:30:00+05:30",
            "1998-07-18t22:00:00,000 +02",
            "18/Jul/1998:16:00:00 -0400",
            "18-JUL-1998 20:00:00 UTC",
            "18 Jul 1998 20:00",
            "18.07.1998 20:00:00",
            "1998-07-18 8:00 PM",
            "19980718T220000+0200",
            "Sat, 18 Jul 1998 20:00:00 GMT",
            "Sat Jul 18 20:00:00 1998",
            "Jul 18, 1998 8:00:00 PM",
        ] {
            assert_eq!(date(text), Some(900_792_000.0), "{text}");
        }
        assert_eq!(date("2024-02-29T00:00:00.25"), Some(1_709_164_800.25));
        assert_eq!(as_date(1_709_164_801.0).unwrap(), "2024-02-29T00:00:01Z");
        assert_eq!(clock("1:02:03.5"), Some(3723.5));
    }

    #[test]
    fn impossible_and_ambiguous_dates_are_not_guessed() {
        for text in [
            "2023-02-29",
            "2024-13-01",
            "01/02/2024",
            "01/02/24",
            "01.02.24",
            "1.234.567",
            "12.5",
            "2024 01 02",
            "2024-01-02 13:00 PM",
        ] {
            assert_eq!(date(text), None, "{text}");
        }
        assert_eq!(clock("12:30"), None);
    }
}
