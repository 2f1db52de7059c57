//! Web servers' logs: the Common and Combined Log Formats, and the World Cup 98 text logs, which
//! may have a bare Unix time in place of the date.
//!
//! ```text
//! client - - [01/Jul/1995:00:00:01 -0400] "GET /a.html HTTP/1.0" 200 6245
//! ```

use memchr::{memchr, memchr_iter, memrchr};

use super::{Log, Request, cacheable, hosts};
use crate::import::error::Result;
use crate::import::lines::{Broken, Line, Lines, is_comment};
use crate::import::summary::Notes;
use crate::import::{Format, time};

/// One line, as bytes: they are quicker to search than text.
struct Entry<'a> {
    format: Format,
    /// Empty unless a virtual host's name stands in front.
    host: &'a [u8],
    client: &'a [u8],
    time: f64,
    method: &'a [u8],
    url: &'a [u8],
    status: u32,
    size: u64,
}

fn parse(line: &str) -> Option<Entry<'_>> {
    let (before, rest) = around(line.as_bytes(), memchr(b'"', line.as_bytes())?);
    let (who, time, dated) = match before.strip_suffix(b"]") {
        Some(before) => {
            let (who, date) = around(before, memrchr(b'[', before)?);
            (who, time::date(date)?, true)
        }
        None => {
            let (who, time) = last_word(before)?;
            let time = std::str::from_utf8(time).ok()?.parse().ok();
            (who, time.filter(|time| (0.0..1e11).contains(time))?, false)
        }
    };
    let (front, client) = match last_word(who).and_then(|(who, _user)| last_word(who)) {
        Some((who, _identity)) => last_word(who).unwrap_or((&[], who)),
        None if dated => (&[][..], first_word(who).0),
        None => return None,
    };
    // Syslog, Docker and proxies put other things there, which end in punctuation.
    let host = last_word(front).map_or(front, |(_, word)| word);
    let is_host = host.last().is_some_and(u8::is_ascii_alphanumeric)
        && host.iter().any(u8::is_ascii_alphabetic)
        && (front.len() == host.len() || hosts::is_domain(host))
        && client != b"-";
    let host = if is_host { host } else { &[] };
    // Old servers did not escape the quotes in a URL.
    let (request, (status, size, more)) = memchr_iter(b'"', rest).find_map(|end| {
        let (request, after) = around(rest, end);
        Some((request, outcome(after)?))
    })?;
    let (method, target) = first_word(request);
    let url = match last_word(target) {
        Some((url, [b'H' | b'h', _, _, _, b'/', ..])) => url,
        _ => target,
    };
    let format = match (dated, more) {
        (false, _) => Format::WorldcupText,
        (true, false) => Format::CommonLog,
        (true, true) => Format::CombinedLog,
    };
    Some(Entry { format, host, client, time, method, url, status, size })
}

/// The status and the size after a request, and whether a quoted field follows.
fn outcome(text: &[u8]) -> Option<(u32, u64, bool)> {
    let (status, rest) = first_word(text);
    let (size, rest) = first_word(rest);
    let status = whole_number(status).filter(|_| status.len() == 3)? as u32;
    Some((status, if size == b"-" { 0 } else { whole_number(size)? }, rest.starts_with(b"\"")))
}

fn whole_number(digits: &[u8]) -> Option<u64> {
    let add = |number: u64, digit: &u8| {
        digit
            .is_ascii_digit()
            .then(|| number.saturating_mul(10).saturating_add((digit - b'0').into()))
    };
    digits.iter().try_fold(0, add).filter(|_| !digits.is_empty())
}

/// What stands before and after the byte `at`, trimmed.
fn around(text: &[u8], at: usize) -> (&[u8], &[u8]) {
    (text[..at].trim_ascii(), text[at + 1..].trim_ascii())
}

/// The first word, and the rest.
fn first_word(text: &[u8]) -> (&[u8], &[u8]) {
    text.iter().position(u8::is_ascii_whitespace).map_or((text, &[]), |at| around(text, at))
}

/// The rest, and the last word, if there are two.
fn last_word(text: &[u8]) -> Option<(&[u8], &[u8])> {
    Some(around(text, text.iter().rposition(u8::is_ascii_whitespace)?))
}

pub(in crate::import) fn recognise(lines: &[&Line]) -> Option<Format> {
    lines.iter().find_map(|line| Some(parse(&line.text)?.format))
}

pub(in crate::import) fn read(lines: &mut Lines, log: &mut Log, notes: &mut Notes) -> Result<()> {
    let mut broken = Broken::default();
    let (mut client, mut room) = (Vec::new(), Vec::new());
    lines.for_each(|number, text| {
        if is_comment(text) {
            return Ok(());
        }
        let Some(entry) = parse(text) else {
            broken.add(number);
            return Ok(());
        };
        broken.others += 1;
        let item = hosts::item(entry.host, entry.url, &mut room);
        if cacheable::is_write(entry.method, entry.status) {
            log.add_write(entry.time, item)?;
        }
        let is_get = entry.method.eq_ignore_ascii_case(b"GET");
        if let Some(reason) =
            cacheable::objection(is_get, entry.status, cacheable::is_dynamic(entry.url))
        {
            notes.skip(reason, 1);
            return Ok(());
        }
        entry.client.clone_into(&mut client);
        client.make_ascii_lowercase();
        let Entry { time, size, .. } = entry;
        log.add(Request { time, client: Some(&client), item, size })
    })?;
    let fault = "most lines, like this one, are not `client - - [date] \"request\" status size`; \
                 convert the log to that format or to CSV";
    broken.finish(fault, notes)
}
