//! What a figure can plot, and the little of a run that it keeps for that.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Mutex, PoisonError};

use hopcache_sim::metrics::{COUNT_PREFIX, measures};
use hopcache_sim::wording::{nearest, quoted};
use hopcache_sim::{Error, Metrics};
use serde::{Deserialize, Serialize};

use crate::sweep::by_name;

/// A measure, and the one that bounds it.
pub(super) const SERVED: &str = "throughput_pct";
pub(super) const CEILING: &str = "ceiling_pct";

/// All that any figure needs from one run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub struct RunSummary {
    /// In the order of [`measures`].
    #[serde(with = "by_name")]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, number | null>"))]
    pub(super) measures: Vec<Option<f64>>,
    pub(super) nodes: u32,
    /// The time and the requests served, at the end and at each death.
    pub(super) end: [f64; 2],
    pub(super) deaths: Vec<[f64; 2]>,
    /// What its scheme has counted, by name.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, number>", optional))]
    pub(super) counts: BTreeMap<String, f64>,
}

impl RunSummary {
    /// The summary of a finished run.
    pub fn of(metrics: &Metrics) -> Self {
        Self {
            measures: measures().iter().map(|measure| (measure.value)(metrics)).collect(),
            nodes: metrics.nodes,
            end: [metrics.time, metrics.served as f64],
            deaths: metrics.deaths.iter().map(|death| [death.time, death.served as f64]).collect(),
            counts: if metrics.aborted.is_none() {
                metrics.counts.clone()
            } else {
                BTreeMap::new()
            },
        }
    }

    pub(crate) fn measure(&self, key: &str) -> Option<f64> {
        if let Some(name) = key.strip_prefix(COUNT_PREFIX) {
            return self.counts.get(name).copied();
        }
        *self.measures.get(measures().iter().position(|measure| measure.key == key)?)?
    }

    /// The percentage of nodes alive when `clock` read `at`, if the run got so far.
    pub(super) fn alive(&self, clock: Clock, at: f64) -> Option<f64> {
        let dead = self.deaths.partition_point(|death| death[clock as usize] <= at);
        let alive = f64::from(self.nodes) - dead as f64;
        (at <= self.end[clock as usize]).then(|| 100.0 * alive / f64::from(self.nodes))
    }
}

/// How the progress of a run is told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Clock {
    Time,
    Served,
}

/// A measure of a run, or the share of live nodes in its course.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Quantity {
    /// Its name in files and links.
    pub key: &'static str,
    /// Its name on an axis.
    pub label: &'static str,
    /// Empty for counts and for ratios from 0 to 1.
    pub unit: &'static str,
    /// Its definition.
    pub help: &'static str,
    /// Its place among the measures, which the share of live nodes does not have. A count is
    /// past them all.
    #[serde(skip)]
    pub(super) measure: Option<usize>,
}

impl Quantity {
    pub(super) const ALIVE: Self = Self {
        key: "live_pct",
        label: "Live nodes",
        unit: "%",
        help: "The share of mobile nodes whose battery has not run out.",
        measure: None,
    };

    /// The one with this key. The error suggests the nearest.
    pub fn named(key: &str) -> Result<Self, Error> {
        if let Some(count) = Self::of_count(&key.trim().to_ascii_lowercase()) {
            return Ok(count);
        }
        let of_runs = measures().iter().enumerate().map(|(index, it)| Self {
            key: it.key,
            label: it.label,
            unit: it.unit,
            help: it.help,
            measure: Some(index),
        });
        let all = || of_runs.clone().chain([Self::ALIVE]);
        all().find(|it| it.key.eq_ignore_ascii_case(key.trim())).ok_or_else(|| {
            let remedy = match nearest(key, all().map(|it| it.key)) {
                Some(guess) => format!("did you mean {guess}?"),
                None => "`hopcache measures` lists them".into(),
            };
            Error::at("y", format!("{} is not a measure; {remedy}", quoted(key)))
        })
    }

    /// Whether a script counts it shows when a plan is validated.
    fn of_count(key: &str) -> Option<Self> {
        /// Each key that has been met is kept for good, up to a number that no honest use reaches.
        static MET: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
        let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
        key.strip_prefix(COUNT_PREFIX).filter(|it| it.len() <= 32 && it.chars().all(is_plain))?;
        let mut met = MET.lock().unwrap_or_else(PoisonError::into_inner);
        if met.len() < 10_000 && !met.contains(key) {
            met.insert(key.to_owned().leak());
        }
        let (key, help) = (*met.get(key)?, "A total that the script counts.");
        Some(Self {
            key,
            label: &key[COUNT_PREFIX.len()..],
            unit: "",
            help,
            measure: Some(usize::MAX),
        })
    }

    /// Its name in a script, if it is a count.
    pub(super) fn count(&self) -> Option<&'static str> {
        self.key.strip_prefix(COUNT_PREFIX)
    }

    /// Its label and its unit.
    pub fn title(&self) -> String {
        titled(self.label, self.unit)
    }

    /// The same for a difference. Two percentages differ by points, which are not a change in percent.
    pub fn title_of_difference(&self) -> String {
        format!("Δ {}", titled(self.label, if self.unit == "%" { "points" } else { self.unit }))
    }

    /// The most that it can be, if it is a share of something.
    pub(super) fn ceiling(&self) -> Option<f64> {
        let is_share = self.count().is_none()
            && ["ratio", "share", "of_served", "fill"].iter().any(|it| self.key.contains(it));
        if self.unit == "%" { Some(100.0) } else { is_share.then_some(1.0) }
    }

    /// Whether a run lacks it by ending too early, rather than by having nothing to average.
    pub(super) fn awaits_an_event(&self) -> bool {
        self.measure.is_none()
            || (self.count().is_none()
                && ["first_death", "half_dead"].iter().any(|it| self.key.contains(it)))
    }

    /// Whether it is a cost, so that a ranking starts with the least.
    pub(super) fn is_cost(&self) -> bool {
        let counts_against = self.key.starts_with("fail") || self.key.starts_with("source_");
        counts_against || matches!(self.unit, "hops" | "ms" | "µJ")
    }
}

/// `Pause time (s)`. A unit that the label already names is left out.
pub(super) fn titled(label: &str, unit: &str) -> String {
    match label.strip_suffix(')') {
        _ if unit.is_empty() || label.split(' ').any(|word| word == unit) => label.into(),
        Some(open) => format!("{open}, {unit})"),
        None => format!("{label} ({unit})"),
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
