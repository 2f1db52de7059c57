//! Every node's protocol, cache and consistency scheme, as a channel reaches them.

use super::protocol::Outbox;
use super::{
    Alarm, Arrival, Claim, Errand, Header, Hit, Keepers, Mail, Node, Order, Outgoing, Payload,
    Protocol, Relay, Stamp, Stores,
};
use crate::NodeId;
use crate::agenda::Agenda;
use crate::measure::{Frame, Request};
use crate::network::Traffic;

#[derive(Clone)]
pub(crate) struct Hosts<P: Protocol> {
    /// By node.
    pub protocols: Vec<P>,
    pub stores: Stores,
    pub outbox: Outbox<P>,
    /// There if the stores know their copies' versions.
    keepers: Option<Keepers>,
}

impl<P: Protocol> Hosts<P> {
    /// Starts a protocol made by `make` on every node.
    pub fn start(
        traffic: &mut Traffic,
        mut stores: Stores,
        keepers: Option<Keepers>,
        make: impl Fn() -> P,
    ) -> Self {
        let mut outbox = Outbox { orders: Default::default(), timers: Agenda::new() };
        let nodes = 0..traffic.network.all();
        let start = |node| {
            let mut protocol = make();
            protocol.start(&mut Node::new(node, None, traffic, &mut stores, &mut outbox));
            protocol
        };
        let protocols = nodes.map(start).collect();
        let mut hosts = Self { protocols, stores, outbox, keepers };
        for node in 0..traffic.network.all() {
            hosts.keep(traffic, node, |it, traffic, stores| it.start(traffic, stores, node));
            let alarm = hosts.stores.next_alarm(node);
            hosts.set_alarm(node, alarm);
        }
        let is_quiet = hosts.outbox.orders.is_empty();
        assert!(is_quiet, "nothing is linked at the start; schedule a timer for 0");
        hosts
    }

    /// Answers a request from the node's own cache, or else leaves it to the protocol. False if
    /// there may be orders for the channel.
    #[inline]
    pub fn ask(&mut self, traffic: &mut Traffic, request: Request) -> bool {
        let held = self.stores.hit(&traffic.network, request.node, request.item, Hit::Local);
        if held {
            self.protocols[request.node as usize].on_local_hit(request.item);
        }
        match (&mut self.stores.copies, held) {
            (None, false) => {}
            (None, true) => {
                traffic.deliver(request, request.node, 0);
                return true;
            }
            (Some(_), false) => Keepers::note_miss(traffic, &self.stores, request),
            (Some(copies), true) => {
                let stamp = copies.stamp(request.node, request.item, traffic.network.now);
                self.check(traffic, Claim { request, provider: request.node, hops: 0, stamp });
                return false;
            }
        }
        let (protocol, mut node) = self.at(traffic, request.node, None);
        protocol.on_request(&mut node, request);
        false
    }

    /// Has the requester's consistency scheme look at an item.
    #[cold]
    pub fn check(&mut self, traffic: &mut Traffic, claim: Claim) {
        self.keep(traffic, claim.request.node, |it, traffic, stores| {
            it.check(traffic, stores, claim)
        });
    }

    /// Ends a request whose time is up.
    pub fn time_out(&mut self, traffic: &mut Traffic, request: Request) {
        if let Some(keepers) = &mut self.keepers {
            keepers.time_out(traffic, request);
        }
        traffic.give_up(request.id);
    }

    /// Notes whether any path leads from a request that is still open to its item.
    pub fn survey(&self, traffic: &mut Traffic, Request { id, node, item }: Request) {
        if traffic.ledger.is_unread {
            return;
        }
        let Some(open) = traffic.ledger.get(id).filter(|open| !open.held) else { return };
        let caches = &self.stores.caches;
        let shares =
            |other| caches.holds(other, item) && self.protocols[other as usize].shares(item);
        open.cut_off = !traffic.network.leads_to_item(node, caches.likely_holders(item), &shares);
    }

    /// Shows a message to a node. `way` comes back in the orders that this causes.
    #[inline(always)]
    pub fn receive(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        way: u32,
        mail: &Mail<P::Message>,
        arrival: Arrival,
    ) -> Relay {
        let Mail::Plain(message) = mail else {
            return self.open(traffic, node, way, mail, arrival);
        };
        let (protocol, mut node) = self.at(traffic, node, Some(way));
        protocol.on_message(&mut node, message, arrival)
    }

