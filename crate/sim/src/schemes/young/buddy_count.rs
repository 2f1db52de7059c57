//! Count-based replacement, from Young, Chiu and Wu, "Efficient Cooperative Caching Schemes for
//! Data Access in Mobile Ad Hoc Networks", section 3.2.

use crate::policy::{Entry, Policy, Scores, View};

pub(crate) struct BuddyCount;

impl Policy for BuddyCount {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        // Only IXP and DPIP announce copies. Under other protocols the true number stands in.
        let announced = view.config.keeps_index();
        let copies = |entry: &Entry| {
            if announced { entry.announced_copies } else { view.oracle.copies_nearby(entry.item) }
        };
        entries.iter().map(|entry| 0.0 - f64::from(copies(entry))).collect()
    }
}
