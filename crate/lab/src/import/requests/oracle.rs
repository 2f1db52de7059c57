//! libCacheSim's oracleGeneral: little-endian records of 24 bytes, with no header. Each is a time
//! (u32), an id (u64), a size (u32) and the number of the id's next request (i64).

use super::{Log, Request};
use crate::import::error::{Result, refuse};
use crate::import::source::Source;
use crate::import::summary::Notes;
use crate::import::{Choice, Options, units};

fn word(record: &[u8; 24], index: usize) -> u32 {
    u32::from_le_bytes(record.as_chunks().0[index])
}

/// An id that never comes again has -1 or the largest number.
fn is_valid(record: &[u8; 24]) -> bool {
    let next = i64::from_le_bytes(record.as_chunks().0[2]);
    (-2..1 << 40).contains(&next) || next == i64::MAX
}

pub(in crate::import) fn recognises(start: &[u8]) -> bool {
    let records = start.as_chunks().0;
    let records = &records[..records.len().min(50)];
    let back = records.windows(2).filter(|pair| word(&pair[1], 0) < word(&pair[0], 0)).count();
    let plausible = |record: &[u8; 24]| is_valid(record) && record[4..] != [0; 20];
    !records.is_empty() && records.iter().all(plausible) && back * 4 <= records.len()
}

pub(in crate::import) fn read(
    source: &mut Source,
    log: &mut Log,
    options: &Options,
    notes: &mut Notes,
) -> Result<()> {
    let scale = options.time_scale()?.unwrap_or(1.0);
    notes.heed(Choice::TimeUnit);
    source.for_each_record(notes, |count, record, _| {
        if !is_valid(record) {
            refuse!(
                "record {count} is not an oracleGeneral request; copy or download the file again"
            );
        }
        let time = units::scaled(word(record, 0).into(), scale);
        log.add(Request { time, client: None, item: &record[4..12], size: word(record, 3).into() })
    })
}
