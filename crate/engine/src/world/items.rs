//! The items: their sizes and their true popularity.

use super::recording::RequestTrace;
use super::settings::{Pattern, Requests};
use crate::random::{Purpose, Stream};
use crate::{ItemId, NodeId};

/// Under a shared pattern an item's number is its rank, so item 0 is the most popular until
/// popularity shifts.
#[derive(Clone)]
pub(crate) struct Items {
    pub sizes: Vec<u32>,
    pub smallest: u32,
    pub largest: u32,
    pub mean_size: f64,
    /// The seconds between two changes of the favourites.
    shift: f64,
    /// By rank.
    pub probabilities: Vec<f64>,
    /// Each node's items by rank, one row a node. Empty under a shared pattern.
    ranked: Vec<ItemId>,
    /// The inverse of `ranked`.
    ranks: Vec<u32>,
}

impl Items {
    pub fn generate(requests: &Requests, seed: u64, nodes: u32) -> Self {
        let mut random = Stream::new(seed, Purpose::Sizes, 0);
        let spread = requests.size_max - requests.size_min + 1;
        let sizes = (0..requests.items).map(|_| requests.size_min + random.below(spread)).collect();
        let mut items = Self::new(sizes, zipf_weights(requests.items, requests.zipf));
        items.shift = requests.shift;
        if requests.pattern == Pattern::PerNode {
            items.ranks = vec![0; nodes as usize * items.sizes.len()];
            for (node, ranks) in items.ranks.chunks_mut(items.sizes.len()).enumerate() {
                let mut ranked: Vec<_> = (0..requests.items).collect();
                Stream::new(seed, Purpose::Rankings, node as u64).shuffle(&mut ranked);
                (0..).zip(&ranked).for_each(|(rank, &item)| ranks[item as usize] = rank);
                items.ranked.extend(ranked);
            }
        }
        items
    }

    /// A log's true popularity is each item's share of its requests.
    pub fn of_log(log: &RequestTrace) -> Self {
        let mut counts = vec![0.0; log.sizes.len()];
        log.requests.iter().for_each(|request| counts[request.item as usize] += 1.0);
        Self::new(log.sizes.clone(), counts)
    }

    fn new(sizes: Vec<u32>, mut weights: Vec<f64>) -> Self {
        let total: f64 = weights.iter().sum();
        weights.iter_mut().for_each(|weight| *weight /= total);
        let smallest = sizes.iter().copied().min().unwrap_or(0);
        let largest = sizes.iter().copied().max().unwrap_or(0);
        Self {
            mean_size: sizes.iter().copied().map(f64::from).sum::<f64>() / sizes.len() as f64,
            shift: f64::INFINITY,
            sizes,
            smallest,
            largest,
            probabilities: weights,
            ranked: Vec::new(),
            ranks: Vec::new(),
        }
    }

    pub fn count(&self) -> u32 {
        self.sizes.len() as u32
    }

    pub fn size(&self, item: ItemId) -> u32 {
        self.sizes[item as usize]
    }

    pub fn share_one_pattern(&self) -> bool {
        self.ranked.is_empty()
    }

    /// Whether the item of each rank is the same for all nodes and all time.
    pub fn keep_their_ranks(&self) -> bool {
        self.share_one_pattern() && self.shift.is_infinite()
    }

    /// The mobile node's item of this rank, counting from 0.
    #[inline]
    pub fn at_rank(&self, node: NodeId, rank: u32, now: f64) -> ItemId {
        self.look_up(&self.ranked, node, self.wrapped(rank + self.turn(now)))
    }

    #[inline]
    pub fn rank(&self, node: NodeId, item: ItemId, now: f64) -> u32 {
        self.wrapped(self.look_up(&self.ranks, node, item) + self.count() - self.turn(now))
    }

    #[inline]
    pub fn probability(&self, node: NodeId, item: ItemId, now: f64) -> f64 {
        self.probabilities[self.rank(node, item, now) as usize]
    }

    /// How far the ranks have rotated. Steps of the golden section keep new favourites far from
    /// all the earlier ones.
    #[inline]
    fn turn(&self, now: f64) -> u32 {
        if now < self.shift {
            return 0;
        }
        let turns = (now / self.shift).floor() * 0.618_033_988_749_895;
        (turns.fract() * f64::from(self.count())) as u32
    }

    #[inline]
    fn wrapped(&self, rank: u32) -> u32 {
        rank.checked_sub(self.count()).unwrap_or(rank)
    }

    fn look_up(&self, table: &[u32], node: NodeId, key: u32) -> u32 {
        if table.is_empty() { key } else { table[node as usize * self.sizes.len() + key as usize] }
    }
}

pub(super) fn zipf_weights(items: u32, skew: f64) -> Vec<f64> {
    (1..=items).map(|rank| libm::pow(f64::from(rank), -skew)).collect()
}
