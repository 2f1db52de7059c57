//! Small sets kept as bits.

use crate::NodeId;

/// The places of the bits that are set, the lowest first.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// Sets or clears one bit of a word, with no branch on which.
#[inline]
pub(crate) fn put(word: &mut u64, place: usize, present: bool) {
    *word = *word & !(1 << place) | u64::from(present) << place;
}

/// A bit for each node.
pub(crate) struct NodeSet<'a>(pub &'a [u64]);

impl NodeSet<'_> {
    #[inline]
    pub fn contains(&self, node: NodeId) -> bool {
        self.0[node as usize / 64] >> (node % 64) & 1 == 1
    }

    #[inline]
    pub fn for_each(&self, mut visit: impl FnMut(NodeId)) {
        for (index, &word) in self.0.iter().enumerate() {
            ones(word).for_each(|bit| visit((index * 64 + bit) as NodeId));
        }
    }
}

/// A bit for each of 256 nodes, which is few enough to stay in registers.
pub(crate) type Bits = [u64; 4];

#[inline(always)]
pub(crate) fn or(a: Bits, b: Bits) -> Bits {
    [a[0] | b[0], a[1] | b[1], a[2] | b[2], a[3] | b[3]]
}

#[inline(always)]
pub(crate) fn and(a: Bits, b: Bits) -> Bits {
    [a[0] & b[0], a[1] & b[1], a[2] & b[2], a[3] & b[3]]
}

#[inline(always)]
pub(crate) fn without(a: Bits, b: Bits) -> Bits {
    and(a, [!b[0], !b[1], !b[2], !b[3]])
}
