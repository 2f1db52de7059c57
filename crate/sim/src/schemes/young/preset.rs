//! The paper's world.

use crate::schemes::Preset;

pub(crate) const YOUNG: Preset = Preset {
    name: "young",
    authors: "Young, Chiu and Wu",
    title: "Efficient Cooperative Caching Schemes for Data Access in Mobile Ad Hoc Networks",
    summary: "Nodes keep an index of what their neighbours cache, pushed to them or pulled on demand.",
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
