//! `hopcache export`: a scenario's movement as an ns-2 file.

use std::path::PathBuf;

use anyhow::Result;
use hopcache_lab::export::Ns2Movement;

use crate::output::Sink;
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
    let scenario = args.source.link_with(&[("warmup", "0")])?.scenario;
    let sink = Sink::new(args.out.as_deref())?;
    let movement = Ns2Movement::of(&scenario)?;
    sink.stream(|out| movement.write(out))
}
