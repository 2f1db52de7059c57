//! Knowledge that a paper takes for free.
//!
//! A real node would have to learn each of these facts by exchanging messages. Protocols and
//! policies can get them only here, so this file lists every such assumption.

use smallvec::{SmallVec, smallvec};

use crate::cache::{Caches, Entry};
use crate::network::Network;
use crate::world::Items;
use crate::{ItemId, NodeId};

/// What one node is allowed to know without asking.
#[derive(Clone, Copy)]
pub(crate) struct Oracle<'a> {
    node: NodeId,
    range: f64,
    network: &'a Network,
    caches: &'a Caches,
    items: &'a Items,
}

impl<'a> Oracle<'a> {
    pub fn new(
        node: NodeId,
        range: f64,
        network: &'a Network,
        caches: &'a Caches,
        items: &'a Items,
    ) -> Self {
        Self { node, range, network, caches, items }
    }

    /// The true chance that a request of `asker` is for `item`.
    pub fn popularity(&self, asker: NodeId, item: ItemId) -> f64 {
        self.items.probability(asker, item)
    }

    /// The item's true place in this node's interest, from 1.
    pub fn rank(&self, item: ItemId) -> u32 {
        self.items.rank(self.node, item) + 1
    }

    /// All items, this node's most wanted first.
    pub fn favourites(&self) -> impl Iterator<Item = ItemId> + use<'a> {
        let Self { node, items, .. } = *self;
        (0..items.count()).map(move |rank| items.at_rank(node, rank))
    }

    /// Whether all nodes rank the items alike.
    pub fn tastes_agree(&self) -> bool {
        self.items.share_one_pattern()
    }

    /// The mobile nodes in range.
    pub fn peers(&self) -> &'a [NodeId] {
        let neighbours = self.network.graph.neighbours(self.node);
        &neighbours[..neighbours.partition_point(|&other| other < self.network.nodes)]
    }

    pub fn source_in_range(&self) -> Option<NodeId> {
        let neighbours = self.network.graph.neighbours(self.node);
        neighbours.last().filter(|&&last| self.network.is_source(last))?;
        neighbours.get(self.peers().len()).copied()
    }

    /// 1 for a node at the same place, falling to 0 at the edge of the range.
    pub fn closeness(&self, other: NodeId) -> f64 {
        (1.0 - self.network.distance(self.node, other) / self.range).max(0.0)
    }

    /// The hops to another node, if there are at most `limit`.
    pub fn hops_to(&self, other: NodeId, limit: u32) -> Option<u32> {
        self.network.hops_between(self.node, other, limit)
    }

    pub fn hops_to_source(&self) -> Option<u32> {
        self.network.routes().hops(self.node)
    }

    /// Whether `other` is in range and has the item.
    pub fn neighbour_holds(&self, other: NodeId, item: ItemId) -> bool {
        self.caches.holds(other, item) && self.network.graph.linked(self.node, other)
    }

    /// The neighbours that have the item.
    pub fn copies_nearby(&self, item: ItemId) -> u32 {
        self.peers().iter().filter(|&&other| self.caches.holds(other, item)).count() as u32
    }

    /// Whether no other holder around `asker` answers before this node. The lowest id goes first,
    /// and the rest are assumed to hear it and keep quiet.
    pub fn answers_first(&self, asker: NodeId, item: ItemId) -> bool {
        let mut earlier =
            self.network.graph.neighbours(asker).iter().take_while(|&&other| other < self.node);
        !earlier.any(|&other| self.caches.holds(other, item) && self.network.is_up(other))
    }

    /// Tells how far each of `askers` would go for each of `entries` if this node dropped it: to a
    /// neighbour, or else to the first holder on the way to the source.
    ///
    /// `visit` gets the asker, the entry's place and the hops. It is called only for two hops or
    /// more, since a copy one hop away is as good as this node's.
    pub fn detours(
        &self,
        askers: impl Iterator<Item = NodeId> + Clone,
        entries: &[Entry],
        mut visit: impl FnMut(NodeId, usize, u32),
    ) {
        let (graph, routes) = (&self.network.graph, self.network.routes());
        for (chunk, entries) in entries.chunks(64).enumerate() {
            let mut holdings = Holdings::new(self, entries);
            for asker in askers.clone() {
                let near = graph
                    .neighbours(asker)
                    .iter()
                    .fold(0, |held, &other| held | holdings.of(other));
                let mut missing = holdings.all & !(near | holdings.of(asker));
                let mut report = |mut found: u64, hops: u32| {
                    while found != 0 {
                        visit(asker, chunk * 64 + found.trailing_zeros() as usize, hops);
                        found &= found - 1;
                    }
                };
                for (relay, hops) in routes.way(asker).zip(1..).skip(1) {
                    if missing == 0 {
                        break;
                    }
                    let found = missing & holdings.of(relay);
                    report(found, hops);
                    missing &= !found;
                }
                if missing != 0 {
                    report(missing, self.guess_hops_to_source(asker));
                }
            }
        }
    }

    /// For a node with no route: the straight line in ranges, and at least 2.
    fn guess_hops_to_source(&self, node: NodeId) -> u32 {
        let distances = (self.network.nodes..self.network.all())
            .map(|source| self.network.distance(node, source));
        ((distances.fold(f64::INFINITY, f64::min) / self.range).ceil() as u32).max(2)
    }
}

/// Which of up to 64 entries other nodes hold, as bits, remembered since zones overlap.
struct Holdings<'a> {
    oracle: &'a Oracle<'a>,
    entries: &'a [Entry],
    all: u64,
    /// Indexed by the low bits of the node's id.
    known: SmallVec<[(NodeId, u64); 128]>,
}

impl<'a> Holdings<'a> {
    fn new(oracle: &'a Oracle<'a>, entries: &'a [Entry]) -> Self {
        let slots = (oracle.network.all() as usize).next_power_of_two().min(128);
        Self {
            oracle,
            entries,
            all: u64::MAX >> (64 - entries.len()),
            known: smallvec![(NodeId::MAX, 0); slots],
        }
    }

    #[inline]
    fn of(&mut self, node: NodeId) -> u64 {
        let slot = node as usize & (self.known.len() - 1);
        if self.known[slot].0 != node {
            self.known[slot] = (node, self.look_up(node));
        }
        self.known[slot].1
    }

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
}
