//! A policy of your own that keeps state, beside LRU and LFU on both channels.
//!
//! ```text
//! cache:   a  b  c        LFU forgets an item's count when it evicts the item.
//! memory:  a  b  c  d  e  This policy keeps a share of it for when the item returns.
//! ```

use std::collections::BTreeMap;

use hopcache_engine::prelude::*;
use hopcache_lab::sweep::Comparison;
use hopcache_sim::{Error, Scenario};

settings! {
    struct Recall {
        "Scheme" {
            share: f64 = "memory.share", "1", "", number(0.0, 1.0);
                "Share remembered", "How much of an item's count outlives its eviction.";
        }
    }
}

static LONG_MEMORY: PolicyKind = PolicyKind::new(
    Choice::new("long-memory", "Long memory", "LFU that remembers the items that it evicted."),
    |values| {
        let Recall { share } = Recall::read(values);
        Policies::new(move || LongMemory { share, counts: BTreeMap::new() })
    },
)
.reading(&[Recall::SETTINGS]);

#[derive(Clone)]
struct LongMemory {
    share: f64,
    counts: BTreeMap<ItemId, f64>,
}

impl Policy for LongMemory {
    fn scores(&self, entries: &[Entry], _: &View) -> Scores {
        entries.iter().map(|entry| self.counts[&entry.item]).collect()
    }

    fn on_store(&mut self, entry: &mut Entry, _: &View) {
        *self.counts.entry(entry.item).or_default() += 1.0;
    }

    fn on_hit(&mut self, entry: &mut Entry, _: Hit, _: &View) {
        *self.counts.entry(entry.item).or_default() += 1.0;
    }

    fn on_evict(&mut self, entry: &Entry, _: &View) {
        *self.counts.entry(entry.item).or_default() *= self.share;
    }
}

fn main() -> Result<(), Error> {
    let world = Scenario::preset("chan")?.with("duration", 4000)?.with("items.count", 100)?;
    let scenario = world.with("cache.size", 10)?.with_policy(&LONG_MEMORY)?;
    let scenario = scenario.with("cache.serving_counts", true)?;
    let axes = [("channel", "ideal,wifi"), ("policy", "lru,lfu,long-memory")];
    let results = Comparison::run(&scenario, &axes, "1..5")?;
    println!("{}", results.table(&["local_hit_ratio", "hit_ratio", "energy_uj"])?);

    let (ours, lru) = (["ideal", "long-memory"], ["ideal", "lru"]);
    let gain = results.difference(&ours, &lru, "local_hit_ratio")?;
    println!("Its local hit ratio is {gain:+} against LRU's.");
    assert!(gain.interval().is_some_and(|(least, _)| least > 0.0));

    // With nothing remembered it must be LFU, to the bit.
    let forgetful = Comparison::run(&scenario, &[("memory.share", "0")], "1..5")?;
    assert_eq!(forgetful.runs(&["0"])?, results.runs(&["ideal", "lfu"])?);
    Ok(())
}
