//! The little of a run that figures keep.

use std::collections::BTreeMap;

use hopcache_sim::Metrics;
use hopcache_sim::metrics::{COUNT_PREFIX, ServedMap, measures};
use serde::{Deserialize, Serialize};

use super::classes::{CLASS_PREFIX, by_class};
use super::quantity::Clock;
use crate::sweep::by_name;

/// All that any figure needs from one run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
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
    /// The measures of each class, by key.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, number>", optional))]
    pub(super) classes: BTreeMap<String, f64>,
    /// As in [`Metrics`]. The shards of earlier releases have neither.
    #[serde(default)]
    pub(super) hop_counts: Vec<u64>,
    #[serde(default)]
    pub(super) latency_counts: Vec<(f64, u64)>,
    /// Row by row from the bottom, each place as `x;y` with the percentage served there.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) places: Vec<(String, Option<f64>)>,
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
            classes: by_class(metrics).collect(),
            hop_counts: metrics.hop_counts.clone(),
            latency_counts: metrics.latency_counts.clone(),
            places: metrics.served_map.as_ref().map(places).unwrap_or_default(),
        }
    }

    pub(crate) fn measure(&self, key: &str) -> Option<f64> {
        if let Some(name) = key.strip_prefix(COUNT_PREFIX) {
            return self.counts.get(name).copied();
        }
        if key.starts_with(CLASS_PREFIX) {
            return self.classes.get(key).copied();
        }
        *self.measures.get(measures().iter().position(|measure| measure.key == key)?)?
    }

    /// The percentage that is followed along `clock`, at one of its values.
    pub(super) fn along(&self, clock: Clock, value: &str) -> Option<f64> {
        match clock {
            Clock::Time | Clock::Served => self.alive(clock, value.parse().ok()?),
            Clock::Latency => self.within(self.latency_counts.iter().copied(), value.parse().ok()?),
            Clock::Hops => self.within(
                (0..).map(f64::from).zip(self.hop_counts.iter().copied()),
                value.parse().ok()?,
            ),
            Clock::Place => self.places.iter().find(|(place, _)| place == value)?.1,
        }
    }

    /// The last value of `clock` that matters.
    pub(super) fn reach(&self, clock: Clock) -> f64 {
        match clock {
            Clock::Time | Clock::Served => self.end[clock as usize],
            Clock::Latency => self.latency_counts.last().map_or(0.0, |(longest, _)| *longest),
            Clock::Hops => self.hop_counts.len().saturating_sub(1) as f64,
            Clock::Place => 0.0,
        }
    }

    fn within(&self, counts: impl Iterator<Item = (f64, u64)>, most: f64) -> Option<f64> {
        let is_known = !self.hop_counts.is_empty() || self.measure("served")? == 0.0;
        let requests = self.measure("requests").filter(|&requests| requests > 0.0 && is_known)?;
        let served: u64 = counts.filter(|(value, _)| *value <= most).map(|(_, count)| count).sum();
        Some(100.0 * served as f64 / requests)
    }

    /// The percentage of nodes alive when `clock` read `at`, if the run got so far.
    pub(super) fn alive(&self, clock: Clock, at: f64) -> Option<f64> {
        let dead = self.deaths.partition_point(|death| death[clock as usize] <= at);
        let alive = f64::from(self.nodes) - dead as f64;
        (at <= self.end[clock as usize]).then(|| 100.0 * alive / f64::from(self.nodes))
    }
}

/// Two cells by two make a place, so that a chart has room for its number.
fn places(map: &ServedMap) -> Vec<(String, Option<f64>)> {
    let pairs = |count: usize| (0..count).step_by(2).map(move |first| first..count.min(first + 2));
    let columns = map.columns as usize;
    let mut places = Vec::new();
    for up in pairs(map.requests.len() / columns) {
        for across in pairs(columns) {
            let sum = |counts: &[u32]| -> f64 {
                let of_row = |row| &counts[row * columns..][across.clone()];
                up.clone().flat_map(of_row).copied().map(f64::from).sum()
            };
            let [x, y] = [(0, &across), (1, &up)].map(|(axis, cells)| {
                (map.origin[axis] + map.cell[axis] * (cells.start + cells.end) as f64 / 2.0).round()
            });
            let share = 100.0 * sum(&map.served) / sum(&map.requests);
            places.push((format!("{x};{y}"), share.is_finite().then_some(share)));
        }
    }
    places
}
