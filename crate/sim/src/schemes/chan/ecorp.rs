//! ECORP, from Chan, Li and Chen, "Energy saving strategies for cooperative cache replacement in
//! mobile ad hoc networks", sections 4 and 5.
//!
//! Distances are those after the eviction. As Eq 11 is printed, every benefit would be zero.

use std::cell::RefCell;

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::ones;

use super::detours::Detours;
use super::knapsack::{Knapsack, Method};
use super::popularity::{Estimation, Knowledge, Neighbourhood, Window};
use super::refetch::refetch_costs;

pub(crate) static ECORP_GREEDY: PolicyKind = PolicyKind::new(
    Choice::new(
        "ecorp-greedy",
        "ECORP-Greedy",
        "Keeps the items that save the zone most energy per byte.",
    ),
    |values| start(Method::Greedy, values),
)
.reading(SETTINGS)
.remembering(Window::outlasts_eviction)
.taking(30.0, 10.0);

pub(crate) static ECORP_DP: PolicyKind = PolicyKind::new(
    Choice::new(
        "ecorp-dp",
        "ECORP-DP",
        "Works out exactly which items its zone can lose at the least cost in energy, and evicts those.",
    ),
    |values| start(Method::Exact, values),
)
.reading(SETTINGS)
.remembering(Window::outlasts_eviction)
.taking(30.0, 10.0);

const SETTINGS: &[&[Setting]] = &[Knowledge::SETTINGS, Window::SETTINGS, Neighbourhood::SETTINGS];
const BATCH: usize = Detours::BATCH;

thread_local! {
    /// Scratch memory, which would only grow colder if each node had its own.
    static KNAPSACK: RefCell<Knapsack> = RefCell::default();
}

fn start(method: Method, values: &Values) -> Policies {
    let estimation = Estimation::read(values);
    Policies::new(move || Ecorp { method, estimation })
}

#[derive(Clone)]
struct Ecorp {
    method: Method,
    estimation: Estimation,
}

impl Policy for Ecorp {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let mut scores = Scores::from_elem(0.0, entries.len());
        for (batch, scores) in entries.chunks(BATCH).zip(scores.chunks_mut(BATCH)) {
            weigh(self.estimation, batch, view, scores);
        }
        scores
    }

    fn choose_victims(&mut self, _: &Entry, need: u64, view: &View) -> Evicted {
        let entries = view.cache();
        let goods = self.scores(entries, view).into_iter().zip(entries);
        let goods = goods.map(|(benefit, entry)| (benefit, u64::from(entry.weight)));
        let places = KNAPSACK.with_borrow_mut(|it| it.victims(self.method, goods, need));
        places.into_iter().map(|place| entries[place].item).collect()
    }
}

/// Eq 11: what the node would pay to fetch each entry again, and its neighbours for the hops beyond
/// the first, each times how much they want it.
fn weigh(estimation: Estimation, entries: &[Entry], view: &View, benefits: &mut [f64]) {
    let mut detours = Detours::new(view, entries);
    refetch_costs(view, entries, &mut detours, benefits);
    // Where all want an entry alike, its popularity is factored out of the sum.
    let alike = estimation.askers_are_alike(view);
    let (mut extra_hops, mut extra_for_all) = ([0.0; BATCH], 0.0);
    let all = u64::MAX >> (BATCH - entries.len());
    for &peer in view.oracle.peers() {
        detours.of(peer, |far, hops| {
            let extra = f64::from(hops - 1);
            if !alike {
                ones(far).for_each(|at| {
                    extra_hops[at] += extra * estimation.popularity_at(view, peer, entries[at].item)
                });
            } else if entries.len() > 16 && 2 * far.count_ones() as usize > entries.len() {
                // Most of a large cache has no copy near by, so the exceptions are quicker to visit.
                extra_for_all += extra;
                ones(all & !far).for_each(|at| extra_hops[at] -= extra);
            } else {
                ones(far).for_each(|at| extra_hops[at] += extra);
            }
        });
    }
    for ((benefit, entry), extra) in benefits.iter_mut().zip(entries).zip(&extra_hops) {
        let popularity = estimation.popularity(view, entry);
        let relaying = (extra + extra_for_all) * view.prices().hop(entry.size);
        *benefit = if alike {
            popularity * (*benefit + relaying)
        } else {
            popularity * *benefit + relaying
        };
    }
}
