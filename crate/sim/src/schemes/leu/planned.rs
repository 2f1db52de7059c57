//! The policy of a node that stores only what its last relocation has planned for.

use hopcache_engine::prelude::*;

pub(crate) static PLANNED: PolicyKind = PolicyKind::new(
    Choice::new(
        "auto",
        "Planned replicas",
        "Keeps what the protocol has planned for, in free room.",
    ),
    |_| Policies::new(|| Planned),
);

/// An arrival's note is its worth, which is above 0 if it is planned.
#[derive(Clone)]
struct Planned;

impl Policy for Planned {
    /// It never evicts, so it has none.
    fn scores(&self, _: &[Entry], _: &View) -> Scores {
        Scores::new()
    }

    fn on_appraisal(&mut self, entry: &mut Entry, worth: f64) {
        entry.note = worth;
    }

    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        let has_place = arrival.note > 0.0 && view.shortfall(arrival) == 0;
        if has_place { Decision::Stored } else { Decision::Unplanned }
    }

    fn may_refuse(&self) -> bool {
        true
    }

    fn choose_victims(&mut self, arrival: &Entry, _: u64, _: &View) -> Evicted {
        [arrival.item].into_iter().collect()
    }
}
