//! The World Cup 98 binary logs (Arlitt and Jin, "A Workload Characterization Study of the 1998
//! World Cup Web Site"): big-endian records of 20 bytes, with no header.

use super::{Log, Request, cacheable};
use crate::import::error::{Result, refuse};
use crate::import::source::Source;
use crate::import::summary::Notes;
use crate::import::text;

const GET: u8 = 0;
const DYNAMIC: u8 = 6;
const UNKNOWN_SIZE: u32 = u32::MAX;

struct Record<'a>(&'a [u8; 20]);

impl Record<'_> {
    fn field(&self, index: usize) -> &[u8; 4] {
        &self.0.as_chunks().0[index]
    }

    /// The method, the index of the status, and the type of file.
    fn codes(&self) -> (u8, u8, u8) {
        (self.0[16], self.0[17] & 0x3f, self.0[18])
    }

    fn is_valid(&self) -> bool {
        let (method, status, kind) = self.codes();
        method <= 8 && status <= 37 && kind <= 12
    }

    fn objection(&self) -> Option<&'static str> {
        let (method, status, kind) = self.codes();
        let status = match u32::from(status) {
            index @ 2..=8 => 200 + index - 2,
            index @ 9..=14 => 300 + index - 9,
            _ => 0,
        };
        cacheable::objection(method == GET, status, kind == DYNAMIC)
    }

    fn request(&self) -> Request<'_> {
        let (time, size) = (u32::from_be_bytes(*self.field(0)), u32::from_be_bytes(*self.field(3)));
        let size = if size == UNKNOWN_SIZE { 0 } else { size.into() };
        Request { time: time.into(), client: Some(self.field(1)), item: self.field(2), size }
    }
}

/// No text has a byte as low as a method's at every twentieth place, unless it is UTF-16.
pub(in crate::import) fn recognises(start: &[u8]) -> bool {
    let records = start.as_chunks().0;
    let plausible = |bytes| Record(bytes).is_valid() && *bytes != [0; 20];
    !text::is_utf16(start) && !records.is_empty() && records.iter().take(20).all(plausible)
}

pub(in crate::import) fn read(source: &mut Source, log: &mut Log, notes: &mut Notes) -> Result<()> {
    source.for_each_record(notes, |count, bytes, notes| {
        let record = Record(bytes);
        if !record.is_valid() {
            refuse!(
                "record {count} is not a World Cup 98 request; copy or download the file again"
            );
        }
        match record.objection() {
            Some(reason) => notes.skip(reason, 1),
            None => log.add(record.request())?,
        }
        Ok(())
    })
}
