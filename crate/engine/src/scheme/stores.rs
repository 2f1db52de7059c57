//! Where the caches meet the policy: admitting, evicting and keeping each entry's record.

use super::{Copies, Evicted, Hit, Memos, Oracle, Policy, Terms, View};
use crate::cache::{Caches, Entry};
use crate::measure::Request;
use crate::measure::trace::{CopyNews, Decision, TraceEvent};
use crate::network::{Network, Traffic};
use crate::random::Stream;
use crate::settings::Kind;
use crate::world::Items;
use crate::{ItemId, NodeId, RequestId, settings};

settings! {
    /// What counts as the use of an entry.
    pub(crate) struct Serving {
        "Readings of the papers" {
            counts: bool = "cache.serving_counts", "true", "", Kind::Switch;
                "Serving is an access", "Handing an item to another node counts as using it, which makes it less likely to be evicted.";
        }
    }
}

/// The items, and each node's cache of them with its policy.
#[derive(Clone)]
pub(crate) struct Stores {
    pub items: Items,
    pub caches: Caches,
    /// By node. Empty if the protocol places its replicas itself, or nothing is cached.
    pub policies: Vec<Box<dyn Policy>>,
    pub serving: Serving,
    pub terms: Terms,
    pub memos: Memos,
    /// The protocol's random numbers, by node, as far as any has drawn.
    pub streams: Vec<Stream>,
    /// None where items never change and nothing keeps them consistent.
    pub copies: Option<Box<Copies>>,
}

impl Stores {
    /// Offers the request's item to a node's cache. If it is stored, gives what it displaced.
    pub fn offer(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        request: Request,
        hops: u32,
        worth: Option<f64>,
    ) -> Option<Evicted> {
        let (network, item) = (&traffic.network, request.item);
        if network.is_source(node) || self.caches.holds(node, item) {
            self.refresh(node, item);
            return None;
        }
        let mut entry = self.caches.new_entry(item, self.items.size(item), hops, network.now);
        if let Some((worth, policy)) = worth.zip(self.policies.get_mut(node as usize)) {
            appraise(&mut **policy, &mut entry, worth);
        }
        let mut decision = self.decide(network, node, &entry);
        let mut evicted = Evicted::new();
        if decision == Decision::Stored {
            evicted = self.make_room(network, node, &entry);
            if let Some(place) = evicted.iter().position(|&victim| victim == item) {
                evicted.remove(place);
                decision = Decision::Refused;
            }
            evicted.iter().for_each(|&victim| self.evict(network, node, victim));
        }
        if decision == Decision::Stored {
            self.store(network, node, entry);
        }
        trace_decision(traffic, node, Some(request.id), &entry, decision, &evicted);
        (decision == Decision::Stored).then_some(evicted)
    }

    /// Tells the node's policy what each of its entries is worth.
    pub fn appraise(&mut self, node: NodeId, worth: &mut dyn FnMut(&Entry) -> f64) {
        let Some(policy) = self.policies.get_mut(node as usize) else { return };
        for entry in self.caches.entries_mut(node) {
            let worth = worth(entry);
            appraise(&mut **policy, entry, worth);
        }
    }

    /// What storing the item would displace now, or None if it can never fit.
    pub fn victims_of(&self, network: &Network, node: NodeId, item: ItemId) -> Option<Evicted> {
        let weight = self.caches.weight(self.items.size(item));
        (u64::from(weight) <= self.caches.capacity).then(|| self.victims(network, node, weight))
    }

    /// Stores an item in free room if it is `planned`, past the policy.
    pub fn place_replica(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        request: Option<RequestId>,
        item: ItemId,
        hops: u32,
        planned: bool,
    ) {
        if self.caches.holds(node, item) {
            return self.refresh(node, item);
        }
        let entry = self.caches.new_entry(item, self.items.size(item), hops, traffic.network.now);
        let has_place = planned && self.caches.shortfall(node, entry.weight) == 0;
        let decision = self.misfit(&entry).unwrap_or(if has_place {
            Decision::Stored
        } else {
            Decision::Unplanned
        });
        if decision == Decision::Stored {
            self.store(&traffic.network, node, entry);
        }
        trace_decision(traffic, node, request, &entry, decision, &[]);
    }

    /// Puts an item into a cache before the run starts, if there is room for it.
    pub fn preload(&mut self, network: &Network, node: NodeId, item: ItemId, hops: u32) {
        let entry = self.caches.new_entry(item, self.items.size(item), hops, 0.0);
        if self.misfit(&entry).is_none() && self.caches.shortfall(node, entry.weight) == 0 {
            self.store(network, node, entry);
        }
    }

    pub fn retain(&mut self, network: &Network, node: NodeId, wanted: &dyn Fn(ItemId) -> bool) {
        let held = self.caches.entries(node).iter().map(|entry| entry.item);
        for item in held.filter(|&item| !wanted(item)).collect::<Vec<_>>() {
            self.evict(network, node, item);
        }
    }

    /// Drops a copy that can no longer be used, and remembers why.
    pub fn discard(&mut self, network: &Network, node: NodeId, item: ItemId, why: CopyNews) {
        if let Some(copies) = &mut self.copies {
            copies.note_lapse(node, item, why);
        }
        self.evict(network, node, item);
    }

