//! The two papers' worlds.

use crate::schemes::Preset;

pub(crate) const LIM: Preset = Preset {
    name: "lim",
    authors: "Lim, Lee, Cao and Das",
    title: "A novel caching scheme for improving Internet-based mobile ad hoc networks performance",
    summary: "Flood to find a copy, and keep copies a few hops apart so that the network holds more distinct items.",
    values: &[("warmup", "200000"), ("area.wrap", "true"), ("mobility.pause_model", "uniform")],
};

pub(crate) const CHOUDHARY: Preset = Preset {
    name: "choudhary",
    authors: "Choudhary and Gupta",
    title: "Mobility Management And Caching Of Data Packets In Heterogeneous Ad Hoc Network",
    summary: "Lim's search and policies under other names, in an area that does not wrap around.",
    values: &[("warmup", "200000"), ("mobility.pause_model", "uniform")],
};
