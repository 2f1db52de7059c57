//! What is kept of one run of a sweep.

use std::collections::{BTreeMap, BTreeSet};

use hopcache_lab::figure::by_class;
use hopcache_lab::link::Link;
use hopcache_lab::sweep::{Sweep, by_name};
use hopcache_sim::metrics::{COUNT_PREFIX, measures};
use hopcache_sim::{Metrics, Scenario};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Row {
    pub(super) seed: u64,
    /// The values of the swept keys.
    pub(super) swept: Vec<String>,
    pub(super) link: String,
    /// In the order of [`measures`].
    #[serde(with = "by_name")]
    pub(super) measures: Vec<Option<f64>>,
    /// What its scheme has counted and the measures of its classes, by column.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(super) counts: BTreeMap<String, f64>,
}

impl Row {
    pub(super) fn new(sweep: &Sweep, run: usize, scenario: Scenario, metrics: &Metrics) -> Self {
        Self {
            seed: sweep.seed(run),
            swept: sweep.values(run).map(|(_, value)| value.to_owned()).collect(),
            link: Link::new(scenario).to_string(),
            measures: measures().iter().map(|measure| (measure.value)(metrics)).collect(),
            counts: (metrics.counts.iter())
                .map(|(name, total)| (format!("{COUNT_PREFIX}{name}"), *total))
                .chain(by_class(metrics))
                .collect(),
        }
    }

    pub(super) fn value(&self, key: &str) -> Option<f64> {
        let measured =
            measures().iter().zip(&self.measures).find(|(measure, _)| measure.key == key);
        measured.map_or_else(|| self.counts.get(key).copied(), |(_, value)| *value)
    }
}

/// The columns of all that the rows have counted, in order.
pub(super) fn counted(rows: &[Row]) -> Vec<&str> {
    let columns = rows.iter().flat_map(|row| row.counts.keys().map(String::as_str));
    Vec::from_iter(BTreeSet::from_iter(columns))
}
