//! Size × Order, as Chan, Li and Chen give it in "Energy saving strategies for cooperative cache
//! replacement in mobile ad hoc networks", Eq 18.

use hopcache_engine::prelude::*;

pub(crate) static SXO: PolicyKind = PolicyKind::new(
    Choice::new(
        "sxo",
        "SXO",
        "Evicts an item that is large and seldom wanted: the largest size times popularity rank.",
    ),
    |_| Policies::new(|| Sxo),
);

struct Sxo;

impl Policy for Sxo {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        // The largest product goes first, so it must score lowest.
        let score =
            |entry: &Entry| -f64::from(entry.size) * f64::from(view.oracle.rank(entry.item));
        entries.iter().map(score).collect()
    }
}
