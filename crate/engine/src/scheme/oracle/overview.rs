//! The whole network as it truly is.

use crate::cache::Caches;
use crate::network::Network;
use crate::{ItemId, NodeId};

/// Every node's links, route and cache, for a scheme that reckons with more than its own node's.
#[derive(Clone, Copy)]
pub struct Overview<'a> {
    pub(super) network: &'a Network,
    pub(super) caches: &'a Caches,
}

impl<'a> Overview<'a> {
    /// The sources, which are numbered after all mobile nodes.
    #[inline]
    pub fn sources(&self) -> std::ops::Range<NodeId> {
        self.network.nodes..self.network.all()
    }

    /// The nodes and sources in range of `node`, in order.
    #[inline]
    pub fn neighbours(&self, node: NodeId) -> &'a [NodeId] {
        self.network.graph.neighbours(node)
    }

    /// The nodes after `node` on its shortest way to a source, ending with that source.
    #[inline]
    pub fn way_to_source(&self, node: NodeId) -> impl Iterator<Item = NodeId> + use<'a> {
        self.network.routes().way(node)
    }

    /// The straight line between two nodes, in radio ranges.
    pub fn ranges_between(&self, a: NodeId, b: NodeId) -> f64 {
        self.network.distance(a, b) / self.network.range
    }

    /// Whether the node's cache has the item.
    #[inline]
    pub fn holds(&self, node: NodeId, item: ItemId) -> bool {
        self.caches.holds(node, item)
    }

    /// Shows `visit` each node whose cache has the item, in order.
    #[inline]
    pub fn holders(&self, item: ItemId, mut visit: impl FnMut(NodeId)) {
        let is_exact = self.caches.knows_holders_exactly();
        self.caches.likely_holders(item).for_each(|node| {
            if is_exact || self.holds(node, item) {
                visit(node);
            }
        });
    }
}
