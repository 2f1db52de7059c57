//! Asking the nearest known copy, and keeping what passes.

use std::sync::Arc;

use hopcache_engine::prelude::*;

use super::bulletin::Herald;
use super::demand::Demand;
use super::directory::Directory;
use super::message::{Errand, Packet};
use super::settings::{Idea, Options};
use super::surroundings::Surroundings;
use super::worth::Appraiser;

/// How often a request may be aimed at a cache before it must go to a source.
const MOST_TRIES: u8 = 3;
/// The share of the timeout for which a cache has to answer.
const PATIENCE: f64 = 0.25;
/// The seconds that the neighbours have to answer a call.
const CALL_TIME: f64 = 0.05;
/// The calls that an answered one earns, and that one left out does.
const CALLS_PER_OFFER: f64 = 8.0;
const CREDIT_FOR_SILENCE: f64 = 1.0 / 16.0;
/// A new item must be worth this many times what it displaces: estimates are noisy, and each change
/// makes the neighbours' lists wrong.
const INERTIA: f64 = 2.2;
/// What a passing request counts for. It is no fair sample, since only misses pass.
const RELAYED_WEIGHT: f32 = 0.3;
const REQUESTS_BETWEEN_LOOKS: u32 = 3;

#[derive(Clone)]
pub(super) struct Hopcache {
    options: Options,
    demand: Demand,
    directory: Directory,
    surroundings: Surroundings,
    herald: Herald,
    /// The node's own, since it last took stock.
    requests: u32,
    /// Its requests that lack their item, and its calls that lack an offer.
    awaited: Pending,
    calls: Pending,
    /// The calls that it may still make.
    credit: f64,
}

impl Protocol for Hopcache {
    type Message = Packet;
    /// A request, and the cache that it went to unless it was a call.
    type Timer = (Errand, Option<NodeId>);

    fn on_local_hit(&mut self, item: ItemId) {
        self.demand.count_own(item);
        if self.options.uses(Idea::Gossip) {
            self.herald.note_request(item);
        }
        self.requests += 1;
    }

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        self.on_local_hit(request.item);
        self.awaited.add(node, request);
        self.ask(node, Errand::of(request));
        if self.requests >= REQUESTS_BETWEEN_LOOKS {
            self.take_stock(node);
        }
    }

    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        match *packet {
            Packet::Request(errand) => return self.on_errand(node, errand, arrival),
            Packet::Call(request) if node.has(request.item) => {
                node.send_back(Packet::Offer(request))
            }
            Packet::Offer(request) if self.calls.take(node, request) => {
                self.credit = (self.credit + CALLS_PER_OFFER).min(3.0 * CALLS_PER_OFFER);
                node.send_back(Packet::Request(Errand::of(request)));
            }
            Packet::Call(_) | Packet::Offer(_) => {}
            _ if node.is_source() => {}
            Packet::Data(request, missed) => self.on_data(node, request, missed, arrival),
            Packet::Bulletin(ref bulletin) => {
                self.directory.replace(arrival.origin, &bulletin.held);
                bulletin.asked.iter().for_each(|&item| self.demand.count_heard(item, 1.0));
            }
        }
        Relay::Forward
    }

    fn on_timer(&mut self, node: &mut Node<Self>, (errand, holder): Self::Timer) {
        match holder {
            Some(holder) if self.awaited.has(errand.request) => {
                self.directory.correct(holder, errand.request.item, false);
                self.ask(node, errand);
            }
            // AODV may well find a route that its table lacks.
            None if self.calls.take(node, errand.request) => send(node, errand, None),
            _ => {}
        }
    }

    fn index(&self) -> Vec<(ItemId, NodeId)> {
        self.directory.pairs()
    }
}

impl Hopcache {
    pub fn new(options: Options) -> Self {
        Self {
            options,
            demand: Demand::default(),
            directory: Directory::default(),
            surroundings: Surroundings::default(),
            herald: Herald::default(),
            requests: 0,
            awaited: Pending::default(),
            calls: Pending::default(),
            credit: CALLS_PER_OFFER,
        }
    }

    /// Sends the node's own request, and again if the cache that it went to stays silent.
    fn ask(&mut self, node: &mut Node<Self>, errand: Errand) {
        let holder = self.nearer_copy(node, errand);
        if holder.is_none() && errand.tries == 0 && self.pays_for_a_call(node) {
            self.calls.add(node, errand.request);
            node.broadcast(Packet::Call(errand.request));
            return node.wait(CALL_TIME, (errand, None));
        }
        send(node, errand, holder);
        if holder.is_some() {
            let again = Errand { tries: errand.tries + 1, ..errand };
            node.wait(node.timeout() * PATIENCE, (again, holder));
        }
    }

