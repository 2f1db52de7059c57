//! How far nodes would go for the items of one cache if it lost them.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Overview;

/// Up to this many nodes, reading each item's holders beats asking each node near by.
const FEW_NODES: usize = 256;

/// How far nodes would go for some entries of one cache, if it lost them.
///
/// A node looks in its own cache, then in its neighbours', then on its way to the source.
pub(super) struct Detours<'a> {
    network: Overview<'a>,
    node: NodeId,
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

    /// `entries` are between one and [`Self::BATCH`] of the view's own node.
    pub fn new(view: &View<'a>, entries: &'a [Entry]) -> Self {
        let (network, node) = (view.oracle.overview(), view.node);
        let all = u64::MAX >> (Self::BATCH - entries.len());
        let (nodes, everyone) = (network.sources().start as usize, network.sources().end as usize);
        let holdings = [0; FEW_NODES];
        let mut detours = Self { network, node, entries, all, holdings, owners: None };
        if everyone <= FEW_NODES {
            detours.holdings[nodes..everyone].fill(all);
            for (place, entry) in entries.iter().enumerate() {
                network
                    .holders(entry.item, |holder| detours.holdings[holder as usize] |= 1 << place);
            }
            detours.holdings[node as usize] = 0;
        } else {
            detours.owners = Some([NodeId::MAX; FEW_NODES]);
        }
        detours
    }

    /// Gives `visit` the entries, as bits, that `asker` would fetch from each number of hops away.
    /// Those at 0 or 1 hop are left out, since they are as near as this cache could ever be.
    #[inline]
    pub fn of(&mut self, asker: NodeId, mut visit: impl FnMut(u64, u32)) {
        let network = self.network;
        let around = network.neighbours(asker).iter();
        let near = match self.owners {
            None => around.fold(0, |held, &other| held | self.holdings[other as usize % FEW_NODES]),
            Some(_) => around.fold(0, |held, &other| held | self.held_by(other)),
        };
        let mut missing = self.all & !(near | self.held_by(asker));
        let mut way = network.way_to_source(asker).zip(1..).skip(1);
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
        if node == self.node {
            0
        } else if self.network.sources().contains(&node) {
            self.all
        } else {
            let holds = |entry: &Entry| u64::from(self.network.holds(node, entry.item));
            self.entries.iter().rev().fold(0, |held, entry| held << 1 | holds(entry))
        }
    }

    /// For a node with no route: the straight line in ranges, and at least 2.
    fn guess_hops_to_source(&self, node: NodeId) -> u32 {
        let ranges = self.network.sources().map(|source| self.network.ranges_between(node, source));
        (ranges.fold(f64::INFINITY, f64::min).ceil() as u32).max(2)
    }
}
