//! Reading movement files and request logs.
//!
//! The format is told from the content, gzipped or not. Files are read as streams, so memory
//! follows what is kept and not the size of the file.
//!
//! ```
//! use hopcache_lab::import::{Options, read};
//! use hopcache_sim::Scenario;
//!
//! let file = b"time,node,x,y\n0,a,0,0\n60,a,300,0\n0,b,100,50\n";
//! let imported = read("walk.csv", file, &Options::default())?;
//! assert_eq!(imported.summary.duration, 60.0);
//!
//! let mut scenario = Scenario::preset("lim")?;
//! imported.recording().attach(&mut scenario, "walk.csv");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod columns;
mod detect;
mod error;
mod format;
mod kind;
mod limits;
mod lines;
mod movement;
mod options;
mod pack;
mod requests;
mod source;
mod summary;
mod table;
mod text;
mod time;
mod trace;
mod wording;

use std::io::Read;
use std::sync::Arc;

use hopcache_sim::recording::LoggedWrite;

pub use self::columns::{Columns, Role};
use self::detect::Layout;
pub use self::error::ImportError;
use self::error::Result;
pub use self::format::Format;
pub use self::kind::Kind;
use self::lines::Lines;
pub use self::movement::bonnmotion::is_params as is_bonnmotion_params;
use self::movement::{bonnmotion, ns2, one};
pub use self::options::{Moment, Options};
use self::requests::{access_log, world_cup};
use self::source::Source;
use self::summary::Notes;
pub use self::summary::{Content, Skipped, Summary};
pub use self::text::decode_text;
pub use self::trace::{Recording, Trace};

/// A file that has been read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Imported {
    /// What a scenario uses.
    pub trace: Trace,
    /// What was read, skipped and assumed.
    pub summary: Summary,
    /// For a table, its columns and first rows, so that the user can choose others.
    pub columns: Option<Columns>,
    writes: Arc<[LoggedWrite]>,
}

impl Imported {
    /// The trace together with a log's writes.
    pub fn recording(&self) -> Recording {
        Recording { trace: self.trace.clone(), writes: self.writes.clone() }
    }
}

/// Reads a file that is in memory. `name` serves only for messages.
pub fn read(name: &str, bytes: &[u8], options: &Options) -> Result<Imported, ImportError> {
    read_from(name, bytes, bytes.len() as u64, options)
}

/// Reads a file piece by piece. Its `length` in bytes (0 if unknown) lets an oversized one be
/// refused at once.
pub fn read_from(
    name: &str,
    file: impl Read,
    length: u64,
    options: &Options,
) -> Result<Imported, ImportError> {
    import(Box::new(file), length, options).map_err(|error| error.in_file(name))
}

/// What a format's reader found.
struct Reading {
    format: Format,
    trace: Trace,
    writes: Vec<LoggedWrite>,
    content: Content,
    duration: f64,
    columns: Option<Columns>,
}

fn import(file: Box<dyn Read + '_>, length: u64, options: &Options) -> Result<Imported> {
    let mut source = Source::open(file, length)?;
    let gzip = source.gzip;
    let mut notes = Notes::default();
    let reading = if world_cup::recognises(source.chunk()) {
        options.expect(Kind::Requests)?;
        world_cup::read(&mut source, options, &mut notes)?
    } else {
        read_text(Lines::open(source)?, options, &mut notes)?
    };
    let Reading { format, trace, writes, content, duration, columns } = reading;
    if trace.kind() == Kind::Movement && (options.from.is_some() || options.to.is_some()) {
        notes.warn("The time window was not applied: it is for request logs.");
    }
    let roles = columns.as_ref().map(Columns::names_by_role).unwrap_or_default();
    let Notes { skipped, warnings } = notes;
    let summary = Summary { format, gzip, content, duration, columns: roles, skipped, warnings };
    Ok(Imported { trace, summary, columns, writes: writes.into() })
}

fn read_text(mut lines: Lines, options: &Options, notes: &mut Notes) -> Result<Reading> {
    let layout = detect::layout(lines.sample(), options)?;
    if let Some(kind) = layout.kind() {
        options.expect(kind)?;
    }
    let reading = match layout {
        Layout::Ns2 => ns2::read(&mut lines, notes),
        Layout::One { header } => one::read(&mut lines, header, notes),
        Layout::BonnMotion(shape) => bonnmotion::read(&mut lines, shape, options, notes),
        Layout::AccessLog(format) => access_log::read(&mut lines, format, options, notes),
        Layout::Table(header) => table::read(&mut lines, header, options, notes),
    }?;
    if let Some(line) = lines.first_legacy_line {
        notes.warn(format!(
            "Line {line} is not UTF-8 and was read as Latin-1. This affects only how names look."
        ));
    }
    Ok(reading)
}
