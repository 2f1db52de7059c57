//! The textbook policies, which know nothing of the network.

use crate::policy::{Entry, Policy, Scores, View};

pub(crate) struct Lru;

impl Policy for Lru {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        entries.iter().map(|entry| entry.last_access() - view.now).collect()
    }
}

pub(crate) struct Lfu;

impl Policy for Lfu {
    fn scores(&self, entries: &[Entry], _view: &View) -> Scores {
        entries.iter().map(|entry| f64::from(entry.accesses)).collect()
    }
}

pub(crate) struct Fifo;

impl Policy for Fifo {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        entries.iter().map(|entry| entry.stored - view.now).collect()
    }
}

pub(crate) struct Random;

impl Policy for Random {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let mut random = view.random();
        entries.iter().map(|_| random.unit()).collect()
    }
}
