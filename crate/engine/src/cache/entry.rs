//! What a node knows about one cached item.

use super::uses::Uses;
use crate::ItemId;

/// One item in a cache. The engine keeps its record up to date under every policy.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Which item.
    pub item: ItemId,
    /// In bytes.
    pub size: u32,
    /// The room that it takes: its bytes, or 1 in a cache that counts items.
    pub weight: u32,
    /// How far the item came, unless the policy has revised it.
    pub hops: u32,
    /// A number that is the policy's own, such as a date or a priority. It starts at 0.
    pub note: f64,
    /// When it was stored.
    pub stored: f64,
    /// How often it has been used since. The fetch is the first.
    pub accesses: u32,
    /// The [`tally`](Self::tally), under the name that it was released with.
    #[doc(hidden)]
    pub announced_copies: u32,
    /// The newest first.
    access_times: [f64; Self::LONGEST_WINDOW],
}

impl Entry {
    /// The most access times that an entry keeps.
    pub const LONGEST_WINDOW: usize = Uses::LONGEST_WINDOW;

    pub(super) fn new(item: ItemId, size: u32, weight: u32, hops: u32, now: f64) -> Self {
        let access_times = [now; Self::LONGEST_WINDOW];
        Self {
            item,
            size,
            weight,
            hops,
            note: 0.0,
            stored: now,
            accesses: 1,
            announced_copies: 0,
            access_times,
        }
    }

    pub(crate) fn access(&mut self, now: f64) {
        Uses { count: self.accesses, times: self.access_times } = self.uses().and_another(now);
    }

    /// Takes over what a policy may change in its copy of the entry.
    pub(crate) fn revise(&mut self, copy: &Self) {
        (self.hops, self.note) = (copy.hops, copy.note);
    }

    /// A count that is the [protocol's own](crate::Node::tally). It starts at 0.
    #[inline]
    pub fn tally(&self) -> u32 {
        self.announced_copies
    }

    /// When it was last used.
    #[inline]
    pub fn last_access(&self) -> f64 {
        self.access_times[0]
    }

    /// Its uses since it was stored.
    #[inline]
    pub fn uses(&self) -> Uses {
        Uses { count: self.accesses, times: self.access_times }
    }
}
