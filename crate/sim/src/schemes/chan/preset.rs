//! The paper's world.

use crate::schemes::Preset;

pub(crate) const CHAN: Preset = Preset {
    name: "chan",
    idea: "Evict to save energy",
    measures: &["energy_uj"],
    authors: "Chan, Li and Chen",
    title: "Energy saving strategies for cooperative cache replacement in mobile ad hoc networks",
    summary: "When a cache is full, evict the items that will cost the neighbourhood least energy to fetch again.",
    values: &[
        ("protocol", "zone"),
        ("cache.size", "0.5%"),
        ("duration", "30000"),
        ("nodes", "50"),
        ("area.width", "1500"),
        ("area.height", "300"),
        ("sources.placement", "corner"),
        ("mobility.pause", "10"),
        ("mobility.pause_first", "true"),
        ("mobility.speed_max", "3"),
        ("workload.interval", "30"),
        ("workload.zipf", "0.9"),
        ("items.size_min", "1"),
        // The paper has no timeout, and its largest web documents take seconds to arrive.
        ("timeout", "60"),
        ("cache.serving_counts", "false"),
    ],
};
