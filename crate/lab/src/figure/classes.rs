//! The measures of one class of nodes, as `class.NAME.MEASURE`.

use hopcache_sim::Metrics;
use hopcache_sim::metrics::ClassMetrics;

pub(super) const CLASS_PREFIX: &str = "class.";

type Reader = fn(&ClassMetrics) -> Option<f64>;

/// Each with its key, label and unit.
const MEASURES: [(&str, &str, &str, Reader); 6] = [
    ("requests", "Requests", "", |it| Some(it.requests as f64)),
    ("served", "Requests served", "", |it| Some(it.served as f64)),
    ("throughput_pct", "Throughput", "%", |it| it.throughput_pct),
    ("hops", "Mean hops", "hops", |it| it.hops),
    ("latency_ms", "Mean latency", "ms", |it| it.latency_ms),
    ("energy_per_node_uj", "Energy per node", "µJ", |it| Some(it.energy_per_node_uj)),
];

/// A run's results for each of its classes, under keys such as `class.bus.hops`.
pub fn by_class(metrics: &Metrics) -> impl Iterator<Item = (String, f64)> {
    metrics.classes.iter().filter(|_| metrics.aborted.is_none()).flat_map(|class| {
        MEASURES.iter().filter_map(|(key, .., read)| {
            Some((format!("{CLASS_PREFIX}{}.{key}", class.name), read(class)?))
        })
    })
}

/// The class's name, and the measure's label and unit.
pub(super) fn parse(key: &str) -> Option<(&str, &'static str, &'static str)> {
    let (name, measure) = key.strip_prefix(CLASS_PREFIX)?.split_once('.')?;
    MEASURES.iter().find(|it| it.0 == measure).map(|&(_, label, unit, _)| (name, label, unit))
}

pub(super) fn remedy() -> String {
    format!("write {CLASS_PREFIX}NAME. and one of {}", MEASURES.map(|it| it.0).join(", "))
}
