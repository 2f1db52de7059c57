//! Where the caches meet the policy: admitting, evicting and keeping each entry's record.

use smallvec::SmallVec;

use super::State;
use crate::cache::Entry;
use crate::policy::View;
use crate::protocol::Request;
use crate::scenario::{Admission, Renewal};
use crate::trace::{Decision, TraceEvent};
use crate::{ItemId, NodeId, RequestId};

/// The items that made room for another.
pub(crate) type Evicted = SmallVec<[ItemId; 4]>;

impl State {
    /// Offers the request's item to a node's cache. If it is stored, gives what it displaced.
    pub fn offer(&mut self, node: NodeId, request: Request, hops: u32) -> Option<Evicted> {
        let item = request.item;
        if self.network.is_source(node) || self.caches.holds(node, item) {
            return None;
        }
        let entry = self.caches.new_entry(item, self.items.size(item), hops, self.network.now);
        let decision = self.decide(node, &entry);
        let evicted = (decision == Decision::Stored).then(|| self.victims(node, entry.weight));
        if let Some(evicted) = &evicted {
            evicted.iter().for_each(|&victim| self.caches.remove(node, victim));
            self.caches.insert(node, entry);
        }
        self.trace_decision(
            node,
            Some(request.id),
            item,
            hops,
            decision,
            evicted.as_deref().unwrap_or_default(),
        );
        evicted
    }

    /// What storing the item would displace now, or None if it can never fit.
    pub fn victims_of(&self, node: NodeId, item: ItemId) -> Option<Evicted> {
        let weight = self.caches.weight(self.items.size(item));
        (u64::from(weight) <= self.caches.capacity).then(|| self.victims(node, weight))
    }

    pub fn store_replica(&mut self, node: NodeId, item: ItemId, hops: u32) {
        let entry = self.caches.new_entry(item, self.items.size(item), hops, self.network.now);
        if !self.caches.holds(node, item) && self.caches.shortfall(node, entry.weight) == 0 {
            self.caches.insert(node, entry);
            self.trace_decision(node, None, item, hops, Decision::Stored, &[]);
        }
    }

    pub fn retain(&mut self, node: NodeId, wanted: &dyn Fn(ItemId) -> bool) {
        let held = self.caches.entries(node).iter().map(|entry| entry.item);
        for item in held.filter(|&item| !wanted(item)).collect::<Vec<_>>() {
            self.caches.remove(node, item);
        }
    }

    /// Counts an access if the node holds the item, and tells whether it does.
    pub(super) fn hit_locally(&mut self, node: NodeId, item: ItemId) -> bool {
        let Some(entry) = self.caches.entry_mut(node, item) else { return false };
        entry.access(self.network.now);
        if self.config.hits_renew {
            entry.hops_dated = self.network.now;
        }
        true
    }

    /// Updates the entry of an item sent to a node `hops` away, by section 4.3 of Lim et al.
    pub fn serve(&mut self, node: NodeId, item: ItemId, hops: u32) {
        let Some(entry) = self.caches.entry_mut(node, item) else { return };
        if self.config.serving_counts {
            entry.access(self.network.now);
        }
        let far = hops >= self.config.gamma;
        let lowers = far && hops < entry.hops;
        let renews = match self.config.renewal {
            Renewal::Far => far,
            Renewal::Lower => lowers,
            Renewal::Always => true,
        };
        if lowers {
            entry.hops = hops;
        }
        if renews {
            entry.hops_dated = self.network.now;
        }
    }

    pub(super) fn view(&self, node: NodeId) -> View<'_> {
        let now = self.network.now;
        View {
            node,
            now,
            charge: self.network.meter.charge_left(node, now),
            decision: self.caches.insertions(node),
            config: &self.config,
            prices: &self.network.prices,
            oracle: self.oracle(node),
        }
    }

    /// What must go before `weight` fits. It must not exceed the capacity.
    pub(super) fn victims(&self, node: NodeId, weight: u32) -> Evicted {
        let (entries, need) = (self.caches.entries(node), self.caches.shortfall(node, weight));
        if need == 0 {
            return Evicted::new();
        }
        self.policy
            .victims(entries, need, &self.view(node))
            .into_iter()
            .map(|place| entries[place].item)
            .collect()
    }

    fn decide(&self, node: NodeId, entry: &Entry) -> Decision {
        let near = entry.hops < self.config.gamma;
        match self.config.admission {
            _ if self.caches.capacity == 0 => Decision::NoCache,
            _ if u64::from(entry.weight) > self.caches.capacity => Decision::TooBig,
            Admission::Gamma if near => Decision::TooNear,
            Admission::Policy => self.policy.admit(entry, &self.view(node)),
            _ => Decision::Stored,
        }
    }

    fn trace_decision(
        &mut self,
        node: NodeId,
        request: Option<RequestId>,
        item: ItemId,
        hops: u32,
        decision: Decision,
        evicted: &[ItemId],
    ) {
        self.record(|time| TraceEvent::Cache {
            time,
            request,
            node,
            item,
            hops,
            decision,
            evicted: evicted.to_vec(),
        });
    }
}
