//! The lines of a text file, with a look at the first ones for telling its format.

use super::error::{ImportError, Result};
use super::limits::LINE_BYTES;
use super::records::Records;
use super::source::Source;
use super::summary::Notes;
use super::text::{BYTE_ORDER_MARK, Decoder, is_code_fence, legacy};
use super::wording::byte_size;

/// The sample ends after this many lines that are not comments, or else this many bytes.
const SAMPLE_LINES: usize = 100;
const SAMPLE_BYTES: usize = 4_000_000;

/// A line that is not blank.
pub(super) struct Line {
    pub number: u64,
    pub text: String,
}

/// A row that starts with a spreadsheet's error is no comment, or it would vanish unnoticed.
pub(super) fn is_comment(text: &str) -> bool {
    const ERRORS: [&str; 7] = ["N/A", "DIV/0!", "VALUE!", "REF!", "NUM!", "NAME?", "NULL!"];
    match text.trim_start().as_bytes() {
        [b'#', rest @ ..] => !ERRORS.iter().any(|error| rest.starts_with(error.as_bytes())),
        // A key may begin with an escape such as %2F.
        [b'%', b'0'..=b'9' | b'A'..=b'F', b'0'..=b'9' | b'A'..=b'F', ..] => false,
        [b'%', ..] | [b'/', b'/', b' ', ..] => true,
        _ => false,
    }
}

/// Counts the lines of a log that cannot be read. Real logs have some, but many mean that this is
/// another format.
#[derive(Default)]
pub(super) struct Broken {
    /// The lines that could be read.
    pub others: usize,
    count: usize,
    first: Option<u64>,
}

impl Broken {
    pub fn add(&mut self, line: u64) {
        self.first.get_or_insert(line);
        self.count += 1;
    }

    /// Notes a few, and refuses many with `fault`.
    pub fn finish(self, fault: &str, notes: &mut Notes) -> Result<()> {
        let Some(first) = self.first else { return Ok(()) };
        if self.count > self.others.max(10) || self.others == 0 {
            return Err(ImportError::new(fault).at_line(first));
        }
        notes.skip("unreadable lines", self.count as u64);
        let what = format!("could not be read as a request, starting with line {first}.");
        notes.warn_of(self.count, "line", &what);
        Ok(())
    }
}

pub(super) struct Lines<'a> {
    /// The first line that was not valid UTF-8.
    pub first_legacy_line: Option<u64>,
    source: Source<'a>,
    decoder: Decoder,
    records: Option<Records>,
    buffer: Vec<u8>,
    /// Where the next line begins in the buffer.
    start: usize,
    number: u64,
    sample: Vec<Line>,
}

impl<'a> Lines<'a> {
    pub fn open(source: Source<'a>) -> Result<Self> {
        let decoder = Decoder::new(source.chunk());
        let (buffer, sample) = (Vec::new(), Vec::new());
        let mut lines = Self {
            first_legacy_line: None,
            source,
            decoder,
            records: None,
            buffer,
            start: 0,
            number: 0,
            sample,
        };
        lines.refill()?;
        check_is_text(&lines.buffer)?;
        lines.records = Records::of(&lines.buffer);
        lines.reflow(0);
        let (mut text, mut content, mut bytes) = (String::new(), 0, 0);
        while content < SAMPLE_LINES && bytes < SAMPLE_BYTES && lines.read(&mut text)? {
            bytes += text.len() + 1;
            if !is_blank(&text) {
                content += usize::from(!is_comment(&text));
                lines.sample.push(Line { number: lines.number, text: text.clone() });
            }
        }
        Ok(lines)
    }

    /// The first lines.
    pub fn sample(&self) -> &[Line] {
        &self.sample
    }

    /// Calls `visit` with the number and text of every line that is not blank, from the first on.
    /// Its errors get the line's number.
    pub fn for_each(&mut self, mut visit: impl FnMut(u64, &str) -> Result<()>) -> Result<()> {
        for Line { number, text } in std::mem::take(&mut self.sample) {
            visit(number, &text).map_err(|error| error.at_line(number))?;
        }
        let mut text = String::new();
        while self.read(&mut text)? {
            if !is_blank(&text) {
                visit(self.number, &text).map_err(|error| error.at_line(self.number))?;
            }
        }
        Ok(())
    }

    /// Replaces `text` with the next line, if there is one.
    fn read(&mut self, text: &mut String) -> Result<bool> {
        let Some(length) = self.next_length()? else { return Ok(false) };
        let bytes = &self.buffer[self.start..][..length];
        self.number += 1;
        text.clear();
        match std::str::from_utf8(bytes) {
            Ok(line) if line.is_ascii() => text.push_str(line),
            // Joined files have a mark at each seam, and text from web pages has no-break spaces.
            Ok(line) => *text = line.trim_start_matches(BYTE_ORDER_MARK).replace('\u{a0}', " "),
            Err(_) => {
                self.first_legacy_line.get_or_insert(self.number);
                text.push_str(&legacy(bytes));
            }
        }
        self.start = self.buffer.len().min(self.start + length + 1);
        Ok(true)
    }

    /// Brings the whole of the next line into the buffer.
    fn next_length(&mut self) -> Result<Option<usize>> {
        let mut searched = 0;
        loop {
            let unread = &self.buffer[self.start..];
            if let Some(at) = memchr::memchr(b'\n', &unread[searched..]) {
                return Ok(Some(searched + at));
            }
            searched = unread.len();
            if searched > LINE_BYTES {
                let most = byte_size(LINE_BYTES as u64);
                let fault = format!(
                    "the line is over the limit of {most}; check that this is the right file"
                );
                return Err(ImportError::new(fault).at_line(self.number + 1));
            }
            if self.source.chunk().is_empty() {
                return Ok((searched > 0).then_some(searched));
            }
            self.refill()?;
        }
    }

    fn refill(&mut self) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let known = self.buffer.len();
        self.decoder.decode(self.source.chunk(), &mut self.buffer);
        self.reflow(known);
        self.source.advance()
    }

    /// Puts each record of a JSON document on a line, from this place in the buffer on.
    fn reflow(&mut self, from: usize) {
        if let Some(records) = &mut self.records {
            let text = self.buffer.split_off(from);
            records.reflow(&text, &mut self.buffer);
        }
    }
}

fn is_blank(text: &str) -> bool {
    text.trim_start().is_empty() || is_code_fence(text)
}

fn check_is_text(start: &[u8]) -> Result<()> {
    let start = &start[..start.len().min(2000)];
    let controls =
        start.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace());
    if controls.count() * 12 > start.len() {
        return Err(ImportError::no_trace(
            "the file is neither text nor a World Cup 98 or oracleGeneral log; if it is an \
             archive, unpack it",
        ));
    }
    Ok(())
}
