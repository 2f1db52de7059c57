//! One other node remembered per item, in bounded memory.

use rustc_hash::FxHashMap;

use crate::{ItemId, NodeId};

/// Holds only the items heard of. When it is full, the half written longest ago is forgotten.
#[derive(Default)]
pub(crate) struct Directory {
    /// The node, and the number of the write that put it there.
    entries: FxHashMap<ItemId, (NodeId, u32)>,
    writes: u32,
}

impl Directory {
    pub fn get(&self, item: ItemId) -> Option<NodeId> {
        self.entries.get(&item).map(|(node, _)| *node)
    }

    pub fn set(&mut self, item: ItemId, node: NodeId, limit: u32) {
        self.writes = self.writes.wrapping_add(1);
        self.entries.insert(item, (node, self.writes));
        if self.entries.len() > limit as usize {
            let age = |written: u32| self.writes.wrapping_sub(written);
            let mut ages: Vec<_> =
                self.entries.values().map(|(_, written)| age(*written)).collect();
            ages.sort_unstable();
            self.entries.retain(|_, (_, written)| age(*written) < ages[limit as usize / 2]);
        }
    }

    /// Forgets the item, if it is `node` that is remembered for it.
    pub fn forget(&mut self, item: ItemId, node: NodeId) {
        if self.get(item) == Some(node) {
            self.entries.remove(&item);
        }
    }

    /// In no set order.
    pub fn list(&self) -> Vec<(ItemId, NodeId)> {
        self.entries.iter().map(|(item, (node, _))| (*item, *node)).collect()
    }
}
