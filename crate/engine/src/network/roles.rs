//! Who relays, who shares, and where each item comes from.

use std::sync::Arc;

use super::Network;
use crate::world::World;
use crate::world::settings::Catalogue;
use crate::{ItemId, NodeId};

/// What a node does for others.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Role {
    /// Whether it passes on what is meant for others. If not, the engine drops that.
    pub relays: bool,
    /// Whether others get what is in its cache. If not, it seems empty while a message is in hand.
    pub shares: bool,
    /// Whether it is the origin of any items.
    pub has_originals: bool,
}

#[derive(Clone)]
pub(crate) struct Roles {
    /// All nodes relay and share, and each source has every item. Nothing else here is then read.
    pub are_plain: bool,
    by_node: Arc<[Role]>,
    /// The items' origins in turn. Empty if each source has all.
    homes: Arc<[NodeId]>,
}

impl Roles {
    pub fn new(world: &World) -> Self {
        let catalogue = world.blueprint.requests.catalogue;
        let role = |node| {
            let traits = world.classes.of(node).map(|class| &class.traits);
            let is_stocked = node >= world.nodes && catalogue != Catalogue::None;
            Role {
                relays: traits.is_none_or(|it| it.relays),
                shares: traits.is_none_or(|it| it.shares),
                has_originals: is_stocked || traits.is_some_and(|it| it.produces),
            }
        };
        let by_node: Arc<[Role]> = (0..world.all()).map(role).collect();
        let has_part =
            |&it: &NodeId| catalogue != Catalogue::Whole && by_node[it as usize].has_originals;
        let homes: Arc<[NodeId]> = (0..world.all()).filter(has_part).collect();
        let are_plain = homes.is_empty() && by_node.iter().all(|it| it.relays && it.shares);
        Self { are_plain, by_node, homes }
    }

    pub fn of(&self, node: NodeId) -> Role {
        self.by_node[node as usize]
    }

    #[inline]
    pub fn relays(&self, node: NodeId) -> bool {
        self.are_plain || self.of(node).relays
    }

    #[inline]
    pub fn shares(&self, node: NodeId) -> bool {
        self.are_plain || self.of(node).shares
    }

    /// None where each source has every item.
    #[inline]
    pub fn home(&self, item: ItemId) -> Option<NodeId> {
        (!self.homes.is_empty()).then(|| self.homes[item as usize % self.homes.len()])
    }
}

impl Network {
    /// Whether the node has the item's original.
    #[inline]
    pub fn is_origin(&self, node: NodeId, item: ItemId) -> bool {
        self.roles.home(item).map_or(self.is_source(node), |home| home == node)
    }
}
