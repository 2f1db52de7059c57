//! `hopcache series`: a run's measures over time, as CSV.

use std::path::PathBuf;

use anyhow::Result;
use hopcache_lab::series::Series;
use hopcache_sim::Error;
use rayon::prelude::*;

use crate::output::Sink;
use crate::source::Source;

#[derive(clap::Args)]
pub struct Args {
    /// The length of each row's stretch of time [default: a round one, for up to 200 rows]
    #[arg(long, value_name = "SECONDS")]
    every: Option<f64>,
    /// Stop at this simulated second, as a paused playground does
    #[arg(long, value_name = "SECONDS")]
    until: Option<f64>,
    /// Write to this file instead of standard output
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    source: Source,
}

pub fn run(args: Args) -> Result<()> {
    let schemes = args.source.link()?.schemes()?;
    let sink = Sink::new(args.out.as_deref())?;
    let series = schemes.par_iter().map(|scheme| Series::of(scheme, args.until, args.every));
    let csv = Series::csv(&series.collect::<Result<Vec<_>, Error>>()?);
    sink.write(&csv)
}
