//! A figure's numbers, from the runs that have finished.

use hopcache_sim::script;
use serde::Serialize;

use super::definition::{CUSTOM, FORMAT};
use super::factor::told_apart;
use super::quantity::{Clock, mid_sentence};
use super::samples::Samples;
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
    /// The reading of its paper, unless that is the preset.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reading: String,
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
    /// The second factor, if there is one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "typescript", tsify(optional))]
    pub by: Option<Axis>,
    /// The measures.
    pub y: Vec<Quantity>,
    /// The schemes, each with its label. With a second factor, they come once for each of its values.
    #[cfg_attr(feature = "typescript", tsify(type = "Required<Series>[]"))]
    pub series: Vec<Series>,
    /// Every point: by measure, then series, then value of the axis.
    pub points: Vec<Cell>,
    /// What the points are compared with, in words, if with anything.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub baseline: String,
    /// With a baseline, each point less its counterpart there, seed by seed.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub differences: Vec<Cell>,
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

impl Cell {
    pub(super) fn words(
        estimate: Option<Estimate>,
        seeds: usize,
        show: fn(Estimate) -> String,
    ) -> String {
        match estimate {
            None => "none".into(),
            Some(it) if it.count < seeds => format!("{} ({} of {seeds} seeds)", show(it), it.count),
            Some(it) => show(it),
        }
    }
}

impl Samples<'_> {
    fn cell(&self, measures: &[Quantity], y: usize, series: usize, x: usize) -> Cell {
        let values = self.values(measures[y], series, x);
        let present: Vec<f64> = values.iter().flatten().copied().collect();
        let lacking = present.len() < values.len();
        // Only the luckiest runs get far along a clock, so their mean would mislead.
        let estimate = Estimate::of(&present).filter(|_| !lacking || !self.axis.is_course());
        let text = Cell::words(estimate, values.len(), |it| it.to_string());
        Cell { y, series, x, values, estimate, text }
    }
}

impl Plan {
    /// The figure so far, given each run's summary or `None`.
    ///
    /// A seed counts once all its runs have finished, so that series always share their seeds.
    pub fn results(&self, summaries: &[Option<RunSummary>]) -> Results {
        let is_whole = |runs: &[Option<_>]| {
            runs.len() == self.runs_a_seed() && runs.iter().all(Option::is_some)
        };
        let by_seed = self.seeds.iter().zip(summaries.chunks(self.runs_a_seed()));
        let (seeds, mut counted): (Vec<u64>, Vec<_>) =
            by_seed.filter(|(_, runs)| is_whole(runs)).unzip();
        if counted.is_empty() {
            counted.push(summaries);
        }
        self.results_of(self.samples(counted), &seeds)
    }

    /// The figure over all its seeds, with gaps where runs were left out.
    pub(crate) fn results_with_gaps(&self, summaries: &[Option<RunSummary>]) -> Results {
        self.results_of(self.samples(summaries.chunks(self.runs_a_seed()).collect()), &self.seeds)
    }

    /// Tests claim number `claim` on whole seeds' runs, of which it needs only those that it reads.
    pub(crate) fn test(&self, claim: usize, summaries: &[Option<RunSummary>]) -> Finding {
        let samples = self.samples(summaries.chunks(self.runs_a_seed()).collect());
        self.predicates[claim].test(&samples, &told_apart(&self.series, self.by.as_ref()))
    }

