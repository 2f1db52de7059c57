//! The two papers' worlds.

use crate::schemes::Preset;

pub(crate) const LIM: Preset = Preset {
    name: "lim",
    idea: "Space copies out",
    measures: &["throughput_pct"],
    authors: "Lim, Lee, Cao and Das",
    title: "A novel caching scheme for improving Internet-based mobile ad hoc networks performance",
    summary: "Ask everyone nearby for a copy, and keep copies a few hops apart, so that together the nodes hold more different items.",
    values: &[("warmup", "200000"), ("area.wrap", "true"), ("mobility.pause_model", "uniform")],
};

pub(crate) const CHOUDHARY: Preset = Preset {
    name: "choudhary",
    idea: "Search within borders",
    measures: &["throughput_pct"],
    authors: "Choudhary and Gupta",
    title: "Mobility Management And Caching Of Data Packets In Heterogeneous Ad Hoc Network",
    summary: "Lim's way of finding and spacing copies, in an area whose edges stop both nodes and radio.",
    values: &[("warmup", "200000"), ("mobility.pause_model", "uniform")],
};
