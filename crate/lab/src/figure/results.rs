//! A figure's numbers, from the runs that have finished.

use serde::Serialize;

use super::definition::FORMAT;
use super::{Axis, Changes, ChartKind, Finding, Plan, Quantity, RunSummary, Series};
use crate::link::Link;
use crate::stats::Estimate;
use crate::sweep::write_seeds;

/// Everything about a computed figure. As JSON, this is the figure's `.json` file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Results {
    /// The version of this format.
    pub version: u32,
    /// The release that computed it.
    pub hopcache: &'static str,
    /// The figure's id.
    pub id: String,
    /// What it shows.
    pub title: String,
    /// What a reader needs to know to read it rightly.
    pub caption: String,
    /// Computes it again, in the page or with `hopcache figure`.
    pub link: String,
    /// The preset of the base scenario.
    pub preset: &'static str,
    /// How the base scenario differs from its preset.
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub set: Changes,
    /// How it departs from the figure's own: the assumptions that the reader changed.
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub changed: Changes,
    /// The seeds that have run at every point, as `--seeds` takes them.
    pub seeds: String,
    /// How many those are. While it is 0, the points are those of the first seed so far.
    pub seed_count: usize,
    /// What is likely to surprise whoever set the figure up.
    pub remarks: Vec<String>,
    /// How the measures are shown.
    pub chart: ChartKind,
    /// What stacked measures add up to.
    pub total: String,
    /// The axis.
    pub x: Axis,
    /// The measures.
    pub y: Vec<Quantity>,
    /// The schemes, each with its label.
    #[cfg_attr(feature = "typescript", tsify(type = "Required<Series>[]"))]
    pub series: Vec<Series>,
    /// Every point: by measure, then series, then value of the axis.
    pub points: Vec<Cell>,
    /// The claims and their verdicts.
    pub claims: Vec<Finding>,
    /// For each series and value of the axis, the link to the first seed's run.
    #[serde(skip)]
    pub(super) run_links: Vec<Vec<String>>,
}

/// One measure of one series at one value of the axis.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Cell {
    /// An index into [`Results::y`].
    pub y: usize,
    /// An index into [`Results::series`].
    pub series: usize,
    /// An index into the values of [`Results::x`].
    pub x: usize,
    /// The value for each seed. A run may have none, as when no battery ran out.
    pub values: Vec<Option<f64>>,
    /// The mean of the values that there are.
    pub estimate: Option<Estimate>,
    /// The estimate in words, saying so if it lacks some seeds.
    pub text: String,
}

/// The finished runs of a plan, by series, value of the axis and seed.
pub(super) struct Samples<'a> {
    plan: &'a Plan,
    summaries: &'a [Option<RunSummary>],
    /// Indices of the seeds that count.
    seeds: Vec<usize>,
    pub axis: Axis,
}

impl Samples<'_> {
    pub fn values(&self, quantity: Quantity, series: usize, x: usize) -> Vec<Option<f64>> {
        let value = |&seed: &usize| {
            let summary = self.summaries.get(self.plan.run_of(series, x, seed))?.as_ref()?;
            match quantity.measure {
                Some(measure) => *summary.measures.get(measure)?,
                None => summary.alive(self.axis.clock?, self.axis.values[x].parse().ok()?),
            }
        };
        self.seeds.iter().map(value).collect()
    }

    pub fn seed_count(&self) -> usize {
        self.seeds.len()
    }

    fn cell(&self, y: usize, series: usize, x: usize) -> Cell {
        let values = self.values(self.plan.measures[y], series, x);
        let present: Vec<f64> = values.iter().flatten().copied().collect();
        let lacking = present.len() < values.len();
        // Only the luckiest runs get far along a clock, so their mean would mislead.
        let estimate = Estimate::of(&present).filter(|_| !lacking || self.axis.clock.is_none());
        let text = match estimate {
            None => "none".into(),
            Some(it) if lacking => format!("{it} ({} of {} seeds)", it.count, values.len()),
            Some(it) => it.to_string(),
        };
        Cell { y, series, x, values, estimate, text }
    }
}

