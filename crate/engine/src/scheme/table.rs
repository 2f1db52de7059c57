//! A node's own routing table.

use crate::NodeId;
use crate::network::Network;

/// The routes that one node has. Under DSDV and AODV they can be missing or out of date. Otherwise
/// they are the true shortest paths, which nobody pays for, so each look counts in `oracle_uses`.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub(super) node: NodeId,
    pub(super) network: &'a Network,
}

impl Table<'_> {
    /// The hops to the nearest source, if it has a route to any.
    pub fn hops_to_source(&self) -> Option<u32> {
        let network = self.network;
        match &network.tables {
            Some(tables) => tables.hops(self.node, network.nodes..network.all(), network.now),
            None => {
                network.give_away();
                network.routes().hops(self.node)
            }
        }
    }

    /// Shows `visit` each other node within `limit` hops, and its hops, the nearest first, for as
    /// long as it returns true. It must not read the table itself.
    pub fn visit(&self, limit: u32, mut visit: impl FnMut(NodeId, u32) -> bool) {
        let Some(tables) = &self.network.tables else {
            self.network.give_away();
            return self.network.explore(self.node, limit, visit);
        };
        let mut routes = tables.list(self.node, self.network.now);
        routes.retain(|&(hops, node)| hops <= limit && node != self.node);
        routes.sort_unstable();
        routes.into_iter().all(|(hops, node)| visit(node, hops));
    }

    /// The nearest of `candidates` within `limit` hops, and its hops.
    pub fn nearest(&self, candidates: &[NodeId], limit: u32) -> Option<(NodeId, u32)> {
        let mut found = None;
        if !candidates.is_empty() {
            self.visit(limit, |node, hops| {
                found = candidates.contains(&node).then_some((node, hops));
                found.is_none()
            });
        }
        found
    }
}
