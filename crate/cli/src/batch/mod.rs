//! Many runs at once: on all cores, or as one shard of a job on a cluster.

mod plan;
mod records;
pub mod shard;

use std::num::NonZeroUsize;
use std::path::Path;
use std::thread::available_parallelism;
use std::time::Duration;

use anyhow::{Context, Result};
use hopcache_lab::sweep::Sweep;
use hopcache_sim::{Metrics, Scenario, Simulation, VERSION, Watch, run_watched};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::plan::Plan;
use self::records::Records;
use self::shard::Shard;
use crate::output;
use crate::watch::{STEPS, Watching, work_of};

const REMEDY: &str = "make it smaller, split it with --shard, or add --force";

#[derive(clap::Args)]
pub struct Batch {
    /// Threads to use; the result does not depend on it [default: all cores]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Compute only part I of N, counting from 1, for `hopcache merge` to join
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    watching: Watching,
}

/// What becomes of a batch's results. A shard stores it, so it must not need the input files.
pub trait Report: Serialize + DeserializeOwned {
    /// Tells `hopcache merge` which type a shard holds.
    const KIND: &str;
    /// What is kept of one run.
    type Outcome: Serialize + DeserializeOwned + Send;

    /// The start of its files' names.
    fn name(&self) -> String;

    /// The files that it writes into a folder, so that they can be checked before the work.
    fn files(&self) -> Vec<String>;

    /// The simulated second at which runs stop, if before their end.
    fn until(&self) -> Option<f64> {
        None
    }

    /// Writes the result from every run's outcome, in order. `release` computed them.
    fn write(self, outcomes: Vec<Self::Outcome>, release: &str, out: Option<&Path>) -> Result<()>;
}

impl Batch {
    /// Whether it computes only a part.
    pub fn is_shard(&self) -> bool {
        self.shard.is_some()
    }

    /// Checks that the records of this batch can be written into `folder`.
    pub fn records<'a>(&self, folder: &'a Path, sweep: &'a Sweep) -> Result<Records<'a>> {
        Records::new(folder, sweep, self.shard)
    }

    /// Runs `scenario(0)` to `scenario(count - 1)`, then writes the report or this shard's part.
    pub fn run<R: Report>(
        &self,
        report: R,
        count: usize,
        scenario: impl Fn(usize) -> Scenario + Sync,
        outcome: impl Fn(usize, &Metrics) -> R::Outcome + Sync,
        out: Option<&Path>,
        records: Option<Records>,
    ) -> Result<()> {
        let cores = || available_parallelism().map_or(1, NonZeroUsize::get);
        let jobs = self.jobs.map_or_else(cores, usize::from);
        let plan = Plan::new(count, &scenario, self.shard, jobs);
        let jobs = jobs.min(plan.groups.len()).max(1);
        let until = report.until();
        let work = plan.groups.iter().flatten().map(|&run| work_of(&scenario(run), until)).sum();
        let mut watcher = self.watching.start(work, jobs, REMEDY)?;
        if let Some(folder) = out {
            let files = self.shard.map_or_else(|| report.files(), |it| vec![it.file(&report)]);
            files.iter().try_for_each(|file| output::check(&folder.join(file)))?;
        }

        watcher.bar = progress_bar(plan.groups.iter().map(Vec::len).sum())?;
        watcher.names_runs = count > 1;
        let run_group = |group: &Vec<usize>| -> Result<Vec<_>> {
            let scenarios: Vec<_> = group.iter().map(|&run| scenario(run)).collect();
            let mut watched = watcher.group(group.iter().copied().zip(&scenarios), until);
            let watch: Watch = &mut |progress| watched.see(progress);
            let metrics = match &records {
                None if scenarios.len() > 1 && until.is_none() => run_watched(&scenarios, watch)?,
                None => one_by_one(&scenarios, watch, |_, it, watch| simulate(it, until, watch))?,
                Some(records) => one_by_one(&scenarios, watch, |place, it, watch| {
                    records.simulate(group[place], it, watch)
                })?,
            };
            Ok(group.iter().zip(&metrics).map(|(&run, it)| (run, outcome(run, it))).collect())
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).build();
        let pool = pool.context("cannot start the threads; lower --jobs")?;
        let groups: Result<Vec<_>, _> =
            pool.install(|| plan.groups.iter().par_bridge().map(run_group).collect());
        watcher.bar.finish_and_clear();
        let mut outcomes: Vec<_> = groups?.into_iter().flatten().collect();
        outcomes.sort_by_key(|(run, _)| *run);
        records.map(Records::finish).transpose()?;
        match self.shard {
            Some(shard) => shard.save(&report, count, &scenario, &outcomes, out),
            None => report.write(outcomes.into_iter().map(|(_, it)| it).collect(), VERSION, out),
        }
    }
}

/// Runs scenarios without sharing their world, and tells `watch` which is running.
fn one_by_one(
    scenarios: &[Scenario],
    watch: Watch,
    run: impl Fn(usize, &Scenario, Watch) -> Result<Metrics>,
) -> Result<Vec<Metrics>> {
    let alone = |(place, scenario)| {
        run(place, scenario, &mut |mut progress| {
            progress.run = place;
            watch(progress)
        })
    };
    scenarios.iter().enumerate().map(alone).collect()
}

fn simulate(scenario: &Scenario, until: Option<f64>, watch: Watch) -> Result<Metrics> {
    let mut simulation = Simulation::new(scenario)?;
    simulation.watch_until(until.unwrap_or(f64::INFINITY), watch)?;
    Ok(simulation.metrics())
}

/// Draws on standard error, and only if that is a terminal.
fn progress_bar(runs: usize) -> Result<ProgressBar> {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left")?;
    let message = if runs == 1 { "1 run".into() } else { format!("{runs} runs") };
    let bar = ProgressBar::new(STEPS).with_style(style).with_message(message);
    // The ticking thread may start late where every core is busy.
    bar.tick();
    bar.enable_steady_tick(Duration::from_millis(250));
    Ok(bar.with_finish(ProgressFinish::AndClear))
}
