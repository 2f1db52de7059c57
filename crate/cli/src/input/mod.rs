//! Reading movement files, contact traces and request logs from disk.

mod linked;

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, anyhow, bail};
use hopcache_lab::import::{
    self, Choice, DateOrder, ImportError, Imported, Kind, Moment, Options, Recording, Role, Rows,
};

use crate::output;

/// Far more than any `.params` file holds.
const PARAMS_BYTES: u64 = 100_000;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Movement files, contact traces and request logs")]
pub struct ImportArgs {
    /// A table's columns by name or number, such as time=ts,item=3. Positions have time, node, and
    /// x, y or lat, lon; contacts have time, node, peer, and end or duration; requests have time,
    /// client, item, size, operation, status, host and count
    #[arg(long, value_name = "ROLE=COLUMN", value_delimiter = ',', value_parser = column)]
    columns: Vec<(Role, String)>,
    /// The unit of a table's times. A tick is 100 ns
    #[arg(long, value_name = "UNIT", value_parser = ["s", "ms", "us", "ns", "ticks", "min", "h", "d"])]
    time_unit: Option<String>,
    /// The unit of positions. With deg, x is the longitude and y the latitude
    #[arg(long, value_name = "UNIT", value_parser = ["m", "km", "cm", "ft", "deg"])]
    position_unit: Option<String>,
    /// Whether 01/02/2024 has the day first (dmy) or the month (mdy)
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    /// The seconds that a row stands for, in a contact trace whose rows have no end
    #[arg(long, value_name = "SECONDS")]
    scan_length: Option<f64>,
    /// Use a log from this time on: seconds after its first request, or a date such as
    /// 1998-07-18T20:00:00Z
    #[arg(long, value_name = "TIME")]
    from: Option<Moment>,
    /// Use a log up to this time, not including it
    #[arg(long, value_name = "TIME")]
    to: Option<Moment>,
    /// The options that some file has had a use for.
    #[arg(skip)]
    heeded: Mutex<Vec<Choice>>,
    /// How the links and scenario files that were opened say to read their files.
    #[arg(skip)]
    linked: Mutex<Vec<linked::Reading>>,
}

fn column(text: &str) -> Result<(Role, String)> {
    let (role, column) = text.split_once('=').context("write ROLE=COLUMN, such as item=url")?;
    Ok((role.parse()?, column.trim().to_owned()))
}

impl ImportArgs {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.columns = self.columns.clone();
        options.time_unit = self.time_unit.clone();
        options.position_unit = self.position_unit.clone();
        (options.date_order, options.from, options.to) = (self.date_order, self.from, self.to);
        options.scan_length = self.scan_length;
        options
    }

    /// Reads one of a run's files, and tells on standard error what had to be assumed.
    pub fn load(&self, path: &Path, kind: Kind) -> Result<Recording> {
        let mut options = self.options_for(path, kind);
        (options.kind, options.shared) = (Some(kind), true);
        let imported = read(&[path.to_owned()], options.clone())?;
        let heeded = options.choices().filter(|it| !imported.unheeded.contains(it));
        self.heeded.lock().expect("nothing panics with the lock").extend(heeded);
        let (trace, mut summary) = (imported.recording(), imported.summary);
        if kind == Kind::Movement && summary.duration > 0.0 {
            let seconds = summary.duration.ceil();
            let after = if summary.contacts().is_some() {
                "no links are left"
            } else {
                "its nodes come to rest"
            };
            summary.warnings.push(format!("The file covers {seconds} s; in a longer run {after}."));
        }
        for warning in summary.warnings {
            output::note(&format!("note: {}: {warning}", path.display()));
        }
        Ok(trace)
    }

    /// Once all of a run's files are loaded, refuses an option that none had a use for.
    pub fn check_heeded(&self) -> Result<()> {
        let heeded = self.heeded.lock().expect("nothing panics with the lock");
        match self.options().choices().find(|it| !heeded.contains(it)) {
            Some(choice) => bail!("{choice} applies to no file that is read here; leave it out"),
            None => Ok(()),
        }
    }

    /// Reads files and folders as one trace.
    pub fn read(&self, paths: &[PathBuf]) -> Result<Imported> {
        read(paths, self.options())
    }
}

/// BonnMotion's two files are read together, whichever is named.
fn read(paths: &[PathBuf], mut options: Options) -> Result<Imported> {
    let mut files = Vec::new();
    for path in paths {
        let (path, params) = bonnmotion_pair(path).unwrap_or((path.clone(), None));
        options.params = params.or(options.params);
        list(&path, &mut files).with_context(|| format!("cannot read {}", path.display()))?;
    }
    files.sort();
    files.dedup();
    let names: Vec<_> = files.iter().map(|it| it.display().to_string()).collect();
    let name = match (&names[..], paths) {
        ([only], _) => only.clone(),
        (_, [folder]) => folder.display().to_string(),
        _ => format!("{} files", files.len()),
    };
    match &files[..] {
        // A pipe can be read only once, from its start.
        [pipe] if !pipe.is_file() => import::read_from(&name, File::open(pipe)?, 0, &options),
        _ => {
            let names: Vec<_> = names.iter().map(String::as_str).collect();
            import::read_all(&name, &names, |index| File::open(&files[index]), &options)
        }
    }
    .map_err(explain)
}

/// Adds a file, or a folder's files. Links to folders are not followed, since they may lead back.
fn list(path: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    if !fs::metadata(path)?.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        let is_hidden = entry.file_name().to_string_lossy().starts_with('.');
        if !is_hidden && (entry.file_type()?.is_dir() || entry.path().is_file()) {
            list(&entry.path(), files)?;
        }
    }
    Ok(())
}

/// Adds the options that the message speaks of.
fn explain(error: ImportError) -> anyhow::Error {
    let mut text = error.to_string();
    if let Some(columns) = error.columns.as_ref().filter(|_| error.message.contains("choose")) {
        let roles = match columns.holds {
            Rows::Fixes => "node, time, lat and lon",
            Rows::Contacts => "node, peer, time and end",
            _ => "time, node, x and y; node, peer, time and end; or time, client, item and size",
        };
        text += &format!(
            "\nColumns are chosen by name or number with --columns ROLE=COLUMN,... for {roles}. \
             ROLE= chooses none"
        );
    }
    for option in ["time unit", "position unit", "date order", "scan length"] {
        if error.message.contains(option) {
            text += &format!("\nThe {option} is given by --{}", option.replace(' ', "-"));
        }
    }
    anyhow!(text)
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
