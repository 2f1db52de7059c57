//! How popular items are, as far as one node can tell.

use hopcache_engine::ItemId;
use rustc_hash::FxHashMap;

/// At this many requests all counts are halved, which bounds them.
const MEMORY: f32 = 4096.0;
/// The requests over which foresight is averaged. If the recent mean falls to a `SURPRISE` of the
/// usual one, the favourites have changed, and most of the past is forgotten.
const FORESIGHT_SPANS: [f32; 2] = [48.0, 512.0];
const SURPRISE: f32 = 0.4;
/// How quickly a node learns whether its tastes are its own.
const LEARNING_RATE: f64 = 0.03;

#[derive(Clone, Copy, Default)]
struct Counts {
    own: f32,
    heard: f32,
}

#[derive(Clone, Default)]
pub(super) struct Demand {
    counts: FxHashMap<ItemId, Counts>,
    totals: Counts,
    /// How far the node's own past foretells its requests better than everyone's does, from 0 to 1.
    peculiarity: f64,
    /// The shares that it had given the items that were then asked for: lately, and usually.
    foresight: [f32; 2],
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
        let all = self.totals.own + self.totals.heard;
        let counts = self.counts.entry(item).or_default();
        let foreseen = (counts.own + counts.heard) / (all + 1.0);
        for counts in [counts, &mut self.totals] {
            (counts.own, counts.heard) = (counts.own + own, counts.heard + heard);
        }
        // Relayed requests, which count for less, are misses and so are always a surprise.
        if own + heard >= 1.0 {
            for (mean, span) in self.foresight.iter_mut().zip(FORESIGHT_SPANS) {
                *mean += (foreseen - *mean) / span;
            }
        }
        let [lately, usually] = self.foresight;
        if lately < SURPRISE * usually {
            self.foresight = [usually; 2];
            self.fade(16.0);
        } else if all + own + heard >= MEMORY {
            self.fade(2.0);
        }
    }

    fn fade(&mut self, by: f32) {
        let fade = |it: &mut Counts| (it.own, it.heard) = (it.own / by, it.heard / by);
        fade(&mut self.totals);
        self.counts.retain(|_, counts| {
            fade(counts);
            counts.own + counts.heard >= 0.25
        });
    }
}
