//! The router's orders, and its messages from the node that sends one to those that read it.

use super::Carrier;
use crate::NodeId;
use crate::channel::ether::{Cargo, Packet};
use crate::channel::routing::{Control, Order, Router, Turn};
use crate::measure::trace::TraceEvent;
use crate::measure::{Cause, Failure, Frame};
use crate::network::Traffic;

impl Carrier {
    /// The router, and what a call to it needs. [`Self::obey`] must follow within the event.
    pub(super) fn consult<'a>(
        &'a mut self,
        traffic: &'a Traffic,
    ) -> (&'a mut dyn Router, Turn<'a>) {
        self.consulted = true;
        (
            &mut *self.router,
            Turn {
                now: self.now,
                network: &traffic.network,
                radio: &mut *self.ether.radio,
                orders: &mut self.orders,
            },
        )
    }

    /// Carries out the router's orders, and those that they lead to.
    pub(super) fn obey(&mut self, traffic: &mut Traffic) {
        if !self.consulted {
            return;
        }
        while let Some(order) = self.orders.pop_front() {
            match order {
                Order::Send(control) => self.enqueue(traffic, packet(control)),
                Order::SendWithJitter(control) => self.broadcast(traffic, packet(control)),
                Order::Resume(parcel, delay) => {
                    self.forward(traffic, parcel.letter, parcel.step, delay)
                }
                Order::Lose(parcel, cause) => self.lose(traffic, parcel.letter, parcel.node, cause),
                Order::Purge { node, neighbour } => {
                    while let Some(packet) = self.link.recall(node, neighbour) {
                        self.discard(traffic, packet, Failure::Stale);
                    }
                }
            }
        }
        (self.consulted, self.router_due) = (false, self.router.due());
    }

    /// A routing message has been broadcast, or has reached the neighbour that it was for.
    pub(super) fn hear_control(&mut self, traffic: &mut Traffic, packet: Packet, message: u32) {
        let mut hearers = std::mem::take(self.link.hearers());
        if let Some(to) = packet.to {
            hearers.clear();
            hearers.push(to);
        }
        let (router, turn) = self.consult(traffic);
        router.hear(turn, message, packet.from, &mut hearers);
        let energy = self.ether.settle_tab(packet.from);
        if traffic.trace.is_on() || traffic.recorder.is_some() {
            let (frame, hop) = self.router.describe(message, packet.bytes);
            match packet.to {
                Some(to) => {
                    traffic.trace_unicast(packet.from, to, &frame, hop, energy);
                    traffic.trace_receipt(packet.from, to, &frame, hop);
                }
                None => {
                    traffic.bill(packet.from, &frame, hop, energy);
                    traffic.trace_broadcast(packet.from, hearers.clone(), &frame, hop, energy);
                }
            }
        }
        *self.link.hearers() = hearers;
        self.router.discard(message, packet.from);
    }

    /// The retries ran out on a routing message. That breaks no link.
    pub(super) fn miss_control(
        &mut self,
        traffic: &mut Traffic,
        packet: Packet,
        message: u32,
        next: NodeId,
    ) {
        let cause = self.ether.cause_of_miss(&traffic.network, packet.from, next);
        let (frame, hop) = self.router.describe(message, packet.bytes);
        traffic.trace_unicast(packet.from, next, &frame, hop, self.ether.settle_tab(packet.from));
        self.lose_control(traffic, packet, message, cause);
    }

    /// No request is blamed: another reply may serve it, or already has.
    pub(super) fn lose_control(
        &mut self,
        traffic: &mut Traffic,
        packet: Packet,
        message: u32,
        cause: Failure,
    ) {
        traffic.record(|time| {
            let (Frame { kind, request, .. }, _) = self.router.describe(message, packet.bytes);
            TraceEvent::Drop { time, request, kind, node: packet.from, cause }
        });
        self.router.discard(message, packet.from);
    }
}

fn packet(Control { message, from, to, bytes }: Control) -> Packet {
    Packet { from, to, bytes, cargo: Cargo::Control(message), cause: Cause::Routing }
}
