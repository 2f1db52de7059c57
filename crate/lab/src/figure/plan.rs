//! From a figure to the runs that it needs.

use std::collections::{BTreeMap, BTreeSet};

use hopcache_sim::{Error, Scenario};

use super::baseline::{Baseline, Candidates};
use super::checks::{check_measures, check_series, within};
use super::claim::Predicate;
use super::classes::CLASS_PREFIX;
use super::factor::told_apart;
use super::quantity::{CEILING, Clock, SERVED};
use super::samples::place_of;
use super::{Axis, Changes, ChartKind, Figure, Quantity, Series, worlds};
use crate::sweep::{MOST_RUNS, Spare};

/// The seeds of a figure for which none are chosen, in the page and on the command line alike.
pub const DEFAULT_SEEDS: &str = "1..5";

const MOST_SERIES: usize = 32;
const MOST_MEASURES: usize = 8;
const MOST_CLAIMS: usize = 100;

/// A figure, checked and broken into runs.
///
/// Runs are numbered seed by seed, so that the whole curve exists early, and within a seed those
/// of one world are adjacent. Points whose settings differ only in what has no effect share a run.
#[derive(Clone, Debug)]
pub struct Plan {
    pub(super) figure: Figure,
    pub(super) base: Scenario,
    pub(super) seeds: Vec<u64>,
    pub(super) axis: Axis,
    pub(super) by: Option<Axis>,
    /// The figure's series with their labels, once for each value of `by`.
    pub(super) series: Vec<Series>,
    pub(super) baseline: Option<Baseline>,
    spare: Spare,
    pub(super) measures: Vec<Quantity>,
    pub(super) predicates: Vec<Predicate>,
    /// The distinct runs of one seed.
    distinct: Vec<Distinct>,
    /// For each series and value of the axis, its place in `distinct`.
    pub(super) cells: Vec<Vec<usize>>,
}

#[derive(Clone, Debug)]
struct Distinct {
    scenario: Scenario,
    key: String,
    /// The first series and value that need it.
    cell: (usize, usize),
}

impl Plan {
    /// `base` is [`Figure::scenario`], with any changed assumptions and attached files.
    /// Whether its runs are possible is left to [`validate`](Self::validate).
    pub fn new(figure: Figure, base: Scenario, seeds: Vec<u64>) -> Result<Self, Error> {
        figure.check_id()?;
        let figure = figure.entering_script(&base)?;
        let axis = Axis::new(&figure.x, &figure.at)?;
        within("series", figure.series.len(), 1, MOST_SERIES)?;
        within("y", figure.y.len(), 1, MOST_MEASURES)?;
        within("claims", figure.claims.len(), 0, MOST_CLAIMS)?;
        let mut measures: Vec<_> =
            figure.y.iter().map(|key| Quantity::named(key)).collect::<Result<_, _>>()?;
        let has = |key| measures.iter().any(|it| it.key == key);
        let is_bounded = base.uses("ceiling") && base.get("ceiling")?.to_string() == "true";
        let shows_levels = figure.chart == ChartKind::Lines && figure.baseline.is_empty();
        if is_bounded && shows_levels && has(SERVED) && !has(CEILING) {
            measures.push(Quantity::named(CEILING)?);
        }
        check_measures(&figure, &axis, &measures)?;
        figure.series.iter().try_for_each(|series| check_series(series, &axis))?;
        let by = figure.second_factor(&axis)?;
        let series = figure.series_by(by.as_ref())?;
        let (schemes, panels) = (figure.series.len(), series.len() / figure.series.len());
        let predicate = |claim| {
            Predicate::new(claim, &figure, &axis, measures[0])
                .map(|it| it.in_panels(panels, schemes))
        };
        let predicates = figure.claims.iter().map(predicate).collect::<Result<_, _>>()?;
        let (baseline, spare, distinct, cells) = Default::default();
        let mut plan = Self {
            figure,
            base,
            seeds,
            axis,
            by,
            series,
            baseline,
            spare,
            measures,
            predicates,
            distinct,
            cells,
        };
        plan.find_distinct_runs()?;
        let (figure, axis, by) = (&plan.figure, &plan.axis, plan.by.as_ref());
        plan.baseline =
            Candidates { figure, axis, by, scenario_of: &|it| plan.point(it, 0) }.find()?;
        within("seeds", plan.seeds.len(), 1, MOST_RUNS / plan.distinct.len())?;
        plan.check_seeds()?;
        Ok(plan)
    }

