//! What a policy can see while it decides.

use std::cell::RefMut;

use super::{Memo, Memos, Oracle};
use crate::cache::{Entry, LongCache, Uses};
use crate::measure::Console;
use crate::network::Prices;
use crate::random::{Purpose, Stream};
use crate::{ItemId, NodeId};

/// What every node knows of the run that it is in.
#[derive(Clone, Copy)]
pub(crate) struct Terms {
    pub seed: u64,
    pub message_size: u32,
    /// Whether nodes that send at once get in each other's way.
    pub contention: bool,
    /// The seconds on the clock that a byte takes for one hop.
    pub byte_time: f64,
}

/// One node, as its policy sees it.
pub struct View<'a> {
    /// Whose cache it is.
    pub node: NodeId,
    /// Seconds since the start.
    pub now: f64,
    /// What a real node could not know without asking.
    pub oracle: Oracle<'a>,
    pub(super) terms: &'a Terms,
    pub(super) memos: &'a Memos,
    /// What the cache is taken to hold, if not what it does.
    pub(super) supposed: Option<&'a [Entry]>,
}

impl<'a> View<'a> {
    #[inline]
    pub(super) fn new(oracle: Oracle<'a>, terms: &'a Terms, memos: &'a Memos) -> Self {
        Self { node: oracle.node, now: oracle.network.now, oracle, terms, memos, supposed: None }
    }

    /// What the cache holds, the earliest stored first.
    pub fn cache(&self) -> &'a [Entry] {
        self.supposed.unwrap_or_else(|| self.oracle.caches.entries(self.node))
    }

    /// The cache by item, once it has held more than a few dozen. Unlike [`cache`](Self::cache),
    /// this costs nothing for its length.
    pub fn long_cache(&self) -> Option<LongCache<'a>> {
        self.oracle.caches.long(self.node).filter(|_| self.supposed.is_none())
    }

    /// The node's uses of an entry's item: since it was stored or, under a policy that is
    /// [`remembering`](crate::PolicyKind::remembering), since the start.
    #[inline]
    pub fn uses(&self, entry: &Entry) -> Uses {
        let history = self.oracle.caches.history.as_ref();
        history.map_or_else(|| entry.uses(), |history| history.of(self.node, entry.item))
    }

    /// The cache's room, in the unit of [`Entry::weight`].
    pub fn capacity(&self) -> u64 {
        self.oracle.caches.capacity(self.node)
    }

    /// The room that an item takes on average.
    pub fn mean_weight(&self) -> f64 {
        if self.oracle.caches.counts_bytes { self.oracle.items.mean_size } else { 1.0 }
    }

    /// The room that must be freed before an arriving entry fits.
    pub fn shortfall(&self, arrival: &Entry) -> u64 {
        self.oracle.caches.shortfall(self.node, arrival.weight)
    }

    /// The number of mobile nodes and sources together.
    pub fn node_count(&self) -> u32 {
        self.oracle.network.all()
    }

    /// The number of items.
    pub fn item_count(&self) -> u32 {
        self.oracle.items.count()
    }

    /// An item's bytes.
    pub fn size(&self, item: ItemId) -> u32 {
        self.oracle.items.size(item)
    }

    /// The share of the battery that is left.
    pub fn charge(&self) -> f64 {
        self.oracle.network.charge_left(self.node)
    }

    /// What frames cost.
    #[inline]
    pub fn prices(&self) -> &'a Prices {
        &self.oracle.network.prices
    }

    /// The bytes of a message that carries no item.
    #[inline]
    pub fn message_size(&self) -> u32 {
        self.terms.message_size
    }

    /// Where it prints, and counts measures of its own.
    pub fn console(&self) -> Console<'a> {
        self.oracle.network.log.console(self.node, self.now)
    }

    /// What it shares with its protocol.
    pub fn memo<T: Memo + Default>(&self) -> RefMut<'a, T> {
        self.memos.of(self.node)
    }

    /// Random numbers that stay the same until the node next stores an item, so that inspecting a
    /// cache foretells its victim and changes nothing.
    pub fn random(&self) -> Stream {
        let decision = self.oracle.caches.insertions(self.node);
        Stream::new(
            self.terms.seed,
            Purpose::Eviction,
            u64::from(self.node) << 32 | u64::from(decision),
        )
    }
}
