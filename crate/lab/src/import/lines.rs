//! The lines of a text file, with a look at the first ones for telling its format.

use super::error::{ImportError, Result, refuse};
use super::limits::LINE_BYTES;
use super::source::{Source, ZIP};
use super::summary::Notes;
use super::text::{BYTE_ORDER_MARK, Decoder, is_code_fence};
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
    let rest = text.trim_start().strip_prefix('#');
    rest.is_some_and(|rest| !ERRORS.iter().any(|error| rest.starts_with(error)))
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
        let mut lines =
            Self { first_legacy_line: None, source, decoder, buffer, start: 0, number: 0, sample };
        lines.refill()?;
        check_is_text(&lines.buffer)?;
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
            // Names are only compared, so any code page that keeps them apart gives the same run.
            Err(_) => {
                self.first_legacy_line.get_or_insert(self.number);
                text.extend(bytes.iter().map(|&byte| char::from(byte)));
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
        self.decoder.decode(self.source.chunk(), &mut self.buffer);
        self.source.advance()
    }
}

fn is_blank(text: &str) -> bool {
    text.trim_start().is_empty() || is_code_fence(text)
}

fn check_is_text(start: &[u8]) -> Result<()> {
    const NESTED: &str = "an archive inside an archive";
    const PACKED: [(usize, &[u8], &str); 8] = [
        (0, ZIP, NESTED),
        (0, b"\x1f\x8b", NESTED),
        (0, b"\x28\xb5\x2f\xfd", NESTED),
        (0, b"\xd0\xcf\x11\xe0", "an Excel workbook"),
        (0, b"BZh91AY", "compressed with bzip2"),
        (0, b"\xfd7zXZ", "compressed with xz"),
        (0, b"PAR1", "a Parquet table"),
        (257, b"ustar", "a tar archive"),
    ];
    let has = |at: usize, magic| start.get(at..).is_some_and(|rest| rest.starts_with(magic));
    if let Some((.., what)) = PACKED.iter().find(|(at, magic, _)| has(*at, magic)) {
        refuse!("the file is {what}; unpack it or save it as CSV (gzip, zstd and zip are read)");
    }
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
