//! The paper's world.

use crate::schemes::Preset;

pub(crate) const YOUNG: Preset = Preset {
    name: "young",
    idea: "Know who has what",
    measures: &["throughput_pct"],
    authors: "Young, Chiu and Wu",
    title: "Efficient Cooperative Caching Schemes for Data Access in Mobile Ad Hoc Networks",
    summary: "Each node keeps an index of what its neighbours hold, so that it knows whom to ask.",
    values: &[
        ("protocol", "dpip"),
        ("cache.size", "150"),
        ("duration", "5000"),
        ("warmup", "1000"),
        ("nodes", "49"),
        ("area.width", "1500"),
        ("area.height", "320"),
        ("sources.placement", "corner"),
        ("mobility.pause", "300"),
        ("mobility.speed_min", "1"),
        ("mobility.speed_max", "10"),
        ("workload.interval", "20"),
        ("items.count", "3000"),
        ("message.size", "20"),
        ("channel", "wifi"),
        ("routing", "dsdv"),
    ],
};