    fn results_of(&self, samples: Samples, seeds: &[u64]) -> Results {
        let series = told_apart(&self.series, self.by.as_ref());
        let mut points = Vec::new();
        for y in 0..self.measures.len() {
            for index in 0..series.len() {
                let cell = |x| samples.cell(&self.measures, y, index, x);
                points.extend((0..samples.axis.values.len()).map(cell));
            }
        }
        let mut linked = self.clone();
        if !seeds.is_empty() {
            linked.seeds = seeds.to_vec();
        }
        let mut results = Results {
            version: FORMAT,
            hopcache: hopcache_sim::VERSION,
            id: self.figure.id.clone(),
            title: self.title(),
            caption: self.caption(),
            link: linked.link().to_string(),
            reading: self.figure.reading.clone(),
            preset: self.base.preset_name(),
            set: Changes::of(&self.base),
            changed: self.changed(),
            seeds: write_seeds(seeds),
            seed_count: seeds.len(),
            remarks: self.remarks(),
            chart: self.figure.chart,
            total: self.figure.total.clone(),
            y: self.measures.clone(),
            claims: self.predicates.iter().map(|it| it.test(&samples, &series)).collect(),
            run_links: linked.run_links(samples.axis.values.len()),
            x: samples.axis,
            by: self.by.clone(),
            series: self.series.clone(),
            points,
            baseline: String::new(),
            differences: Vec::new(),
        };
        if let Some(baseline) = self.baseline {
            results.compare_with(baseline);
        }
        results
    }

    fn samples<'a>(&'a self, seeds: Vec<&'a [Option<RunSummary>]>) -> Samples<'a> {
        let mut samples = Samples { seeds, places: &self.cells, axis: self.axis.clone() };
        if let Some(clock) = self.axis.clock.filter(|_| self.axis.values.is_empty()) {
            let runs = |series| samples.runs(series, 0).flatten();
            let pick = if self.axis.is_course() { f64::min } else { f64::max };
            let reach = |series| runs(series).map(|run| run.reach(clock)).reduce(pick);
            let series = 0..self.cells.len();
            samples.axis = if clock == Clock::Place {
                let places = series.flat_map(runs).take(1).flat_map(|run| &run.places);
                self.axis.clone().with(places.map(|(place, _)| place.clone()).collect())
            } else {
                self.axis.spanning(series.filter_map(reach).fold(1.0, f64::max))
            };
        }
        samples
    }

    fn title(&self) -> String {
        let mut measures = self.measures[0].label.to_owned();
        for (index, measure) in self.measures.iter().enumerate().skip(1) {
            measures += if index + 1 == self.measures.len() { " and " } else { ", " };
            measures += &mid_sentence(measure.label);
        }
        let by = self
            .by
            .as_ref()
            .map(|by| format!(" and {}", mid_sentence(by.label)))
            .unwrap_or_default();
        match (self.figure.title.as_str(), self.axis.label) {
            ("", "") => format!("{measures} by scheme{by}"),
            ("", axis) => format!("{measures} against {}{by}", mid_sentence(axis)),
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
        (0..self.series.len()).map(row).collect()
    }
}

impl Results {
    pub(crate) fn cell(&self, y: usize, series: usize, x: usize) -> &Cell {
        &self.points[self.place(y, series, x)]
    }

    pub(super) fn place(&self, y: usize, series: usize, x: usize) -> usize {
        (y * self.series.len() + series) * self.x.values.len() + x
    }

    /// How many series there are for each value of the second factor.
    pub(super) fn schemes(&self) -> usize {
        self.series.len() / self.by.as_ref().map_or(1, |by| by.values.len())
    }

    pub(super) fn sampling(&self) -> String {
        match self.seed_count {
            1 => format!("Seed {} alone, so no intervals", self.seeds),
            _ => format!("Means and 95% intervals over seeds {}", self.seeds),
        }
    }

    pub(super) fn comparison(&self) -> String {
        format!("Δ is the difference from {}, paired by seed.", self.baseline)
    }

    pub(super) fn heading(&self) -> String {
        if self.id == CUSTOM { self.title.clone() } else { format!("{}: {}", self.id, self.title) }
    }

    pub(super) fn provenance(&self) -> String {
        let changes = self.set.clone().only(|key| key != script::SOURCE).written("=", ", ");
        let with = if changes.is_empty() { "" } else { " with " };
        let seeds = self.sampling();
        let reading = match self.reading.as_str() {
            "" => String::new(),
            name => format!(" (reading {name})"),
        };
        let Self { preset, hopcache, .. } = self;
        format!("Preset {preset}{with}{changes}{reading}. {seeds}. Hopcache {hopcache}.")
    }
}
