//! Dates as logs and spreadsheets write them, in Unix seconds.

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DAY: i64 = 86_400;

/// Numbers from here on are taken for Unix times; it is in 1973.
pub(super) const EARLIEST_DATE: f64 = 1e8;

/// Reads `1998-07-18T20:00:00.5+02:00`, `18/Jul/1998:20:00:00 +0200` or `18.07.1998 20:00`. The
/// time of day, its seconds and the zone may be left out; the zone is then UTC.
pub(super) fn date(text: impl AsRef<[u8]>) -> Option<f64> {
    let mut text = Cursor(text.as_ref());
    let first = text.number(4)?;
    let (dotted, spaced) = (text.skip("."), text.skip(" "));
    (dotted || spaced || text.skip("-/")).then_some(())?;
    let (year, month, day) = match text.month_name() {
        Some(month) => (text.after("-/ ")?.number(4)?, month, first),
        None if spaced => return None,
        // Unlike slashes, dots always have the day first.
        None if dotted => {
            let month = text.number(2)?;
            (text.after(".")?.number(4)?, month, first)
        }
        None => (first, text.number(2)?, text.after("-/")?.number(2)?),
    };
    let valid = year >= 1000 && (1..=12).contains(&month) && day >= 1;
    let days = days_before(year, month) + day - 1;
    (valid && days < days_before(year, month + 1)).then_some(())?;
    if text.0.is_empty() {
        return Some((days * DAY) as f64);
    }
    let (hours, seconds) = text.after("Tt :")?.clock()?;
    (hours <= 24).then_some((days * DAY - text.zone()?) as f64 + seconds)
}

/// Reads a bare `20:00:00.5`, as seconds since midnight.
pub(super) fn clock(text: &str) -> Option<f64> {
    // With one colon it could be minutes and seconds.
    (text.matches(':').count() == 2).then_some(())?;
    let mut text = Cursor(text.as_bytes());
    text.clock().filter(|_| text.0.is_empty()).map(|(_, seconds)| seconds)
}

/// `1998-07-18T20:00:00Z`, if `time` could be a Unix time.
pub(super) fn as_date(time: f64) -> Option<String> {
    (EARLIEST_DATE..1e10).contains(&time).then_some(())?;
    let (days, second) = (time as i64 / DAY, time as i64 % DAY);
    let year = (1970..).find(|&year| days_before(year + 1, 1) > days)?;
    let month = (1..=12).find(|&month| days_before(year, month + 1) > days)?;
    let day = days - days_before(year, month) + 1;
    let (hour, minute, second) = (second / 3600, second / 60 % 60, second % 60);
    Some(format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z"))
}

/// The seconds from `start` to `time`, without the rounding noise of two large numbers.
pub(super) fn elapsed(start: f64, time: f64) -> f64 {
    if start.abs() < 1e6 { time - start } else { ((time - start) * 1e6).round() / 1e6 }
}

/// Days from 1970 to the first of a month. Month 13 is the next January.
fn days_before(year: i64, month: i64) -> i64 {
    // Years that start in March have their leap day last.
    let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
    year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 - 719_468
}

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

    fn month_name(&mut self) -> Option<i64> {
        let (name, rest) = self.0.split_at_checked(3)?;
        let index = MONTHS.iter().position(|month| name.eq_ignore_ascii_case(month.as_bytes()))?;
        self.0 = rest;
        Some(index as i64 + 1)
    }

    /// The hours, and the whole time in seconds.
    fn clock(&mut self) -> Option<(i64, f64)> {
        let (hours, minutes) = (self.number(4)?, self.after(":")?.number(2)?);
        let seconds = if self.skip(":") { self.number(2)? } else { 0 };
        let mut fraction = 0.0;
        if self.skip(".,") {
            let before = self.0.len();
            fraction = self.number(15)? as f64 / 10i64.pow((before - self.0.len()) as u32) as f64;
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
            "2024-01-02 3:00 PM",
        ] {
            assert_eq!(date(text), None, "{text}");
        }
        assert_eq!(clock("12:30"), None);
    }
}
