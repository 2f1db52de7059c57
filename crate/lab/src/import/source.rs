//! A file's bytes in chunks, unzipped if need be, and never more than the limit.

use std::io::{self, Cursor, ErrorKind, Read};

use flate2::{bufread, read::MultiGzDecoder};

use super::error::{ImportError, Result, refuse};
use super::limits::FILE_BYTES;
use super::wording::byte_size;

/// A whole number of UTF-16 units and of World Cup records.
const CHUNK: u64 = 320_000;
/// How much is unzipped to measure a file's compression.
const PROBE: u64 = 8_000_000;

pub(super) struct Source<'a> {
    pub gzip: bool,
    reader: Box<dyn Read + 'a>,
    chunk: Vec<u8>,
    total: u64,
}

impl<'a> Source<'a> {
    /// Opens the file at its first chunk.
    pub fn open(reader: Box<dyn Read + 'a>, length: u64) -> Result<Self> {
        check_size(length, "is")?;
        let mut source = Self { gzip: false, reader, chunk: Vec::new(), total: 0 };
        source.advance()?;
        if source.chunk.starts_with(&[0x1f, 0x8b]) {
            check_size(unzipped_size(&source.chunk, length), "would unzip to about")?;
            let whole = Cursor::new(source.chunk).chain(source.reader);
            let reader = Box::new(MultiGzDecoder::new(whole));
            source = Self { gzip: true, reader, chunk: Vec::new(), total: 0 };
            source.advance()?;
        }
        Ok(source)
    }

    /// The current chunk. Only the last is short, and after it they are empty.
    pub fn chunk(&self) -> &[u8] {
        &self.chunk
    }

    pub fn advance(&mut self) -> Result<()> {
        self.chunk.clear();
        let read = self.reader.by_ref().take(CHUNK).read_to_end(&mut self.chunk);
        self.total += read.map_err(|error| self.explain(&error))? as u64;
        check_size(self.total, "holds at least")
    }

    fn explain(&self, error: &io::Error) -> ImportError {
        ImportError::new(match error.kind() {
            ErrorKind::UnexpectedEof if self.gzip => {
                "the gzip data is cut short; copy or download the file again".into()
            }
            ErrorKind::InvalidInput | ErrorKind::InvalidData if self.gzip => {
                "the gzip data is damaged; copy or download the file again".into()
            }
            _ => format!("the file could not be read ({error})"),
        })
    }
}

fn check_size(bytes: u64, verb: &str) -> Result<()> {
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
