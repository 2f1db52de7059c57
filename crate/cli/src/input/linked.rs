//! How a link says that its files were read: `read.requests=time-unit:ms;columns:time=1,item=3`.
//! The parts are the command's own options, so a link can say whatever they can.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, ensure};
use clap::{Args, Command, FromArgMatches};
use hopcache_lab::import::{Kind, Options};
use hopcache_lab::link::Link;
use hopcache_sim::wording::quoted;

use super::ImportArgs;
use crate::output;

const KEYS: [(Kind, &str); 2] =
    [(Kind::Movement, "read.movement"), (Kind::Requests, "read.requests")];

pub(super) struct Reading {
    kind: Kind,
    file: PathBuf,
    options: Options,
}

impl Reading {
    /// Folders differ between machines, so only the name counts.
    fn is_of(&self, path: &Path, kind: Kind) -> bool {
        self.kind == kind && self.file.file_name() == path.file_name()
    }
}

impl ImportArgs {
    /// Takes note of how `link` reads its files, for when they are loaded.
    pub fn follow(&self, link: &Link) -> Result<()> {
        let mut known = self.linked.lock().expect("nothing panics with the lock");
        for (kind, key) in KEYS {
            let Some(text) = link.param(key) else { continue };
            let file = PathBuf::from(link.scenario.get(kind.key())?.to_string());
            let options = parse(key, text)?;
            ensure!(
                known.iter().all(|it| !it.is_of(&file, kind) || it.options == options),
                "{key}: two links read {} differently; give them one at a time",
                quoted(&file.to_string_lossy())
            );
            known.push(Reading { kind, file, options });
        }
        Ok(())
    }

    /// The options for one file: the command's if it has any, and otherwise the link's.
    pub(super) fn options_for(&self, path: &Path, kind: Kind) -> Options {
        let own = self.options();
        let known = self.linked.lock().expect("nothing panics with the lock");
        match known.iter().find(|it| it.is_of(path, kind)) {
            Some(reading) if own == Options::default() => return reading.options.clone(),
            _ => {}
        }
        if let Some(Reading { file, .. }) = known.iter().find(|it| it.kind == kind) {
            let (path, file) = (path.display(), quoted(&file.to_string_lossy()));
            output::note(&format!("note: {path} is not read in the way that is given for {file}."));
        }
        own
    }
}

fn parse(key: &str, text: &str) -> Result<Options> {
    let parts = text.split(';').filter(|part| !part.trim().is_empty());
    let flags = parts.map(|part| format!("--{}", part.trim().replacen(':', "=", 1)));
    let command = Command::new("read").no_binary_name(true).disable_help_flag(true);
    let matches = ImportArgs::augment_args(command).try_get_matches_from(flags);
    let args = matches.and_then(|it| ImportArgs::from_arg_matches(&it)).map_err(|_| {
        anyhow!(
            "{key}: {} is not a way to read a file; write options of `hopcache inspect`, as in \
             columns:time=1,item=3;time-unit:ms",
            quoted(text)
        )
    })?;
    Ok(args.options())
}
