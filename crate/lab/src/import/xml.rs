//! The elements of an XML file, as a stream. Entities are never expanded.

use std::borrow::Cow;
use std::io::{self, BufRead, Read};

use quick_xml::Reader;
use quick_xml::errors::Error;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::error::{ImportError, Result, excerpt, refuse};
use super::limits::LINE_BYTES;
use super::source::Source;
use super::strays::Strays;
use super::summary::Notes;
use super::text::{Decoder, legacy};
use super::wording::byte_size;

const DEEPEST: usize = 100;
const LONGEST_NAME: usize = 1000;
/// More than any name or date has.
const KEPT_TEXT: usize = 1000;

/// The name of the outermost element, if the file that begins with `start` is XML.
pub(super) fn root(start: &[u8]) -> Option<String> {
    let mut text = Vec::new();
    Decoder::new(start).decode(&start[..start.len().min(100_000)], &mut text);
    let text = String::from_utf8_lossy(&text);
    // A title may stand above, as with any format.
    let opens = |line: &&str| line.trim_start_matches(['\u{feff}', ' ', '\t']).starts_with('<');
    let line = text.lines().take(10).find(opens)?;
    let mut reader = Reader::from_str(&text[text.find(line)?..]);
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) | Event::Empty(tag) => {
                return Some(tag.local_name().into_inner().to_ascii_lowercase());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

pub(super) enum Piece<'a> {
    Open(&'a Tag<'a>),
    /// An element's name, and the text since the last tag.
    Close(&'a str, &'a str),
}

pub(super) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    pub fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    /// The values of these attributes, each empty if it is missing.
    pub fn values<const N: usize>(&self, names: [&str; N]) -> Result<[Cow<'_, str>; N]> {
        let (mut values, mut missing) = (names.map(|_| Cow::from("")), N);
        let mut attributes = self.0.attributes();
        attributes.with_checks(false);
        while missing > 0
            && let Some(attribute) = attributes.next()
        {
            let attribute = attribute.map_err(|error| broken(&error))?;
            if let Some(at) = names.iter().position(|it| it.eq_ignore_ascii_case(attribute.key.0)) {
                let mut value = attribute.value;
                if value.contains('&') {
                    value = unescape(&value).map_err(|error| broken(&error))?.into_owned().into();
                }
                (values[at], missing) = (value, missing - 1);
            }
        }
        Ok(values)
    }
}

/// Calls `visit` as each element opens and closes. Its errors get the line's number, and the strays
/// among them are returned.
pub(super) fn for_each(
    source: Source,
    notes: &mut Notes,
    mut visit: impl FnMut(Piece) -> Result<()>,
) -> Result<Strays> {
    let mut strays = Strays::default();
    let mut reader = Reader::from_reader(Text::new(source));
    let (mut buffer, mut text, mut depth) = (Vec::new(), String::new(), 0usize);
    let is_whole = loop {
        buffer.clear();
        reader.get_mut().since_event = 0;
        let event = match reader.read_event_into(&mut buffer) {
            Ok(Event::Eof) => break depth == 0,
            Ok(event) => Ok(event),
            Err(Error::Syntax(_)) if depth > 0 && reader.get_ref().has_ended() => break false,
            Err(error) => Err(reader.get_mut().fault.take().unwrap_or_else(|| broken(&error))),
        };
        let handled = event.and_then(|event| handle(event, &mut text, &mut depth, &mut visit));
        strays.excuse(handled, || reader.get_ref().line())?;
    };
    if !is_whole {
        notes.warn("The file is cut short: its XML is never closed. What it has was read.");
    }
    Ok(strays)
}

fn handle(
    event: Event,
    text: &mut String,
    depth: &mut usize,
    visit: &mut impl FnMut(Piece) -> Result<()>,
) -> Result<()> {
    let mut keep =
        |more: &str| text.extend(more.chars().take(KEPT_TEXT.saturating_sub(text.len())));
    match event {
        Event::Start(tag) => {
            *depth += 1;
            if *depth > DEEPEST || tag.name().0.len() > LONGEST_NAME {
                refuse!(
                    "elements are nested over {DEEPEST} deep, or have overlong names; check that \
                     this is the right file"
                );
            }
            text.clear();
            visit(Piece::Open(&Tag(tag)))?;
        }
        Event::Empty(tag) => {
            let tag = Tag(tag);
            visit(Piece::Open(&tag))?;
            visit(Piece::Close(tag.name(), ""))?;
        }
        Event::End(tag) => {
            *depth = depth.saturating_sub(1);
            visit(Piece::Close(tag.local_name().into_inner(), text.trim()))?;
            text.clear();
        }
        Event::Text(more) => keep(&more.into_inner()),
        Event::CData(more) => keep(&more.into_inner()),
        Event::GeneralRef(name) => {
            keep(&unescape(&format!("&{};", name.into_inner())).map_err(|error| broken(&error))?);
        }
        Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
            refuse!("the file declares XML entities, which are never expanded; remove its DOCTYPE")
        }
        _ => {}
    }
    Ok(())
}

fn broken(error: &impl ToString) -> ImportError {
    let error = excerpt(&error.to_string());
    ImportError::new(format!(
        "the XML is not well formed ({error}); correct it, or export it again"
    ))
}

/// A file as valid UTF-8, with a bound on what the parser may gather for one event.
struct Text<'a> {
    source: Source<'a>,
    decoder: Decoder,
    buffer: Vec<u8>,
    start: usize,
    /// The start of a character that the last chunk ended in.
    partial: Vec<u8>,
    lines_before: u64,
    since_event: usize,
    fault: Option<ImportError>,
}

impl<'a> Text<'a> {
    fn new(source: Source<'a>) -> Self {
        let decoder = Decoder::new(source.chunk());
        let (buffer, start, partial, lines_before, since_event, fault) = Default::default();
        Self { source, decoder, buffer, start, partial, lines_before, since_event, fault }
    }

    fn line(&self) -> u64 {
        self.lines_before
            + memchr::memchr_iter(b'\n', &self.buffer[..self.start]).count() as u64
            + 1
    }

    fn has_ended(&self) -> bool {
        self.start == self.buffer.len() && self.source.chunk().is_empty()
    }

    fn refill(&mut self) -> Result<()> {
        if self.since_event > LINE_BYTES {
            let most = byte_size(LINE_BYTES as u64);
            refuse!("a tag or text is over the limit of {most}; check that this is the right file");
        }
        (self.lines_before, self.start) = (self.line() - 1, 0);
        self.buffer.clear();
        self.buffer.append(&mut self.partial);
        self.decoder.decode(self.source.chunk(), &mut self.buffer);
        match std::str::from_utf8(&self.buffer) {
            Ok(_) => {}
            Err(error) if error.error_len().is_none() => {
                self.partial = self.buffer.split_off(error.valid_up_to());
            }
            Err(_) => self.buffer = legacy(&self.buffer).into_owned().into(),
        }
        self.source.advance()
    }
}

impl BufRead for Text<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        while self.start == self.buffer.len() && !self.has_ended() {
            if let Err(fault) = self.refill() {
                self.fault = Some(fault);
                return Err(io::ErrorKind::Other.into());
            }
        }
        Ok(&self.buffer[self.start..])
    }

    fn consume(&mut self, count: usize) {
        self.start += count;
        self.since_event += count;
    }
}

impl Read for Text<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}
