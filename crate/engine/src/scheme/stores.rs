//! Where the caches meet the policy: admitting, evicting and keeping each entry's record.

use super::{Copies, Evicted, Hit, Memos, Oracle, Policy, Scores, Terms, View};
use crate::cache::{Caches, Entry};
use crate::measure::Request;
use crate::measure::trace::{CopyNews, Decision, TraceEvent};
use crate::network::{Network, Traffic};
use crate::random::Stream;
use crate::settings::Kind;
use crate::world::Items;
use crate::{ItemId, NodeId, settings};

settings! {
    /// What counts as the use of an entry.
    pub(crate) struct Serving {
        "Readings of the papers" {
            counts: bool = "cache.serving_counts", "true", "", Kind::Switch;
                "Serving is an access", "Handing an item to another node counts as using it, which makes it less likely to be evicted.";
        }
    }
}

/// What offering an item would lead to.
pub struct Prospect<'a> {
    arrival: Entry,
    policy: Option<&'a dyn Policy>,
    view: View<'a>,
}

impl Prospect<'_> {
    /// What storing it would displace, or None if it can never fit.
    pub fn victims(&self) -> Option<Evicted> {
        let Self { arrival, policy, view } = self;
        let need = view.shortfall(arrival);
        let victims = || policy.filter(|_| need > 0).map(|it| view.foretell(it, arrival, need));
        (u64::from(arrival.weight) <= view.capacity()).then(|| victims().unwrap_or_default())
    }

    /// Whether the policy might turn it away although it fits.
    pub fn may_be_refused(&self) -> bool {
        self.policy.is_some_and(Policy::may_refuse)
    }
}

/// The items, and each node's cache of them with its policy.
#[derive(Clone)]
pub(crate) struct Stores {
    pub items: Items,
    pub caches: Caches,
    /// By node. Empty if nothing is cached.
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
    /// Offers an item to a node's cache. If it is stored, gives what it displaced.
    pub fn offer(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        request: Option<Request>,
        item: ItemId,
        hops: u32,
        worth: Option<f64>,
    ) -> Option<Evicted> {
        let network = &traffic.network;
        if network.is_source(node) || network.is_origin(node, item) || self.caches.holds(node, item)
        {
            self.refresh(node, item);
            return None;
        }
        let mut entry = self.arrival(network, item, hops);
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
        self.conclude(traffic, node, request, entry, decision, &evicted);
        (decision == Decision::Stored).then_some(evicted)
    }

    #[inline]
    pub fn arrival(&self, network: &Network, item: ItemId, hops: u32) -> Entry {
        self.caches.new_entry(item, self.items.size(item), hops, network.now)
    }

    /// Carries out and traces a decision on an arrival whose victims have gone.
    #[inline]
    pub fn conclude(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        request: Option<Request>,
        entry: Entry,
        decision: Decision,
        evicted: &[ItemId],
    ) {
        if decision == Decision::Stored {
            self.store(&traffic.network, node, entry);
        }
        let (request, Entry { item, hops, .. }) = (request.map(|it| it.id), entry);
        traffic.record(|time| {
            let evicted = evicted.to_vec();
            TraceEvent::Cache { time, request, node, item, hops, decision, evicted }
        });
    }

    /// Tells the node's policy what each of its entries is worth.
    pub fn appraise(&mut self, node: NodeId, worth: &mut dyn FnMut(&Entry) -> f64) {
        let Some(policy) = self.policies.get_mut(node as usize) else { return };
        for entry in self.caches.entries_mut(node) {
            let worth = worth(entry);
            appraise(&mut **policy, entry, worth);
        }
    }

    pub fn prospect<'a>(&'a self, network: &'a Network, at: NodeId, item: ItemId) -> Prospect<'a> {
        Prospect {
            arrival: self.arrival(network, item, 0),
            policy: self.policies.get(at as usize).map(|policy| &**policy),
            view: View::new(self.oracle(network, at), &self.terms, &self.memos),
        }
    }

    /// For the inspector: the score of each of the node's entries, and the one that would go first.
    /// Asking changes nothing.
    pub fn ranking(&self, network: &Network, node: NodeId) -> (Scores, Option<ItemId>) {
        let absent = (0..self.items.count()).find(|&item| !self.caches.holds(node, item));
        let Prospect { mut arrival, policy, view } =
            self.prospect(network, node, absent.unwrap_or(0));
        let Some(policy) = policy.filter(|_| !view.cache().is_empty()) else {
            return Default::default();
        };
        arrival.weight = 1;
        let given_away = network.given_away.get();
        let victims = absent.map(|_| view.foretell(policy, &arrival, 1)).unwrap_or_default();
        let scores = policy.scores(view.cache(), &view);
        network.given_away.set(given_away);
        (scores, victims.into_iter().find(|&victim| victim != arrival.item))
    }

    /// Puts an item into a cache before the run starts, if there is room for it.
    pub fn preload(&mut self, network: &Network, node: NodeId, item: ItemId, hops: u32) {
        let entry = self.arrival(network, item, hops);
        if self.misfit(node, &entry).is_none() && self.caches.shortfall(node, entry.weight) == 0 {
            self.store(network, node, entry);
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
        let oracle = Oracle::new(node, network, &self.caches, &self.items);
        let policy = self.policies.get_mut(node as usize)?;
        Some(news(&mut **policy, &View::new(oracle, &self.terms, &self.memos)))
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

    pub fn refresh(&mut self, node: NodeId, item: ItemId) {
        if let Some(copies) = &mut self.copies {
            copies.refresh(node, item);
        }
    }

    pub fn evict(&mut self, network: &Network, node: NodeId, item: ItemId) {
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
                .tell(network, node, |policy, view| policy.choose_victims(arrival, need, view))
                .unwrap_or_default(),
        }
    }

    fn decide(&mut self, network: &Network, node: NodeId, entry: &Entry) -> Decision {
        self.misfit(node, entry)
            .or_else(|| self.tell(network, node, |policy, view| policy.admit(entry, view)))
            .unwrap_or(Decision::Unplanned)
    }

    /// Why the node's cache could never take the entry.
    pub fn misfit(&self, node: NodeId, entry: &Entry) -> Option<Decision> {
        match self.caches.capacity(node) {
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
