//! `hopcache run`.

mod baseline;
mod differences;
mod points;
mod remarks;
mod report;
mod row;
mod table;
mod trace;

use std::path::PathBuf;

use anyhow::{Result, bail, ensure};
use hopcache_lab::link::Link;
use hopcache_lab::sweep::{Spare, Sweep, parse_seeds};
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Metrics, Scenario};

use self::baseline::Baseline;
use self::remarks::Remarks;
pub use self::report::{Format, RunReport};
use self::row::Row;
use self::trace::Tracing;
use crate::batch::Batch;
use crate::output;
use crate::source::{Changes, Source};

#[derive(clap::Args)]
pub struct Args {
    /// Seeds to run, such as 1..10 or 3,7 [default: the scenario's]
    #[arg(long, value_name = "LIST")]
    seeds: Option<String>,
    /// How to print the results
    #[arg(long, default_value = "table")]
    format: Format,
    /// Give differences, paired by seed, from the runs that have this value of a swept key
    #[arg(long, value_name = "KEY=VALUE")]
    baseline: Vec<String>,
    /// The measures in tables and differences, such as hops,energy_uj [default: the main ones]
    #[arg(long, value_name = "KEYS", value_delimiter = ',')]
    measures: Vec<String>,
    /// Write run.txt, run.csv and so on into this folder instead of printing
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Stop at this simulated second, as a paused playground does
    #[arg(long, value_name = "SECONDS")]
    until: Option<f64>,
    /// Run the second scheme of a link or file instead of the first
    #[arg(long)]
    versus: bool,
    /// Also write requests.csv and nodes.csv into this folder, with a row for each request and node
    #[arg(long, value_name = "DIR")]
    records: Option<PathBuf>,
    #[command(flatten)]
    tracing: Tracing,
    #[command(flatten)]
    batch: Batch,
    #[command(flatten)]
    source: Source,
}

pub fn run(args: Args) -> Result<()> {
    let opened = args.source.open()?;
    let link = &opened.link;
    args.check_against(link)?;
    let changes = args.source.sets.parse()?;
    args.source.sets.import.check_heeded()?;
    let sweep = args.sweep(link, &changes)?;
    let second = link.versus.iter().flatten().filter(|_| args.versus);
    let asked_for = |run| -> Result<Scenario, Error> {
        let mut scenario = link.scenario.clone();
        changes.apply(&mut scenario, sweep.values(run))?;
        scenario.edit(second.clone().map(|(key, value)| (key.as_str(), value.as_str())))?;
        scenario.with("seed", sweep.seed(run))
    };
    let spare = Spare::among(sweep.combinations().flat_map(asked_for));
    let build = |run| asked_for(run).map(|scenario| spare.spared(scenario));
    let explain = |error, run| {
        let error = opened.explain(error, &changes);
        let values: Vec<_> = sweep.values(run).map(|(key, it)| format!("{key}={it}")).collect();
        if values.is_empty() { error } else { error.context(format!("with {}", values.join(" "))) }
    };
    let mut remarks = Remarks::new(changes.keys(), args.until);
    // No rule depends on the seed, so one run of each combination shows every fault.
    for run in sweep.combinations() {
        let checked = build(run).and_then(|scenario| scenario.validate().map(|()| scenario));
        remarks.consider(&checked.map_err(|error| explain(error, run))?);
    }
    remarks.print();
    let scenario = |run| build(run).expect("every combination was checked");
    let row = |run, metrics: &Metrics| Row::new(&sweep, run, scenario(run), metrics);
    let report = RunReport::new(&sweep, args.format, args.until);
    let report = report.comparing(Baseline::new(&args.baseline, &sweep)?, &args.measures)?;
    args.tracing.check(sweep.runs())?;
    let records = args.records.as_deref().map(|it| args.batch.records(it, &sweep)).transpose()?;
    args.batch.run(report, sweep.runs(), scenario, row, args.out.as_deref(), records)?;
    args.tracing.write(&scenario(0), args.until)
}

impl Args {
    fn check_against(&self, link: &Link) -> Result<()> {
        if let Some(figure) = link.param("figure") {
            bail!("this opens the figure {}; compute it with `hopcache figure`", quoted(figure));
        }
        ensure!(
            !self.versus || link.versus.is_some(),
            "--versus: the scenario has no second scheme"
        );
        let in_range = self.until.is_none_or(|until| until >= 0.0 && until.is_finite());
        ensure!(in_range, "--until takes a number of seconds from 0");
        ensure!(
            self.records.is_none() || self.until.is_none(),
            "--records needs whole runs, as a request's cost is open until its deadline; \
             set a shorter duration instead of --until"
        );
        if let (Some(time), None) = (link.time, self.until) {
            output::note(&format!(
                "note: these are the whole run's numbers; add --until {time} for those on the paused page"
            ));
        }
        Ok(())
    }

    fn sweep(&self, link: &Link, changes: &Changes) -> Result<Sweep> {
        let seeds = match (&self.seeds, changes.values("seed")) {
            (Some(_), Some(_)) => bail!("--seeds and --set seed contradict each other; give one"),
            (Some(seeds), None) => seeds.clone(),
            (None, Some(seeds)) => seeds.join(","),
            (None, None) => link.scenario.get("seed")?.to_string(),
        };
        let mut axes = changes.swept();
        axes.retain(|(key, _)| key != "seed");
        Ok(Sweep::new(axes, parse_seeds(&seeds)?)?)
    }
}
