//! One other node, or another fact, remembered per item, in bounded memory.

use hopcache_engine::prelude::*;
use rustc_hash::FxHashMap;

settings! {
    /// How much a node remembers.
    #[derive(Copy)]
    pub(super) struct Memory {
        "Readings of the papers" {
            size: u32 = "index.size", "4096", "entries", integer(2, 10_000_000);
                "Index size", "The most items for which a node remembers a holder or an asker. When it is full, the older half is forgotten.";
        }
    }
}

/// Holds only the items heard of. When it is full, the half written longest ago is forgotten.
#[derive(Clone)]
pub(super) struct Directory<T = NodeId> {
    /// The fact, and the number of the write that put it there.
    entries: FxHashMap<ItemId, (T, u32)>,
    writes: u32,
    limit: usize,
}

impl<T: Copy> Directory<T> {
    pub fn new(memory: Memory) -> Self {
        Self { entries: FxHashMap::default(), writes: 0, limit: memory.size as usize }
    }

    pub fn get(&self, item: ItemId) -> Option<T> {
        self.entries.get(&item).map(|(fact, _)| *fact)
    }

    pub fn set(&mut self, item: ItemId, fact: T) {
        self.writes = self.writes.wrapping_add(1);
        self.entries.insert(item, (fact, self.writes));
        if self.entries.len() > self.limit {
            let age = |written: u32| self.writes.wrapping_sub(written);
            let mut ages: Vec<_> =
                self.entries.values().map(|(_, written)| age(*written)).collect();
            ages.sort_unstable();
            self.entries.retain(|_, (_, written)| age(*written) < ages[self.limit / 2]);
        }
    }
}

impl Directory {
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
