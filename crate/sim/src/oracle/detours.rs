//! How far nodes would go for the items of one cache if it lost them: the d_ij of Chan, Li and Chen.
//!
//! A node looks in its own cache, then in its neighbours', then on its way to the source.

use super::Oracle;
use crate::NodeId;
use crate::cache::Entry;

/// The most entries that one [`Detours`] covers: one for each bit.
pub(crate) const BATCH: usize = 64;
/// Up to this many nodes, reading each item's holders beats asking each node near by.
const FEW_NODES: usize = 128;

pub(crate) struct Detours<'a> {
    oracle: Oracle<'a>,
    entries: &'a [Entry],
    all: u64,
    /// Which entries a node holds, by the low bits of its id. Zones overlap, so most are reused.
    holdings: [(NodeId, u64); FEW_NODES],
}

impl<'a> Detours<'a> {
    /// `entries` are between one and [`BATCH`] of the oracle's own node.
    pub(super) fn new(oracle: Oracle<'a>, entries: &'a [Entry]) -> Self {
        let all = u64::MAX >> (BATCH - entries.len());
        let mut holdings = [(NodeId::MAX, 0); FEW_NODES];
        if oracle.network.all() as usize <= FEW_NODES && oracle.caches.knows_holders_exactly() {
            for (node, slot) in (0..oracle.network.all()).zip(&mut holdings) {
                *slot = (node, if oracle.network.is_source(node) { all } else { 0 });
            }
            for (place, entry) in entries.iter().enumerate() {
                oracle
                    .caches
                    .likely_holders(entry.item)
                    .for_each(|holder| holdings[holder as usize].1 |= 1 << place);
            }
        }
        holdings[oracle.node as usize % FEW_NODES] = (oracle.node, 0);
        Self { oracle, entries, all, holdings }
    }

    /// Gives `visit` the entries, as bits, that `asker` would fetch from each number of hops away.
    /// Those at 0 or 1 hop are left out, since they are as near as this cache could ever be.
    #[inline]
    pub fn of(&mut self, asker: NodeId, mut visit: impl FnMut(u64, u32)) {
        let network = self.oracle.network;
        let near = network
            .graph
            .neighbours(asker)
            .iter()
            .fold(0, |held, &other| held | self.held_by(other));
        let mut missing = self.all & !(near | self.held_by(asker));
        let mut way = network.routes().way(asker).zip(1..).skip(1);
        while missing != 0 {
            let Some((relay, hops)) = way.next() else {
                return visit(missing, self.guess_hops_to_source(asker));
            };
            let found = missing & self.held_by(relay);
            if found != 0 {
                visit(found, hops);
                missing &= !found;
            }
        }
    }

    #[inline]
    fn held_by(&mut self, node: NodeId) -> u64 {
        let slot = node as usize % FEW_NODES;
        if self.holdings[slot].0 != node {
            self.holdings[slot] = (node, self.look_up(node));
        }
        self.holdings[slot].1
    }

    #[inline(never)]
    fn look_up(&self, node: NodeId) -> u64 {
        if node == self.oracle.node {
            0
        } else if self.oracle.network.is_source(node) {
            self.all
        } else {
            let holds = |entry: &Entry| u64::from(self.oracle.caches.holds(node, entry.item));
            self.entries.iter().rev().fold(0, |held, entry| held << 1 | holds(entry))
        }
    }

    /// For a node with no route: the straight line in ranges, and at least 2.
    fn guess_hops_to_source(&self, node: NodeId) -> u32 {
        let network = self.oracle.network;
        let distances = (network.nodes..network.all()).map(|source| network.distance(node, source));
        ((distances.fold(f64::INFINITY, f64::min) / self.oracle.range).ceil() as u32).max(2)
    }
}
