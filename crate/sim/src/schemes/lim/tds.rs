//! Time and Distance Sensitive replacement, from Lim, Lee, Cao and Das, "A novel caching scheme for
//! improving Internet-based mobile ad hoc networks performance", sections 4.2 and 4.3.
//!
//! δ is the hops that an item came, and τ = 1 / (the age of that figure), capped at 1.

use hopcache_engine::prelude::*;

use super::distance::{Dating, Distances, Spacing, hops_age};
use crate::schemes::ranked::{Ranked, Ranking};

pub(crate) static TDS_D: PolicyKind = PolicyKind::new(
    Choice::new(
        "tds-d",
        "TDS_D",
        "Keeps only what came at least Γ hops, and evicts the item that came from nearest.",
    )
    .or(&["scr-d"]),
    |values| start(Weighs::Distance, values),
)
.reading(SETTINGS);

pub(crate) static TDS_T: PolicyKind = PolicyKind::new(
    Choice::new(
        "tds-t",
        "TDS_T",
        "Keeps only what came at least Γ hops, and evicts the item whose distance was checked longest ago.",
    )
    .or(&["scr-t"]),
    |values| start(Weighs::Time, values),
)
.reading(SETTINGS);

pub(crate) static TDS_N: PolicyKind = PolicyKind::new(
    Choice::new(
        "tds-n",
        "TDS_N",
        "Keeps only what came at least Γ hops, and evicts the item that came from near and long ago: the least distance over age.",
    )
    .or(&["scr-n"]),
    |values| start(Weighs::Both, values),
)
.reading(SETTINGS);

const SETTINGS: &[&[Setting]] = &[Spacing::SETTINGS, Dating::SETTINGS];

fn start(weighs: Weighs, values: &Values) -> Policies {
    let distances = Distances::read(values);
    let tds = Tds { weighs, distances };
    match weighs {
        Weighs::Both => Policies::new(move || tds),
        _ => Policies::new(move || Ranked::new(tds)),
    }
}

#[derive(Clone, Copy)]
struct Tds {
    weighs: Weighs,
    distances: Distances,
}

#[derive(Clone, Copy)]
enum Weighs {
    /// δ + τ
    Distance,
    /// τ
    Time,
    /// δ × τ
    Both,
}

impl Policy for Tds {
    fn admit(&mut self, arrival: &Entry, _: &View) -> Decision {
        self.distances.spacing.admit(arrival)
    }

    fn may_refuse(&self) -> bool {
        true
    }

    fn on_hit(&mut self, entry: &mut Entry, hit: Hit, view: &View) {
        self.distances.on_hit(entry, hit, view);
    }

    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let score = |entry: &Entry| {
            let (hops, age) = (f64::from(entry.hops), hops_age(entry, view.now).max(1.0));
            match self.weighs {
                Weighs::Distance => hops + 1.0 / age,
                Weighs::Time => 1.0 / age,
                Weighs::Both => hops / age,
            }
        };
        entries.iter().map(score).collect()
    }
}

/// Not for TDS_N, under which entries overtake each other as they age.
impl Ranking for Tds {
    const BLURS: bool = true;

    fn rank(&self, entry: &Entry, _: &View) -> [f64; 2] {
        let hops = if matches!(self.weighs, Weighs::Distance) { entry.hops } else { 0 };
        [hops.into(), entry.note.max(entry.stored)]
    }
}
