//! How far nodes would go for the items of one cache if it lost them.

use super::Oracle;
use crate::NodeId;
use crate::cache::Entry;

/// Up to this many nodes, reading each item's holders beats asking each node near by.
const FEW_NODES: usize = 256;

/// How far nodes would go for some entries of one cache, if it lost them.
///
/// A node looks in its own cache, then in its neighbours', then on its way to the source.
pub struct Detours<'a> {
    oracle: Oracle<'a>,
    entries: &'a [Entry],
    all: u64,
    /// Which entries a node holds, by the low bits of its id.
    holdings: [u64; FEW_NODES],
    /// Whose holdings those are, unless each node has its own. Zones overlap, so most are reused.
    owners: Option<[NodeId; FEW_NODES]>,
}

impl<'a> Detours<'a> {
    /// The most entries that it covers: one for each bit.
    pub const BATCH: usize = 64;

    /// `entries` are between one and [`Self::BATCH`] of the oracle's own node.
    pub(super) fn new(oracle: Oracle<'a>, entries: &'a [Entry]) -> Self {
        let all = u64::MAX >> (Self::BATCH - entries.len());
        let (nodes, everyone) = (oracle.network.nodes as usize, oracle.network.all() as usize);
        let mut detours = Self { oracle, entries, all, holdings: [0; FEW_NODES], owners: None };
        if everyone <= FEW_NODES && oracle.caches.knows_holders_exactly() {
            detours.holdings[nodes..everyone].fill(all);
            for (place, entry) in entries.iter().enumerate() {
                let holders = oracle.caches.likely_holders(entry.item);
                holders.for_each(|holder| detours.holdings[holder as usize] |= 1 << place);
            }
            detours.holdings[oracle.node as usize] = 0;
        } else {
            detours.owners = Some([NodeId::MAX; FEW_NODES]);
        }
        detours
    }

    /// Gives `visit` the entries, as [bits](crate::scheme::ones), that `asker` would fetch from each number of hops away.
    /// Those at 0 or 1 hop are left out, since they are as near as this cache could ever be.
    #[inline]
    pub fn of(&mut self, asker: NodeId, mut visit: impl FnMut(u64, u32)) {
        let network = self.oracle.network;
        let around = network.graph.neighbours(asker).iter();
        let near = match self.owners {
            None => around.fold(0, |held, &other| held | self.holdings[other as usize % FEW_NODES]),
            Some(_) => around.fold(0, |held, &other| held | self.held_by(other)),
        };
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
        if let Some(owners) = self.owners.as_mut().filter(|owners| owners[slot] != node) {
            owners[slot] = node;
            self.holdings[slot] = self.look_up(node);
        }
        self.holdings[slot]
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
        ((distances.fold(f64::INFINITY, f64::min) / network.range).ceil() as u32).max(2)
    }
}
