//! Looking at a run without changing it.

use super::Run;
use super::snapshot::{
    CachedItem, CarriedRequest, Energy, Hearer, IndexEntry, NodeReport, NodeState, Snapshot,
    Status, Update, WaitingRequest,
};
use crate::network::{Down, Routes};
use crate::scheme::{Burden, Request, Stores};
use crate::world::interventions::Action;
use crate::{ItemId, NodeId};

impl Run {
    /// The whole network as it is now.
    pub fn snapshot(&self) -> Snapshot {
        let (network, Stores { caches, items, .. }) = (&self.traffic.network, self.stack.stores());
        let course = &self.world.blueprint.course;
        // Routes of its own, since asking the network's would have it keep them up from now on.
        // Tests also hold the repaired routes to these.
        let routes = Routes::new(&network.graph, network.nodes);
        let node_state = |node| {
            let [x, y] = network.position(node);
            NodeState {
                x,
                y,
                source: network.is_source(node),
                status: self.status(node),
                fill: caches.fill(node),
                charge: network.charge_left(node),
                hops_to_source: routes.hops(node),
                stale_copies: self.outdating(node).count() as u32,
            }
        };
        Snapshot {
            time: network.now,
            warmup: course.warmup,
            duration: course.duration,
            area: network.area,
            range: network.range,
            items: items.count(),
            nodes: (0..network.all()).map(node_state).collect(),
            links: network.graph.links(),
            last_update: self.last_update(),
        }
    }

    /// One node in full, or None if there is no such node.
    pub fn inspect(&self, node: NodeId) -> Option<NodeReport> {
        let (network, stores @ Stores { caches, copies, .. }) =
            (&self.traffic.network, self.stack.stores());
        if node >= network.all() {
            return None;
        }
        let (now, entries) = (network.now, caches.entries(node));
        let (scores, next_victim) = stores.ranking(network, node);
        let cache = entries.iter().enumerate().map(|(place, entry)| CachedItem {
            item: entry.item,
            size: entry.size,
            hops: entry.hops,
            age: now - entry.stored,
            accesses: entry.accesses,
            score: scores.get(place).copied(),
            shared: self.stack.shares(network, node, entry.item),
            stale_for: copies.as_ref().and_then(|it| it.version(node, entry.item)?.stale_for(now)),
            time_left: copies
                .as_ref()
                .and_then(|it| Some(it.deadline(it.version(node, entry.item)?) - now))
                .filter(|left| left.is_finite()),
        });
        let mut index = self.stack.index(node);
        index.sort_unstable();
        let index = index.into_iter().map(|(item, holder)| IndexEntry {
            item,
            holder,
            stale: !caches.holds(holder, item),
        });
        let own = self.traffic.ledger.all_open().filter(|open| open.request.node == node);
        let waiting = own.map(|it| WaitingRequest {
            request: it.request.id,
            item: it.request.item,
            age: now - it.time,
        });
        let radio = self.stack.radio();
        let hearer = |other| {
            let linked = || network.graph.linked(node, other).into();
            let chance = radio.map_or_else(linked, |radio| radio.chance(network, node, other));
            (other != node && chance >= 0.01).then_some(Hearer { node: other, chance })
        };
        let mut carried = Vec::new();
        self.stack.burdens(node, now, &mut |Burden { request, is_item }| {
            let Request { id: request, node: requester, item } = request;
            carried.push(CarriedRequest { request, requester, item, is_item });
        });
        Some(NodeReport {
            class: self.world.class_name(node).to_owned(),
            reach: [0.9, 0.5, 0.1]
                .map(|it| self.world.range_of(node) * radio.map_or(1.0, |radio| radio.stretch(it))),
            heard_by: (0..network.all()).filter_map(hearer).collect(),
            waiting: waiting.collect(),
            carried,
            node,
            label: self.world.label(node),
            source: network.is_source(node),
            status: self.status(node),
            neighbours: network.graph.neighbours(node).to_vec(),
            capacity: caches.capacity(node),
            used: caches.used(node),
            counts_bytes: caches.counts_bytes,
            cache: cache.collect(),
            next_victim,
            index: index.collect(),
            state: stores.memos.describe(node),
            battery_j: Some(network.battery_left(node) / 1e9).filter(|left| left.is_finite()),
            energy_uj: Energy::from_nanojoules(network.spent_by(node)),
        })
    }

    /// The nodes that have a copy of the item in their cache, whether they are up or not.
    pub fn holders(&self, item: ItemId) -> Vec<NodeId> {
        let (network, Stores { caches, items, .. }) = (&self.traffic.network, self.stack.stores());
        (0..network.nodes)
            .filter(|&node| item < items.count() && caches.holds(node, item))
            .collect()
    }

    /// The updates that have made the node's copies stale.
    pub(super) fn outdating(&self, node: NodeId) -> impl Iterator<Item = Update> {
        let held = self.stack.stores().copies.iter().flat_map(move |it| it.held_by(node));
        let updates = held.map(|(item, version)| Update { time: version.outdated_at, item });
        updates.filter(|update| update.time <= self.now())
    }

    pub(super) fn last_update(&self) -> Option<Update> {
        let events = self.world.blueprint.course.events.iter();
        let by_hand = events.filter_map(|event| match event.action {
            Action::Update { item } if event.time <= self.now() => {
                Some(Update { time: event.time, item })
            }
            _ => None,
        });
        let all = (0..self.world.nodes).flat_map(|node| self.outdating(node)).chain(by_hand);
        all.max_by(|a, b| a.time.total_cmp(&b.time).then(a.item.cmp(&b.item)))
    }

    pub(super) fn status(&self, node: NodeId) -> Status {
        let reasons = [
            (Down::Absent, Status::Absent),
            (Down::Drained, Status::Drained),
            (Down::Off, Status::Off),
            (Down::Away, Status::Off),
        ];
        let holding =
            reasons.into_iter().find(|(reason, _)| self.traffic.network.is_down_for(node, *reason));
        holding.map_or(Status::Up, |(_, status)| status)
    }
}
