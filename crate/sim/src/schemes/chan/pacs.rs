//! PACS, as Chan, Li and Chen give it in "Energy saving strategies for cooperative cache
//! replacement in mobile ad hoc networks", Eq 19.
//!
//! The three terms have different units, so each is divided by its largest value in the cache.

use crate::oracle::BATCH;
use crate::policy::{Entry, Policy, Scores, View};
use crate::scenario::Sign;

pub(crate) struct Pacs;

impl Policy for Pacs {
    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        let popularity =
            scaled(entries.iter().map(|entry| view.popularity(view.node, entry)).collect());
        let mut cost = Scores::from_elem(0.0, entries.len());
        for (batch, costs) in entries.chunks(BATCH).zip(cost.chunks_mut(BATCH)) {
            view.refetch_costs(batch, &mut view.oracle.detours(batch), costs);
        }
        let cost = scaled(cost);
        let size = scaled(entries.iter().map(|entry| f64::from(entry.size)).collect());
        let sign = if view.config.pacs_size == Sign::Plus { 1.0 } else { -1.0 };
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
