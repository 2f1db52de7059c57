//! `hopcache export`: a scenario's movement as an ns-2 file.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind};
use std::path::PathBuf;

use anyhow::{Context, Result};
use hopcache_lab::export::Ns2Movement;

use crate::output;
use crate::source::Source;

#[derive(clap::Args)]
pub struct Args {
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
}

pub fn run(args: Args) -> Result<()> {
    // Movement knows no warm-up, so the duration need not outlast the preset's.
    let movement = Ns2Movement::of(&args.source.link_with(&[("warmup", "0")])?.scenario)?;
    let Some(path) = args.out else {
        return match movement.write(BufWriter::new(io::stdout().lock())) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            result => result.context("cannot write the output"),
        };
    };
    path.parent().map(output::create_folder).transpose()?;
    let written = File::create(&path).and_then(|file| movement.write(BufWriter::new(file)));
    written.with_context(|| format!("cannot write {}", path.display()))
}
