//! The paper's world.

use crate::schemes::Preset;

pub(crate) const LEU: Preset = Preset {
    name: "leu",
    idea: "Spare weak batteries",
    measures: &["first_death_s", "live_nodes"],
    authors: "Leu, Lin and Lee",
    title: "An Energy Conserving Cooperative Caching Policy for Ad Hoc Networks",
    summary: "A node shares less of its cache as its battery drains, with the aim that the first battery runs out later.",
    values: &[
        ("protocol", "energy"),
        ("cache.size", "10"),
        ("duration", "5000"),
        ("nodes", "50"),
        ("area.width", "1200"),
        ("area.height", "800"),
        ("mobility.speed_min", "6"),
        ("mobility.speed_max", "6"),
        ("workload.interval", "1"),
        ("workload.zipf", "0.8"),
        ("items.count", "100"),
        ("items.size_min", "2048"),
        ("items.size_max", "2048"),
        ("routing", "dsdv"),
        ("battery", "5"),
    ],
};
