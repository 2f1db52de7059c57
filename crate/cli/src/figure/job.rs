//! Computing figures as one batch, and writing them.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use hopcache_lab::figure::{Changes, Figure, Plan, Results, RunSummary, report};
use hopcache_lab::replication::{Judgement, Runs, Study};
use hopcache_lab::sweep::MOST_RUNS;
use hopcache_sim::Scenario;
use serde::{Deserialize, Serialize};

use super::looks::Looks;
use super::verdicts;
use crate::batch::{Batch, Report};
use crate::output;

/// What to write once all runs are there.
#[derive(Serialize, Deserialize)]
pub struct FigureReport {
    figures: Vec<Saved>,
    output: Output,
    #[serde(default)]
    looks: Looks,
}

#[derive(Serialize, Deserialize)]
enum Output {
    /// SVG, CSV and JSON for each figure.
    Files,
    /// One page for all under their presets, which only the shards of 0.1.0 ask for.
    Report { command: String },
}

/// A plan without the content of its files, which writing its results does not need.
#[derive(Serialize, Deserialize)]
struct Saved {
    figure: Figure,
    /// How the base scenario differs from the figure's preset.
    base: Changes,
    seeds: Vec<u64>,
    /// Its plans under the other readings, if its claims are tested under all.
    others: Option<Vec<Saved>>,
}

fn runs_of(studies: &[Study]) -> Runs<'_> {
    Runs::of(studies.iter().flat_map(Study::runs))
}

pub fn compute(studies: &[Study], looks: Looks, batch: &Batch, out: &Path) -> Result<()> {
    let runs = runs_of(studies);
    let count = runs.count();
    ensure!(
        count <= MOST_RUNS,
        "that is {count} runs, and the limit is {MOST_RUNS}; use fewer seeds"
    );
    let saved = |study: &Study| {
        let others = study.plans()[1..].iter().map(Saved::of).collect();
        Saved { others: study.is_across().then_some(others), ..Saved::of(&study.plans()[0]) }
    };
    let report =
        FigureReport { figures: studies.iter().map(saved).collect(), output: Output::Files, looks };
    batch.run(report, count, |run| runs.scenario(run), |_, it| RunSummary::of(it), Some(out), None)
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

    fn files(&self) -> Vec<String> {
        let of = |saved: &Saved| {
            let files = self.looks.files(saved.others.is_some()).into_iter();
            Vec::from_iter(files.map(|(ending, _)| format!("{}.{ending}", saved.figure.id)))
        };
        self.figures.iter().flat_map(of).collect()
    }

    fn write(self, outcomes: Vec<RunSummary>, release: &str, out: Option<&Path>) -> Result<()> {
        let out = out.context("a figure is several files; name a folder for them with --out")?;
        let studies: Vec<_> = self.figures.into_iter().map(Saved::study).collect::<Result<_>>()?;
        let runs = runs_of(&studies);
        ensure!(runs.count() == outcomes.len(), OTHER_RUNS);
        let release: &str = release.to_owned().leak();
        let results = |study: &Study| {
            let mut results = study.results(&runs, &outcomes);
            results.hopcache = release;
            results
        };
        match self.output {
            Output::Files => studies.iter().try_for_each(|study| {
                write_files(&results(study), &study.judge(&runs, &outcomes), &self.looks, out)
            }),
            Output::Report { command } => {
                let path = out.join("replication.md");
                let all: Vec<_> = studies.iter().map(results).collect();
                output::write(&path, report(&all, &command))?;
                output::print(&format!("Wrote {}\n", path.display()))
            }
        }
    }
}

pub(super) const OTHER_RUNS: &str = "the shards are of other runs; compute them again";

impl Saved {
    fn of(plan: &Plan) -> Self {
        let (base, seeds) = (Changes::of(plan.base()), plan.seeds().to_vec());
        Self { figure: plan.figure().clone(), base, seeds, others: None }
    }

    fn plan(self) -> Result<Plan> {
        let mut base = Scenario::preset(&self.figure.preset)?;
        self.base.apply(&mut base)?;
        Ok(Plan::new(self.figure, base, self.seeds)?)
    }

    fn study(mut self) -> Result<Study> {
        let Some(others) = self.others.take() else { return Ok(Study::single(self.plan()?)) };
        let mut others = others.into_iter();
        Study::across(self.plan()?, |_| others.next().context(OTHER_RUNS)?.plan())
            .context(OTHER_RUNS)
    }
}

/// There are `judgements` if the claims were tested under every reading.
fn write_files(
    results: &Results,
    judgements: &[Judgement],
    looks: &Looks,
    out: &Path,
) -> Result<()> {
    let stem = out.join(&results.id);
    let files = looks.files(!judgements.is_empty());
    let mut contents = Vec::new();
    for (ending, content) in &files {
        contents.push((stem.with_extension(ending), content(looks, results, judgements)?));
    }
    output::write_all(contents)?;
    results.remarks.iter().for_each(|remark| output::note(&format!("note: {remark}")));
    let extensions: Vec<_> = files.iter().map(|file| file.0).collect();
    let mut text = format!("{}.{{{}}}: {}\n", stem.display(), extensions.join(","), results.title);
    match judgements {
        [] => text.extend(results.claims.iter().map(verdicts::under_one)),
        _ => text.extend(judgements.iter().map(verdicts::under_all)),
    }
    output::print(&output::plain(&text))
}
