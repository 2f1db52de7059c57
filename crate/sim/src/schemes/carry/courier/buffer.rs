//! The bundles at one node, indexed so that no contact has to go through them all.

use std::collections::{BTreeMap, BTreeSet};

use hopcache_engine::prelude::*;

use super::ids::Ids;
use super::packet::{Bundle, Key};
use super::settings::Victim;

#[derive(Clone, Copy)]
struct Slot {
    bundle: Bundle,
    /// Its place in the order of arrival and the room that it takes, if that is limited.
    claim: Option<(u64, u64)>,
}

#[derive(Clone, Default)]
pub(super) struct Buffer {
    slots: BTreeMap<Key, Slot>,
    /// The requests, and the items that they are for.
    by_item: BTreeSet<(ItemId, Key)>,
    pub items: Ids,
    by_requester: BTreeSet<(NodeId, Key)>,
    /// Those with copies to share.
    pub spreading: Ids,
    by_arrival: BTreeMap<u64, Key>,
    arrivals: u64,
    pub used: u64,
}

impl Buffer {
    pub fn get(&self, key: Key) -> Option<Bundle> {
        self.slots.get(&key).map(|slot| slot.bundle)
    }

    /// In the order of their deadlines.
    pub fn iter(&self) -> impl Iterator<Item = &Bundle> {
        self.slots.values().map(|slot| &slot.bundle)
    }

    pub fn requests_for(&self, item: ItemId) -> impl Iterator<Item = Key> {
        self.by_item.range((item, 0)..=(item, Key::MAX)).map(|(_, key)| *key)
    }

    pub fn of_requester(&self, node: NodeId) -> impl Iterator<Item = Key> {
        self.by_requester.range((node, 0)..=(node, Key::MAX)).map(|(_, key)| *key)
    }

    /// One without a `weight` takes no room, and is never a victim.
    pub fn insert(&mut self, bundle: Bundle, weight: Option<u64>) {
        let (key, Request { node, item, .. }) = (bundle.key(), bundle.request);
        if let Some(weight) = weight {
            (self.arrivals, self.used) = (self.arrivals + 1, self.used + weight);
            self.by_arrival.insert(self.arrivals, key);
        }
        if bundle.item.is_none() {
            self.by_item.insert((item, key));
            self.items.insert(item);
        }
        self.by_requester.insert((node, key));
        self.spreading.extend((bundle.copies > 1).then_some(key));
        self.slots.insert(key, Slot { bundle, claim: weight.map(|it| (self.arrivals, it)) });
    }

    pub fn remove(&mut self, key: Key) -> Option<Bundle> {
        let Slot { bundle, claim } = self.slots.remove(&key)?;
        let Request { node, item, .. } = bundle.request;
        if let Some((arrival, weight)) = claim {
            self.used -= weight;
            self.by_arrival.remove(&arrival);
        }
        if self.by_item.remove(&(item, key)) && self.requests_for(item).next().is_none() {
            self.items.remove(item);
        }
        self.by_requester.remove(&(node, key));
        self.spreading.remove(key);
        Some(bundle)
    }

    pub fn change_copies(&mut self, key: Key, change: impl FnOnce(u32) -> u32) {
        let Some(Slot { bundle, .. }) = self.slots.get_mut(&key) else { return };
        bundle.copies = change(bundle.copies);
        match bundle.copies {
            ..=1 => self.spreading.remove(key),
            _ => self.spreading.insert(key),
        }
    }

    pub fn victim(&self, rule: Victim) -> Option<Key> {
        match rule {
            Victim::Oldest => self.by_arrival.values().next().copied(),
            Victim::Newest => self.by_arrival.values().next_back().copied(),
            Victim::Expiring => self.slots.iter().find(|it| it.1.claim.is_some()).map(|it| *it.0),
        }
    }
}
