//! `hopcache series`: a run's measures over time, as CSV.

use std::path::PathBuf;

use anyhow::Result;
use hopcache_lab::series::Series;
use hopcache_sim::{Error, Scenario};
use rayon::prelude::*;

use crate::output::Sink;
use crate::source::Source;
use crate::watch::{Watching, work_of};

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
    watching: Watching,
    #[command(flatten)]
    source: Source,
}

pub fn run(args: Args) -> Result<()> {
    let schemes = args.source.link()?.schemes()?;
    let sink = Sink::new(args.out.as_deref())?;
    schemes.iter().try_for_each(Scenario::validate)?;
    let work = schemes.iter().map(|scheme| work_of(scheme, args.until)).sum();
    let mut watcher =
        args.watching.start(work, schemes.len(), "make it smaller, or add --force")?;
    watcher.names_runs = schemes.len() > 1;
    let series = schemes.par_iter().enumerate().map(|(number, scheme)| {
        let mut watched = watcher.group([(number, scheme)], args.until);
        Series::watched(scheme, args.until, args.every, &mut |progress| watched.see(progress))
    });
    let csv = Series::csv(&series.collect::<Result<Vec<_>, Error>>()?);
    sink.write(&csv)
}
