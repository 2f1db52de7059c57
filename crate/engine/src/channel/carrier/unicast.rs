//! Letters to one node, hop by hop.

use super::{Carrier, Recipient};
use crate::NodeId;
use crate::channel::clock::{Nanos, to_seconds};
use crate::channel::letter::{Letter, Step};
use crate::channel::routing::{Course, Parcel, Turn};
use crate::measure::Failure;
use crate::network::Traffic;
use crate::scheme::{Address, Destination, Relay};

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
            // The tables may not know it yet, but no route would have helped.
            traffic.blame_finally(request, Failure::Partition);
        }
        self.forward(traffic, number, 0, 0);
    }

    /// Sends the letter at `step` on after `delay`, or leaves it to the router until there is a route.
    pub(super) fn forward(&mut self, traffic: &mut Traffic, number: u32, step: u32, delay: Nanos) {
        let letter = &mut self.letters[number];
        let node = letter.step(step).node;
        letter.routed += 1;
        if letter.routed > traffic.network.all() + SPARE_ROUTINGS {
            return self.lose(traffic, number, node, Failure::Stale);
        }
        traffic.make_headway(&letter.frame);
        let course = if let Address::To(to) = letter.address {
            self.consulted = true;
            let turn = Turn {
                now: self.now,
                network: &traffic.network,
                radio: &mut *self.ether.radio,
                orders: &mut self.orders,
            };
            self.router.route(turn, parcel(letter, number, step), to, letter)
        } else {
            let cause = if step == 0 { Failure::Partition } else { Failure::Stale };
            letter.ahead.pop().map_or(Course::Lost(cause), Course::Next)
        };
        match course {
            Course::Next(next) if delay == 0 => {
                self.enqueue(traffic, self.packet(number, step, Some(next)))
            }
            Course::Next(next) => self.enqueue_after(
                traffic,
                to_seconds(delay),
                self.packet(number, step, Some(next)),
            ),
            Course::Held => traffic.blame(letter.frame.request, Failure::Stale),
            Course::Lost(cause) => self.lose(traffic, number, node, cause),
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
        traffic.trace_receipt(arrival.previous, node, &letter.frame, arrival.hops);
        self.take_in_hand(number);
        let relay = recipient(traffic, number, self.name_way(number, step), node, arrival);
        if relay == Relay::Stop || at_destination {
            self.release(traffic, number);
        } else if traffic.network.roles.relays(node) {
            self.forward(traffic, number, step, 0);
        } else {
            self.lose(traffic, number, node, Failure::Selfish);
        }
    }

    /// The retries ran out in sending the letter at `step` to `next`.
    pub(super) fn miss(&mut self, traffic: &mut Traffic, number: u32, step: u32, next: NodeId) {
        let parcel = parcel(&self.letters[number], number, step);
        let cause = self.ether.cause_of_miss(&traffic.network, parcel.node, next);
        self.trace_hop(traffic, number, step, next);
        let letter = &self.letters[number];
        self.consulted = true;
        let turn = Turn {
            now: self.now,
            network: &traffic.network,
            radio: &mut *self.ether.radio,
            orders: &mut self.orders,
        };
        if self.router.miss(turn, parcel, next, letter) {
            traffic.blame(parcel.request, cause);
        } else {
            self.lose(traffic, number, parcel.node, cause);
        }
    }

    /// Traces all the attempts at one hop as one.
    fn trace_hop(&mut self, traffic: &mut Traffic, number: u32, step: u32, to: NodeId) {
        let (letter, from) = (&self.letters[number], self.letters[number].step(step));
        let energy = self.ether.settle_tab(from.node);
        traffic.trace_unicast(from.node, to, &letter.frame, from.hops + 1, energy);
    }
}

fn parcel(letter: &Letter, number: u32, step: u32) -> Parcel {
    let Step { node, hops, .. } = letter.step(step);
    Parcel { letter: number, step, node, hops, request: letter.frame.request }
}
