//! Web servers' logs: the Common and Combined Log Formats, and the World Cup 98 text logs, which
//! may have a bare Unix time in place of the date.
//!
//! ```text
//! client - - [01/Jul/1995:00:00:01 -0400] "GET /a.html HTTP/1.0" 200 6245
//! ```

use super::{Log, Request, cacheable};
use crate::import::error::{ImportError, Result};
use crate::import::lines::{Line, Lines, is_comment};
use crate::import::summary::Notes;
use crate::import::{Format, Options, Reading, time};

struct Entry<'a> {
    format: Format,
    client: &'a str,
    time: f64,
    method: &'a str,
    url: &'a str,
    status: u32,
    size: u64,
}

fn parse(line: &str) -> Option<Entry<'_>> {
    let (before, rest) = line.trim().split_once('"')?;
    let (who, time, dated) = match before.trim_end().strip_suffix(']') {
        Some(before) => {
            let (who, date) = before.rsplit_once('[')?;
            (who, time::date(date)?, true)
        }
        None => {
            let (who, time) = before.trim_end().rsplit_once([' ', '\t'])?;
            (who, time.parse().ok().filter(|time: &f64| (0.0..1e11).contains(time))?, false)
        }
    };
    // Counting from the back passes over a virtual host's name in front.
    let mut fields = who.split_ascii_whitespace();
    let client = fields.clone().nth_back(2).or_else(|| fields.next().filter(|_| dated))?;
    // Old servers did not escape the quotes in a URL.
    let (request, (status, size, more)) = memchr::memchr_iter(b'"', rest.as_bytes())
        .find_map(|end| Some((&rest[..end], outcome(&rest[end + 1..])?)))?;
    let (method, target) = request.split_once(' ').unwrap_or((request, ""));
    let is_version = |word: &str| word.get(..5).is_some_and(|it| it.eq_ignore_ascii_case("HTTP/"));
    let url =
        target.rsplit_once(' ').filter(|(_, last)| is_version(last)).map_or(target, |it| it.0);
    let format = match (dated, more) {
        (false, _) => Format::WorldcupText,
        (true, false) => Format::CommonLog,
        (true, true) => Format::CombinedLog,
    };
    Some(Entry { format, client, time, method, url: url.trim(), status, size })
}

/// The status and the size after a request, and whether a quoted field follows.
fn outcome(text: &str) -> Option<(u32, u64, bool)> {
    let text = text.strip_prefix([' ', '\t'])?.trim_start();
    let (status, rest) = text.split_at_checked(3)?;
    let status = status.parse().ok()?;
    let mut fields = rest.strip_prefix([' ', '\t'])?.split_ascii_whitespace();
    let size = match fields.next()? {
        "-" => 0,
        size => size.parse().ok()?,
    };
    Some((status, size, fields.next().is_some_and(|field| field.starts_with('"'))))
}

pub(in crate::import) fn recognise(lines: &[&Line]) -> Option<Format> {
    lines.iter().find_map(|line| Some(parse(&line.text)?.format))
}

pub(in crate::import) fn read(
    lines: &mut Lines,
    format: Format,
    options: &Options,
    notes: &mut Notes,
) -> Result<Reading> {
    let mut log = Log::new(options);
    let (mut good, mut bad, mut first_bad) = (0, 0, None);
    let mut client = String::new();
    lines.for_each(|number, text| {
        if is_comment(text) {
            return Ok(());
        }
        let Some(entry) = parse(text) else {
            first_bad.get_or_insert(number);
            bad += 1;
            return Ok(());
        };
        good += 1;
        let is_get = entry.method.eq_ignore_ascii_case("GET");
        if let Some(reason) =
            cacheable::objection(is_get, entry.status, cacheable::is_dynamic(entry.url))
        {
            notes.skip(reason, 1);
            return Ok(());
        }
        entry.client.clone_into(&mut client);
        client.make_ascii_lowercase();
        let Entry { time, url, size, .. } = entry;
        log.add(Request { time, client: Some(client.as_bytes()), item: url.as_bytes(), size })
    })?;
    if let Some(first) = first_bad {
        // Real logs have some broken lines. Many mean that this is another format.
        if bad > good.max(10) {
            let fault = "most lines, like this one, are not `client - - [date] \"request\" status size`; \
                         convert the log to that format or to CSV";
            return Err(ImportError::new(fault).at_line(first));
        }
        notes.skip("unreadable lines", bad as u64);
        notes.warn_of(
            bad,
            "line",
            &format!("could not be read as a request, starting with line {first}."),
        );
    }
    log.finish(format, notes)
}
