//! Computing figures as one batch, and writing them.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use hopcache_lab::figure::{Changes, Figure, Plan, Results, RunSummary, report};
use hopcache_lab::sweep::MOST_RUNS;
use hopcache_sim::Scenario;
use serde::{Deserialize, Serialize};

use crate::batch::{Batch, Report};
use crate::output;

/// What to write once all runs are there.
#[derive(Serialize, Deserialize)]
pub struct FigureReport {
    figures: Vec<Saved>,
    output: Output,
}

#[derive(Serialize, Deserialize)]
pub enum Output {
    /// SVG, CSV and JSON for each figure.
    Files,
    /// One page for all, which names the command that wrote it.
    Report { command: String },
}

/// A plan without the content of its files, which writing its results does not need.
#[derive(Serialize, Deserialize)]
struct Saved {
    figure: Figure,
    /// How the base scenario differs from the figure's preset.
    base: Changes,
    seeds: Vec<u64>,
}

/// The runs of several plans, each only once.
struct Union<'a> {
    runs: Vec<(&'a Plan, usize)>,
    /// For each plan and each of its runs, the place in `runs`.
    places: Vec<Vec<usize>>,
}

impl<'a> Union<'a> {
    fn of(plans: &'a [Plan]) -> Self {
        let (mut runs, mut known) = (Vec::new(), BTreeMap::new());
        let mut place = |plan: &'a Plan, run| {
            *known.entry(plan.key(run)).or_insert_with(|| {
                runs.push((plan, run));
                runs.len() - 1
            })
        };
        let places =
            plans.iter().map(|plan| (0..plan.runs()).map(|run| place(plan, run)).collect());
        Self { places: places.collect(), runs }
    }
}

pub fn compute(plans: &[Plan], output: Output, batch: &Batch, out: &Path) -> Result<()> {
    let Union { runs, .. } = Union::of(plans);
    let count = runs.len();
    ensure!(
        count <= MOST_RUNS,
        "that is {count} runs, and the limit is {MOST_RUNS}; use fewer seeds"
    );
    let saved = |plan: &Plan| Saved {
        figure: plan.figure().clone(),
        base: Changes::of(plan.base()),
        seeds: plan.seeds().to_vec(),
    };
    let report = FigureReport { figures: plans.iter().map(saved).collect(), output };
    let scenario = |index: usize| runs[index].0.scenario(runs[index].1);
    batch.run(report, count, scenario, |_, metrics| RunSummary::of(metrics), Some(out))
}

impl Report for FigureReport {
    const KIND: &str = "figures";
    type Outcome = RunSummary;

    fn name(&self) -> String {
        match (&self.output, &self.figures[..]) {
            (Output::Report { .. }, _) => "replication".into(),
            (Output::Files, [only]) => only.figure.id.clone(),
            (Output::Files, _) => "figures".into(),
        }
    }

    fn write(self, outcomes: Vec<RunSummary>, release: &str, out: Option<&Path>) -> Result<()> {
        let out = out.context("a figure is several files; name a folder for them with --out")?;
        let plans: Vec<Plan> = self.figures.into_iter().map(Saved::plan).collect::<Result<_>>()?;
        let Union { runs, places } = Union::of(&plans);
        ensure!(runs.len() == outcomes.len(), "the shards are of other runs; compute them again");
        let release: &str = release.to_owned().leak();
        let results = |(plan, places): (&Plan, Vec<usize>)| {
            let summaries: Vec<_> = places.iter().map(|&it| Some(outcomes[it].clone())).collect();
            let mut results = plan.results(&summaries);
            results.hopcache = release;
            results
        };
        let mut all = plans.iter().zip(places).map(results);
        match self.output {
            Output::Files => all.try_for_each(|results| write_files(&results, out)),
            Output::Report { command } => {
                let path = out.join("replication.md");
                output::write(&path, report(&all.collect::<Vec<_>>(), &command))?;
                output::print(&format!("Wrote {}\n", path.display()))
            }
        }
    }
}

impl Saved {
    fn plan(self) -> Result<Plan> {
        let mut base = Scenario::preset(&self.figure.preset)?;
        self.base.apply(&mut base)?;
        Ok(Plan::new(self.figure, base, self.seeds)?)
    }
}

fn write_files(results: &Results, out: &Path) -> Result<()> {
    let stem = out.join(&results.id);
    let files = [("svg", results.to_svg()), ("csv", results.to_csv()), ("json", results.to_json())];
    for (extension, text) in files {
        output::write(&stem.with_extension(extension), text)?;
    }
    results.remarks.iter().for_each(|remark| output::note(&format!("note: {remark}")));
    let mut lines = vec![format!("{}.{{svg,csv,json}}: {}", stem.display(), results.title)];
    for finding in &results.claims {
        let check = &finding.deciding;
        lines.push(format!("  {:<16}{}", finding.verdict, finding.claim));
        lines.push(format!(
            "{:18}{} is {} (claimed: {})",
            "", check.subject, check.measured, check.expected
        ));
    }
    output::print(&(lines.join("\n") + "\n"))
}
