//! One node's choice of replicas: Eq 1 to 6 and Figure 1 of Leu, Lin and Lee.
//!
//! DAFN is the case of a full battery and no neighbours in the profit.

use std::collections::BTreeSet;
use std::sync::Arc;

use hopcache_engine::prelude::*;

use super::Replicas;

/// Filling a cache of bytes gives up after this many items that do not fit.
const MOST_MISFITS: u32 = 64;

#[derive(Clone, Default)]
pub(super) struct Plan {
    /// E_i / E when the relocation began.
    charge: f64,
    /// The neighbours that sent their status, with the strength of each link.
    neighbours: Vec<(NodeId, f64)>,
    /// All items by falling profit. Empty where that is the node's own order of interest.
    by_profit: Vec<ItemId>,
    /// The cooperative cache, and the room in it that is still free.
    shared: BTreeSet<ItemId>,
    room: u64,
}

impl Plan {
    pub fn new(charge: f64) -> Self {
        Self { charge, ..Self::default() }
    }

    pub fn meet(&mut self, neighbour: NodeId, strength: f64) {
        self.neighbours.push((neighbour, strength));
    }

    /// Eq 1 and 3: a share of the cache equal to the charge, filled by profit.
    pub fn choose_shared(&mut self, node: &Node<Replicas>) {
        if !node.oracle().tastes_agree() && !self.neighbours.is_empty() {
            let profits: Vec<_> =
                (0..node.item_count()).map(|item| self.profit(node, item)).collect();
            self.by_profit = (0..node.item_count()).collect();
            self.by_profit.sort_unstable_by(|&a, &b| {
                profits[b as usize].total_cmp(&profits[a as usize]).then(a.cmp(&b))
            });
        }
        self.room = (node.capacity() as f64 * self.charge) as u64;
        self.fill_shared(node, |_| true);
    }

    pub fn fitness_list(&self, node: &Node<Replicas>) -> Arc<[(ItemId, f64)]> {
        self.shared.iter().map(|&item| (item, self.fitness(node, item))).collect()
    }

    /// Figure 1, lines 15 to 17: gives up each item for which the neighbour is fitter, and takes
    /// the most profitable that neither shares. The lower id wins a tie. `theirs` is sorted.
    pub fn yield_duplicates(
        &mut self,
        node: &Node<Replicas>,
        neighbour: NodeId,
        theirs: &[(ItemId, f64)],
    ) {
        let before = self.shared.len();
        for &(item, fitness) in theirs {
            let loses = || (self.fitness(node, item), neighbour) < (fitness, node.id());
            if self.shared.contains(&item) && loses() {
                self.shared.remove(&item);
                self.room += node.weight(item);
            }
        }
        if self.shared.len() < before {
            self.fill_shared(node, |item| {
                theirs.binary_search_by_key(&item, |(it, _)| *it).is_err()
            });
        }
    }

    /// The shared items, and those together with the private ones of Eq 5. Both are sorted.
    pub fn settle(&mut self, node: &Node<Replicas>) -> (Arc<[ItemId]>, Vec<ItemId>) {
        let mut wanted = std::mem::take(self).shared;
        let shared: Arc<[_]> = wanted.iter().copied().collect();
        let mut room = node.capacity() - shared.iter().map(|&item| node.weight(item)).sum::<u64>();
        fill(node, &mut wanted, &mut room, &mut node.oracle().favourites());
        (shared, wanted.into_iter().collect())
    }

    fn fill_shared(&mut self, node: &Node<Replicas>, allowed: impl Fn(ItemId) -> bool) {
        let own_order =
            node.oracle().favourites().take(if self.by_profit.is_empty() { usize::MAX } else { 0 });
        let mut candidates =
            self.by_profit.iter().copied().chain(own_order).filter(|&item| allowed(item));
        fill(node, &mut self.shared, &mut self.room, &mut candidates);
    }

    /// Eq 2. A neighbour's access pattern came with its status.
    fn profit(&self, node: &Node<Replicas>, item: ItemId) -> f64 {
        let oracle = node.oracle();
        let theirs = self
            .neighbours
            .iter()
            .map(|&(other, strength)| oracle.popularity(other, item) * strength);
        oracle.popularity(node.id(), item) + theirs.sum::<f64>()
    }

    /// Eq 6.
    fn fitness(&self, node: &Node<Replicas>, item: ItemId) -> f64 {
        self.profit(node, item) * self.charge
    }
}

/// Adds candidates in their order while there is room.
fn fill(
    node: &Node<Replicas>,
    chosen: &mut BTreeSet<ItemId>,
    room: &mut u64,
    candidates: &mut dyn Iterator<Item = ItemId>,
) {
    let mut misfits = 0;
    while *room > 0 && misfits < MOST_MISFITS {
        match candidates.next() {
            None => break,
            Some(item) if chosen.contains(&item) => {}
            Some(item) if node.weight(item) > *room => misfits += 1,
            Some(item) => {
                chosen.insert(item);
                *room -= node.weight(item);
            }
        }
    }
}
