//! ECORP, from Chan, Li and Chen, "Energy saving strategies for cooperative cache replacement in
//! mobile ad hoc networks", sections 4 and 5.
//!
//! Distances are those after the eviction. As Eq 11 is printed, every benefit would be zero.

use std::cell::RefCell;

use super::knapsack::{Knapsack, Method};
use super::{Entry, Places, Policy, Scores, View};

pub(super) struct Ecorp {
    method: Method,
    knapsack: RefCell<Knapsack>,
}

impl Ecorp {
    pub fn new(method: Method) -> Self {
        Self { method, knapsack: RefCell::default() }
    }
}

impl Policy for Ecorp {
    /// Eq 11: what the node would pay to fetch the item again, and its neighbours for the hops
    /// beyond the first.
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let mut benefits = view.refetch_costs(entries);
        for (benefit, entry) in benefits.iter_mut().zip(entries) {
            *benefit *= view.popularity(view.node, entry);
        }
        view.oracle.detours(view.oracle.peers().iter().copied(), entries, |peer, place, hops| {
            let entry = &entries[place];
            benefits[place] +=
                view.popularity(peer, entry) * f64::from(hops - 1) * view.prices.hop(entry.size);
        });
        benefits
    }

    fn victims(&self, entries: &[Entry], need: u64, view: &View) -> Places {
        let goods = self.scores(entries, view).into_iter().zip(entries);
        let goods = goods.map(|(benefit, entry)| (benefit, u64::from(entry.weight)));
        self.knapsack.borrow_mut().victims(self.method, goods, need)
    }
}
