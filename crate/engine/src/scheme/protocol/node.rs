//! Everything that a protocol can see and do.

use std::cell::RefMut;

use super::{Address, Alarm, Mail, Order, Outbox, Outgoing, Protocol};
use crate::cache::Entry;
use crate::measure::trace::TraceEvent;
use crate::measure::{Console, Failure, Frame, Request};
use crate::network::{Prices, Role, Traffic};
use crate::random::{Purpose, Stream};
use crate::scheme::{
    Arrival, Claim, Destination, Evicted, Freshness, Hit, Memo, Message, Oracle, Payload, Prospect,
    Stores, Table,
};
use crate::{Error, ItemId, NodeId};

/// One node's cache, battery, clock and radio, while it reacts to something.
pub struct Node<'a, P> {
    id: NodeId,
    /// The channel's name for the way by which the message in hand came, if there is one.
    way: Option<u32>,
    pub(crate) traffic: &'a mut Traffic,
    pub(crate) stores: &'a mut Stores,
    outbox: &'a mut dyn OutboxOf<P>,
}

/// Spares `Node` a bound, which the released `Keeper` that it stands for does not have.
trait OutboxOf<P>: Send {
    fn open(&mut self) -> &mut Outbox<P::Message, P::Timer>
    where
        P: Protocol;
}

impl<P: Protocol> OutboxOf<P> for Outbox<P::Message, P::Timer> {
    #[inline]
    fn open(&mut self) -> &mut Outbox<P::Message, P::Timer> {
        self
    }
}

impl<'a, P: Protocol> Node<'a, P> {
    #[inline]
    pub(in crate::scheme) fn new(
        id: NodeId,
        way: Option<u32>,
        traffic: &'a mut Traffic,
        stores: &'a mut Stores,
        outbox: &'a mut Outbox<P::Message, P::Timer>,
    ) -> Self {
        Self { id, way, traffic, stores, outbox }
    }

    /// Which node this is.
    pub fn id(&self) -> NodeId {
        self.id
    }

    /// Seconds since the start.
    pub fn now(&self) -> f64 {
        self.traffic.network.now
    }

    /// The seconds after which a request has failed.
    pub fn timeout(&self) -> f64 {
        self.traffic.timeout
    }

    /// Whether a request of this node is still unserved, and has time left.
    pub fn is_open(&self, request: Request) -> bool {
        self.due(request).is_some()
    }

    /// The deadline of such a request.
    pub fn due(&self, request: Request) -> Option<f64> {
        let open = self.traffic.ledger.peek(request.id).filter(|_| request.node == self.id)?;
        (self.traffic.waited(open) <= self.timeout()).then(|| open.time + self.timeout())
    }

    /// The number of mobile nodes, which is also the first source's id.
    pub fn population(&self) -> u32 {
        self.traffic.network.nodes
    }

    /// The number of sources.
    pub fn sources(&self) -> u32 {
        self.traffic.network.all() - self.population()
    }

    /// Whether nodes that send at once get in each other's way, as on 802.11.
    pub fn contends(&self) -> bool {
        self.stores.terms.contention
    }

    /// The least time on the run's clock in which so many bytes make one hop. It is 0 on the ideal
    /// channel, where the clock stands still.
    pub fn air_time(&self, bytes: u32) -> f64 {
        f64::from(bytes) * self.stores.terms.byte_time
    }

