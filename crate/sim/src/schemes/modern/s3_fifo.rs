//! S3-FIFO, from Yang et al., "FIFO queues are all you need for cache eviction", with
//! libCacheSim's shares and threshold.

use hopcache_engine::prelude::*;

use super::ordered::{Order, Ordered};
use super::queue::{Member, Queue};

pub(crate) static S3_FIFO: PolicyKind = PolicyKind::new(
    Choice::new(
        "s3-fifo",
        "S3-FIFO",
        "New items wait in a small queue, and only those that are used again move on to the main one.",
    ),
    |_| Policies::new(Ordered::<S3Fifo>::default),
);

const HITS_TO_MOVE_ON: u8 = 2;

#[derive(Clone, Default)]
struct S3Fifo {
    small: Queue,
    main: Queue,
    /// Items that have lately left the small queue, and so would go straight to the main one.
    ghosts: Queue,
    /// The arrival, if it was a ghost.
    returning: Option<ItemId>,
    has_evicted: bool,
}

fn tenths(view: &View, share: f64) -> u64 {
    (view.capacity() as f64 * share) as u64
}

/// A tenth of a tiny cache holds no item, and libCacheSim would store next to nothing.
fn is_tiny(view: &View) -> bool {
    tenths(view, 0.1) as f64 <= view.mean_weight()
}

fn small_share(view: &View) -> u64 {
    tenths(view, 0.1).max(view.mean_weight() as u64).min(view.capacity())
}

impl S3Fifo {
    fn pop_small(&mut self, view: &View) -> Option<Member> {
        let member = loop {
            match self.small.pop()? {
                used if used.hits >= HITS_TO_MOVE_ON => self.main.push(Member { hits: 0, ..used }),
                unused => break unused,
            }
        };
        self.ghosts.push(member);
        while self.ghosts.weight > tenths(view, 0.9) {
            self.ghosts.pop();
        }
        Some(member)
    }

    fn pop_main(&mut self) -> Option<Member> {
        loop {
            match self.main.pop()? {
                unused if unused.hits == 0 => return Some(unused),
                used => self.main.push(Member { hits: used.hits.min(3) - 1, ..used }),
            }
        }
    }
}

impl Order for S3Fifo {
    const MAY_REFUSE: bool = true;

    fn takes(&self, arrival: &Entry, view: &View) -> bool {
        is_tiny(view) || u64::from(arrival.weight) < small_share(view)
    }

    fn expect(&mut self, arrival: &Entry) {
        if self.ghosts.remove(arrival.item).is_some() {
            self.returning = Some(arrival.item);
        }
    }

    fn insert(&mut self, &Entry { item, weight, .. }: &Entry, view: &View) {
        let is_filling = !self.has_evicted && self.small.weight >= small_share(view);
        let is_known = self.returning.take() == Some(item);
        let queue = if is_known || is_filling { &mut self.main } else { &mut self.small };
        queue.push(Member { item, weight, hits: 0 });
    }

    fn touch(&mut self, item: ItemId) {
        self.small.touch(item);
        self.main.touch(item);
    }

    fn pop(&mut self, view: &View) -> (ItemId, u32) {
        self.has_evicted = true;
        let main_has_room = self.main.weight <= view.capacity() - small_share(view);
        let from_small = if main_has_room { self.pop_small(view) } else { None };
        let member = from_small.or_else(|| self.pop_main()).expect("the cache holds an item");
        (member.item, member.weight)
    }

    fn remove(&mut self, item: ItemId) {
        self.small.remove(item);
        self.main.remove(item);
    }
}