    /// On 802.11 a table may list next to nobody, as AODV's does. A node without a route to a source
    /// then calls its neighbours, for as long as that is answered often enough.
    fn pays_for_a_call(&mut self, node: &Node<Self>) -> bool {
        if !node.contends() || node.table().hops_to_source().is_some() {
            return false;
        }
        let calls = self.credit >= 1.0;
        self.credit += if calls { -1.0 } else { CREDIT_FOR_SILENCE };
        calls
    }

    fn nearer_copy(&self, node: &Node<Self>, errand: Errand) -> Option<NodeId> {
        let (table, holders) = (node.table(), self.directory.holders(errand.request.item));
        if errand.tries >= MOST_TRIES || holders.is_empty() {
            return None;
        }
        // A relay also takes a copy that is as far as the source, since that answers by a shorter way.
        let lead = u32::from(node.id() == errand.request.node);
        let nearer = table.hops_to_source().map_or(u32::MAX, |hops| hops.saturating_sub(lead));
        let nearest = table.nearest(holders, nearer).map(|(holder, _)| holder);
        nearest.filter(|&holder| holder != errand.request.node)
    }

    fn on_errand(&mut self, node: &mut Node<Self>, mut errand: Errand, arrival: Arrival) -> Relay {
        let request = errand.request;
        if !node.is_source() {
            let weight = if node.has(request.item) { 1.0 } else { RELAYED_WEIGHT };
            self.demand.count_heard(request.item, weight);
        }
        if node.has(request.item) {
            node.serve(request, arrival);
            let data = Packet::Data(request, errand.missed);
            match arrival.origin == request.node {
                true => node.send_back(data),
                false => node.send(Destination::Node(request.node), data),
            }
            return Relay::Stop;
        }
        for lacking in errand.missed.into_iter().chain([request.node]) {
            self.directory.correct(lacking, request.item, false);
        }
        if arrival.at_destination {
            errand.missed = Some(node.id());
            send(node, errand, self.nearer_copy(node, errand));
            return Relay::Stop;
        }
        let may_redirect = errand.seeks_source && self.options.uses(Idea::Redirects);
        let holder = may_redirect.then(|| self.nearer_copy(node, errand)).flatten();
        if holder.is_none() {
            return Relay::Forward;
        }
        send(node, errand, holder);
        Relay::Stop
    }

    fn on_data(
        &mut self,
        node: &mut Node<Self>,
        request: Request,
        missed: Option<NodeId>,
        arrival: Arrival,
    ) {
        let item = request.item;
        if let Some(missed) = missed {
            self.directory.correct(missed, item, false);
        }
        if arrival.origin < node.population() {
            self.directory.correct(arrival.origin, item, true);
        }
        if arrival.at_destination {
            self.awaited.take(node, request);
            node.deliver(request, arrival);
        } else if !self.options.uses(Idea::Relays) {
            return;
        }
        let appraiser = self.appraiser(node);
        let worth = appraiser.saving(item, node.size(item), arrival.hops).total;
        node.offer_item(Some(request), item, arrival.hops, Some(worth / INERTIA));
    }

    /// Values the cache afresh, and tells the neighbours of it if that now pays.
    fn take_stock(&mut self, node: &mut Node<Self>) {
        self.surroundings.look(node, self.requests);
        let (appraiser, mut offers) = (self.appraiser(node), Vec::new());
        node.appraise(|entry| {
            let saving = appraiser.saving(entry.item, entry.size, u32::MAX);
            offers.push((entry.item, entry.stored, saving.each_neighbour));
            saving.total
        });
        let (neighbours, requests) =
            (&self.surroundings.neighbours, std::mem::take(&mut self.requests));
        if self.options.uses(Idea::Bulletins)
            && let Some(bulletin) = self.herald.consider(node, offers, neighbours, requests)
        {
            node.broadcast(Packet::Bulletin(Arc::new(bulletin)));
        }
    }

    fn appraiser(&self, node: &Node<Self>) -> Appraiser<'_> {
        Appraiser {
            demand: &self.demand,
            directory: &self.directory,
            surroundings: &self.surroundings,
            prices: *node.prices(),
            message_size: node.message_size(),
            minds_distance: self.options.uses(Idea::Distance),
        }
    }
}

/// To a cache, or else to a source.
fn send(node: &mut Node<Hopcache>, errand: Errand, holder: Option<NodeId>) {
    let tries = errand.tries + u8::from(holder.is_some());
    let to = holder.map_or(Destination::Source, Destination::Node);
    node.send(to, Packet::Request(Errand { tries, seeks_source: holder.is_none(), ..errand }));
}
