//! Everything that a protocol can see and do.

use std::collections::VecDeque;

use super::{Arrival, Destination, Protocol, Request};
use crate::engine::{Agenda, Evicted, State};
use crate::oracle::Oracle;
use crate::scenario::Config;
use crate::{ItemId, NodeId};

/// One node's cache, battery, clock and radio, while it reacts to something.
pub(crate) struct Node<'a, P: Protocol> {
    pub id: NodeId,
    /// The channel's name for the way by which the message in hand came.
    way: u32,
    state: &'a mut State,
    outbox: &'a mut Outbox<P>,
}

/// What nodes have asked for, until the channel and the clock see to it.
pub(crate) struct Outbox<P: Protocol> {
    pub orders: VecDeque<Outgoing<P>>,
    pub timers: Agenda<(NodeId, P::Timer)>,
}

pub(crate) struct Outgoing<P: Protocol> {
    pub from: NodeId,
    /// As given to [`Node::new`].
    pub way: u32,
    /// [`State::elapsed`] when the order was given.
    pub elapsed: f64,
    pub order: Order<P>,
}

pub(crate) enum Order<P: Protocol> {
    Flood {
        hops: u32,
        message: P::Message,
    },
    Send {
        to: Destination,
        message: P::Message,
    },
    /// Along the reverse of the way by which the message in hand came.
    SendBack {
        message: P::Message,
    },
    Wait {
        seconds: f64,
        timer: P::Timer,
    },
}

impl<'a, P: Protocol> Node<'a, P> {
    #[inline]
    pub fn new(id: NodeId, way: u32, state: &'a mut State, outbox: &'a mut Outbox<P>) -> Self {
        Self { id, way, state, outbox }
    }

    pub fn now(&self) -> f64 {
        self.state.network.now
    }

    pub fn config(&self) -> &Config {
        &self.state.config
    }

    pub fn oracle(&self) -> Oracle<'_> {
        self.state.oracle(self.id)
    }

    #[inline]
    pub fn is_source(&self) -> bool {
        self.state.network.is_source(self.id)
    }

    /// The share of the battery that is left.
    pub fn charge(&self) -> f64 {
        self.state.network.meter.charge_left(self.id, self.now())
    }

    /// Whether the node could send the item: it is a source, or has a copy.
    #[inline]
    pub fn has(&self, item: ItemId) -> bool {
        self.is_source() | self.state.caches.holds(self.id, item)
    }

    pub fn item_count(&self) -> u32 {
        self.state.items.count()
    }

    pub fn size(&self, item: ItemId) -> u32 {
        self.state.items.size(item)
    }

    /// The sizes of the smallest and the largest item.
    pub fn size_range(&self) -> (u32, u32) {
        (self.state.items.smallest, self.state.items.largest)
    }

    /// The cache's room, in bytes or items.
    pub fn capacity(&self) -> u64 {
        self.state.caches.capacity
    }

    /// The part of the [`capacity`](Self::capacity) that the item takes.
    pub fn weight(&self, item: ItemId) -> u64 {
        self.state.caches.weight(self.size(item)).into()
    }

    /// Offers an item that came `hops` hops to the policy. If it is stored, gives what it displaced.
    pub fn offer(&mut self, request: Request, hops: u32) -> Option<Evicted> {
        self.state.offer(self.id, request, hops)
    }

    /// What storing the item would displace now, or None if it can never fit.
    pub fn victims_of(&self, item: ItemId) -> Option<Evicted> {
        self.state.victims_of(self.id, item)
    }

    /// Stores an item in free room, past the policy.
    pub fn store_replica(&mut self, item: ItemId, hops: u32) {
        self.state.store_replica(self.id, item, hops);
    }

    /// Drops every cached item that is not `wanted`.
    pub fn retain(&mut self, wanted: impl Fn(ItemId) -> bool) {
        self.state.retain(self.id, &wanted);
    }

    /// Notes that another node has gained (+1) or dropped (-1) an item that this one holds.
    pub fn count_copy(&mut self, item: ItemId, change: i32) {
        if let Some(entry) = self.state.caches.entry_mut(self.id, item) {
            entry.announced_copies = entry.announced_copies.saturating_add_signed(change);
        }
    }

    /// Notes that the node is sending its copy, in answer to the message in hand.
    pub fn serve(&mut self, request: Request, arrival: Arrival) {
        // A redirected message has counted its hops from the relay, not from the requester.
        let redirected = arrival.origin != request.node && self.config().dates_distances();
        let routed = redirected.then(|| self.oracle().hops_to(request.node, u32::MAX)).flatten();
        self.state.serve(self.id, request.item, routed.unwrap_or(arrival.hops));
    }

    /// Hands the user the item that has just arrived, which ends the request.
    pub fn deliver(&mut self, request: Request, arrival: Arrival) {
        self.state.deliver(request, arrival.origin, arrival.hops);
    }

    /// To every neighbour.
    pub fn broadcast(&mut self, message: P::Message) {
        self.flood(1, message);
    }

    /// To every node within `hops`, once each. A node can keep it from going farther.
    pub fn flood(&mut self, hops: u32, message: P::Message) {
        self.order(Order::Flood { hops, message });
    }

    /// Toward a node, by the channel's routing. Each relay sees the message and can stop it.
    pub fn send(&mut self, to: Destination, message: P::Message) {
        self.order(Order::Send { to, message });
    }

    /// Toward the origin of the message in hand, by the way that it came.
    pub fn send_back(&mut self, message: P::Message) {
        self.order(Order::SendBack { message });
    }

    /// Sets a timer within a request. The time counts toward the request's latency.
    pub fn wait(&mut self, seconds: f64, timer: P::Timer) {
        self.order(Order::Wait { seconds, timer });
    }

    /// Sets a timer on the run's clock. Timers for one time go off in the order they were set.
    pub fn schedule(&mut self, time: f64, timer: P::Timer) {
        self.outbox.timers.push(time.max(self.now()), (self.id, timer));
    }

    /// When this node's turn begins in the given round, if all mobile nodes take turns in id order
    /// from time 0. Turns take no time on a channel without contention.
    pub fn turn(&self, round: u32) -> f64 {
        (f64::from(round) * f64::from(self.state.network.nodes) + f64::from(self.id))
            * self.state.turn_length
    }

    #[inline]
    fn order(&mut self, order: Order<P>) {
        self.outbox.orders.push_back(Outgoing {
            from: self.id,
            way: self.way,
            elapsed: self.state.elapsed,
            order,
        });
    }
}
