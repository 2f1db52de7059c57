//! The textbook policies, which know nothing of the network.

use hopcache_engine::prelude::*;

pub(crate) static LRU: PolicyKind = PolicyKind::resident(
    Choice::new("lru", "LRU", "Evicts the item that has gone unused longest."),
    |_| Policies::new(|| Lru),
);

struct Lru;

impl Policy for Lru {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        entries.iter().map(|entry| entry.last_access() - view.now).collect()
    }
}

pub(crate) static LFU: PolicyKind = PolicyKind::resident(
    Choice::new("lfu", "LFU", "Evicts the item used least often since it was stored."),
    |_| Policies::new(|| Lfu),
);

struct Lfu;

impl Policy for Lfu {
    fn scores(&self, entries: &[Entry], _view: &View) -> Scores {
        entries.iter().map(|entry| f64::from(entry.accesses)).collect()
    }
}

pub(crate) static FIFO: PolicyKind =
    PolicyKind::resident(Choice::new("fifo", "FIFO", "Evicts the item stored first."), |_| {
        Policies::new(|| Fifo)
    });

struct Fifo;

impl Policy for Fifo {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        entries.iter().map(|entry| entry.stored - view.now).collect()
    }
}

pub(crate) static RANDOM: PolicyKind = PolicyKind::resident(
    Choice::new("random", "Random", "Evicts any item with equal chance."),
    |_| Policies::new(|| Random),
);

struct Random;

impl Policy for Random {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let mut random = view.random();
        entries.iter().map(|_| random.unit()).collect()
    }
}