    fn find_distinct_runs(&mut self) -> Result<(), Error> {
        let values = if self.axis.varies_runs() { self.axis.values.len() } else { 1 };
        let points = (0..self.series.len()).flat_map(|it| (0..values).map(move |x| (it, x)));
        self.spare = Spare::among(points.flat_map(|(series, x)| self.point(series, x)));
        let mut worlds = BTreeMap::new();
        let mut all = Vec::new();
        for x in 0..values {
            for series in 0..self.series.len() {
                let scenario = self.point(series, x)?;
                let next = worlds.len();
                let world = *worlds.entry(scenario.world_key()).or_insert(next);
                all.push((
                    world,
                    Distinct {
                        key: scenario.clone().with("seed", 1)?.identity(),
                        scenario,
                        cell: (series, x),
                    },
                ));
            }
        }
        all.sort_by_key(|(world, _)| *world);
        let mut places = BTreeMap::new();
        self.cells = vec![vec![0; values]; self.series.len()];
        for (_, run) in all {
            let place = *places.entry(run.key.clone()).or_insert(self.distinct.len());
            self.cells[run.cell.0][run.cell.1] = place;
            if place == self.distinct.len() {
                self.distinct.push(run);
            }
        }
        Ok(())
    }

    /// A seed given twice would count as independent evidence.
    fn check_seeds(&self) -> Result<(), Error> {
        let mut sorted = self.seeds.clone();
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Error::at("seeds", format!("{} is given twice; keep one", pair[0])));
        }
        sorted.last().map_or(Ok(()), |seed| self.base.clone().set("seed", &seed.to_string()))
    }

    /// Checks that every run can start. The error names the point that cannot.
    pub fn validate(&self) -> Result<(), Error> {
        self.distinct.iter().try_for_each(|Distinct { scenario, cell: (series, x), .. }| {
            scenario.validate().map_err(|mut error| {
                let Axis { key, values, .. } = &self.axis;
                let at = self.axis.varies_runs().then(|| format!(" at {key}={}", values[*x]));
                let series = &told_apart(&self.series, self.by.as_ref())[*series].label;
                error.message += &format!(" (for {series}{})", at.unwrap_or_default());
                error
            })
        })?;
        self.check_counts()?;
        self.check_classes()
    }

    fn check_classes(&self) -> Result<(), Error> {
        let keys = || self.distinct.iter().flat_map(|run| run.scenario.added_keys());
        let names =
            || keys().filter_map(|key| Some(key.strip_prefix(CLASS_PREFIX)?.split_once('.')?.0));
        let is_there = |name: &str| names().any(|it| it == name || name == "default");
        self.measures.iter().filter_map(Quantity::class).find(|name| !is_there(name)).map_or(
            Ok(()),
            |name| {
                Err(Error::at(
                    "y",
                    format!(
                        "no run has a class {name}; set class.NAME.count, or use another measure"
                    ),
                ))
            },
        )
    }

    fn check_counts(&self) -> Result<(), Error> {
        let tested = self.predicates.iter().flat_map(Predicate::quantities);
        let mut wanted = self.measures.iter().copied().chain(tested).filter_map(|it| it.count());
        let is_counted = |name: &str| {
            self.distinct.iter().any(|run| run.scenario.script_counts().iter().any(|it| it == name))
        };
        wanted.find(|name| !is_counted(name)).map_or(Ok(()), |name| {
            let fault = format!(
                "no script here has count(\"{name}\", …); add that, or use another measure"
            );
            Err(Error::at("y", fault))
        })
    }

    /// The figure that it is for.
    pub fn figure(&self) -> &Figure {
        &self.figure
    }

    /// The scenario that the series and the axis start from.
    pub fn base(&self) -> &Scenario {
        &self.base
    }

    /// The seeds, in the order in which they run.
    pub fn seeds(&self) -> &[u64] {
        &self.seeds
    }

    /// The number of runs.
    pub fn runs(&self) -> usize {
        self.distinct.len() * self.seeds.len()
    }

    /// The scenario of run number `run`.
    pub fn scenario(&self, run: usize) -> Scenario {
        let (seed, place) = (run / self.distinct.len(), run % self.distinct.len());
        let scenario = self.distinct[place].scenario.clone();
        scenario.with("seed", self.seeds[seed]).expect("the seeds were checked")
    }

    /// Equal for runs that give the same result, in any figure, if they have the same files.
    pub fn key(&self, run: usize) -> (&str, u64) {
        (&self.distinct[run % self.distinct.len()].key, self.seeds[run / self.distinct.len()])
    }

    /// The scenario behind a series at the axis' value number `x`, with the first seed. With a
    /// second factor, `series` counts as in [`Results::series`](super::Results::series).
    pub fn point(&self, series: usize, x: usize) -> Result<Scenario, Error> {
        let base = match self.axis.has_worlds() {
            true => worlds::named(&self.axis.values[x])?.on(&self.base)?,
            false => self.base.clone(),
        };
        let mut scenario = base.with("seed", self.seeds.first().unwrap_or(&1))?;
        self.series[series].set.apply(&mut scenario)?;
        scenario.edit(self.axis.setting().map(|key| (key, self.axis.values[x].as_str())))?;
        scenario.edit((self.axis.clock == Some(Clock::Place)).then_some(("served_map", "true")))?;
        Ok(self.spare.spared(scenario))
    }

    pub(crate) fn runs_a_seed(&self) -> usize {
        self.distinct.len()
    }

    /// Which of a seed's runs claim number `claim` reads.
    pub(crate) fn read_by(&self, claim: usize) -> BTreeSet<usize> {
        self.predicates[claim]
            .points()
            .map(|(series, x)| place_of(&self.cells, series, x))
            .collect()
    }

    /// The keys of what claim number `claim` compares.
    pub(crate) fn measures_tested(&self, claim: usize) -> Vec<&'static str> {
        Vec::from_iter(BTreeSet::from_iter(self.predicates[claim].quantities().map(|it| it.key)))
    }

    /// The measures that it draws or tests. The course of the live nodes shows in those of lifetime.
    pub(crate) fn measures_read(&self) -> BTreeSet<&'static str> {
        let tested = self.predicates.iter().flat_map(Predicate::quantities);
        let keys = |quantity: Quantity| match quantity.measure {
            Some(_) => vec![quantity.key],
            None => vec!["first_death_s", "half_dead_s", "live_nodes", "served"],
        };
        self.measures.iter().copied().chain(tested).flat_map(keys).collect()
    }

    /// Why the base scenario settles claim number `claim` whatever the schemes do, if it does.
    pub(crate) fn forces(&self, claim: usize) -> Option<&str> {
        let forced = self.figure.claims[claim].forced.iter().find(|it| it.when.hold_in(&self.base));
        forced.map(|it| it.why.as_str())
    }

    /// Whether a generated workload stands in for the log that the paper used.
    pub(crate) fn lacks_its_log(&self) -> bool {
        self.figure.stand_in
            && self.base.get("workload.file").is_ok_and(|it| it.to_string().is_empty())
    }

    /// How the base scenario differs from the figure's own.
    pub(super) fn changed(&self) -> Changes {
        let own = self.figure.scenario();
        own.map(|own| Changes::between(&own, &self.base)).unwrap_or_default()
    }

    /// What is likely to surprise whoever set the figure up.
    pub(super) fn remarks(&self) -> Vec<String> {
        let applies = |key: &str| self.distinct.iter().any(|run| run.scenario.uses(key));
        let changed = self.changed();
        let keys = changed.iter().map(|(key, _)| key).chain(self.axis.setting());
        let keys = keys.chain(self.by.as_ref().map(|by| by.key));
        let is_overruled = |key| self.axis.has_worlds() && worlds::decide(key);
        let idle = keys.filter(|key| is_overruled(key) || !applies(key));
        let mut remarks: Vec<_> =
            idle.map(|key| format!("{key} has no effect on these runs.")).collect();
        let schemes = self.figure.series.len();
        let runs_of = |scheme| self.cells.iter().skip(scheme).step_by(schemes);
        for index in 0..schemes {
            if let Some(twin) = (0..index).find(|&other| runs_of(other).eq(runs_of(index))) {
                let [a, b] = [twin, index].map(|series| self.figure.series[series].legend());
                remarks.push(format!("{a} and {b} are the same runs."));
            }
        }
        remarks
    }
}
