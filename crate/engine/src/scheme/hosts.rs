//! Every node's protocol and cache, as a channel reaches them.

use super::protocol::Outbox;
use super::{Arrival, Header, Hit, Node, Payload, Protocol, Relay, Stores};
use crate::NodeId;
use crate::agenda::Agenda;
use crate::measure::{Frame, Request};
use crate::network::Traffic;

pub(crate) struct Hosts<P: Protocol> {
    /// By node.
    pub protocols: Vec<P>,
    pub stores: Stores,
    pub outbox: Outbox<P>,
}

impl<P: Protocol> Hosts<P> {
    /// Starts a protocol made by `make` on every node.
    pub fn start(traffic: &mut Traffic, mut stores: Stores, make: impl Fn() -> P) -> Self {
        let mut outbox = Outbox { orders: Default::default(), timers: Agenda::new() };
        let nodes = 0..traffic.network.all();
        let start = |node| {
            let mut protocol = make();
            protocol.start(&mut Node::new(node, None, traffic, &mut stores, &mut outbox));
            protocol
        };
        let protocols = nodes.map(start).collect();
        assert!(outbox.orders.is_empty(), "nothing is linked at the start; schedule a timer for 0");
        Self { protocols, stores, outbox }
    }

    /// Answers a request from the node's own cache and tells so, or else leaves it to the protocol.
    #[inline]
    pub fn ask(&mut self, traffic: &mut Traffic, request: Request) -> bool {
        let held = self.stores.hit(&traffic.network, request.node, request.item, Hit::Local);
        if held {
            traffic.deliver(request, request.node, 0);
        } else {
            let (protocol, mut node) = self.at(traffic, request.node, None);
            protocol.on_request(&mut node, request);
        }
        held
    }

    /// Notes whether any path leads from a request that is still open to its item.
    pub fn survey(&self, traffic: &mut Traffic, Request { id, node, item }: Request) {
        let Some(open) = traffic.ledger.get(id) else { return };
        let caches = &self.stores.caches;
        let shares =
            |other| caches.holds(other, item) && self.protocols[other as usize].shares(item);
        let has_copy = (!caches.likely_holders(item).is_empty()).then_some(&shares as _);
        open.cut_off = !traffic.network.leads_to_item(node, has_copy);
    }

    /// Shows a message to a node. `way` comes back in the orders that this causes.
    #[inline(always)]
    pub fn receive(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        way: u32,
        message: &P::Message,
        arrival: Arrival,
    ) -> Relay {
        let (protocol, mut node) = self.at(traffic, node, Some(way));
        protocol.on_message(&mut node, message, arrival)
    }

    /// A switched-off node's timers still go off, so that its periodic work resumes with it.
    pub fn fire(&mut self, traffic: &mut Traffic, node: NodeId, timer: P::Timer) {
        if !traffic.network.meter.is_drained(node) {
            let (protocol, mut node) = self.at(traffic, node, None);
            protocol.on_timer(&mut node, timer);
        }
    }

    #[inline]
    pub fn frame(&self, Header { kind, request, payload }: Header) -> Frame {
        let bytes = match payload {
            Payload::Control(more) => self.stores.terms.message_size.saturating_add(more),
            Payload::Item(item) => self.stores.items.size(item),
        };
        Frame { kind, request, bytes }
    }

    #[inline(always)]
    fn at<'a>(
        &'a mut self,
        traffic: &'a mut Traffic,
        node: NodeId,
        way: Option<u32>,
    ) -> (&'a mut P, Node<'a, P>) {
        let Self { protocols, stores, outbox } = self;
        (&mut protocols[node as usize], Node::new(node, way, traffic, stores, outbox))
    }
}
