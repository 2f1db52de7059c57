//! What a node knows about one cached item.

use crate::ItemId;

/// The most access times that an entry keeps.
pub(crate) const LONGEST_WINDOW: usize = 4;

/// The cache keeps all of this up to date under every policy, so a policy only reads.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub item: ItemId,
    /// In bytes.
    pub size: u32,
    /// The room that it takes: its bytes, or 1 in a cache that counts items.
    pub weight: u32,
    /// Lim's δ: how far the item came, lowered when it is served to a nearer node.
    pub hops: u32,
    /// Lim's t_update: when `hops` was last confirmed.
    pub hops_dated: f64,
    pub stored: f64,
    /// The fetch is the first.
    pub accesses: u32,
    /// Young's count: the buddies that have announced a copy since this one was stored.
    pub announced_copies: u32,
    /// The newest first.
    access_times: [f64; LONGEST_WINDOW],
}

impl Entry {
    pub(super) fn new(item: ItemId, size: u32, weight: u32, hops: u32, now: f64) -> Self {
        let access_times = [now; LONGEST_WINDOW];
        Self {
            item,
            size,
            weight,
            hops,
            hops_dated: now,
            stored: now,
            accesses: 1,
            announced_copies: 0,
            access_times,
        }
    }

    pub fn access(&mut self, now: f64) {
        self.accesses = self.accesses.saturating_add(1);
        self.access_times.copy_within(..LONGEST_WINDOW - 1, 1);
        self.access_times[0] = now;
    }

    pub fn last_access(&self) -> f64 {
        self.access_times[0]
    }

    /// Accesses a second, over the last `window` accesses or as many as there have been.
    pub fn access_rate(&self, window: u32, now: f64) -> f64 {
        let count = window.min(self.accesses);
        // Logs give whole seconds, so an access can be no time ago.
        f64::from(count) / (now - self.access_times[count as usize - 1]).max(1e-3)
    }
}
