//! Imported traces inside a scenario file: packed, gzipped and in base64.

use std::io::{Read, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use hopcache_sim::Scenario;
use hopcache_sim::scenario::Value;

use super::Entry;
use crate::import::{Kind, Recording, Trace};

fn key_of(kind: Kind) -> &'static str {
    if kind == Kind::Movement { "data.movement" } else { "data.requests" }
}

pub(super) fn is_trace(entry: &Entry) -> bool {
    [Kind::Movement, Kind::Requests]
        .iter()
        .any(|kind| entry.key.eq_ignore_ascii_case(key_of(*kind)))
}

/// The traces that are attached to `scenario`.
pub fn traces(scenario: &Scenario) -> impl Iterator<Item = Trace> + use<> {
    Recording::all_in(scenario).map(|it| it.trace().clone())
}

pub(super) fn entries(scenario: &Scenario) -> impl Iterator<Item = (String, Value)> {
    Recording::all_in(scenario).map(|trace| {
        let mut zipper = GzEncoder::new(Vec::new(), Compression::default());
        let zipped = zipper.write_all(&trace.pack()).and_then(|()| zipper.finish());
        let text = STANDARD.encode(zipped.expect("writing to memory does not fail"));
        (key_of(trace.kind()).to_owned(), Value::Text(text))
    })
}

pub(super) fn attach(scenario: &mut Scenario, entry: &Entry) -> Result<(), String> {
    let damaged = |fault: &str| format!("{}: {fault}; save the scenario again", entry.key);
    let text: Vec<u8> = entry.value.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
    let zipped = STANDARD.decode(text).map_err(|_| damaged("the packed trace is not base64"))?;
    let most = Trace::MOST_PACKED_BYTES as u64;
    let mut packed = Vec::new();
    let unzipped = GzDecoder::new(zipped.as_slice()).take(most + 1).read_to_end(&mut packed);
    if unzipped.map_err(|_| damaged("the packed trace is damaged"))? as u64 > most {
        return Err(damaged(&format!("it unpacks to more than the limit of {} MB", most >> 20)));
    }
    let trace = Recording::unpack(&packed).map_err(|error| format!("{}: {error}", entry.key))?;
    if !entry.key.eq_ignore_ascii_case(key_of(trace.kind())) {
        return Err(damaged("it holds the other kind of trace"));
    }
    let name = scenario.get(trace.kind().key()).map_err(|error| error.to_string())?.to_string();
    if name.is_empty() {
        let key = trace.kind().key();
        return Err(format!(
            "{}: no {key} names this trace; add that key or remove this",
            entry.key
        ));
    }
    trace.attach(scenario, &name);
    Ok(())
}
