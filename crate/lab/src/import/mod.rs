//! Reading movement files, contact traces and request logs.
//!
//! The format is told from the content, compressed or not. Files are read as streams, so memory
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
mod contacts;
mod detect;
mod error;
mod files;
mod foreign;
mod format;
mod gathering;
mod gzip;
mod kind;
mod limits;
mod lines;
mod movement;
mod nodes;
mod options;
mod pack;
mod reading;
mod records;
mod requests;
mod scans;
mod source;
mod strays;
mod summary;
mod table;
mod text;
mod time;
mod trace;
mod units;
mod wording;
mod xml;
mod zstd;

use std::io::{self, Cursor, Read, Seek};

pub use self::columns::{Columns, Role, Rows};
pub use self::error::ImportError;
use self::files::Files;
pub use self::format::Format;
pub use self::kind::Kind;
pub use self::movement::bonnmotion::is_params as is_bonnmotion_params;
pub use self::options::{Choice, DateOrder, Moment, Options};
pub use self::reading::Imported;
use self::source::Source;
pub use self::summary::{Content, Skipped, Summary};
pub use self::text::decode_text;
pub use self::trace::{Recording, Trace};

/// Reads a file that is in memory. `name` serves for messages, and for a node that has no other.
pub fn read(name: &str, bytes: &[u8], options: &Options) -> Result<Imported, ImportError> {
    read_all(name, &[name], |_| Ok(Cursor::new(bytes)), options)
}

/// Reads a file piece by piece. Its `length` in bytes (0 if unknown) lets an oversized one be
/// refused at once. A zip archive is held in memory, which [`read_all`] avoids.
pub fn read_from(
    name: &str,
    file: impl Read,
    length: u64,
    options: &Options,
) -> Result<Imported, ImportError> {
    let mut files = Files::new(options);
    files.add_stream(name, file, length).and_then(|()| files.finish()).map_err(|it| it.or_in(name))
}

/// Reads files as one trace called `name`: one file a vehicle, say, or the parts of a log. `open`
/// gives the file at an index into `paths`, and may be asked for it again.
pub fn read_all<File: Read + Seek>(
    name: &str,
    paths: &[&str],
    mut open: impl FnMut(usize) -> io::Result<File>,
    options: &Options,
) -> Result<Imported, ImportError> {
    let mut attempt = |month_first: bool| {
        let mut files = Files::new(options);
        if month_first {
            files.put_month_first();
        }
        files.add_all(paths, &mut open).and_then(|()| files.finish())
    };
    match attempt(false) {
        Err(error) if error.cause == error::Cause::MonthFirst => attempt(true),
        outcome => outcome,
    }
    .map_err(|error| error.or_in(name))
}

/// What a file holds, if its start tells. It lets files that were opened together be sorted.
pub fn kind_of(file: impl Read) -> Result<Option<Kind>, ImportError> {
    let (source, options) = (Source::open(Box::new(file), 0, 0)?, Options::default());
    if source::is_zip(source.chunk()) {
        return Ok(None);
    }
    Ok(detect::open(source, &options)?.kind(&options))
}

/// Whether the file that begins with `start` is read as a trace, at least once columns are chosen.
pub(crate) fn is_trace(start: &[u8]) -> bool {
    let rows = Source::open(Box::new(start), 0, 0).and_then(lines::Lines::open).map(|lines| {
        lines.sample().iter().filter(|line| line.text.trim_start().starts_with('{')).count()
    });
    rows.is_ok_and(|rows| rows > 1)
        || matches!(kind_of(start), Ok(Some(_)))
        || source::is_zip(start)
}
