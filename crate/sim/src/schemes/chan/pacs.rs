//! PACS, as Chan, Li and Chen give it in "Energy saving strategies for cooperative cache
//! replacement in mobile ad hoc networks", Eq 19.
//!
//! The three terms have different units, so each is divided by its largest value in the cache.

use hopcache_engine::prelude::*;

use super::detours::Detours;
use super::popularity::{Estimation, Knowledge, Window};
use super::refetch::refetch_costs;

pub(crate) static PACS: PolicyKind = PolicyKind::new(
    Choice::new(
        "pacs",
        "PACS",
        "Adds up each item's popularity, cost to fetch and size, and evicts the one with the least.",
    ),
    |values| {
        let (estimation, terms) = (Estimation::read(values), Terms::read(values));
        Policies::new(move || Pacs { estimation, terms })
    },
)
.reading(&[Knowledge::SETTINGS, Window::SETTINGS, Terms::SETTINGS])
.remembering(Window::outlasts_eviction)
.taking(30.0, 10.0);

settings! {
    /// How the terms are put together.
    #[derive(Copy)]
    struct Terms {
        "Readings of the papers" {
            size: Sign = "pacs.size", "plus", "", one_of(Sign::OPTIONS);
                "Size in PACS", "The sign of the size term in the PACS score.";
        }
    }
}

choices! {
    enum Sign {
        Plus = "plus", "Added", "Large items are kept, as the equation is printed.";
        Minus = "minus", "Subtracted", "Large items are evicted first.";
    }
}

#[derive(Clone)]
struct Pacs {
    estimation: Estimation,
    terms: Terms,
}

impl Policy for Pacs {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let popularity =
            scaled(entries.iter().map(|entry| self.estimation.popularity(view, entry)).collect());
        let mut cost = Scores::from_elem(0.0, entries.len());
        for (batch, costs) in entries.chunks(Detours::BATCH).zip(cost.chunks_mut(Detours::BATCH)) {
            refetch_costs(view, batch, &mut Detours::new(view, batch), costs);
        }
        let cost = scaled(cost);
        let size = scaled(entries.iter().map(|entry| f64::from(entry.size)).collect());
        let sign = if self.terms.size == Sign::Plus { 1.0 } else { -1.0 };
        (0..entries.len())
            .map(|place| popularity[place] + cost[place] + sign * size[place])
            .collect()
    }
}

fn scaled(mut values: Scores) -> Scores {
    let largest = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    values.iter_mut().for_each(|value| *value /= largest);
    values
}
