//! How results spread over requests, nodes, classes and places.

use serde::{Deserialize, Serialize};

use crate::settings;
use crate::settings::Kind;
use crate::world::Area;

settings! {
    /// Whether requests are also counted by place, which takes a little time for each.
    pub(crate) struct Mapping {
        "Run" {
            wanted: bool = "served_map", "false", "", Kind::Switch;
                "Map of service", "Also counts, for each part of the area, the share of the requests made there that were served.";
        }
    }
}

/// What one node has asked for, got and given.
#[derive(Clone, Copy, Default)]
pub(crate) struct NodeTally {
    pub requests: u64,
    pub served: u64,
    pub hops: u64,
    pub milliseconds: f64,
    /// The requests of other nodes that its copies served.
    pub provided: u64,
}

/// The results of the nodes of one class.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ClassMetrics {
    /// `default` for the nodes that are in no class.
    pub name: String,
    /// How many nodes it has.
    pub nodes: u32,
    /// Made by them.
    pub requests: u64,
    /// Of those.
    pub served: u64,
    /// The share that was served.
    pub throughput_pct: Option<f64>,
    /// The mean over served requests.
    pub hops: Option<f64>,
    /// The mean over served requests.
    pub latency_ms: Option<f64>,
    /// What one of its nodes has spent on average, for whomever.
    pub energy_per_node_uj: f64,
}

impl ClassMetrics {
    /// From each member's tally and nanojoules. None if there is no member.
    pub(crate) fn new(name: &str, members: impl Iterator<Item = (NodeTally, f64)>) -> Option<Self> {
        let (mut nodes, mut sum, mut spent) = (0, NodeTally::default(), 0.0);
        for (it, energy) in members {
            (nodes, spent) = (nodes + 1, spent + energy);
            (sum.requests, sum.served) = (sum.requests + it.requests, sum.served + it.served);
            (sum.hops, sum.milliseconds) = (sum.hops + it.hops, sum.milliseconds + it.milliseconds);
        }
        let mean = |total: f64, count: u64| (count > 0).then(|| total / count as f64);
        (nodes > 0).then(|| Self {
            name: name.to_owned(),
            nodes,
            requests: sum.requests,
            served: sum.served,
            throughput_pct: mean(100.0 * sum.served as f64, sum.requests),
            hops: mean(sum.hops as f64, sum.served),
            latency_ms: mean(sum.milliseconds, sum.served),
            energy_per_node_uj: spent / 1e3 / f64::from(nodes),
        })
    }
}

/// The cells along the longer side of a [`ServedMap`].
const CELLS: f64 = 24.0;

/// Requests by where they were made, in a grid over the area. The lists go row by row from the
/// lower left.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ServedMap {
    /// The corner with the least x and y.
    pub origin: [f64; 2],
    /// A cell's width and height in metres.
    pub cell: [f64; 2],
    /// The cells in one row.
    pub columns: u32,
    /// The requests made in each cell.
    pub requests: Vec<u32>,
    /// Those of them that were served.
    pub served: Vec<u32>,
}

impl ServedMap {
    pub(crate) fn new(Area { origin, width, height, .. }: Area) -> Self {
        let [columns, rows] = [width, height].map(|it| (CELLS * it / width.max(height)).ceil());
        let empty = vec![0; (columns * rows) as usize];
        let cell = [width / columns, height / rows];
        Self { origin, cell, columns: columns as u32, requests: empty.clone(), served: empty }
    }

    pub(crate) fn cell_of(&self, place: [f64; 2]) -> u16 {
        let rows = self.requests.len() as u32 / self.columns;
        let [column, row] = [0, 1].map(|it| ((place[it] - self.origin[it]) / self.cell[it]) as u32);
        (row.min(rows - 1) * self.columns + column.min(self.columns - 1)) as u16
    }
}

/// Jain's index: 1 if all are equal, and 1/n if one of n has everything.
pub(super) fn fairness(values: &[f64]) -> Option<f64> {
    let (sum, squares) = values.iter().fold((0.0, 0.0), |sum, it| (sum.0 + it, sum.1 + it * it));
    (squares > 0.0).then(|| sum * sum / (values.len() as f64 * squares))
}

/// The lowest tenth, rounded up, in order.
pub(super) fn lowest_tenth(mut values: Vec<f64>) -> Vec<f64> {
    let count = values.len().div_ceil(10);
    if count < values.len() {
        values.select_nth_unstable_by(count, f64::total_cmp);
        values.truncate(count);
    }
    values.sort_unstable_by(f64::total_cmp);
    values
}
