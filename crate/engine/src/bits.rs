//! Small sets kept as bits.

/// The places of the bits that are set, the lowest first.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// A set of bytes, which is small enough to stay in registers.
#[derive(Clone, Copy)]
pub(crate) struct SmallSet([u64; 4]);

impl SmallSet {
    pub const CAPACITY: usize = 256;
    pub const EMPTY: Self = Self([0; 4]);

    /// The first four of `words`, or as many as there are.
    #[inline]
    pub fn from_words(words: &[u64]) -> Self {
        Self(std::array::from_fn(|index| words.get(index).copied().unwrap_or(0)))
    }

    #[inline]
    pub fn contains(&self, member: u8) -> bool {
        self.0[usize::from(member / 64)] >> (member % 64) & 1 == 1
    }

    #[inline]
    pub fn set(&mut self, member: u8, present: bool) {
        let (word, bit) = (&mut self.0[usize::from(member / 64)], member % 64);
        *word = *word & !(1 << bit) | u64::from(present) << bit;
    }

    #[inline]
    pub fn or(self, other: &Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] | other.0[index]))
    }

    #[inline]
    pub fn and(self, other: &Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & other.0[index]))
    }

    #[inline]
    pub fn without(self, other: &Self) -> Self {
        Self(std::array::from_fn(|index| self.0[index] & !other.0[index]))
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0[0] | self.0[1] | self.0[2] | self.0[3] == 0
    }

    /// The members in order, in one loop: the end of each word's own would be mispredicted.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = u8> {
        let mut waiting =
            self.0.iter().rev().fold(0, |waiting, &word| waiting << 1 | u32::from(word != 0));
        let mut unvisited = u64::MAX;
        std::iter::from_fn(move || {
            let index = (waiting != 0).then(|| waiting.trailing_zeros())?;
            let word = self.0[index as usize % 4] & unvisited;
            let rest = word & word.wrapping_sub(1);
            waiting ^= u32::from(rest == 0) << index;
            unvisited = rest | u64::from(rest == 0).wrapping_neg();
            Some((64 * index + word.trailing_zeros()) as u8)
        })
    }
}
