//! The five papers' worlds, as changes to the settings' defaults.

use serde::Serialize;

/// One paper's world and scheme.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Preset {
    /// The name in links and on the command line.
    pub name: &'static str,
    /// The paper's authors.
    pub authors: &'static str,
    /// The paper's title.
    pub title: &'static str,
    /// The idea, in a sentence.
    pub summary: &'static str,
    #[serde(skip)]
    pub(super) values: &'static [(&'static str, &'static str)],
}

pub(super) static PRESETS: &[Preset] = &[
    Preset {
        name: "lim",
        authors: "Lim, Lee, Cao and Das",
        title: "A novel caching scheme for improving Internet-based mobile ad hoc networks performance",
        summary: "Flood to find a copy, and keep copies a few hops apart so that the network holds more distinct items.",
        values: &[("warmup", "200000"), ("area.wrap", "true"), ("mobility.pause_model", "uniform")],
    },
    Preset {
        name: "choudhary",
        authors: "Choudhary and Gupta",
        title: "Mobility Management And Caching Of Data Packets In Heterogeneous Ad Hoc Network",
        summary: "Lim's search and policies under other names, in an area that does not wrap around.",
        values: &[("warmup", "200000"), ("mobility.pause_model", "uniform")],
    },
    Preset {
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
    },
    Preset {
        name: "chan",
        authors: "Chan, Li and Chen",
        title: "Energy saving strategies for cooperative cache replacement in mobile ad hoc networks",
        summary: "Evict the items whose loss costs the neighbourhood the least energy, as a knapsack problem.",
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
    },
    Preset {
        name: "leu",
        authors: "Leu, Lin and Lee",
        title: "An Energy Conserving Cooperative Caching Policy for Ad Hoc Networks",
        summary: "A node shares less of its cache as its battery drains, so that the first death comes later.",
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
    },
];
