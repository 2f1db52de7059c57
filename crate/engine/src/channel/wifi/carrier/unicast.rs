//! Letters to one node, hop by hop.

use super::{Carrier, Recipient};
use crate::NodeId;
use crate::channel::wifi::letter::Address;
use crate::channel::wifi::router::Held;
use crate::measure::Failure;
use crate::network::Traffic;
use crate::scheme::{Destination, Relay};

/// How often a letter may be routed beyond once at each node. It ends loops and endless retries.
const SPARE_ROUTINGS: u32 = 32;

impl Carrier {
    /// Sends a letter from its origin.
    pub(super) fn dispatch(&mut self, traffic: &mut Traffic, number: u32) {
        let letter = &self.letters[number];
        if let (Address::To(Destination::Source), Some(request)) =
            (letter.address, letter.frame.request)
            && traffic.network.routes().hops(letter.origin()).is_none()
        {
            // DSDV may not know it yet, but no route would have helped.
            traffic.blame_finally(request, Failure::Partition);
        }
        self.forward(traffic, number, 0);
    }

    /// Sends the letter at `step` on, or holds it until there is a route.
    pub(super) fn forward(&mut self, traffic: &mut Traffic, number: u32, step: u32) {
        let letter = &mut self.letters[number];
        let node = letter.step(step).node;
        letter.routed += 1;
        if letter.routed > traffic.network.all() + SPARE_ROUTINGS {
            return self.lose(traffic, number, node, Failure::Stale);
        }
        traffic.make_headway(&letter.frame);
        match (self.router.next_hop(&traffic.network, node, letter), letter.address) {
            (Some(next), _) => self.enqueue(traffic, self.packet(number, step, Some(next))),
            (None, Address::To(to)) if self.router.dsdv.is_some() => {
                traffic.blame(letter.frame.request, Failure::Stale);
                if let Some(oldest) = self.router.hold(node, Held { letter: number, step, to }) {
                    self.lose(traffic, oldest.letter, node, Failure::Stale);
                }
            }
            (None, _) if step == 0 => self.lose(traffic, number, node, Failure::Partition),
            (None, _) => self.lose(traffic, number, node, Failure::Stale),
        }
    }

    /// The letter at step `previous` has reached `node`.
    pub(super) fn arrive(
        &mut self,
        traffic: &mut Traffic,
        number: u32,
        previous: u32,
        node: NodeId,
        recipient: &mut Recipient,
    ) {
        self.trace_hop(traffic, number, previous, node);
        if !traffic.network.is_up(node) {
            return self.lose(traffic, number, node, Failure::Dead);
        }
        let letter = &mut self.letters[number];
        let at_destination = match letter.address {
            Address::To(Destination::Node(to)) => node == to,
            Address::To(Destination::Source) => traffic.network.is_source(node),
            _ => letter.ahead.is_empty(),
        };
        let (step, arrival) = letter.reach(previous, node, at_destination);
        self.take_in_hand(number);
        if recipient(traffic, number, step, node, arrival) == Relay::Forward && !at_destination {
            self.forward(traffic, number, step);
        } else {
            self.release(traffic, number);
        }
    }

    /// The retries ran out in sending the letter at `step` to `next`.
    pub(super) fn miss(&mut self, traffic: &mut Traffic, number: u32, step: u32, next: NodeId) {
        self.trace_hop(traffic, number, step, next);
        let letter = &self.letters[number];
        let node = letter.step(step).node;
        if let Some(dsdv) = self.router.dsdv.as_mut().filter(|dsdv| dsdv.link_feedback) {
            dsdv.give_up(node, next, self.now);
            if matches!(letter.address, Address::To(_)) {
                return self.forward(traffic, number, step);
            }
        }
        let cause = if !traffic.network.is_up(next) {
            Failure::Dead
        } else if traffic.network.graph.linked(node, next) {
            Failure::Collision
        } else {
            Failure::Stale
        };
        self.lose(traffic, number, node, cause);
    }

    /// Traces all the attempts at one hop as one.
    fn trace_hop(&mut self, traffic: &mut Traffic, number: u32, step: u32, to: NodeId) {
        let (letter, from) = (&self.letters[number], self.letters[number].step(step));
        let energy = self.ether.settle_tab(from.node);
        traffic.trace_unicast(from.node, to, &letter.frame, from.hops + 1, energy);
    }
}
