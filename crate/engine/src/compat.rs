//! What earlier releases offered and the design has outgrown. Nothing else in the crate uses it.

#![allow(missing_docs, reason = "all of it is hidden from the docs")]

use crate::measure::Request;
use crate::scheme::{Detours, Entry, Evicted, Node, Oracle, Policies, Protocol};
use crate::settings::{Choice, Values};
use crate::{ItemId, NodeId, PolicyKind, ProtocolKind, Protocols, Setup};

#[doc(hidden)]
impl ProtocolKind {
    pub const fn resident(choice: Choice, start: fn(&Values) -> Protocols) -> Self {
        Self::new(choice, start)
    }
}

#[doc(hidden)]
impl PolicyKind {
    pub const fn resident(choice: Choice, start: fn(&Values) -> Policies) -> Self {
        Self::new(choice, start)
    }
}

#[doc(hidden)]
impl Setup {
    pub fn is_resident(&self) -> bool {
        true
    }
}

#[doc(hidden)]
impl<P: Protocol> Node<'_, P> {
    pub fn size_range(&self) -> (u32, u32) {
        (self.stores.items.smallest, self.stores.items.largest)
    }

    pub fn lifetime(&self) -> f64 {
        self.freshness(0).lifetime
    }

    pub fn deadline(&self, item: ItemId) -> f64 {
        self.freshness(item).expires
    }

    pub fn had_expired(&self, item: ItemId) -> bool {
        self.freshness(item).has_expired
    }

    pub fn offer_worth(&mut self, it: Request, hops: u32, worth: Option<f64>) -> Option<Evicted> {
        self.offer_item(Some(it), it.item, hops, worth)
    }

    pub fn victims_of(&self, item: ItemId) -> Option<Evicted> {
        self.prospect(item).victims()
    }

    pub fn may_refuse(&self) -> bool {
        self.prospect(0).may_be_refused()
    }

    pub fn count_copy(&mut self, item: ItemId, change: i32) {
        if let Some(tally) = self.tally(item) {
            *tally = tally.saturating_add_signed(change);
        }
    }

    pub fn retain(&mut self, wanted: impl Fn(ItemId) -> bool) {
        let held = self.cache().iter().map(|entry| entry.item);
        for item in held.filter(|&item| !wanted(item)).collect::<Vec<_>>() {
            self.evict(item);
        }
    }

    pub fn place_replica(&mut self, of: Option<Request>, item: ItemId, hops: u32, planned: bool) {
        use crate::scheme::Decision::{Stored, Unplanned};
        let (node, stores) = (self.id(), &mut *self.stores);
        if stores.caches.holds(node, item) {
            stores.refresh(node, item);
        } else {
            let entry = stores.arrival(&self.traffic.network, item, hops);
            let fits = planned && stores.caches.shortfall(node, entry.weight) == 0;
            let decision =
                stores.misfit(node, &entry).unwrap_or(if fits { Stored } else { Unplanned });
            stores.conclude(self.traffic, node, of, entry, decision, &[]);
        }
        self.mind_expiry(item);
    }
}

#[doc(hidden)]
impl<'a> Oracle<'a> {
    pub fn detours(&self, entries: &'a [Entry]) -> Detours<'a> {
        Detours { oracle: *self, entries }
    }
}

impl Detours<'_> {
    pub const BATCH: usize = 64;

    pub fn of(&mut self, asker: NodeId, mut visit: impl FnMut(u64, u32)) {
        let all = self.oracle.overview();
        let lacking = |missing: u64, node| {
            let holds = |it: &Entry| node != self.oracle.node && all.holds(node, it.item);
            let held =
                self.entries.iter().rev().fold(0, |held, it| held << 1 | u64::from(holds(it)));
            if all.sources().contains(&node) { 0 } else { missing & !held }
        };
        let near = all.neighbours(asker).iter().copied().chain([asker]);
        let mut missing = near.fold(u64::MAX >> (Self::BATCH - self.entries.len()), lacking);
        for (relay, hops) in all.way_to_source(asker).zip(1..).skip(1) {
            let left = lacking(missing, relay);
            if left != missing {
                visit(missing & !left, hops);
            }
            missing = left;
        }
        if missing != 0 {
            let ranges = all.sources().map(|source| all.ranges_between(asker, source));
            visit(missing, (ranges.fold(f64::INFINITY, f64::min).ceil() as u32).max(2));
        }
    }
}
