//! A file's bytes in chunks, unzipped if need be, and never more than the limit.

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, ErrorKind, Read};
use std::rc::Rc;

use flate2::bufread;

use super::error::{ImportError, Result, refuse};
use super::limits::FILE_BYTES;
use super::summary::Notes;
use super::wording::byte_size;
use super::{gzip, zstd};

/// A whole number of UTF-16 units and of binary records.
const CHUNK: u64 = 312_000;
/// How much is unzipped to measure a file's compression.
const PROBE: u64 = 8_000_000;

pub(super) const ZIP: &[u8] = b"PK\x03\x04";

/// An empty archive has only the record that ends it.
pub(super) fn is_zip(start: &[u8]) -> bool {
    start.starts_with(ZIP) || start.starts_with(b"PK\x05\x06")
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Packing {
    None,
    Gzip,
    Zstd,
}

pub(super) struct Source<'a> {
    pub packing: Packing,
    reader: Box<dyn Read + 'a>,
    chunk: Vec<u8>,
    total: Rc<Cell<u64>>,
}

impl<'a> Source<'a> {
    /// Opens the file at its first chunk. Earlier files have used up `before` bytes of the limit.
    pub fn open(reader: Box<dyn Read + 'a>, length: u64, before: u64) -> Result<Self> {
        check_size(length, "is")?;
        let start = |packing, reader| {
            let total = Rc::new(Cell::new(before));
            let mut source = Self { packing, reader, chunk: Vec::new(), total };
            source.advance().map(|()| source)
        };
        let source = start(Packing::None, reader)?;
        if source.chunk.starts_with(&[0x1f, 0x8b]) {
            check_size(unzipped_size(&source.chunk, length), "would unzip to about")?;
            start(Packing::Gzip, Box::new(gzip::Decoder::new(BufReader::new(source.whole()))))
        } else if zstd::recognises(&source.chunk) {
            check_size(zstd::stated_size(&source.chunk), "would unzip to")?;
            start(Packing::Zstd, Box::new(zstd::Decoder::new(BufReader::new(source.whole()))))
        } else {
            Ok(source)
        }
    }

    fn whole(self) -> impl Read + 'a {
        Cursor::new(self.chunk).chain(self.reader)
    }

    /// The count of bytes used, which stays up to date as the file is read.
    pub fn total(&self) -> Rc<Cell<u64>> {
        self.total.clone()
    }

    /// The current chunk. Only the last is short, and after it they are empty.
    pub fn chunk(&self) -> &[u8] {
        &self.chunk
    }

    pub fn advance(&mut self) -> Result<()> {
        self.chunk.clear();
        let read = self.reader.by_ref().take(CHUNK).read_to_end(&mut self.chunk);
        self.total.set(self.total.get() + read.map_err(|error| self.explain(error))? as u64);
        check_size(self.total.get(), "holds at least")
    }

    /// Calls `visit` with each record of a binary file and its number from 1.
    pub fn for_each_record<const N: usize>(
        &mut self,
        notes: &mut Notes,
        mut visit: impl FnMut(u64, &[u8; N], &mut Notes) -> Result<()>,
    ) -> Result<()> {
        let mut count = 0;
        while !self.chunk.is_empty() {
            let (records, rest) = self.chunk.as_chunks();
            for record in records {
                count += 1;
                visit(count, record, notes)?;
            }
            if !rest.is_empty() {
                let next = count + 1;
                notes.warn(format!(
                    "The file is cut short inside record {next}, which was left out."
                ));
            }
            self.advance()?;
        }
        Ok(())
    }

    fn explain(&self, error: io::Error) -> ImportError {
        let packing = match self.packing {
            Packing::None => return unreadable(error),
            Packing::Gzip => "gzip",
            Packing::Zstd => "zstd",
        };
        let fault = match error.kind() {
            ErrorKind::UnexpectedEof => "cut short",
            ErrorKind::InvalidInput | ErrorKind::InvalidData => "damaged",
            _ => return unreadable(error),
        };
        ImportError::new(format!("the {packing} data is {fault}; copy or download the file again"))
    }
}

pub(super) fn unreadable(error: io::Error) -> ImportError {
    ImportError::new(format!("the file could not be read ({error})"))
}

pub(super) fn check_size(bytes: u64, verb: &str) -> Result<()> {
    if bytes > FILE_BYTES {
        let (size, most) = (byte_size(bytes), byte_size(FILE_BYTES));
        refuse!(
            "the file {verb} {size}, which is over the limit of {most}; cut out the part you need"
        );
    }
    Ok(())
}

/// Extrapolates from the start of the file, because the size that gzip records wraps at 4 GB,
/// covers only the last member and can be false.
fn unzipped_size(start: &[u8], length: u64) -> u64 {
    let mut rest = start;
    let mut probe = bufread::MultiGzDecoder::new(&mut rest).take(PROBE);
    // The probe ends in mid-stream. Real faults come up again when the file is read.
    let _ = io::copy(&mut probe, &mut io::sink());
    let unzipped = PROBE - probe.limit();
    length * unzipped / (start.len() - rest.len()).max(1) as u64
}
