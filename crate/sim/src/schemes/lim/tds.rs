//! Time and Distance Sensitive replacement, from Lim, Lee, Cao and Das, "A novel caching scheme for
//! improving Internet-based mobile ad hoc networks performance", sections 4.2 and 4.3.
//!
//! δ is the hops that an item came, and τ = 1 / (the age of that figure), capped at 1.

use crate::policy::{Decision, Entry, Policy, Scores, View};

pub(crate) enum Tds {
    /// δ + τ
    Distance,
    /// τ
    Time,
    /// δ × τ
    Both,
}

impl Policy for Tds {
    fn admit(&self, arrival: &Entry, view: &View) -> Decision {
        if arrival.hops >= view.config.gamma { Decision::Stored } else { Decision::TooNear }
    }

    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let score = |entry: &Entry| {
            let (hops, age) = (f64::from(entry.hops), (view.now - entry.hops_dated).max(1.0));
            match self {
                Self::Distance => hops + 1.0 / age,
                Self::Time => 1.0 / age,
                Self::Both => hops / age,
            }
        };
        entries.iter().map(score).collect()
    }
}