impl Plan {
    /// The figure so far, given each run's summary or `None`.
    ///
    /// A seed counts once all its runs have finished, so that series always share their seeds.
    pub fn results(&self, summaries: &[Option<RunSummary>]) -> Results {
        let per_seed = self.runs() / self.seeds.len();
        let is_whole =
            |runs: &[Option<_>]| runs.len() == per_seed && runs.iter().all(Option::is_some);
        let by_seed = summaries.chunks(per_seed).take(self.seeds.len()).enumerate();
        let whole: Vec<usize> = by_seed.filter(|(_, runs)| is_whole(runs)).map(|it| it.0).collect();
        let seeds: Vec<u64> = whole.iter().map(|&index| self.seeds[index]).collect();
        let counted = if whole.is_empty() { vec![0] } else { whole };
        let axis = self.axis_for(summaries, &counted);
        let samples = Samples { plan: self, summaries, seeds: counted, axis };
        let labelled = |series: &Series| Series { label: series.legend(), ..series.clone() };
        let series: Vec<Series> = self.figure.series.iter().map(labelled).collect();
        let mut points = Vec::new();
        for y in 0..self.measures.len() {
            for index in 0..series.len() {
                points.extend((0..samples.axis.values.len()).map(|x| samples.cell(y, index, x)));
            }
        }
        let mut linked = self.clone();
        if !seeds.is_empty() {
            linked.seeds.clone_from(&seeds);
        }
        Results {
            version: FORMAT,
            hopcache: hopcache_sim::VERSION,
            id: self.figure.id.clone(),
            title: self.title(),
            caption: self.caption(),
            link: linked.link().to_string(),
            preset: self.base.preset_name(),
            set: Changes::of(&self.base),
            changed: self.departures(),
            seeds: write_seeds(&seeds),
            seed_count: seeds.len(),
            remarks: self.remarks(),
            chart: self.figure.chart,
            total: self.figure.total.clone(),
            y: self.measures.clone(),
            claims: self.predicates.iter().map(|it| it.test(&samples, &series)).collect(),
            run_links: linked.run_links(samples.axis.values.len()),
            x: samples.axis,
            series,
            points,
        }
    }

    fn axis_for(&self, summaries: &[Option<RunSummary>], seeds: &[usize]) -> Axis {
        let Some(clock) = self.axis.clock.filter(|_| self.axis.values.is_empty()) else {
            return self.axis.clone();
        };
        let reach = |series| {
            let runs = seeds.iter().map(|&seed| summaries.get(self.run_of(series, 0, seed)));
            let ends = runs.flatten().flatten().map(|summary| summary.end[clock as usize]);
            ends.reduce(f64::min)
        };
        self.axis.spanning((0..self.figure.series.len()).filter_map(reach).fold(1.0, f64::max))
    }

    fn title(&self) -> String {
        let mut measures = self.measures[0].label.to_owned();
        for (index, measure) in self.measures.iter().enumerate().skip(1) {
            measures += if index + 1 == self.measures.len() { " and " } else { ", " };
            measures += &mid_sentence(measure.label);
        }
        match (self.figure.title.as_str(), self.axis.label) {
            ("", "") => format!("{measures} by scheme"),
            ("", axis) => format!("{measures} against {}", mid_sentence(axis)),
            (title, _) => title.into(),
        }
    }

    fn caption(&self) -> String {
        let log = self.base.get("workload.file").map(|name| name.to_string()).unwrap_or_default();
        let workload = match log.as_str() {
            _ if !self.figure.stand_in => String::new(),
            "" => "The workload is a generated stand-in, not the World Cup 98 log that the paper \
                   used; it has that log's counts and sizes. "
                .into(),
            name => format!("The workload is the log {name}. "),
        };
        (workload + &self.figure.caption).trim_end().into()
    }

    fn run_links(&self, values: usize) -> Vec<Vec<String>> {
        let link = |series, x| self.point(series, x).map(|it| Link::new(it).to_string());
        let row = |series| (0..values).map(|x| link(series, x).unwrap_or_default()).collect();
        (0..self.figure.series.len()).map(row).collect()
    }
}

impl Results {
    pub(super) fn cell(&self, y: usize, series: usize, x: usize) -> &Cell {
        &self.points[(y * self.series.len() + series) * self.x.values.len() + x]
    }
}

/// A label as it reads inside a sentence. Names such as DSDV and Zipf keep their capitals.
pub(super) fn mid_sentence(label: &str) -> String {
    let is_name = label.starts_with("Zipf") || label.chars().nth(1).is_none_or(char::is_uppercase);
    let mut text = label.to_owned();
    if let Some(first) = text.get_mut(..1).filter(|_| !is_name) {
        first.make_ascii_lowercase();
    }
    text
}
