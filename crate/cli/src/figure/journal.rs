//! A file that gains a line as each run finishes, so that a stopped report loses little.

use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::sync::Once;

use anyhow::{Context, Result, ensure};

use crate::output;

/// How each line starts. Any other file is the user's own, and must not be added to.
const START: &str = "{\"settings\":";

/// How each line of this build ends. Another build's runs may have other results.
const END: &str = concat!(",\"build\":\"", env!("HOPCACHE_BUILD"), "\"}");

pub struct Journal {
    path: PathBuf,
    opening: Once,
    complaint: Once,
}

impl Journal {
    pub fn at(path: PathBuf) -> Self {
        Self { path, opening: Once::new(), complaint: Once::new() }
    }

    /// The lines that this build has added so far. A file that does not exist yet has none.
    pub fn read(&self) -> Result<String> {
        let name = self.path.display();
        let bytes = match fs::read(&self.path) {
            Err(error) if error.kind() == ErrorKind::NotFound => vec![],
            read => read.with_context(|| format!("cannot read {name}"))?,
        };
        let text = String::from_utf8_lossy(&bytes);
        let is_ours = text.trim_start().bytes().zip(START.bytes()).all(|(a, b)| a == b);
        ensure!(is_ours, "{name} is not a file of kept runs; name another with --runs");
        let own: Vec<_> = text.lines().filter(|line| line.ends_with(END)).collect();
        if own.is_empty() && text.contains("}\n") {
            output::note(&format!("note: another build kept the runs in {name}, so none is used"));
        }
        Ok(own.join("\n"))
    }

    /// Failing to keep a run is no reason to stop computing.
    pub fn add(&self, line: &str) {
        // The last writer may have been stopped in the middle of a line.
        self.opening.call_once(|| self.append("\n"));
        let members = line.trim_end().strip_suffix('}').expect("a line is an object");
        self.append(&format!("{members}{END}\n"));
    }

    fn append(&self, text: &str) {
        let appended = || {
            self.path.parent().map(fs::create_dir_all).transpose()?;
            File::options().create(true).append(true).open(&self.path)?.write_all(text.as_bytes())
        };
        if let Err(error) = appended() {
            let name = self.path.display();
            let note = format!("note: cannot keep runs in {name} ({error}), so this cannot resume");
            self.complaint.call_once(|| output::note(&note));
        }
    }
}
