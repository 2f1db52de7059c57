//! Knowledge that a scheme takes for free.
//!
//! A real node would have to learn each of these facts by exchanging messages. Protocols and
//! policies can get them only here, so this module lists every such assumption.

mod overview;

pub use self::overview::Overview;
use crate::cache::{Caches, Entry, Uses};
use crate::network::{Network, RoutingTables};
use crate::world::{Asker, Items};
use crate::{ItemId, NodeId};

/// What one node may know without asking.
///
/// A real node would have to learn each of these facts by exchanging messages, so the measure
/// `oracle_uses` counts every question.
#[derive(Clone, Copy)]
pub struct Oracle<'a> {
    pub(crate) node: NodeId,
    pub(super) network: &'a Network,
    pub(super) caches: &'a Caches,
    pub(super) items: &'a Items,
}

/// Of version 0.2. Its methods are in `compat`.
#[doc(hidden)]
pub struct Detours<'a> {
    pub(crate) oracle: Oracle<'a>,
    pub(crate) entries: &'a [Entry],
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
        self.items.probability(self.asker(asker), item)
    }

    /// The item's true place in this node's interest, from 1.
    pub fn rank(&self, item: ItemId) -> u32 {
        self.items.rank(self.asker(self.node), item) + 1
    }

    /// All items, this node's most wanted first.
    pub fn favourites(&self) -> impl Iterator<Item = ItemId> + use<'a> {
        let (items, asker) = (self.items, self.asker(self.node));
        (0..items.count()).map(move |rank| items.at_rank(asker, rank))
    }

    /// What another node remembers of its own [uses](crate::View::uses) of the item.
    pub fn uses(&self, other: NodeId, item: ItemId) -> Uses {
        self.overview().caches.uses(other, item)
    }

    /// Whether all nodes rank the items alike.
    pub fn tastes_agree(&self) -> bool {
        self.network.give_away();
        self.items.share_one_pattern()
    }

    /// The mobile nodes in range.
    #[inline]
    pub fn peers(&self) -> &'a [NodeId] {
        let neighbours = self.truth().graph.neighbours(self.node);
        &neighbours[..neighbours.partition_point(|&other| other < self.network.nodes)]
    }

    /// A source that is one hop away.
    #[inline]
    pub fn source_in_range(&self) -> Option<NodeId> {
        let last_first = self.truth().graph.neighbours(self.node).iter().rev();
        last_first.take_while(|&&other| self.network.is_source(other)).last().copied()
    }

    /// 1 for a node at the same place, falling to 0 at the edge of the range.
    pub fn closeness(&self, other: NodeId) -> f64 {
        (1.0 - self.overview().ranges_between(self.node, other)).max(0.0)
    }

    /// The hops to another node, if there are at most `limit`.
    ///
    /// Under AODV they are those of this node's route, and None if it has no route.
    pub fn hops_to(&self, other: NodeId, limit: u32) -> Option<u32> {
        let Some(tables) = self.tables() else {
            return self.truth().hops_between(self.node, other, limit);
        };
        tables.hops(self.node, other..other + 1, self.network.now).filter(|&hops| hops <= limit)
    }

    /// The hops to the nearest source, if any can be reached. Under AODV, as [`Self::hops_to`].
    pub fn hops_to_source(&self) -> Option<u32> {
        let network = self.network;
        match self.tables() {
            Some(tables) => tables.hops(self.node, network.nodes..network.all(), network.now),
            None => self.truth().routes().hops(self.node),
        }
    }

    /// Whether `other` is in range and has the item.
    pub fn neighbour_holds(&self, other: NodeId, item: ItemId) -> bool {
        let graph = &self.truth().graph;
        self.shares(other, item) && graph.linked(self.node, other)
    }

    /// The neighbours that have the item.
    pub fn copies_nearby(&self, item: ItemId) -> u32 {
        self.peers().iter().filter(|&&other| self.shares(other, item)).count() as u32
    }

    /// Whether no other holder around `asker` answers before this node. The lowest id goes first,
    /// and the rest are assumed to hear it and keep quiet.
    pub fn answers_first(&self, asker: NodeId, item: ItemId) -> bool {
        let around = self.truth().graph.neighbours(asker).iter();
        let mut earlier = around.take_while(|&&other| other < self.node);
        !earlier.any(|&other| self.shares(other, item) && self.network.is_up(other))
    }

    /// The whole network.
    #[inline]
    pub fn overview(&self) -> Overview<'a> {
        Overview { network: self.truth(), caches: self.caches }
    }

    #[inline]
    fn shares(&self, other: NodeId, item: ItemId) -> bool {
        self.caches.holds(other, item) && self.network.roles.shares(other)
    }

    #[inline]
    fn asker(&self, node: NodeId) -> Asker {
        self.items.asker(node, self.truth().now, || self.network.position(node))
    }

    /// The network, for one question that is counted.
    #[inline]
    fn truth(&self) -> &'a Network {
        self.network.give_away();
        self.network
    }

    fn tables(&self) -> Option<&'a dyn RoutingTables> {
        self.network.tables.as_deref().filter(|_| self.network.oracle_reads_tables)
    }
}
