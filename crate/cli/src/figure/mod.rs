//! `hopcache figures`, `hopcache figure` and `hopcache report`.

mod job;
mod source;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use hopcache_lab::figure::{DEFAULT_SEEDS, Plan, figures};
use hopcache_lab::sweep::parse_seeds;

pub use self::job::FigureReport;
use self::job::Output;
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
    /// The folder for ID.svg, ID.csv and ID.json
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    sets: Sets,
}

#[derive(clap::Args)]
pub struct ReportArgs {
    /// The figures to report on: ids, papers or all
    #[arg(value_name = "ID", default_value = "all")]
    figures: Vec<String>,
    /// The seeds, such as 1..10 or 3,7
    #[arg(long, default_value = DEFAULT_SEEDS)]
    seeds: String,
    /// The folder for replication.md
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    #[command(flatten)]
    batch: Batch,
}

pub fn list() -> Result<()> {
    let rows: Vec<_> = figures().iter().map(|it| vec![it.id.clone(), it.title.clone()]).collect();
    output::print(&output::columns(&rows, |_| false))
}

pub fn run(args: Args) -> Result<()> {
    let seeds = args.seeds.as_deref().map(parse_seeds).transpose()?;
    let changes = args.sets.single()?;
    let mut opened = Vec::new();
    for text in &args.figures {
        opened.extend(source::open(text, &args.sets)?);
    }
    let plans = plans(opened, seeds.as_deref(), Some(&changes))?;
    job::compute(&plans, Output::Files, &args.batch, &args.out)
}

pub fn report(args: ReportArgs) -> Result<()> {
    let opened = args.figures.iter().map(|id| source::from_catalogue(id));
    let opened = opened.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    let plans = plans(opened, Some(&parse_seeds(&args.seeds)?), None)?;
    let (ids, seeds, out) = (args.figures.join(" "), &args.seeds, args.out.display());
    let command = format!("hopcache report {ids} --seeds {seeds} --out {out}");
    job::compute(&plans, Output::Report { command }, &args.batch, &args.out)
}

/// The valid plans of figures with different ids.
fn plans(opened: Vec<Opened>, seeds: Option<&[u64]>, sets: Option<&Changes>) -> Result<Vec<Plan>> {
    let mut plans: Vec<Plan> = Vec::new();
    for Opened { name, figure, mut base, seeds: own } in opened {
        let id = &figure.id;
        let is_new = plans.iter().all(|plan| plan.figure().id != *id);
        ensure!(
            is_new,
            "two figures would both be written as {id}; leave one out, or change its id"
        );
        let plan = || {
            if let Some(sets) = sets {
                sets.keys().try_for_each(|key| figure.allows_change(key))?;
                sets.apply(&mut base, [])?;
            }
            let plan = Plan::new(figure, base, seeds.map_or(own, <[u64]>::to_vec))?;
            plan.validate().map(|()| plan)
        };
        plans.push(plan().context(name)?);
    }
    Ok(plans)
}
