//! SIEVE, from Zhang et al., "SIEVE is Simpler than LRU: an Efficient Turn-Key Eviction Algorithm
//! for Web Caches".

use hopcache_engine::prelude::*;

use super::ordered::{Order, Ordered};
use super::queue::{Member, Queue};

pub(crate) static SIEVE: PolicyKind = PolicyKind::new(
    Choice::new(
        "sieve",
        "SIEVE",
        "A hand moves from old items to new, spares those used since it last passed, and evicts the first that was not.",
    ),
    |_| Policies::new(Ordered::<Sieve>::default),
);

/// The hand stands between the two queues.
#[derive(Clone, Default)]
struct Sieve {
    passed: Queue,
    ahead: Queue,
}

impl Sieve {
    /// A hand that has passed the newest item goes back to the oldest.
    fn wrap(&mut self) {
        if self.ahead.is_empty() {
            std::mem::swap(&mut self.passed, &mut self.ahead);
        }
    }
}

impl Order for Sieve {
    fn insert(&mut self, &Entry { item, weight, .. }: &Entry, _: &View) {
        self.ahead.push(Member { item, weight, hits: 0 });
    }

    fn touch(&mut self, item: ItemId) {
        self.passed.touch(item);
        self.ahead.touch(item);
    }

    fn pop(&mut self, _: &View) -> (ItemId, u32) {
        loop {
            let member = self.ahead.pop().expect("the hand points at an item");
            if member.hits > 0 {
                self.passed.push(Member { hits: 0, ..member });
            }
            self.wrap();
            if member.hits == 0 {
                return (member.item, member.weight);
            }
        }
    }

    fn remove(&mut self, item: ItemId) {
        self.passed.remove(item);
        self.ahead.remove(item);
        self.wrap();
    }
}
