//! Greedy-Dual-Size-Frequency, from Cherkasova, "Improving WWW Proxies Performance with
//! Greedy-Dual-Size-Frequency Caching Policy". As in libCacheSim, a new item competes too.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hopcache_engine::prelude::*;
use rustc_hash::FxHashMap;

use super::ordered::{Order, Ordered};

pub(crate) static GDSF: PolicyKind = PolicyKind::new(
    Choice::new(
        "gdsf",
        "GDSF",
        "Evicts the item with the fewest uses for its size, and lets old uses count for less and less.",
    ),
    |_| Policies::new(Ordered::<Gdsf>::default),
);

/// The bits of a priority, which order as it does, and then when it was set.
type Key = (u64, u64);

#[derive(Clone, Copy)]
struct Standing {
    key: Key,
    uses: u32,
    weight: u32,
}

#[derive(Clone, Default)]
struct Gdsf {
    standings: FxHashMap<ItemId, Standing>,
    /// A key that its item no longer has is passed over.
    heap: BinaryHeap<Reverse<(Key, ItemId)>>,
    /// The last victim's priority.
    floor: f64,
    ticks: u64,
}

impl Gdsf {
    fn rank(&mut self, item: ItemId, uses: u32, weight: u32) {
        if self.heap.len() > 2 * self.standings.len() + 16 {
            self.heap = self.standings.iter().map(|(item, it)| Reverse((it.key, *item))).collect();
        }
        self.ticks += 1;
        let priority = self.floor + f64::from(uses) * 1e6 / f64::from(weight);
        let key = (priority.to_bits(), self.ticks);
        self.standings.insert(item, Standing { key, uses, weight });
        self.heap.push(Reverse((key, item)));
    }
}

impl Order for Gdsf {
    const MAY_REFUSE: bool = true;

    fn enter(&mut self, arrival: &Entry) {
        self.rank(arrival.item, 1, arrival.weight);
    }

    fn insert(&mut self, entry: &Entry, _: &View) {
        if !self.standings.contains_key(&entry.item) {
            self.enter(entry);
        }
    }

    fn touch(&mut self, item: ItemId) {
        let Standing { uses, weight, .. } = self.standings[&item];
        self.rank(item, uses.saturating_add(1), weight);
    }

    fn pop(&mut self, _: &View) -> (ItemId, u32) {
        loop {
            let Reverse((key, item)) = self.heap.pop().expect("the cache holds an item");
            if let Some(&standing) = self.standings.get(&item).filter(|it| it.key == key) {
                self.standings.remove(&item);
                self.floor = f64::from_bits(key.0);
                return (item, standing.weight);
            }
        }
    }

    fn remove(&mut self, item: ItemId) {
        self.standings.remove(&item);
    }
}