    /// What a real node could not know without asking.
    pub fn oracle(&self) -> Oracle<'_> {
        self.stores.oracle(&self.traffic.network, self.id)
    }

    /// The node's own routing table.
    pub fn table(&self) -> Table<'_> {
        Table { node: self.id, network: &self.traffic.network }
    }

    /// What frames cost.
    pub fn prices(&self) -> &Prices {
        &self.traffic.network.prices
    }

    /// The bytes of a message that carries no item.
    pub fn message_size(&self) -> u32 {
        self.stores.terms.message_size
    }

    /// The node's own random numbers. No other node's draws move them, and they move no world.
    pub fn random(&mut self) -> &mut Stream {
        let (streams, seed) = (&mut self.stores.streams, self.stores.terms.seed);
        let new = streams.len() as u64..=self.id.into();
        streams.extend(new.map(|node| Stream::new(seed, Purpose::Protocol, node)));
        &mut streams[self.id as usize]
    }

    /// Whether this is an access point or server.
    #[inline]
    pub fn is_source(&self) -> bool {
        self.traffic.network.is_source(self.id)
    }

    /// The share of the battery that is left.
    pub fn charge(&self) -> f64 {
        self.traffic.network.charge_left(self.id)
    }

    /// Whether the node could send the item: it has the original, or a copy that it shares.
    #[inline]
    pub fn has(&self, item: ItemId) -> bool {
        let network = &self.traffic.network;
        let is_open = || self.way.is_none() || network.roles.shares(self.id);
        network.is_origin(self.id, item) || (self.stores.caches.holds(self.id, item) && is_open())
    }

    /// What the node does for others.
    pub fn role(&self) -> Role {
        self.traffic.network.roles.of(self.id)
    }

    /// The one node or source that has the item's original. None where each source has every item.
    pub fn home(&self, item: ItemId) -> Option<NodeId> {
        self.traffic.network.roles.home(item)
    }

    /// How many items there are.
    pub fn item_count(&self) -> u32 {
        self.stores.items.count()
    }

    /// The item's bytes.
    pub fn size(&self, item: ItemId) -> u32 {
        self.stores.items.size(item)
    }

    /// How long copies of the item last.
    pub fn freshness(&self, item: ItemId) -> Freshness {
        self.stores.copies.as_ref().map_or(Freshness::LASTING, |it| it.freshness(self.id, item))
    }

    /// What the cache holds, the earliest stored first.
    pub fn cache(&self) -> &[Entry] {
        self.stores.caches.entries(self.id)
    }

    /// The cache's room, in bytes or items.
    pub fn capacity(&self) -> u64 {
        self.stores.caches.capacity(self.id)
    }

    /// The part of the [`capacity`](Self::capacity) that the item takes.
    pub fn weight(&self, item: ItemId) -> u64 {
        self.stores.caches.weight(self.size(item)).into()
    }

    /// Offers an item that came `hops` hops to the policy. If it is stored, gives what it displaced.
    pub fn offer(&mut self, request: Request, hops: u32) -> Option<Evicted> {
        self.offer_item(Some(request), request.item, hops, None)
    }

    /// [`offer`](Self::offer), for an item that may belong to no request, or whose `worth` the
    /// protocol has [appraised](Self::appraise).
    #[inline]
    pub fn offer_item(
        &mut self,
        request: Option<Request>,
        item: ItemId,
        hops: u32,
        worth: Option<f64>,
    ) -> Option<Evicted> {
        let evicted = self.stores.offer(self.traffic, self.id, request, item, hops, worth);
        self.mind_expiry(item);
        evicted
    }

    /// Tells the policy what keeping each cached entry is worth, in any unit. Most policies take no
    /// notice.
    pub fn appraise(&mut self, mut worth: impl FnMut(&Entry) -> f64) {
        self.stores.appraise(self.id, &mut worth);
    }

    /// What offering the item now would lead to.
    pub fn prospect(&self, item: ItemId) -> Prospect<'_> {
        self.stores.prospect(&self.traffic.network, self.id, item)
    }

    /// Drops the node's copy of the item, if it has one.
    pub fn evict(&mut self, item: ItemId) {
        self.stores.evict(&self.traffic.network, self.id, item);
    }

    /// The protocol's own [count](Entry::tally) for a cached item.
    pub fn tally(&mut self, item: ItemId) -> Option<&mut u32> {
        let place = self.stores.caches.find(self.id, item)?;
        Some(&mut self.stores.caches.entry_mut(self.id, place).announced_copies)
    }

    /// Tells the policy that the node is sending its copy, in answer to the message in hand.
    pub fn serve(&mut self, request: Request, arrival: Arrival) {
        let (requester, hops) = (request.node, arrival.hops);
        let hit = Hit::Served { requester, hops, redirected: arrival.origin != requester };
        self.stores.hit(&self.traffic.network, self.id, request.item, hit);
    }

    /// Hands the user the item that has just arrived, which ends the request once the consistency
    /// scheme agrees.
    ///
    /// # Panics
    ///
    /// At any node but the requester.
    pub fn deliver(&mut self, request: Request, arrival: Arrival) {
        assert!(request.node == self.id, "only the requester can deliver; send it the item first");
        let Arrival { origin: provider, hops, .. } = arrival;
        let Some(copies) = &mut self.stores.copies else {
            return self.traffic.deliver(request, provider, hops);
        };
        let arriving = copies.arriving(request.item);
        let now = self.traffic.network.now;
        let stamp = arriving.unwrap_or_else(|| copies.stamp(provider, request.item, now));
        self.order(Order::Check(Box::new(Claim { request, provider, hops, stamp })));
    }

    /// To every neighbour.
    pub fn broadcast(&mut self, message: P::Message) {
        self.flood(1, message);
    }

    /// To every node within `hops`, once each. A node can keep it from going farther.
    pub fn flood(&mut self, hops: u32, message: P::Message) {
        self.post(Address::Within(hops), message);
    }

    /// Toward a node, by the channel's routing. Each relay sees the message and can stop it.
    pub fn send(&mut self, to: Destination, message: P::Message) {
        self.post(Address::To(to), message);
    }

    /// Straight to a neighbour, past any routing. [`Protocol::on_handed`] tells whether it arrived.
    pub fn hand(&mut self, peer: NodeId, message: P::Message) {
        self.post(Address::Neighbour(peer), message);
    }

    /// Toward the origin of the message in hand, by the way that it came.
    ///
    /// # Panics
    ///
    /// Outside [`Protocol::on_message`].
    pub fn send_back(&mut self, message: P::Message) {
        let way = self.way.expect("send_back answers a message; elsewhere, use send");
        self.post(Address::Back(way), message);
    }

    /// Sets a timer for the next step of one try at a request. The time counts toward its latency,
    /// but on the ideal channel the clock stands still, and nothing waits on past the timeout.
    pub fn wait(&mut self, seconds: f64, timer: P::Timer) {
        self.order(Order::Wait(seconds, Alarm::Step(timer)));
    }

    /// Sets a timer on the run's clock. Timers for one time go off in the order they were set. A
    /// request during which one is set stays open for it, also on the ideal channel.
    pub fn schedule(&mut self, time: f64, timer: P::Timer) {
        let (time, outbox) = (time.max(self.now()), self.outbox.open());
        outbox.has_plans = true;
        outbox.timers.push(time, (self.id, Alarm::Plan(timer)));
    }

    /// Adds a remark to the trace, and so to a request's story. `text` is called only if that is on.
    pub fn note(&mut self, request: Option<Request>, text: impl FnOnce() -> String) {
        let (node, request) = (self.id, request.map(|request| request.id));
        self.traffic.record(|time| TraceEvent::Note { time, request, node, text: text() });
    }

    /// Ends the run without a result, after the present event. The first fault is the one that
    /// [`Run::check`](crate::Run::check) gives.
    pub fn abort(&mut self, fault: Error) {
        self.console().abort(fault);
    }

    /// Whether some node has [aborted](Self::abort) the run.
    pub fn is_aborted(&self) -> bool {
        self.console().is_aborted()
    }

    /// Where it prints, and counts measures of its own.
    pub fn console(&self) -> Console<'_> {
        self.traffic.network.log.console(self.id, self.traffic.network.now)
    }

    /// What it shares with its policy. Let go of it before anything reaches the cache.
    pub fn memo<T: Memo + Default>(&self) -> RefMut<'_, T> {
        self.stores.memos.of(self.id)
    }

    #[inline]
    fn post(&mut self, address: Address, message: P::Message) {
        if self.stores.copies.is_none() && self.traffic.network.roles.are_plain {
            self.order(Order::Post(address, Mail::Plain(message)));
        } else {
            self.post_with_care(address, message);
        }
    }

    /// Where items change or have homes, or nodes are selfish.
    #[cold]
    fn post_with_care(&mut self, address: Address, message: P::Message) {
        let (header, now) = (message.header(), self.now());
        let open = header.request.and_then(|id| self.traffic.ledger.peek(id)).map(|it| it.request);
        if open.is_some_and(|it| it.node != self.id && !self.role().relays && !self.has(it.item)) {
            let frame = Frame { kind: header.kind, request: header.request, bytes: 0 };
            return self.traffic.drop_frame(self.id, &frame, Failure::Selfish);
        }
        let address = match (address, header.item.and_then(|item| self.home(item))) {
            (Address::To(Destination::Source), Some(home)) => Address::To(Destination::Node(home)),
            _ => address,
        };
        let mail = match (header.payload, &mut self.stores.copies) {
            (Payload::Item(item), Some(copies)) => {
                Mail::Stamped(Box::new((message, copies.stamp(self.id, item, now))))
            }
            _ => Mail::Plain(message),
        };
        self.order(Order::Post(address, mail));
    }

    #[inline]
    pub(crate) fn mind_expiry(&mut self, item: ItemId) {
        if let Some(time) = self.stores.copies.as_mut().and_then(|it| it.alarm_for(self.id, item)) {
            let time = time.max(self.now());
            self.outbox.open().timers.push(time, (self.id, Alarm::Expiry));
        }
    }

    #[inline]
    fn order(&mut self, order: Order<P::Message, P::Timer>) {
        self.outbox.open().orders.push_back(Outgoing {
            from: self.id,
            elapsed: self.traffic.elapsed,
            order,
        });
    }
}