    /// [`receive`](Self::receive), for mail that there is only where items change.
    #[cold]
    fn open(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        way: u32,
        mail: &Mail<P::Message>,
        arrival: Arrival,
    ) -> Relay {
        let relay = match mail {
            Mail::Plain(_) => unreachable!("plain mail needs no opening"),
            Mail::Stamped(stamped) => {
                self.hold(Some(stamped.1));
                let (protocol, mut node) = self.at(traffic, node, Some(way));
                let relay = protocol.on_message(&mut node, &stamped.0, arrival);
                self.check_delivered(traffic);
                Some(relay)
            }
            Mail::Notice(notice) => {
                self.hold(notice.1);
                self.keep(traffic, node, |keepers, traffic, stores| {
                    keepers.receive(traffic, stores, node, &notice.0, arrival)
                })
            }
        };
        self.hold(None);
        relay.unwrap_or(Relay::Stop)
    }

    /// Ahead of the other orders, so that a request ends when it would without updates.
    fn check_delivered(&mut self, traffic: &mut Traffic) {
        let orders = &mut self.outbox.orders;
        let place = orders.iter().rposition(|it| matches!(it.order, Order::Check(_)));
        if let Some(Order::Check(claim)) = place.and_then(|it| orders.remove(it)).map(|it| it.order)
        {
            self.check(traffic, *claim);
        }
    }

    fn hold(&mut self, stamp: Option<Stamp>) {
        if let Some(copies) = &mut self.stores.copies {
            copies.in_hand = stamp;
        }
    }

    /// Lets a node's consistency scheme react, and puts what it asks for in the outbox.
    fn keep<T>(
        &mut self,
        traffic: &mut Traffic,
        from: NodeId,
        react: impl FnOnce(&mut Keepers, &mut Traffic, &mut Stores) -> T,
    ) -> Option<T> {
        let result = react(self.keepers.as_mut()?, traffic, &mut self.stores);
        self.post_errands(from, traffic.elapsed);
        Some(result)
    }

    #[inline(never)]
    fn post_errands(&mut self, from: NodeId, elapsed: f64) {
        let Some(keepers) = &mut self.keepers else { return };
        let mail = |notice, stamp| Mail::Notice(Box::new((notice, stamp)));
        for errand in keepers.errands.drain(..) {
            let order = match errand {
                Errand::Flood(hops, it, stamp) => Order::Flood { hops, message: mail(it, stamp) },
                Errand::Send(to, it, stamp) => Order::Send { to, message: mail(it, stamp) },
                Errand::Schedule(time, timer) => {
                    self.outbox.timers.push(time, (from, Alarm::Consistency(timer)));
                    continue;
                }
            };
            self.outbox.orders.push_back(Outgoing { from, elapsed, order });
        }
    }

    fn set_alarm(&mut self, node: NodeId, time: Option<f64>) {
        if let Some(time) = time {
            self.outbox.timers.push(time, (node, Alarm::Expiry));
        }
    }

    /// Plays a timer of the run's clock.
    pub fn ring(&mut self, traffic: &mut Traffic, node: NodeId, alarm: Alarm<P::Timer>) {
        match alarm {
            Alarm::Protocol(timer) => self.fire(traffic, node, timer),
            Alarm::Consistency(_) if traffic.network.meter.is_drained(node) => {}
            Alarm::Consistency(timer) => {
                self.keep(traffic, node, |it, traffic, stores| {
                    it.fire(traffic, stores, node, timer)
                });
            }
            Alarm::Expiry => {
                let next = self.stores.expire(&traffic.network, node);
                self.set_alarm(node, next);
            }
        }
    }

    /// A switched-off node's timers still go off, so that its periodic work resumes with it.
    pub fn fire(&mut self, traffic: &mut Traffic, node: NodeId, timer: P::Timer) {
        if !traffic.network.meter.is_drained(node) {
            let (protocol, mut node) = self.at(traffic, node, None);
            protocol.on_timer(&mut node, timer);
        }
    }

    #[inline]
    pub fn frame(&self, Header { kind, request, payload, extra }: Header) -> Frame {
        let bytes = match payload {
            Payload::Control(more) => self.stores.terms.message_size.saturating_add(more),
            Payload::Item(item) => self.stores.items.size(item),
        };
        Frame { kind, request, bytes: bytes.saturating_add(extra) }
    }

    #[inline(always)]
    fn at<'a>(
        &'a mut self,
        traffic: &'a mut Traffic,
        node: NodeId,
        way: Option<u32>,
    ) -> (&'a mut P, Node<'a, P>) {
        let Self { protocols, stores, outbox, .. } = self;
        (&mut protocols[node as usize], Node::new(node, way, traffic, stores, outbox))
    }
}
