//! The textbook policies, which know nothing of the network.

use hopcache_engine::prelude::*;

use crate::schemes::ranked::{Ranked, Ranking};

pub(crate) static LRU: PolicyKind = PolicyKind::new(
    Choice::new("lru", "LRU", "Evicts the item that has gone unused longest."),
    |_| Policies::new(|| Ranked::new(Lru)),
);

#[derive(Clone)]
struct Lru;

impl Policy for Lru {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        entries.iter().map(|entry| entry.last_access() - view.now).collect()
    }
}

impl Ranking for Lru {
    const BLURS: bool = true;

    fn rank(&self, entry: &Entry, _: &View) -> [f64; 2] {
        [entry.last_access(), 0.0]
    }
}

pub(crate) static LFU: PolicyKind = PolicyKind::new(
    Choice::new("lfu", "LFU", "Evicts the item used least often since it was stored."),
    |_| Policies::new(|| Ranked::new(Lfu)),
);

#[derive(Clone)]
struct Lfu;

impl Policy for Lfu {
    fn scores(&self, entries: &[Entry], _view: &View) -> Scores {
        entries.iter().map(|entry| f64::from(entry.accesses)).collect()
    }
}

impl Ranking for Lfu {
    const BLURS: bool = false;

    fn rank(&self, entry: &Entry, _: &View) -> [f64; 2] {
        [entry.accesses.into(), 0.0]
    }
}

pub(crate) static FIFO: PolicyKind =
    PolicyKind::new(Choice::new("fifo", "FIFO", "Evicts the item stored first."), |_| {
        Policies::new(|| Ranked::new(Fifo))
    });

#[derive(Clone)]
struct Fifo;

impl Policy for Fifo {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        entries.iter().map(|entry| entry.stored - view.now).collect()
    }
}

impl Ranking for Fifo {
    const BLURS: bool = false;

    fn rank(&self, entry: &Entry, _: &View) -> [f64; 2] {
        [entry.stored, 0.0]
    }
}

pub(crate) static RANDOM: PolicyKind =
    PolicyKind::new(Choice::new("random", "Random", "Evicts any item with equal chance."), |_| {
        Policies::new(|| Random)
    });

#[derive(Clone)]
struct Random;

impl Policy for Random {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let mut random = view.random();
        entries.iter().map(|_| random.unit()).collect()
    }
}
