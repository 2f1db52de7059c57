//! What two nodes in contact offer each other, and what they want of that.

use hopcache_engine::prelude::*;

use super::ids::Ids;
use super::packet::{Offer, Want, query_of};
use super::{Bundle, Host, Packet, Peer, Purpose, Round, Task};

impl<P: Host> Round<'_, '_, P> {
    pub fn relink(&mut self, peer: NodeId, up: bool) {
        match self.courier.place_of(peer) {
            None if up => drop(self.meet(peer)),
            Some(place) if !up => self.part(place),
            _ => {}
        }
        self.send_all();
    }

    /// Asks the rule again what a peer gets.
    pub fn reconsider(&mut self, peer: NodeId) {
        if let Some(place) = self.courier.place_of(peer) {
            let shared = self.shared_with(peer);
            self.courier.peers[place].offer.bundles.extend(shared.iter());
            self.send_all();
        }
    }

    pub fn receive(&mut self, packet: &Packet, by: Arrival) {
        // With beacons, one of the two hears of a contact first.
        let place = self.courier.place_of(by.origin).unwrap_or_else(|| self.meet(by.origin));
        match *packet {
            Packet::Offer(ref offer) => self.consider(offer, place),
            Packet::Want(ref want) => self.grant(want, place),
            Packet::Query(bundle, _) | Packet::Piece(bundle, _)
                if bundle.deadline <= self.node.now() => {}
            Packet::Query(query, offset) => self.receive_query(query, offset, place, by),
            Packet::Piece(reply, bytes) => self.receive_piece(reply, bytes, place),
        }
        self.send_all();
    }

    /// Offers a bundle to all peers but the one at the place `except`.
    pub(super) fn announce(&mut self, bundle: &Bundle, except: Option<usize>) {
        for place in (0..self.courier.peers.len()).filter(|&place| Some(place) != except) {
            let peer = self.courier.peers[place].id;
            let is_requester = peer == bundle.request.node;
            let is_offered = is_requester || self.copies_for(bundle, peer) > 0;
            let offer = &mut self.courier.peers[place].offer;
            offer.bundles.extend(is_offered.then(|| bundle.key()));
            offer.items.extend(bundle.item.is_none().then_some(bundle.request.item));
        }
    }

    pub(super) fn copies_for(&mut self, bundle: &Bundle, peer: NodeId) -> u32 {
        match bundle.copies {
            ..=1 => 0,
            copies => self.rule.share(self.node, bundle, peer).min(copies - 1),
        }
    }

    /// Gives the new peer's place.
    fn meet(&mut self, id: NodeId) -> usize {
        let mut bundles = self.shared_with(id);
        let buffer = &self.courier.buffer;
        // The peer takes the items for it, and says which of its requests are answered.
        bundles.extend(buffer.of_requester(id));
        let offer = Offer { bundles, items: buffer.items.clone() };
        self.courier.peers.push(Peer { id, offer, ..Peer::default() });
        self.courier.peers.len() - 1
    }

    fn shared_with(&mut self, peer: NodeId) -> Ids {
        let spreading = self.courier.buffer.spreading.clone();
        if !self.rule.is_choosy() {
            return spreading;
        }
        let mut shared = Ids::default();
        shared.extend(spreading.iter().filter(|&key| {
            self.courier.buffer.get(key).is_some_and(|bundle| self.copies_for(&bundle, peer) > 0)
        }));
        shared
    }

    /// What was to come from a peer that has gone may come from those that are left.
    fn part(&mut self, place: usize) {
        let gone = self.courier.peers.remove(place);
        gone.again.iter().for_each(|packet| self.take_back(packet));
        if gone.expected.beyond(&self.courier.known).next().is_none() {
            return;
        }
        for place in 0..self.courier.peers.len() {
            let bundles = std::mem::take(&mut self.courier.peers[place].deferred);
            self.consider(&Offer { bundles, items: Ids::default() }, place);
        }
        for key in Vec::from_iter(gone.expected.beyond(&self.courier.known)) {
            let query = self.courier.buffer.get(query_of(key));
            if let Some(own) = query.filter(|it| it.request.node == self.node.id()) {
                self.announce(&own, None);
            }
        }
    }

    fn consider(&mut self, offer: &Offer, place: usize) {
        let Self { courier, node, .. } = self;
        let (role, mut want) = (node.role(), std::mem::take(&mut courier.peers[place].want));
        want.done.extend(offer.bundles.among(&courier.done));
        for key in offer.bundles.beyond(&courier.known) {
            // Only the answers to its own requests are worth having to a node that does not relay.
            if !role.relays && courier.buffer.get(query_of(key)).is_none() {
                continue;
            }
            if courier.is_expected(key) {
                courier.peers[place].deferred.insert(key);
            } else {
                courier.peers[place].expected.insert(key);
                want.bundles.push((key, courier.received.get(&key).copied().unwrap_or(0)));
            }
        }
        if role.has_originals || (offer.items.count() as usize) < node.cache().len() {
            want.items.extend(offer.items.iter().filter(|&item| node.has(item)));
        } else {
            let cached = node.cache().iter().map(|entry| entry.item);
            want.items.extend(cached.filter(|&item| offer.items.contains(item) && node.has(item)));
        }
        courier.peers[place].want = want;
    }

    /// What has reached its goal goes ahead of what is only shared.
    fn grant(&mut self, want: &Want, place: usize) {
        want.done.iter().for_each(|&key| self.finish(key));
        let super::Courier { buffer, peers, .. } = &mut *self.courier;
        let (peer, mut asks) = (&mut peers[place], Ids::default());
        want.items.iter().for_each(|&item| asks.extend(buffer.requests_for(item)));
        let wanted = want.bundles.iter().copied().filter(|(key, _)| !asks.contains(*key));
        let mut arriving = Vec::new();
        for (key, offset) in asks.iter().map(|key| (key, 0)).chain(wanted) {
            let Some(bundle) = buffer.get(key) else { continue };
            let is_theirs = bundle.request.node == peer.id;
            match (is_theirs && bundle.item.is_some()) || asks.contains(key) {
                true => arriving.push(Task { bundle, offset, purpose: Purpose::Arrive }),
                false if is_theirs => {}
                false => peer.tasks.push_back(Task { bundle, offset, purpose: Purpose::Share }),
            }
        }
        arriving.into_iter().rev().for_each(|task| peer.tasks.push_front(task));
    }
}
