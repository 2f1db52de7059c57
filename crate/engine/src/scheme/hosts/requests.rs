//! A request at its own node: the first try, and each later one.

use super::Hosts;
use crate::NodeId;
use crate::measure::Request;
use crate::network::Traffic;
use crate::scheme::{Claim, Hit, Node, Occasion, Order, Protocol};

impl<P: Protocol> Hosts<P> {
    /// Answers a request from the node's own cache, or else leaves it to the protocol. False if
    /// there may be orders for the channel.
    #[inline]
    pub fn ask(&mut self, traffic: &mut Traffic, request: Request) -> bool {
        if traffic.network.is_origin(request.node, request.item) {
            traffic.deliver(request, request.node, 0);
            return true;
        }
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
            (Some(copies), false) => copies.tell_of_lapse(traffic, request),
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

    /// Makes an open request again. That is no further use of its item, unless the node has come by
    /// a copy meanwhile.
    pub fn ask_again(&mut self, traffic: &mut Traffic, request: Request) {
        traffic.try_anew(request);
        self.tried.push(request);
        if traffic.ledger.get(request.id).is_some_and(|open| open.held) {
            self.keep(traffic, request.node, Occasion::Copy(request));
        } else if self.stores.caches.holds(request.node, request.item) {
            self.ask(traffic, request);
        } else {
            let (protocol, mut node) = self.at(traffic, request.node, None);
            protocol.on_request(&mut node, request);
        }
    }

    /// Lets a protocol act unprompted by any request. What it sends for one of its node's own is a
    /// new try at that.
    pub(super) fn act(
        &mut self,
        traffic: &mut Traffic,
        at: NodeId,
        action: impl FnOnce(&mut P, &mut Node<P>),
    ) {
        let earlier = self.outbox.orders.len();
        let (protocol, mut node) = self.at(traffic, at, None);
        action(protocol, &mut node);
        for outgoing in self.outbox.orders.range(earlier..) {
            let Order::Post(_, mail) = &outgoing.order else { continue };
            let open = mail.header().request.and_then(|id| traffic.ledger.peek(id));
            if let Some(request) = open.map(|it| it.request).filter(|it| it.node == at) {
                traffic.try_anew(request);
                self.tried.push(request);
            }
        }
    }

    /// Notes whether any path leads from a request that is still open to its item.
    pub fn survey(&self, traffic: &mut Traffic, Request { id, node, item }: Request) {
        if traffic.ledger.is_unread {
            return;
        }
        let Some(open) = traffic.ledger.get(id).filter(|open| !open.held) else { return };
        let (network, caches) = (&traffic.network, &self.stores.caches);
        let shares = |other| caches.holds(other, item) && self.shares(network, other, item);
        open.cut_off = !match network.roles.home(item) {
            Some(home) => network.leads_to(node, |other| other == home || shares(other)),
            None => network.leads_to_item(node, caches.likely_holders(item), &shares),
        };
    }
}
