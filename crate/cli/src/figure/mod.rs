//! `hopcache figures`, `figure`, `readings` and `report`.

mod job;
mod journal;
mod looks;
#[cfg(feature = "pdf")]
mod pdf;
pub mod readings;
pub mod report;
mod source;
mod verdicts;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use hopcache_lab::figure::{Plan, figures};
use hopcache_lab::replication::Study;
use hopcache_lab::sweep::parse_seeds;

pub use self::job::FigureReport;
use self::looks::Looks;
pub use self::report::ReplicationReport;
use self::source::Opened;
use crate::batch::Batch;
use crate::output;
use crate::source::{Changes, Sets};

#[derive(clap::Args)]
pub struct Args {
    /// An id from `hopcache figures`, a paper (lim) for all its figures, all, an experiment file,
    /// or a link from the Figures view in quotes. Runs that they share are computed once
    #[arg(value_name = "ID|FILE|LINK", required = true)]
    figures: Vec<String>,
    /// The seeds, such as 1..10 or 3,7 [default: a link's own, or 1..5]
    #[arg(long)]
    seeds: Option<String>,
    /// Draw it under this reading of its paper, or departure from it; see `hopcache readings`
    #[arg(long, value_name = "NAME")]
    reading: Option<String>,
    /// Also test its claims under the other readings, for an overall verdict on each
    #[arg(long, value_name = "WHICH")]
    readings: Option<Readings>,
    /// Show differences, paired by seed, from the series or the value of a factor that has KEY=VALUE,
    /// or from the series with this name
    #[arg(long, value_name = "KEY=VALUE|NAME")]
    baseline: Option<String>,
    /// The folder for ID.svg, ID.csv and ID.json
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    #[command(flatten)]
    looks: Looks,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    sets: Sets,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Readings {
    /// Every reading of the paper, and every departure from it
    All,
}

pub fn list() -> Result<()> {
    let rows: Vec<_> = figures().iter().map(|it| vec![it.id.clone(), it.title.clone()]).collect();
    output::print(&output::columns(&rows, |_| false))
}

pub fn run(args: Args) -> Result<()> {
    args.looks.check()?;
    let seeds = args.seeds.as_deref().map(parse_seeds).transpose()?;
    let mut opened = Vec::new();
    for text in &args.figures {
        opened.extend(source::open(text, &args.sets)?);
    }
    let changes = args.sets.single()?;
    args.sets.import.check_heeded()?;
    if let (Some(_), [only]) = (args.readings, &opened[..]) {
        only.figure.paper()?;
    }
    let mut studies: Vec<Study> = Vec::new();
    for opened in &opened {
        let id = &opened.figure.id;
        ensure!(
            studies.iter().all(|study| study.plans()[0].figure().id != *id),
            "two figures would both be written as {id}; leave one out, or change its id"
        );
        let plan = |mut opened: Opened| {
            opened.figure.baseline = args.baseline.clone().unwrap_or(opened.figure.baseline);
            plan(opened, seeds.as_deref(), &changes)
        };
        let under = |reading: &str| plan(opened.under(reading)?);
        let drawn = args.reading.as_deref().map_or_else(|| plan(opened.clone()), under)?;
        studies.push(match args.readings {
            Some(Readings::All) if drawn.figure().paper().is_ok() => Study::across(drawn, under)?,
            _ => Study::single(drawn),
        });
    }
    job::compute(&studies, args.looks, &args.batch, &args.out)
}

/// The valid plan of a figure with `--seeds` and `--set`.
fn plan(opened: Opened, seeds: Option<&[u64]>, sets: &Changes) -> Result<Plan> {
    let Opened { name, figure, mut base, seeds: own, .. } = opened;
    let plan = || {
        sets.keys().try_for_each(|key| figure.allows_change(key))?;
        sets.apply(&mut base, [])?;
        let plan = Plan::new(figure, base, seeds.map_or(own, <[u64]>::to_vec))?;
        plan.validate().map(|()| plan)
    };
    plan().context(name)
}
