//! Policies: what a cache admits, and what it evicts to make room.
//!
//! A policy keeps no state. It reads what the cache records about each entry, so any policy runs
//! under any protocol that evicts.

mod view;

use smallvec::SmallVec;

pub(crate) use self::view::View;
pub(crate) use crate::cache::Entry;
use crate::scenario::{Choice, Config, registry};
use crate::schemes::chan::{ecorp, knapsack, pacs, sxo};
pub(crate) use crate::schemes::custom::formula::Formula;
pub use crate::schemes::custom::policy::{Variable, variables};
use crate::schemes::{
    classic::policies as classic, custom::policy as custom, lim::tds, young::buddy_count,
};
pub(crate) use crate::trace::Decision;

registry! {
    PolicyKind, |config: &Config| -> Box<dyn Policy> {
        Auto = "auto", "The protocol's own", "Whatever the protocol's paper uses." => Box::new(classic::Fifo);
        None = "none" | "no-cache", "No cache", "Nothing is kept, so every request goes to a source." => Box::new(classic::Fifo);
        Lru = "lru", "LRU", "Evicts the item that has gone unused longest." => Box::new(classic::Lru);
        Lfu = "lfu", "LFU", "Evicts the item used least often since it was stored." => Box::new(classic::Lfu);
        Fifo = "fifo", "FIFO", "Evicts the item stored first." => Box::new(classic::Fifo);
        Random = "random", "Random", "Evicts any item with equal chance." => Box::new(classic::Random);
        TdsD = "tds-d" | "scr-d", "TDS_D", "Admits by gamma, and evicts the item that came from nearest." => Box::new(tds::Tds::Distance);
        TdsT = "tds-t" | "scr-t", "TDS_T", "Admits by gamma, and evicts the item whose distance is most out of date." => Box::new(tds::Tds::Time);
        TdsN = "tds-n" | "scr-n", "TDS_N", "Admits by gamma, and evicts the item with the least distance over age." => Box::new(tds::Tds::Both);
        Sxo = "sxo", "SXO", "Evicts the item with the largest size times popularity rank." => Box::new(sxo::Sxo);
        Pacs = "pacs", "PACS", "Evicts the item with the least sum of popularity, access cost and size." => Box::new(pacs::Pacs);
        EcorpGreedy = "ecorp-greedy", "ECORP-Greedy", "Keeps the items that save the zone most energy per byte." => Box::new(ecorp::Ecorp::new(knapsack::Method::Greedy));
        EcorpDp = "ecorp-dp", "ECORP-DP", "Evicts the set of items whose loss costs the zone least energy, exactly." => Box::new(ecorp::Ecorp::new(knapsack::Method::Exact));
        BuddyCount = "buddy-count", "Buddy count", "Evicts the item that most neighbours have too." => Box::new(buddy_count::BuddyCount);
        Custom = "custom", "Custom", "Your own admission rule and eviction score." => Box::new(custom::Custom::new(config));
    }
}

/// The values of the `policy` setting.
pub fn catalogue() -> &'static [Choice] {
    PolicyKind::OPTIONS
}

/// One number for each entry of a cache.
pub(crate) type Scores = SmallVec<[f64; 32]>;

/// The places of some entries in a cache.
pub(crate) type Places = SmallVec<[usize; 8]>;

pub(crate) trait Policy: Send {
    /// Whether to keep an item that has just arrived, and if not, why not.
    fn admit(&self, _arrival: &Entry, _view: &View) -> Decision {
        Decision::Stored
    }

    /// What each entry is worth. The lowest goes first, and of equals the earliest stored.
    fn scores(&self, entries: &[Entry], view: &View) -> Scores;

    /// The entries to evict so that at least `need` is freed. Together they all weigh that much.
    fn victims(&self, entries: &[Entry], need: u64, view: &View) -> Places {
        let scores = self.scores(entries, view);
        let lowest = (1..scores.len())
            .fold(0, |best, place| if scores[place] < scores[best] { place } else { best });
        if u64::from(entries[lowest].weight) >= need {
            return smallvec::smallvec![lowest];
        }
        let mut order: Places = (0..entries.len()).collect();
        sort_by_score(&mut order, |place| scores[place]);
        let mut freed = 0;
        let needed = order.iter().take_while(|&&place| {
            let short = freed < need;
            freed += u64::from(entries[place].weight);
            short
        });
        needed.copied().collect()
    }
}

/// The lowest score first, and of equals the lowest place.
fn sort_by_score(places: &mut [usize], score: impl Fn(usize) -> f64) {
    let score: &dyn Fn(usize) -> f64 = &score;
    places.sort_unstable_by(|&a, &b| score(a).total_cmp(&score(b)).then(a.cmp(&b)));
}
