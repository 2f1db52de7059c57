//! Count-based replacement, from Young, Chiu and Wu, "Efficient Cooperative Caching Schemes for
//! Data Access in Mobile Ad Hoc Networks", section 3.2.

use hopcache_engine::prelude::*;

pub(crate) static BUDDY_COUNT: PolicyKind = PolicyKind::new(
    Choice::new("buddy-count", "Buddy count", "Evicts the item that most neighbours have too."),
    |values| {
        // Only IXP and DPIP announce copies. Under other protocols the true number stands in.
        let announced = values.is("protocol", "ixp") || values.is("protocol", "dpip");
        Policies::new(move || BuddyCount { announced })
    },
);

#[derive(Clone)]
struct BuddyCount {
    announced: bool,
}

impl Policy for BuddyCount {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let copies = |entry: &Entry| {
            if self.announced { entry.tally() } else { view.oracle.copies_nearby(entry.item) }
        };
        entries.iter().map(|entry| 0.0 - f64::from(copies(entry))).collect()
    }
}
