//! Size × Order, as Chan, Li and Chen give it in "Energy saving strategies for cooperative cache
//! replacement in mobile ad hoc networks", Eq 18.

use hopcache_engine::prelude::*;

use super::popularity::Window;
use crate::schemes::ranked::{self, Ranked};

pub(crate) static SXO: PolicyKind = PolicyKind::new(
    Choice::new(
        "sxo",
        "SXO",
        "Evicts an item that is large and seldom wanted: the largest size times popularity rank.",
    ),
    |values| match Ranking::read(values).order {
        Order::Known if values.get::<f64>("workload.shift").is_finite() => {
            Policies::new(|| ByTrueRank)
        }
        Order::Known => Policies::new(|| Ranked::new(ByTrueRank)),
        Order::Estimated => {
            let window = Window::read(values);
            Policies::new(move || ByEstimate(window))
        }
    },
)
.reading(&[Ranking::SETTINGS, Window::SETTINGS])
.remembering(Window::outlasts_eviction);

settings! {
    /// Where the order comes from.
    struct Ranking {
        "Readings of the papers" {
            order: Order = "sxo.order", "known", "", one_of(Order::OPTIONS);
                "Order in SXO", "How SXO learns which items are wanted most.";
        }
    }
}

choices! {
    enum Order {
        Known = "known", "Known", "Each node is told an item's true rank among all items.";
        Estimated = "estimated", "Estimated", "A node ranks the items that it holds by the estimate that ECORP and PACS use.";
    }
}

/// The largest product goes first, so it must score lowest.
fn score(entry: &Entry, rank: u32) -> f64 {
    -f64::from(entry.size) * f64::from(rank)
}

#[derive(Clone)]
struct ByTrueRank;

impl Policy for ByTrueRank {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        entries.iter().map(|entry| score(entry, view.oracle.rank(entry.item))).collect()
    }
}

impl ranked::Ranking for ByTrueRank {
    const BLURS: bool = false;

    fn rank(&self, entry: &Entry, view: &View) -> [f64; 2] {
        [score(entry, view.oracle.rank(entry.item)), 0.0]
    }
}

#[derive(Clone)]
struct ByEstimate(Window);

impl Policy for ByEstimate {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let rates: Scores = entries.iter().map(|it| self.0.rate(view.uses(it), view.now)).collect();
        let mut falling = rates.to_vec();
        falling.sort_unstable_by(|a, b| b.total_cmp(a));
        // Items with one estimate share the best of their ranks.
        let rank = |rate| 1 + falling.partition_point(|&other| other > rate) as u32;
        entries.iter().zip(rates).map(|(entry, rate)| score(entry, rank(rate))).collect()
    }
}
