//! Reading movement files and request logs from disk.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use hopcache_lab::import::{self, ImportError, Imported, Kind, Moment, Options, Recording, Role};

use crate::output;

/// Far more than any `.params` file holds.
const PARAMS_BYTES: u64 = 100_000;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Movement files and request logs")]
pub struct ImportArgs {
    /// A table's columns by name or number, such as time=ts,item=3. The roles are time, node, x
    /// and y, or time, client, item and size
    #[arg(long, value_name = "ROLE=COLUMN", value_delimiter = ',', value_parser = column)]
    columns: Vec<(Role, String)>,
    /// The unit of a table's times
    #[arg(long, value_name = "UNIT", value_parser = ["s", "ms", "us", "ns", "min", "h", "d"])]
    time_unit: Option<String>,
    /// Use a log from this time on: seconds after its first request, or a date such as
    /// 1998-07-18T20:00:00Z
    #[arg(long, value_name = "TIME")]
    from: Option<Moment>,
    /// Use a log up to this time, not including it
    #[arg(long, value_name = "TIME")]
    to: Option<Moment>,
}

fn column(text: &str) -> Result<(Role, String)> {
    let (role, column) = text.split_once('=').context("write ROLE=COLUMN, such as item=url")?;
    Ok((role.parse()?, column.trim().to_owned()))
}

impl ImportArgs {
    /// Reads a file of this kind, and tells on standard error what had to be assumed.
    pub fn load(&self, path: &Path, kind: Kind) -> Result<Recording> {
        let imported = self.read(path, Some(kind))?;
        let (trace, mut summary) = (imported.recording(), imported.summary);
        if kind == Kind::Movement && summary.duration > 0.0 {
            let seconds = summary.duration.ceil();
            summary.warnings.push(format!(
                "The file covers {seconds} s; in a longer run its nodes come to rest."
            ));
        }
        for warning in summary.warnings {
            output::note(&format!("note: {}: {warning}", path.display()));
        }
        Ok(trace)
    }

    /// Reads a file. BonnMotion's two files are read together, whichever is named.
    pub fn read(&self, path: &Path, kind: Option<Kind>) -> Result<Imported> {
        let mut options = Options::default();
        options.kind = kind;
        options.columns = self.columns.clone();
        options.time_unit = self.time_unit.clone();
        if kind != Some(Kind::Movement) {
            (options.from, options.to) = (self.from, self.to);
        }
        let (path, params) = bonnmotion_pair(path).unwrap_or((path.to_owned(), None));
        options.params = params;
        let name = path.display().to_string();
        let unreadable = || format!("cannot read {name}");
        let file = File::open(&path).with_context(unreadable)?;
        let metadata = file.metadata().with_context(unreadable)?;
        if metadata.is_dir() {
            bail!("{name} is a folder; name a file in it");
        }
        import::read_from(&name, file, metadata.len(), &options).map_err(explain)
    }
}

/// Adds the option that chooses columns, where that may be the remedy.
fn explain(error: ImportError) -> anyhow::Error {
    match error.columns {
        Some(_) if error.line.is_none() => anyhow!(
            "{error}\nColumns are chosen like --columns time=1,node=2,x=3,y=4 or \
             --columns time=1,client=2,item=3,size=4"
        ),
        _ => error.into(),
    }
}

/// The `.movements` file and the content of the `.params` file, if `path` is one of the two.
fn bonnmotion_pair(path: &Path) -> Option<(PathBuf, Option<Vec<u8>>)> {
    const MOVEMENTS: [&str; 2] = [".movements", ".movements.gz"];
    let name = path.to_str()?;
    let (stem, movements) = match name.strip_suffix(".params") {
        Some(stem) => {
            let beside = MOVEMENTS.map(|ending| PathBuf::from(format!("{stem}{ending}")));
            (stem, beside.into_iter().find(|it| it.is_file())?)
        }
        None => (MOVEMENTS.iter().find_map(|ending| name.strip_suffix(ending))?, path.to_owned()),
    };
    let mut params = Vec::new();
    File::open(format!("{stem}.params")).ok()?.take(PARAMS_BYTES).read_to_end(&mut params).ok()?;
    Some((movements, Some(params)))
}
