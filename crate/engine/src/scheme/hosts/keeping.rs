//! Where items change: what stands between an item's arrival and its user.

use super::Hosts;
use crate::NodeId;
use crate::measure::Request;
use crate::measure::trace::CopyNews;
use crate::network::Traffic;
use crate::scheme::{Claim, Occasion, Order, Protocol, Relay, Stamp};

impl<P: Protocol> Hosts<P> {
    /// Serves what came from a source, and has the scheme decide on a request's first copy.
    #[cold]
    pub fn check(&mut self, traffic: &mut Traffic, claim: Claim) {
        let (Some(&open), Some(copies)) =
            (traffic.ledger.peek(claim.request.id), &mut self.stores.copies)
        else {
            return;
        };
        let is_late = traffic.waited(&open) > traffic.timeout;
        // An original that has been carried a while is a copy like any other.
        let is_original = traffic.network.is_origin(claim.provider, claim.request.item)
            && claim.stamp.sent <= claim.stamp.version.as_of;
        if is_original || (is_late && !open.held) {
            copies.take_claim(claim.request);
            return claim.serve(traffic, false);
        }
        if open.held {
            return;
        }
        copies.add_claim(claim);
        self.keep(traffic, claim.request.node, Occasion::Copy(claim.request));
        if let Some(open) = traffic.ledger.get(claim.request.id) {
            open.held = true;
            claim.tell(traffic, CopyNews::Held);
        }
    }

    /// Ends a request whose time is up. A copy that it has is served if the settings say so.
    pub fn time_out(&mut self, traffic: &mut Traffic, request: Request) {
        if let Some(copies) = &mut self.stores.copies
            && let Some(claim) = copies.take_claim(request)
            && copies.serves_unconfirmed
            && traffic.network.is_up(request.node)
        {
            claim.tell(traffic, CopyNews::Unconfirmed);
            claim.serve(traffic, true);
        }
        traffic.give_up(request.id);
    }

    /// Ahead of the other orders, so that a request ends when it would without updates.
    pub(super) fn check_delivered(&mut self, traffic: &mut Traffic) {
        let orders = &mut self.outbox.orders;
        let place = orders.iter().rposition(|it| matches!(it.order, Order::Check(_)));
        if let Some(Order::Check(claim)) = place.and_then(|it| orders.remove(it)).map(|it| it.order)
        {
            self.check(traffic, *claim);
        }
    }

    pub(super) fn hold(&mut self, stamp: Option<Stamp>) {
        if let Some(copies) = &mut self.stores.copies {
            copies.in_hand = stamp;
        }
    }

    /// Lets a node's consistency scheme react, and puts what it asks for in the outbox.
    #[inline(never)]
    pub(super) fn keep(&mut self, traffic: &mut Traffic, node: NodeId, to: Occasion) -> Relay {
        let Some(keepers) = &mut self.keepers else { return Relay::Stop };
        let relay = keepers.react(traffic, &mut self.stores, node, to);
        self.outbox.take_over(keepers.outbox(), |notice| notice, |number| number);
        relay
    }
}
