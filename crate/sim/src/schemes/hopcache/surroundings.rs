//! What a node's routing table says now, and has said on average.

use hopcache_engine::prelude::*;
use rustc_hash::FxHashMap;

/// The farthest that a source counts as being, as it does while no route leads to one.
const FARTHEST: usize = 12;
/// The most routes that a node looks at.
const MOST_ROUTES: usize = 128;
/// Averages reach back about this many looks.
const MEMORY: f64 = 50.0;

/// A copy is taken to stay for this many of its node's requests.
const STAY: f64 = 30.0;
/// With each hop, a node is this much less likely to know of a copy and to gain by it.
const FADING: f64 = 0.4;

/// The nodes within some hops, on average.
#[derive(Clone, Copy, Default)]
struct Disc {
    /// The share of the time in which no source is among them.
    lacks_source: f64,
    /// How many they then are, without the node itself.
    nodes: f64,
    looks: f64,
}

#[derive(Clone, Default)]
pub(super) struct Surroundings {
    pub neighbours: Vec<NodeId>,
    /// To a source.
    pub source: u32,
    /// To the nodes that are nearer than that.
    hops: FxHashMap<NodeId, u32>,
    /// By radius, from 0.
    discs: [Disc; FARTHEST],
    /// The neighbours at a look, and those lost for each request since, on average.
    had: f64,
    lost: f64,
    looks: f64,
}

impl Surroundings {
    /// The node has made `requests` since it last looked.
    pub fn look<P: Protocol>(&mut self, node: &Node<P>, requests: u32) {
        let (table, before) = (node.table(), std::mem::take(&mut self.neighbours));
        self.source = table.hops_to_source().unwrap_or(u32::MAX).min(FARTHEST as u32);
        self.hops.clear();
        let mut rings = [0.0; FARTHEST];
        table.visit(self.source.max(2) - 1, |other, hops| {
            if other < node.population() {
                self.neighbours.extend((hops == 1).then_some(other));
                self.hops.insert(other, hops);
                rings[hops as usize] += 1.0;
            }
            self.hops.len() < MOST_ROUTES
        });

        self.looks += 1.0;
        let gone = before.iter().filter(|&&other| self.hops_to(other) != 1).count();
        average(&mut self.had, before.len() as f64, self.looks);
        average(&mut self.lost, gone as f64 / f64::from(requests), self.looks);
        let mut within = 0.0;
        for ((disc, ring), radius) in self.discs.iter_mut().zip(rings).zip(0..) {
            within += ring;
            average(&mut disc.lacks_source, f64::from(radius < self.source), self.looks);
            if radius < self.source {
                disc.looks += 1.0;
                average(&mut disc.nodes, within, disc.looks);
            }
        }
    }

    pub fn hops_to(&self, other: NodeId) -> u32 {
        self.hops.get(&other).copied().unwrap_or(u32::MAX)
    }

    /// How far the present stands for the time that a copy will stay: 1 where nothing moves.
    pub fn steadiness(&self) -> f64 {
        1.0 / (1.0 + STAY * self.lost / self.had.max(0.1))
    }

    /// The hops that a copy saves in the long run, if a `share` of the other nodes hold one too: on
    /// a request of the node's own, and on one of every other node together.
    pub fn usual_saving(&self, share: f64) -> (f64, f64) {
        let log_of_lacking = libm::log(1.0 - share);
        let (mut own, mut others) = (0.0, 0.0);
        let (mut inner, mut helped, mut weight) = (0.0, 0.0, 1.0 / FADING);
        for disc in self.discs.iter().take_while(|disc| disc.lacks_source > 0.01) {
            let goes_farther = disc.lacks_source * libm::exp(disc.nodes * log_of_lacking);
            helped += weight * (disc.nodes - inner).max(0.0);
            (inner, weight) = (disc.nodes.max(inner), weight * FADING);
            own += goes_farther;
            others += goes_farther * helped;
        }
        (own, others)
    }
}

fn average(mean: &mut f64, value: f64, count: f64) {
    *mean += (value - *mean) / count.min(MEMORY);
}
