//! Which version of its item a copy is.

use crate::ItemId;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Version {
    /// When it was last known to be current.
    pub as_of: f64,
    /// The truth, which is for measuring, and which no scheme sees.
    pub outdated_at: f64,
}

impl Version {
    pub fn stale_for(self, time: f64) -> Option<f64> {
        (self.outdated_at <= time).then_some(time - self.outdated_at)
    }
}

/// What travels with an item.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stamp {
    pub item: ItemId,
    pub version: Version,
    pub sent: f64,
}

/// What a node knows of how long copies of an item last.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Freshness {
    /// The seconds that a copy from a source lasts. Infinite unless copies expire.
    pub lifetime: f64,
    /// When the copy in the message in hand expires, or else the node's own. Infinite if it does
    /// not, or there is none.
    pub expires: f64,
    /// Whether the node lately had a copy that expired.
    pub has_expired: bool,
}

impl Freshness {
    pub(super) const LASTING: Self =
        Self { lifetime: f64::INFINITY, expires: f64::INFINITY, has_expired: false };
}
