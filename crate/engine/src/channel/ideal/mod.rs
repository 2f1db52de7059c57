//! The ideal channel: no contention, no loss, and no time for anything to move.
//!
//! A request's messages play out at once on the current graph, each to its end in the order sent.
//! Timers go off only when no message is left. Latency is bytes over the data rate for each hop,
//! plus the timers that were waited for.

mod flood;
mod lists;
mod sets;
mod ways;

use self::flood::Flood;
use self::lists::Lists;
use self::sets::Sets;
use self::ways::Ways;
use super::Channel;
use super::ties::Ties;
use crate::NodeId;
use crate::measure::{Cause, Failure, Frame, Request};
use crate::network::Traffic;
use crate::scheme::{
    Address, Alarm, Arrival, Destination, Hosts, Mail, Order, Outgoing, Protocol, Relay,
};
use crate::world::World;

#[derive(Clone)]
pub(super) struct Ideal<P: Protocol> {
    data_rate: f64,
    ties: Ties,
    ways: Ways,
    lists: Lists,
    sets: Sets,
    path: Vec<NodeId>,
    /// The elapsed time at which each is due.
    timers: Vec<(f64, NodeId, Alarm<P::Timer>)>,
}

impl<P: Protocol> Channel<P> for Ideal<P> {
    fn transmit(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic) {
        self.ways.taken = 0;
        loop {
            while let Some(outgoing) = hosts.outbox.orders.pop_front() {
                self.play(hosts, traffic, outgoing);
                traffic.bury();
            }
            let due = |&a: &usize, &b: &usize| self.timers[a].0.total_cmp(&self.timers[b].0);
            let Some(first) = (0..self.timers.len()).min_by(due) else { break };
            let (elapsed, node, alarm) = self.timers.remove(first);
            traffic.elapsed = elapsed;
            hosts.ring(traffic, node, alarm);
        }
    }

    fn request_sent(&mut self, hosts: &Hosts<P>, traffic: &mut Traffic, request: Request) {
        // One that has a copy waits for its confirmation until the timeout.
        let Some(open) = traffic.ledger.get(request.id).filter(|open| !open.held) else { return };
        let waits = open.waits;
        // A node that died of the request has changed the network that it was made in.
        if open.blame != Failure::Dead {
            hosts.survey(traffic, request);
        }
        if !waits {
            traffic.give_up(request.id);
        }
    }
}

impl<P: Protocol> Ideal<P> {
    pub fn new(data_rate: f64, ties: Ties, world: &World) -> Self {
        Self {
            data_rate,
            ties,
            ways: Ways::default(),
            lists: Lists::new(world.all()),
            sets: Sets::new(world.nodes..world.all()),
            path: Vec::new(),
            timers: Vec::new(),
        }
    }

    fn play(
        &mut self,
        hosts: &mut Hosts<P>,
        traffic: &mut Traffic,
        outgoing: Outgoing<P::Message, P::Timer>,
    ) {
        let Outgoing { from, elapsed, order } = outgoing;
        traffic.elapsed = elapsed;
        let (address, mail) = match order {
            Order::Post(address, mail) => (address, mail),
            // The clock does not show a protocol that its time is up, so it might wait for ever.
            Order::Wait(..) if elapsed > traffic.timeout => return,
            Order::Wait(seconds, alarm) => {
                return self.timers.push((elapsed + seconds, from, alarm));
            }
            Order::Check(claim) => return hosts.check(traffic, *claim),
        };
        self.path.clear();
        match address {
            Address::Within(_) => {}
            Address::To(Destination::Source) => {
                self.path.extend(traffic.network.routes().way(from))
            }
            Address::To(Destination::Node(to)) => traffic.network.path(from, to, &mut self.path),
            Address::Neighbour(to) => {
                self.path.extend(traffic.network.graph.linked(from, to).then_some(to))
            }
            Address::Back(way) => self.path.extend(self.ways.back(way)),
        }
        match address {
            Address::Within(hops) => self.flood(hosts, traffic, from, hops, &mail),
            _ => self.walk(hosts, traffic, from, &mail),
        }
        if let Address::Neighbour(to) = address {
            let arrived = traffic.elapsed > elapsed;
            hosts.acknowledge(traffic, [from, to], &mail, arrived);
        }
        hosts.forget(mail);
    }

