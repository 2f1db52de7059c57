//! The items: their sizes and their true popularity.

use super::Point;
use super::classes::Classes;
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
    /// By class, each one's probabilities and offset. Empty if all have the scenario's.
    tastes: Vec<(Vec<f64>, u32)>,
    classes: Classes,
    /// The side of the squares that have favourites of their own, and the seed for those.
    regions: Option<(f64, u64)>,
}

/// A mobile node, with how far its ranks are rotated here and now.
#[derive(Clone, Copy)]
pub(crate) struct Asker {
    node: NodeId,
    turn: u32,
}

impl Items {
    pub fn generate(requests: &Requests, seed: u64, nodes: u32, classes: &Classes) -> Self {
        let mut random = Stream::new(seed, Purpose::Sizes, 0);
        let spread = requests.size_max - requests.size_min + 1;
        let sizes = (0..requests.items).map(|_| requests.size_min + random.below(spread)).collect();
        let mut items = Self::new(sizes, zipf_weights(requests.items, requests.zipf));
        items.shift = requests.shift;
        items.regions = (requests.pattern == Pattern::ByPlace).then_some((requests.region, seed));
        if classes.list.iter().any(|it| it.requests.zipf != requests.zipf || it.traits.offset > 0) {
            let taste = |skew, offset| {
                (shares(zipf_weights(requests.items, skew)), offset % requests.items)
            };
            items.tastes =
                classes.list.iter().map(|it| taste(it.requests.zipf, it.traits.offset)).collect();
            items.classes = classes.clone();
        }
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

    fn new(sizes: Vec<u32>, weights: Vec<f64>) -> Self {
        let smallest = sizes.iter().copied().min().unwrap_or(0);
        let largest = sizes.iter().copied().max().unwrap_or(0);
        Self {
            mean_size: sizes.iter().copied().map(f64::from).sum::<f64>() / sizes.len() as f64,
            shift: f64::INFINITY,
            sizes,
            smallest,
            largest,
            probabilities: shares(weights),
            ranked: Vec::new(),
            ranks: Vec::new(),
            tastes: Vec::new(),
            classes: Classes::default(),
            regions: None,
        }
    }

    pub fn count(&self) -> u32 {
        self.sizes.len() as u32
    }

    pub fn size(&self, item: ItemId) -> u32 {
        self.sizes[item as usize]
    }

    pub fn share_one_pattern(&self) -> bool {
        self.ranked.is_empty() && self.tastes.is_empty() && self.regions.is_none()
    }

    /// Whether the item of each rank is the same for all nodes and all time.
    pub fn keep_their_ranks(&self) -> bool {
        self.share_one_pattern() && self.shift.is_infinite()
    }

    /// `place` is asked only if interests depend on it.
    #[inline]
    pub fn asker(&self, node: NodeId, now: f64, place: impl FnOnce() -> Point) -> Asker {
        let offset = self.tastes.get(self.classes.place_of(node)).map_or(0, |it| it.1);
        let local = self.regions.map_or(0, |(side, seed)| {
            let [x, y] = place().map(|it| (it / side).floor() as i64 as u64);
            Stream::part(seed, Purpose::Regions, x, y).below(self.count())
        });
        Asker { node, turn: self.wrapped(self.wrapped(self.turn(now) + offset) + local) }
    }

    /// Its item of this rank, counting from 0.
    #[inline]
    pub fn at_rank(&self, Asker { node, turn }: Asker, rank: u32) -> ItemId {
        self.look_up(&self.ranked, node, self.wrapped(rank + turn))
    }

    #[inline]
    pub fn rank(&self, Asker { node, turn }: Asker, item: ItemId) -> u32 {
        self.wrapped(self.look_up(&self.ranks, node, item) + self.count() - turn)
    }

    #[inline]
    pub fn probability(&self, asker: Asker, item: ItemId) -> f64 {
        self.by_rank(self.classes.place_of(asker.node))[self.rank(asker, item) as usize]
    }

    /// The probabilities of the class at this place in the list.
    #[inline]
    pub fn by_rank(&self, class: usize) -> &[f64] {
        self.tastes.get(class).map_or(&self.probabilities, |it| &it.0)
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

fn shares(mut weights: Vec<f64>) -> Vec<f64> {
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
    weights
}
