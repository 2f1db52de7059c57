//! Sets of numbers that lie close together, compared 64 at a time.

use hopcache_engine::scheme::ones;

/// The words that are not empty, each with its place, in order.
#[derive(Clone, Default)]
pub(crate) struct Ids(Vec<(u32, u64)>);

impl Ids {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn count(&self) -> u32 {
        self.0.iter().map(|(_, word)| word.count_ones()).sum()
    }

    pub fn contains(&self, id: u32) -> bool {
        self.word(id / 64) >> (id % 64) & 1 == 1
    }

    pub fn insert(&mut self, id: u32) {
        match self.find(id / 64) {
            Ok(at) => self.0[at].1 |= 1 << (id % 64),
            Err(at) => self.0.insert(at, (id / 64, 1 << (id % 64))),
        }
    }

    pub fn remove(&mut self, id: u32) {
        let Ok(at) = self.find(id / 64) else { return };
        self.0[at].1 &= !(1 << (id % 64));
        if self.0[at].1 == 0 {
            self.0.remove(at);
        }
    }

    /// Forgets the numbers that are well below `id`.
    pub fn forget_below(&mut self, id: u32) {
        self.0.drain(..self.0.partition_point(|(place, _)| *place < id / 64));
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        self.sift(|_, word| word)
    }

    /// Those that `other` has too.
    pub fn among(&self, other: &Self) -> impl Iterator<Item = u32> {
        self.sift(|place, word| word & other.word(place))
    }

    /// Those that `other` lacks.
    pub fn beyond(&self, other: &Self) -> impl Iterator<Item = u32> {
        self.sift(|place, word| word & !other.word(place))
    }

    fn sift(&self, keep: impl Fn(u32, u64) -> u64) -> impl Iterator<Item = u32> {
        let members = move |&(place, word): &(u32, u64)| {
            ones(keep(place, word)).map(move |bit| 64 * place + bit as u32)
        };
        self.0.iter().flat_map(members)
    }

    fn word(&self, place: u32) -> u64 {
        self.find(place).map_or(0, |at| self.0[at].1)
    }

    fn find(&self, place: u32) -> Result<usize, usize> {
        self.0.binary_search_by_key(&place, |(place, _)| *place)
    }
}

impl Extend<u32> for Ids {
    fn extend<I: IntoIterator<Item = u32>>(&mut self, ids: I) {
        ids.into_iter().for_each(|id| self.insert(id));
    }
}
