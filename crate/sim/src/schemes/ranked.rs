//! A heap over a long cache, for a policy whose scores keep their order as time passes.
//!
//! It chooses the very victims that scoring every entry would.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::LongCache;

/// A policy under which an entry of lower rank never scores higher, and only a hit changes a rank.
pub(super) trait Ranking: Policy + Clone {
    /// Whether entries of different ranks can come to one score, by rounding or by a cap.
    const BLURS: bool;

    /// The first number counts first.
    fn rank(&self, entry: &Entry, view: &View) -> [f64; 2];
}

/// An entry's rank as it once was, its serial number and its item.
type Record = ([i64; 2], u64, ItemId);

#[derive(Clone)]
pub(super) struct Ranked<P> {
    policy: P,
    order: Option<Box<Order>>,
}

/// Each entry has a record with at most its present rank, or is `unlisted`.
#[derive(Clone, Default)]
struct Order {
    heap: BinaryHeap<Reverse<Record>>,
    unlisted: Vec<ItemId>,
}

impl<P: Ranking> Ranked<P> {
    pub fn new(policy: P) -> Self {
        Self { policy, order: None }
    }

    fn unlist(&mut self, item: ItemId, view: &View) {
        let Some(order) = &mut self.order else { return };
        order.unlisted.push(item);
        // Records of entries that expired pile up while nothing is evicted.
        let entries = view.long_cache().map_or(0, |cache| cache.count());
        if order.heap.len() + order.unlisted.len() > 3 * entries + 64 {
            self.order = None;
        }
    }
}

/// The little that the heap needs of a policy, so that all policies share its code.
struct Rules<'a> {
    cache: LongCache<'a>,
    rank: &'a dyn Fn(&Entry) -> [f64; 2],
    /// None if the ranks alone decide.
    score: Option<&'a dyn Fn(&Entry) -> f64>,
}

impl<'a> Rules<'a> {
    fn record(&self, item: ItemId) -> Option<(Record, &'a Entry)> {
        let (serial, entry) = self.cache.get(item)?;
        let in_order = |rank: f64| {
            let bits = (rank + 0.0).to_bits() as i64;
            if bits < 0 { bits ^ i64::MAX } else { bits }
        };
        Some((((self.rank)(entry).map(in_order), serial, item), entry))
    }
}

impl Order {
    fn victims(&mut self, rules: &Rules, need: u64) -> Evicted {
        let fresh = self.unlisted.drain(..).filter_map(|item| rules.record(item));
        self.heap.extend(fresh.map(|(record, _)| Reverse(record)));
        let (mut victims, mut freed) = (Evicted::new(), 0);
        while freed < need {
            let mut victim = self.lowest(rules).expect("the cache holds enough");
            self.heap.pop();
            if let Some(score) = rules.score {
                let (least, mut spared) = (score(victim.1), Vec::new());
                while let Some(mut rival) = self.lowest(rules).filter(|it| score(it.1) == least) {
                    self.heap.pop();
                    if rival.0.1 < victim.0.1 {
                        std::mem::swap(&mut rival, &mut victim);
                    }
                    spared.push(Reverse(rival.0));
                }
                self.heap.extend(spared);
            }
            // An entry whose rank has fallen has two records.
            if !victims.contains(&victim.1.item) {
                victims.push(victim.1.item);
                freed += u64::from(victim.1.weight);
            }
        }
        victims
    }

    /// Brings the top of the heap up to date.
    fn lowest<'a>(&mut self, rules: &Rules<'a>) -> Option<(Record, &'a Entry)> {
        loop {
            let Reverse(top) = *self.heap.peek()?;
            match rules.record(top.2) {
                Some(now) if now.0 == top => return Some(now),
                Some((now, _)) if now.1 == top.1 => *self.heap.peek_mut()? = Reverse(now),
                _ => drop(self.heap.pop()),
            }
        }
    }
}

impl<P: Ranking> Policy for Ranked<P> {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        self.policy.scores(entries, view)
    }

    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        self.policy.admit(arrival, view)
    }

    fn may_refuse(&self) -> bool {
        self.policy.may_refuse()
    }

    fn on_store(&mut self, entry: &mut Entry, view: &View) {
        self.policy.on_store(entry, view);
        self.unlist(entry.item, view);
    }

    fn on_hit(&mut self, entry: &mut Entry, hit: Hit, view: &View) {
        let before = *entry;
        self.policy.on_hit(entry, hit, view);
        if self.order.is_some() && self.policy.rank(entry, view) < self.policy.rank(&before, view) {
            self.unlist(entry.item, view);
        }
    }

    fn choose_victims(&mut self, arrival: &Entry, need: u64, view: &View) -> Evicted {
        let Self { policy, order } = self;
        let Some(cache) = view.long_cache() else {
            return policy.choose_victims(arrival, need, view);
        };
        let all = || view.cache().iter().map(|entry| entry.item).collect();
        let order =
            order.get_or_insert_with(|| Box::new(Order { unlisted: all(), ..Order::default() }));
        let score = |entry: &Entry| policy.scores(std::slice::from_ref(entry), view)[0];
        let rank = |entry: &Entry| policy.rank(entry, view);
        order.victims(&Rules { cache, rank: &rank, score: P::BLURS.then_some(&score) }, need)
    }
}
