//! The replication report: many figures, every reading, two sets of seeds.

use hopcache_sim::Error;
use serde::Serialize;

use super::kept::Kept;
use super::record::{FigureRecord, Recorded, Thumbnail};
use super::runs::Runs;
use super::study::Study;
use super::{markdown, tables};
use crate::figure::{Lesson, Plan, RunSummary, figure, figure_under, papers};
use crate::sweep::{Digest, write_seeds};

const FORMAT: u32 = 1;

/// Figures of the catalogue, planned under every reading on two sets of seeds.
#[derive(Clone, Debug)]
pub struct Replication {
    studies: Vec<Study>,
    /// Each set, as `--seeds` takes it.
    seeds: [String; 2],
}

/// A finished report.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// Its verdicts.
    pub record: Recorded,
    /// Each file's path within the report's folder, and its text. The page comes first.
    pub files: Vec<(&'static str, String)>,
    /// The headlines of the findings that are left out because the verdicts contradict them.
    pub refuted: Vec<String>,
}

impl Replication {
    /// The files of a report, within its folder.
    pub const FILES: [&'static str; 5] = [
        "replication.md",
        "replication/verdicts.csv",
        "replication/points.csv",
        "replication/record.json",
        "replication/sample.json",
    ];

    /// A verdict on `seeds` stands only if `confirm`, which must share none with them, gives it too.
    pub fn new(ids: &[String], seeds: &[u64], confirm: &[u64]) -> Result<Self, Error> {
        if let Some(shared) = confirm.iter().find(|seed| seeds.contains(seed)) {
            let remedy = "a seed cannot confirm itself, so choose others";
            return Err(Error::at("confirm", format!("{shared} is among the seeds; {remedy}")));
        }
        if seeds.is_empty() || confirm.is_empty() {
            return Err(Error::at("seeds", "a report needs two sets of them; give both"));
        }
        let study = |id: &String| {
            let plan = |reading: &str| {
                let figure = figure_under(id, reading)?;
                let base = figure.scenario()?;
                let plan = Plan::new(figure, base, [seeds, confirm].concat())?;
                plan.validate().map(|()| plan)
            };
            // The preset may be a departure, which should not be the face of a paper.
            let study = match figure(id)?.paper() {
                Ok(paper) => Study::across(plan(&paper.readings[0].name)?, plan)?,
                Err(_) => Study::single(plan("")?),
            };
            Ok(study.confirmed_after(seeds.len()))
        };
        let studies = ids.iter().map(study).collect::<Result<_, Error>>()?;
        Ok(Self { studies, seeds: [seeds, confirm].map(write_seeds) })
    }

    /// One for each figure.
    pub fn studies(&self) -> &[Study] {
        &self.studies
    }

    /// The runs that it needs.
    pub fn runs(&self) -> Runs<'_> {
        Runs::of(self.studies.iter().flat_map(Study::runs))
    }

    /// For each figure, what [`FigureRecord::digest`] is in a report that is up to date.
    pub fn digests(&self) -> Vec<String> {
        let digest = |study: &Study| {
            let mut digest = Digest::default();
            for plan in study.plans() {
                let figure = plan.figure();
                digest.add(json(&(&figure.reading, &figure.y, &figure.paper_at, &figure.claims)));
                (0..plan.runs_a_seed()).for_each(|it| digest.add(plan.scenario(it).identity()));
            }
            digest.to_string()
        };
        self.studies.iter().map(digest).collect()
    }

    /// The report, from the summaries of all its [`runs`](Self::runs) in order. `command` wrote it.
    pub fn write(&self, all: &[RunSummary], command: &str) -> Written {
        let runs = self.runs();
        let record = self.record(&runs, all);
        let claims = record.figures.iter().map(|it| (it.id.as_str(), &it.claims[..]));
        let plans = self.studies.iter().flat_map(Study::plans);
        let points = plans.map(|plan| plan.results_with_gaps(&runs.summaries(plan, all)));
        let sample = Kept::new(&self.studies, &runs).sample(all);
        let texts = [
            markdown::page(&record, command),
            tables::verdicts(claims, &[&record.seeds, &record.confirm]),
            tables::points(points),
            in_lines(&record, ["{\"name\":", "{\"id\":"]),
            in_lines(&sample, ["{\"scenario\":"]),
        ];
        let files = Self::FILES.into_iter().zip(texts).collect();
        let is_here =
            |name: &String| record.figures.iter().any(|it| name.split('/').next() == Some(&it.id));
        let is_refuted = |it: &&Lesson| it.claims.iter().all(is_here) && !record.bears_out(it);
        let findings = papers().iter().flat_map(|paper| &paper.lessons);
        let refuted = findings.filter(is_refuted).map(|it| it.headline.clone()).collect();
        Written { record, files, refuted }
    }

    fn record(&self, runs: &Runs, all: &[RunSummary]) -> Recorded {
        let figure = |(study, digest): (&Study, String)| {
            let results = study.results(runs, all);
            let (thumbnail, claims) = (Thumbnail::of(&results), study.judge(runs, all));
            FigureRecord { id: results.id, title: results.title, digest, thumbnail, claims }
        };
        let [seeds, confirm] = self.seeds.clone();
        let mut record = Recorded {
            version: FORMAT,
            hopcache: hopcache_sim::VERSION.into(),
            seeds,
            confirm,
            papers: vec![],
            figures: self.studies.iter().zip(self.digests()).map(figure).collect(),
        };
        record.papers = papers().iter().filter_map(|paper| record.sum_up(paper)).collect();
        record
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("a report has no map with other keys than text")
}

/// Compact JSON with a new line at each of some objects, so that a change shows where it is.
fn in_lines<const N: usize>(value: &impl Serialize, starts: [&str; N]) -> String {
    starts.iter().fold(json(value), |text, start| text.replace(start, &format!("\n{start}"))) + "\n"
}