    /// Drops the node's expired copies when its timer goes off, and tells when to set it next.
    pub fn expire(&mut self, network: &Network, node: NodeId) -> Option<f64> {
        if !self.copies.as_mut()?.take_alarm(node, network.now) {
            return None;
        }
        let copies = self.copies.as_ref()?;
        let last = |item| copies.version(node, item).map(|it| copies.deadline(it).next_down());
        let held = self.caches.entries(node).iter().map(|entry| entry.item);
        for item in held.filter(|&it| last(it) <= Some(network.now)).collect::<Vec<_>>() {
            self.discard(network, node, item, CopyNews::Expired);
        }
        self.next_alarm(node)
    }

    /// When the first of the node's copies expires, unless its timer is set for that.
    pub fn next_alarm(&mut self, node: NodeId) -> Option<f64> {
        let copies = self.copies.as_mut()?;
        let alarms = self.caches.entries(node).iter().map(|it| copies.alarm_for(node, it.item));
        alarms.flatten().reduce(f64::min)
    }

    /// Notes a use of the item, and tells whether the node holds it.
    #[inline]
    pub fn hit(&mut self, network: &Network, node: NodeId, item: ItemId, hit: Hit) -> bool {
        let counts = hit == Hit::Local || self.serving.counts;
        if let Some(history) = self.caches.history.as_mut().filter(|_| counts) {
            history.note(node, item, network.now);
        }
        let Some(place) = self.caches.find(node, item) else { return false };
        let entry = self.caches.entry_mut(node, place);
        if counts {
            entry.access(network.now);
        }
        let mut copy = *entry;
        self.tell(network, node, |policy, view| policy.on_hit(&mut copy, hit, view));
        self.caches.entry_mut(node, place).revise(&copy);
        true
    }

    /// The node's policy, if it has one, and what that sees.
    pub fn policy<'a>(
        &'a self,
        network: &'a Network,
        node: NodeId,
    ) -> Option<(&'a dyn Policy, View<'a>)> {
        let (oracle, terms) = (self.oracle(network, node), &self.terms);
        Some((
            &**self.policies.get(node as usize)?,
            View { node, now: network.now, oracle, terms, memos: &self.memos },
        ))
    }

    #[inline]
    pub fn oracle<'a>(&'a self, network: &'a Network, node: NodeId) -> Oracle<'a> {
        Oracle::new(node, network, &self.caches, &self.items)
    }

    #[inline]
    fn tell<T>(
        &mut self,
        network: &Network,
        node: NodeId,
        news: impl FnOnce(&mut dyn Policy, &View) -> T,
    ) -> Option<T> {
        let (oracle, terms) = (Oracle::new(node, network, &self.caches, &self.items), &self.terms);
        let policy = self.policies.get_mut(node as usize)?;
        Some(news(
            &mut **policy,
            &View { node, now: network.now, oracle, terms, memos: &self.memos },
        ))
    }

    fn store(&mut self, network: &Network, node: NodeId, mut entry: Entry) {
        let mut copy = entry;
        self.tell(network, node, |policy, view| policy.on_store(&mut copy, view));
        entry.revise(&copy);
        assert!(
            self.caches.shortfall(node, entry.weight) == 0,
            "a policy's victims must free the room needed"
        );
        self.caches.insert(node, entry);
        if let Some(copies) = &mut self.copies {
            copies.store(node, entry.item, network.now);
        }
    }

    fn refresh(&mut self, node: NodeId, item: ItemId) {
        if let Some(copies) = &mut self.copies {
            copies.refresh(node, item);
        }
    }

    fn evict(&mut self, network: &Network, node: NodeId, item: ItemId) {
        if let Some(entry) = self.caches.remove(node, item) {
            self.tell(network, node, |policy, view| policy.on_evict(&entry, view));
            if let Some(copies) = &mut self.copies {
                copies.forget(node, item);
            }
        }
    }

    fn make_room(&mut self, network: &Network, node: NodeId, arrival: &Entry) -> Evicted {
        match self.caches.shortfall(node, arrival.weight) {
            0 => Evicted::new(),
            need => self
                .tell(network, node, |policy, view| policy.make_room(arrival, need, view))
                .unwrap_or_default(),
        }
    }

    /// What must go before `weight` fits. It must not exceed the capacity.
    fn victims(&self, network: &Network, node: NodeId, weight: u32) -> Evicted {
        let (entries, need) = (self.caches.entries(node), self.caches.shortfall(node, weight));
        let Some((policy, view)) = self.policy(network, node).filter(|_| need > 0) else {
            return Evicted::new();
        };
        policy.victims(entries, need, &view).into_iter().map(|place| entries[place].item).collect()
    }

    fn decide(&mut self, network: &Network, node: NodeId, entry: &Entry) -> Decision {
        self.misfit(entry)
            .or_else(|| self.tell(network, node, |policy, view| policy.admit(entry, view)))
            .unwrap_or(Decision::Unplanned)
    }

    /// Why no cache could ever take the entry.
    fn misfit(&self, entry: &Entry) -> Option<Decision> {
        match self.caches.capacity {
            0 => Some(Decision::NoCache),
            capacity => (u64::from(entry.weight) > capacity).then_some(Decision::TooBig),
        }
    }
}

fn appraise(policy: &mut dyn Policy, entry: &mut Entry, worth: f64) {
    let mut copy = *entry;
    policy.on_appraisal(&mut copy, worth);
    entry.note = copy.note;
}

#[inline]
fn trace_decision(
    traffic: &mut Traffic,
    node: NodeId,
    request: Option<RequestId>,
    &Entry { item, hops, .. }: &Entry,
    decision: Decision,
    evicted: &[ItemId],
) {
    traffic.record(|time| TraceEvent::Cache {
        time,
        request,
        node,
        item,
        hops,
        decision,
        evicted: evicted.to_vec(),
    });
}
