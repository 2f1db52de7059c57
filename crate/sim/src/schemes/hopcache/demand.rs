//! How popular items are, as far as one node can tell.

use hopcache_engine::ItemId;
use rustc_hash::FxHashMap;

/// At this many requests all counts are halved, which bounds them and lets popularity shift.
const MEMORY: f32 = 4096.0;
/// How quickly a node learns whether its tastes are its own.
const LEARNING_RATE: f64 = 0.03;

#[derive(Clone, Copy, Default)]
struct Counts {
    own: f32,
    heard: f32,
}

#[derive(Default)]
pub(super) struct Demand {
    counts: FxHashMap<ItemId, Counts>,
    totals: Counts,
    /// How far the node's own past foretells its requests better than everyone's does, from 0 to 1.
    peculiarity: f64,
}

/// The chances that a request is for some item.
pub(super) struct Chances {
    pub own: f64,
    pub others: f64,
}

impl Demand {
    pub fn count_own(&mut self, item: ItemId) {
        let (alone, together) = self.shares(item);
        let weight = self.peculiarity.clamp(0.02, 0.98);
        let (by_own, by_all) = (weight * alone, (1.0 - weight) * together);
        if by_own + by_all > 0.0 {
            self.peculiarity = weight + LEARNING_RATE * (by_own / (by_own + by_all) - weight);
        }
        self.add(item, 1.0, 0.0);
    }

    pub fn count_heard(&mut self, item: ItemId, weight: f32) {
        self.add(item, 0.0, weight);
    }

    pub fn chances(&self, item: ItemId) -> Chances {
        let (alone, others) = self.shares(item);
        Chances { own: self.peculiarity * alone + (1.0 - self.peculiarity) * others, others }
    }

    /// The item's share of the node's own requests, and of all that it knows of.
    fn shares(&self, item: ItemId) -> (f64, f64) {
        let (Counts { own, heard }, totals) =
            (self.counts.get(&item).copied().unwrap_or_default(), self.totals);
        let all = f64::from(totals.own + totals.heard) + 1.0;
        (f64::from(own) / f64::from(totals.own + 1.0), f64::from(own + heard) / all)
    }

    fn add(&mut self, item: ItemId, own: f32, heard: f32) {
        for counts in [self.counts.entry(item).or_default(), &mut self.totals] {
            (counts.own, counts.heard) = (counts.own + own, counts.heard + heard);
        }
        if self.totals.own + self.totals.heard >= MEMORY {
            let halve = |it: &mut Counts| (it.own, it.heard) = (it.own / 2.0, it.heard / 2.0);
            halve(&mut self.totals);
            self.counts.retain(|_, counts| {
                halve(counts);
                counts.own + counts.heard >= 0.25
            });
        }
    }
}
