//! What it would cost to fetch an item again, by Eq 1.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::ones;

use super::detours::Detours;

/// Sets `costs` to the nanojoules that this node would spend on each entry: one broadcast to the
/// zone, and the item over each hop.
pub(super) fn refetch_costs(
    view: &View,
    entries: &[Entry],
    detours: &mut Detours,
    costs: &mut [f64],
) {
    let (query, prices) = (view.message_size(), view.prices());
    let zone =
        prices.broadcast.of(query) + view.oracle.peers().len() as f64 * prices.hear.of(query);
    costs.fill(1.0);
    detours.of(view.node, |far, hops| ones(far).for_each(|place| costs[place] = hops.into()));
    costs
        .iter_mut()
        .zip(entries)
        .for_each(|(hops, entry)| *hops = zone + *hops * prices.hop(entry.size));
}
