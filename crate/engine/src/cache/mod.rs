//! Every node's cache: what it holds and how much room is left. What goes in and out is decided
//! by the policy.

mod entry;
mod history;
mod shelf;
mod size;
mod uses;

pub use self::entry::Entry;
pub(crate) use self::history::History;
pub use self::shelf::LongCache;
use self::shelf::Shelf;
pub(crate) use self::size::{CacheSize, Room};
pub use self::uses::Uses;
use crate::bits::NodeSet;
use crate::world::Items;
use crate::{ItemId, NodeId};

/// The most memory for the holder sets, in 64-bit words.
const HOLDER_WORDS: usize = 1 << 22;

#[derive(Clone)]
pub(crate) struct Caches {
    pub counts_bytes: bool,
    /// None unless the policy remembers items that it does not hold.
    pub history: Option<History>,
    /// Sources have one too, which stays empty.
    stores: Vec<Store>,
    /// A bit per node in a row per item, so that a flood reads one short row. If that would be
    /// too large, items share rows and a set bit means only "perhaps".
    holders: Vec<u64>,
    row_words: usize,
    row_mask: u32,
    rows_are_shared: bool,
    items: u32,
}

#[derive(Clone, Default)]
struct Store {
    /// The earliest stored first, which is how equal scores are settled.
    shelf: Shelf,
    /// In bytes or items, as `counts_bytes` says.
    capacity: u64,
    used: u64,
    insertions: u32,
}

impl Caches {
    /// With a size for each node and source. Those above 0 all count bytes, or all items.
    pub fn new(sizes: &[CacheSize], items: &Items) -> Self {
        let all_bytes = items.sizes.iter().copied().map(u64::from).sum::<u64>() as f64;
        let capacity = |size: &CacheSize| match *size {
            CacheSize::Items(room) | CacheSize::Bytes(room) => room,
            // The nudge keeps a share that is a whole number of bytes from rounding down.
            CacheSize::Percent(percent) => (all_bytes * percent / 100.0 + 1e-6) as u64,
        };
        let nodes = sizes.len() as u32;
        let row_words = (nodes as usize).div_ceil(64);
        let rows =
            items.sizes.len().next_power_of_two().min(1 << (HOLDER_WORDS / row_words).ilog2());
        Self {
            counts_bytes: sizes.iter().any(|size| size.counts_bytes()),
            history: None,
            stores: sizes
                .iter()
                .map(|it| Store { capacity: capacity(it), ..Store::default() })
                .collect(),
            holders: vec![0; rows * row_words],
            row_words,
            row_mask: rows as u32 - 1,
            items: items.count(),
            rows_are_shared: rows < items.sizes.len(),
        }
    }

    #[inline]
    pub fn holds(&self, node: NodeId, item: ItemId) -> bool {
        let (word, bit) = self.holder_bit(node, item);
        self.holders[word] & bit != 0 && (!self.rows_are_shared || self.place(node, item).is_some())
    }

    /// Every holder of the item and, in very large runs, some other nodes.
    #[inline]
    pub fn likely_holders(&self, item: ItemId) -> NodeSet<'_> {
        NodeSet(&self.holders[self.holder_bit(0, item).0..][..self.row_words])
    }

    pub fn knows_holders_exactly(&self) -> bool {
        !self.rows_are_shared
    }

    #[inline]
    pub fn entries(&self, node: NodeId) -> &[Entry] {
        self.stores[node as usize].shelf.entries()
    }

    pub fn entries_mut(&mut self, node: NodeId) -> &mut [Entry] {
        self.stores[node as usize].shelf.entries_mut()
    }

    pub fn long(&self, node: NodeId) -> Option<LongCache<'_>> {
        self.stores[node as usize].shelf.long()
    }

    /// The item's place for [`entry_mut`](Self::entry_mut).
    #[inline]
    pub fn find(&self, node: NodeId, item: ItemId) -> Option<usize> {
        self.holds(node, item).then(|| self.place(node, item))?
    }

    #[inline]
    pub fn entry_mut(&mut self, node: NodeId, place: usize) -> &mut Entry {
        self.stores[node as usize].shelf.at_mut(place)
    }

    /// The node's uses of the item, as far as it remembers them.
    pub fn uses(&self, node: NodeId, item: ItemId) -> Uses {
        match &self.history {
            Some(history) => history.of(node, item),
            None if !self.holds(node, item) => Uses::NONE,
            None => self.stores[node as usize].shelf.get(item).map_or(Uses::NONE, Entry::uses),
        }
    }

    #[inline]
    pub fn capacity(&self, node: NodeId) -> u64 {
        self.stores[node as usize].capacity
    }

    pub fn used(&self, node: NodeId) -> u64 {
        self.stores[node as usize].used
    }

    /// The share of the capacity in use.
    pub fn fill(&self, node: NodeId) -> f64 {
        self.used(node) as f64 / self.capacity(node).max(1) as f64
    }

    /// How many items the node has ever stored.
    pub fn insertions(&self, node: NodeId) -> u32 {
        self.stores[node as usize].insertions
    }

    /// The room that an item of `size` bytes takes.
    pub fn weight(&self, size: u32) -> u32 {
        if self.counts_bytes { size } else { 1 }
    }

    /// The room that the node must free before `weight` fits.
    pub fn shortfall(&self, node: NodeId, weight: u32) -> u64 {
        (self.used(node) + u64::from(weight)).saturating_sub(self.capacity(node))
    }

    pub fn new_entry(&self, item: ItemId, size: u32, hops: u32, now: f64) -> Entry {
        Entry::new(item, size, self.weight(size), hops, now)
    }

    /// The item must be new to the node, and must fit.
    pub fn insert(&mut self, node: NodeId, entry: Entry) {
        let (word, bit) = self.holder_bit(node, entry.item);
        self.holders[word] |= bit;
        let store = &mut self.stores[node as usize];
        store.used += u64::from(entry.weight);
        store.insertions = store.insertions.wrapping_add(1);
        store.shelf.push(entry);
    }

    pub fn remove(&mut self, node: NodeId, item: ItemId) -> Option<Entry> {
        let store = &mut self.stores[node as usize];
        let removed = store.shelf.remove(item)?;
        store.used -= u64::from(removed.weight);
        if !(self.rows_are_shared && self.holds_any_in_row(node, item)) {
            let (word, bit) = self.holder_bit(node, item);
            self.holders[word] &= !bit;
        }
        Some(removed)
    }

    fn place(&self, node: NodeId, item: ItemId) -> Option<usize> {
        self.stores[node as usize].shelf.place(item)
    }

    fn holds_any_in_row(&self, node: NodeId, item: ItemId) -> bool {
        let mut row = (item & self.row_mask..self.items).step_by(self.row_mask as usize + 1);
        match self.long(node) {
            Some(cache) if row.len() < cache.count() => {
                row.any(|it| self.place(node, it).is_some())
            }
            _ => self.entries(node).iter().any(|it| (it.item ^ item) & self.row_mask == 0),
        }
    }

    #[inline]
    fn holder_bit(&self, node: NodeId, item: ItemId) -> (usize, u64) {
        ((item & self.row_mask) as usize * self.row_words + node as usize / 64, 1 << (node % 64))
    }
}