    fn flood(
        &mut self,
        hosts: &mut Hosts<P>,
        traffic: &mut Traffic,
        origin: NodeId,
        limit: u32,
        message: &Mail<P::Message>,
    ) {
        if !traffic.network.is_up(origin) {
            return;
        }
        let frame = hosts.frame(message.header());
        let (air_time, ties) = (self.air_time(&frame), self.ties);
        let flood = Flood { origin, limit, message, frame, air_time, ties };
        let ways = &mut self.ways;
        match message.seeks().filter(|_| traffic.network.roles.are_plain) {
            Some(item) if sets::suit(traffic, &frame) => {
                let rings = self.sets.start(&hosts.stores.caches, origin, frame.bytes, item);
                flood.play(rings, ways, hosts, traffic);
            }
            sought => {
                flood.play(self.lists.start(ways, origin, frame, sought), ways, hosts, traffic)
            }
        }
    }

    /// Takes a message along `path`, until a relay stops it or dies of it.
    fn walk(
        &mut self,
        hosts: &mut Hosts<P>,
        traffic: &mut Traffic,
        origin: NodeId,
        message: &Mail<P::Message>,
    ) {
        let frame = hosts.frame(message.header());
        if self.path.is_empty() {
            let cause =
                if traffic.network.is_up(origin) { Failure::Partition } else { Failure::Dead };
            return traffic.drop_frame(origin, &frame, cause);
        }
        traffic.make_headway(&frame);
        let air_time = self.air_time(&frame);
        let mut way = self.ways.begin(origin, self.path.len());
        let mut previous = origin;
        for (&node, hops) in self.path.iter().zip(1..) {
            if !(traffic.network.is_up(previous) && traffic.network.is_up(node)) {
                return traffic.drop_frame(previous, &frame, Failure::Dead);
            }
            unicast(traffic, previous, node, &frame, hops);
            if !traffic.network.is_up(node) {
                return traffic.drop_frame(node, &frame, Failure::Dead);
            }
            traffic.elapsed += air_time;
            traffic.trace_receipt(previous, node, &frame, hops);
            way = self.ways.extend(way, node);
            let arrival = Arrival {
                origin,
                previous,
                hops,
                at_destination: hops as usize == self.path.len(),
            };
            if hosts.receive(traffic, node, way, message, arrival) == Relay::Stop {
                return;
            }
            if !traffic.network.roles.relays(node) && !arrival.at_destination {
                return traffic.drop_frame(node, &frame, Failure::Selfish);
            }
            previous = node;
        }
    }

    fn air_time(&self, frame: &Frame) -> f64 {
        f64::from(frame.bytes) * 8.0 / self.data_rate
    }
}

/// Charges one hop to both ends, and to the bystanders if they overhear.
#[inline]
fn unicast(traffic: &mut Traffic, from: NodeId, to: NodeId, frame: &Frame, hop: u32) {
    let (network, cause) = (&mut traffic.network, frame.kind.cause());
    let prices = network.prices;
    network.charge(from, cause, prices.send.of(frame.bytes));
    network.charge(to, cause, prices.receive.of(frame.bytes));
    let mut energy = prices.hop(frame.bytes);
    if network.overhearing {
        for place in 0..network.graph.neighbours(from).len() {
            let bystander = network.graph.neighbours(from)[place];
            if bystander != to {
                network.charge(bystander, Cause::Overhearing, prices.hear.of(frame.bytes));
                energy += prices.hear.of(frame.bytes);
            }
        }
    }
    traffic.trace_unicast(from, to, frame, hop, energy);
}
