//! What a node takes, answers, clears and drops.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::{Cargo, Carriage};

use super::packet::{Key, query_of, reply_of};
use super::settings::Room;
use super::{Bundle, Host, Purpose, Round, Task};

impl<P: Host> Round<'_, '_, P> {
    /// Takes up a request of the node's own, or offers it again.
    pub fn carry(&mut self, request: Request, copies: u32) {
        let Some(deadline) = self.node.due(request) else { return };
        let query = Bundle { request, item: None, copies, budget: copies, deadline, hops: 0 };
        self.courier.owner = Some(request.node);
        match self.courier.buffer.get(query.key()) {
            Some(query) => self.announce(&query, None),
            None if self.courier.known.contains(query.key()) => {}
            None => self.take(query, None),
        }
        self.send_all();
    }

    /// A request has come from the peer at `place`, who has `offset` bytes of its item.
    pub(super) fn receive_query(&mut self, query: Bundle, offset: u32, place: usize, by: Arrival) {
        let (key, Request { node: requester, item, .. }) = (query.key(), query.request);
        let is_direct = requester == by.origin;
        let is_needed = is_direct || !self.courier.done.contains(key);
        let Some(reply) = (is_needed && self.node.has(item)).then(|| self.answer(&query)).flatten()
        else {
            return if query.copies > 0 {
                self.take(query, Some(place))
            };
        };
        let mut arrival = by;
        (arrival.origin, arrival.hops) = (requester, query.hops);
        self.node.serve(query.request, arrival);
        if is_direct {
            let task = Task { bundle: reply, offset, purpose: Purpose::Answer };
            self.courier.peers[place].tasks.push_back(task);
        } else {
            self.take(reply, None);
        }
    }

    /// The last piece of an item has come from the peer at `place`.
    pub(super) fn receive_item(&mut self, reply: Bundle, copy: Cargo, place: usize) {
        let request = reply.request;
        if request.node == self.node.id() {
            self.serve_own(request, copy);
        } else {
            self.take(reply, Some(place));
            if self.courier.options.caches {
                copy.offer(self.node, Some(request));
            }
        }
        self.answer_from_cache(request.item);
    }

    /// Notes that a bundle is needed no more. Once an item is on its way, neither is its request,
    /// although the requester goes on asking whomever it meets.
    pub(super) fn finish(&mut self, key: Key) {
        for key in query_of(key)..=key {
            let Self { courier, node, .. } = self;
            courier.known.insert(key);
            courier.done.insert(key);
            courier.received.remove(&key);
            let is_awaited = !courier.done.contains(reply_of(key));
            match courier.buffer.get(key).map(|bundle| (bundle, bundle.request.node == node.id())) {
                Some((_, true)) if is_awaited => courier.buffer.change_copies(key, |_| 1),
                Some((_, true)) => drop(courier.buffer.remove(key)),
                Some((bundle, false)) => {
                    courier.buffer.remove(key);
                    bundle.burden().report(node, Carriage::Cleared);
                }
                None => {}
            }
        }
    }

    fn serve_own(&mut self, request: Request, copy: Cargo) {
        let key = reply_of(2 * request.id);
        self.finish(key);
        self.courier.buffer.remove(query_of(key));
        if self.node.is_open(request) {
            copy.deliver(self.node, request);
            self.rule.on_served(self.node, request, copy);
        }
    }

    /// Answers the requests in the buffer for an item that the cache may just have gained.
    fn answer_from_cache(&mut self, item: ItemId) {
        let Some(copy) = Cargo::load(self.node, item) else { return };
        for key in Vec::from_iter(self.courier.buffer.requests_for(item)) {
            let Some(query) = self.courier.buffer.get(key) else { continue };
            if query.request.node == self.node.id() {
                self.serve_own(query.request, copy);
            } else if let Some(reply) = self.answer(&query).filter(|_| self.node.has(item)) {
                self.take(reply, None);
            }
        }
    }

    fn answer(&mut self, query: &Bundle) -> Option<Bundle> {
        let item = Some(Cargo::load(self.node, query.request.item)?);
        Some(Bundle { item, copies: query.budget, ..*query })
    }

    /// Puts a bundle in the buffer, and offers it to all peers but the one that gave it.
    fn take(&mut self, bundle: Bundle, giver: Option<usize>) {
        let key = bundle.key();
        if bundle.item.is_some() {
            self.finish(query_of(key));
        }
        let Self { courier, node, .. } = self;
        if courier.known.contains(key) {
            return courier.buffer.change_copies(key, |own| own.saturating_add(bundle.copies));
        }
        courier.known.insert(key);
        if courier.horizon.back().is_none_or(|(last, _)| key >= last + 64) {
            courier.horizon.push_back((key, bundle.deadline));
        }
        let bytes = node.message_size() + bundle.item.map_or(0, |_| node.size(bundle.request.item));
        let (weight, room) = match courier.options.room {
            Room::Bundles(room) => (1, room),
            Room::Bytes(room) => (bytes.into(), room),
        };
        let is_own = bundle.request.node == node.id();
        let takes_room = room < u64::MAX && !is_own && !node.is_source();
        if takes_room && weight > room {
            return bundle.burden().report(node, Carriage::Dropped);
        }
        courier.buffer.insert(bundle, takes_room.then_some(weight));
        if !is_own {
            bundle.burden().report(node, Carriage::Taken);
        }
        while courier.buffer.used > room {
            let victim = courier.buffer.victim(courier.options.drops);
            let victim = victim.and_then(|key| courier.buffer.remove(key));
            victim
                .expect("what takes room can be dropped")
                .burden()
                .report(node, Carriage::Dropped);
        }
        if courier.buffer.get(key).is_some() {
            self.announce(&bundle, giver);
        }
    }
}
