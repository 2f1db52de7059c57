//! Knowledge that a scheme takes for free.
//!
//! A real node would have to learn each of these facts by exchanging messages. Protocols and
//! policies can get them only here, so this module lists every such assumption.

mod detours;

pub use self::detours::Detours;
use crate::cache::{Caches, Entry, Uses};
use crate::network::{Network, RoutingTables};
use crate::world::Items;
use crate::{ItemId, NodeId};

/// What one node may know without asking.
///
/// A real node would have to learn each of these facts by exchanging messages, so a scheme that uses
/// one should say so.
#[derive(Clone, Copy)]
pub struct Oracle<'a> {
    node: NodeId,
    pub(super) network: &'a Network,
    pub(super) caches: &'a Caches,
    pub(super) items: &'a Items,
}

impl<'a> Oracle<'a> {
    #[inline]
    pub(super) fn new(
        node: NodeId,
        network: &'a Network,
        caches: &'a Caches,
        items: &'a Items,
    ) -> Self {
        Self { node, network, caches, items }
    }

    /// The true chance that a request of `asker` is for `item`.
    #[inline]
    pub fn popularity(&self, asker: NodeId, item: ItemId) -> f64 {
        self.items.probability(asker, item, self.network.now)
    }

    /// The item's true place in this node's interest, from 1.
    pub fn rank(&self, item: ItemId) -> u32 {
        self.items.rank(self.node, item, self.network.now) + 1
    }

    /// All items, this node's most wanted first.
    pub fn favourites(&self) -> impl Iterator<Item = ItemId> + use<'a> {
        let (Self { node, items, .. }, now) = (*self, self.network.now);
        (0..items.count()).map(move |rank| items.at_rank(node, rank, now))
    }

    /// What another node remembers of its own [uses](crate::View::uses) of the item.
    pub fn uses(&self, other: NodeId, item: ItemId) -> Uses {
        self.caches.uses(other, item)
    }

    /// Whether all nodes rank the items alike.
    pub fn tastes_agree(&self) -> bool {
        self.items.share_one_pattern()
    }

    /// The mobile nodes in range.
    #[inline]
    pub fn peers(&self) -> &'a [NodeId] {
        let neighbours = self.network.graph.neighbours(self.node);
        &neighbours[..neighbours.partition_point(|&other| other < self.network.nodes)]
    }

    /// A source that is one hop away.
    #[inline]
    pub fn source_in_range(&self) -> Option<NodeId> {
        let neighbours = self.network.graph.neighbours(self.node);
        neighbours.last().filter(|&&last| self.network.is_source(last))?;
        neighbours.get(self.peers().len()).copied()
    }

    /// 1 for a node at the same place, falling to 0 at the edge of the range.
    pub fn closeness(&self, other: NodeId) -> f64 {
        (1.0 - self.network.distance(self.node, other) / self.network.range).max(0.0)
    }

    /// The hops to another node, if there are at most `limit`.
    ///
    /// Under AODV they are those of this node's route, and None if it has no route.
    pub fn hops_to(&self, other: NodeId, limit: u32) -> Option<u32> {
        let Some(tables) = self.tables() else {
            return self.network.hops_between(self.node, other, limit);
        };
        tables.hops(self.node, other..other + 1, self.network.now).filter(|&hops| hops <= limit)
    }

    /// The hops to the nearest source, if any can be reached. Under AODV, as [`Self::hops_to`].
    pub fn hops_to_source(&self) -> Option<u32> {
        let network = self.network;
        match self.tables() {
            Some(tables) => tables.hops(self.node, network.nodes..network.all(), network.now),
            None => network.routes().hops(self.node),
        }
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

    /// How far any node would go for `entries`, from one to [`Detours::BATCH`] of this node's, if it dropped them.
    pub fn detours(&self, entries: &'a [Entry]) -> Detours<'a> {
        Detours::new(*self, entries)
    }

    fn tables(&self) -> Option<&'a dyn RoutingTables> {
        self.network.tables.as_deref().filter(|_| self.network.oracle_reads_tables)
    }
}
