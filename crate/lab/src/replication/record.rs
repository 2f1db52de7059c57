//! A report as data, which the page shows before anything is computed.

use std::cmp::Reverse;

use hopcache_sim::scenario::presets;
use serde::{Deserialize, Serialize};

use super::judgement::Judgement;
use crate::figure::{ChartKind, Lesson, Overall, Paper, Results, Verdict};

/// Every verdict of a report. As JSON, this is its `record.json`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Recorded {
    /// The version of this format.
    pub version: u32,
    /// The release that computed it.
    pub hopcache: String,
    /// The first set of seeds.
    pub seeds: String,
    /// The seeds that must confirm a verdict.
    pub confirm: String,
    /// The papers that it has figures of.
    pub papers: Vec<PaperRecord>,
    /// The figures.
    pub figures: Vec<FigureRecord>,
}

/// What a report says of a paper as a whole.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PaperRecord {
    /// The name of its preset.
    pub name: String,
    /// Its authors.
    pub authors: String,
    /// Its title.
    pub title: String,
    /// The reading that its thumbnails show, unless that is the preset.
    pub drawn: Option<String>,
    /// Those of its findings that the verdicts bear out.
    pub findings: Vec<Lesson>,
    /// The single reading that reproduces most.
    pub best: BestReading,
}

/// How far one reading gets alone. Trying many flatters a paper, whose simulator had only one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BestReading {
    /// Its name.
    pub reading: String,
    /// Its name on a switch.
    pub label: String,
    /// How many claims it can test.
    pub tested: usize,
    /// How many of those it reproduces.
    pub reproduced: usize,
    /// Those that it contradicts, each as `FIGURE/CLAIM`.
    pub contradicted: Vec<String>,
}

/// What a report says of a figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct FigureRecord {
    /// Its id.
    pub id: String,
    /// What it shows.
    pub title: String,
    /// Changes with its claims and with the settings of its runs under any reading.
    pub digest: String,
    /// Its shape under its paper's first reading.
    pub thumbnail: Thumbnail,
    /// Its claims.
    pub claims: Vec<Judgement>,
}

/// The shape of a figure's first chart.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Thumbnail {
    /// Whether the values are bars rather than lines.
    pub bars: bool,
    /// For each series and value of the axis, a height from 0 to 100.
    pub heights: Vec<Vec<Option<u8>>>,
}

impl Thumbnail {
    pub(super) fn of(results: &Results) -> Self {
        let stacked = results.chart == ChartKind::Bars;
        let parts = if stacked { results.y.len() } else { 1 };
        let mean = |series, x| -> Option<f64> {
            (0..parts).map(|y| Some(results.cell(y, series, x).estimate?.mean)).sum()
        };
        let row = |series| (0..results.x.values.len()).map(|x| mean(series, x)).collect();
        let means: Vec<Vec<_>> = (0..results.series.len()).map(row).collect();
        let all = || means.iter().flatten().flatten().copied();
        let bars = stacked || results.x.values.len() == 1;
        let low = all().fold(if bars { 0.0 } else { f64::INFINITY }, f64::min);
        let span = (all().fold(low, f64::max) - low).max(f64::MIN_POSITIVE);
        let height = |mean: &Option<f64>| mean.map(|it| ((it - low) / span * 100.0).round() as u8);
        Self { bars, heights: means.iter().map(|row| row.iter().map(height).collect()).collect() }
    }
}

impl Recorded {
    /// The claims of a paper, each with its figure.
    pub(super) fn claims_of(
        &self,
        paper: &Paper,
    ) -> impl Iterator<Item = (&FigureRecord, &Judgement)> {
        let own = self.figures.iter().filter(|figure| paper.has_figure(&figure.id));
        own.flat_map(|figure| figure.claims.iter().map(move |claim| (figure, claim)))
    }

    /// The claim that `FIGURE/CLAIM` names.
    pub fn claim(&self, name: &str) -> Option<&Judgement> {
        let (figure, claim) = name.split_once('/')?;
        self.figures.iter().find(|it| it.id == figure)?.claims.iter().find(|it| it.id == claim)
    }

    /// Whether all the claims that a finding cites are here, with the verdict that it states.
    pub fn bears_out(&self, finding: &Lesson) -> bool {
        let agrees =
            |name: &String| self.claim(name).is_some_and(|it| it.overall == finding.overall);
        !finding.claims.is_empty() && finding.claims.iter().all(agrees)
    }

    /// Sums up a paper from its figures, unless none is here.
    pub(super) fn sum_up(&self, paper: &Paper) -> Option<PaperRecord> {
        self.claims_of(paper).next()?;
        let preset = presets().iter().find(|preset| preset.name == paper.name)?;
        let alone = (0..paper.readings.len()).map(|reading| self.under(paper, reading));
        Some(PaperRecord {
            name: paper.name.clone(),
            authors: preset.authors.into(),
            title: preset.title.into(),
            drawn: paper.readings.first().filter(|it| !it.is_preset()).map(|it| it.name.clone()),
            findings: paper.lessons.iter().filter(|it| self.bears_out(it)).cloned().collect(),
            best: alone.min_by_key(|it| (Reverse(it.reproduced), it.contradicted.len()))?,
        })
    }

    fn under(&self, paper: &Paper, reading: usize) -> BestReading {
        let (name, label) = (&paper.readings[reading].name, &paper.readings[reading].label);
        let testable = self.claims_of(paper).filter(|it| it.1.overall != Overall::Untestable);
        let tested: Vec<_> = testable
            .filter_map(|(figure, claim)| {
                Some((format!("{}/{}", figure.id, claim.id), claim.readings[reading].verdict?))
            })
            .collect();
        let with = |verdict| tested.iter().filter(move |it| it.1 == verdict).map(|it| it.0.clone());
        BestReading {
            reading: name.clone(),
            label: label.clone(),
            tested: tested.len(),
            reproduced: with(Verdict::Reproduced).count(),
            contradicted: with(Verdict::NotReproduced).collect(),
        }
    }
}
