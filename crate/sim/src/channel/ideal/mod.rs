//! The ideal channel: no contention, no loss, and no time for anything to move.
//!
//! A request's messages play out at once on the current graph, each to its end in the order sent.
//! Timers go off only when no message is left. Latency is bytes over the data rate for each hop,
//! plus the timers that were waited for.

mod flood;
mod flooding;
mod rings;

use self::flood::{Flood, Step};
use self::rings::Rings;
use super::Channel;
use crate::NodeId;
use crate::engine::{Frame, Hosts, State};
use crate::metrics::Failure;
use crate::network::Cause;
use crate::protocol::{Arrival, Destination, Message, Order, Outgoing, Protocol, Relay, Request};

/// The `previous` of the step at which a message starts.
const START: u32 = u32::MAX;

pub(super) struct Ideal<P: Protocol> {
    /// The first `taken` are this request's. The rest is room to write without checking.
    steps: Vec<Step>,
    taken: usize,
    flood: Flood,
    rings: Rings,
    /// Each node that passes the flood on, with the place of its step. It has room for all and one more.
    senders: Vec<Step>,
    path: Vec<NodeId>,
    /// The elapsed time at which each is due.
    timers: Vec<(f64, NodeId, P::Timer)>,
}

impl<P: Protocol> Channel<P> for Ideal<P> {
    fn transmit(&mut self, hosts: &mut Hosts<P>, state: &mut State) {
        self.taken = 0;
        loop {
            while let Some(outgoing) = hosts.outbox.orders.pop_front() {
                self.play(hosts, state, outgoing);
                state.bury();
            }
            let due = |&a: &usize, &b: &usize| self.timers[a].0.total_cmp(&self.timers[b].0);
            let Some(first) = (0..self.timers.len()).min_by(due) else { break };
            let (elapsed, node, timer) = self.timers.remove(first);
            state.elapsed = elapsed;
            hosts.fire(state, node, timer);
        }
    }

    fn request_sent(&mut self, state: &mut State, request: Request) {
        state.give_up(request.id);
    }
}

impl<P: Protocol> Ideal<P> {
    pub fn new(state: &State) -> Self {
        let nodes = state.network.all();
        Self {
            steps: Vec::new(),
            taken: 0,
            flood: Flood::new(nodes),
            rings: Rings::new(state.network.nodes..nodes),
            senders: vec![Step::default(); nodes as usize + 1],
            path: Vec::new(),
            timers: Vec::new(),
        }
    }

    fn play(&mut self, hosts: &mut Hosts<P>, state: &mut State, outgoing: Outgoing<P>) {
        let Outgoing { from, way, elapsed, order } = outgoing;
        state.elapsed = elapsed;
        self.path.clear();
        let message = match order {
            Order::Wait { seconds, timer } => {
                return self.timers.push((elapsed + seconds, from, timer));
            }
            Order::Flood { hops, message } => {
                return self.flood(hosts, state, from, hops, &message);
            }
            Order::Send { to: Destination::Source, message } => {
                self.path.extend(state.network.routes().way(from));
                message
            }
            Order::Send { to: Destination::Node(to), message } => {
                state.network.path(from, to, &mut self.path);
                message
            }
            Order::SendBack { message } => {
                let mut step = self.steps[way as usize];
                while step.previous() != START {
                    step = self.steps[step.previous() as usize];
                    self.path.push(step.node());
                }
                message
            }
        };
        self.walk(hosts, state, from, &message);
    }

    /// Takes a message along `path`, until a relay stops it or dies of it.
    fn walk(
        &mut self,
        hosts: &mut Hosts<P>,
        state: &mut State,
        origin: NodeId,
        message: &P::Message,
    ) {
        let frame = state.frame(message.header());
        if self.path.is_empty() {
            let cause =
                if state.network.is_up(origin) { Failure::Partition } else { Failure::Dead };
            return state.drop_frame(origin, &frame, cause);
        }
        let air_time = air_time(state, &frame);
        let mut way = self.begin(origin, self.path.len());
        let mut previous = origin;
        for (&node, hops) in self.path.iter().zip(1..) {
            if !(state.network.is_up(previous) && state.network.is_up(node)) {
                return state.drop_frame(previous, &frame, Failure::Dead);
            }
            unicast(state, previous, node, &frame, hops);
            if !state.network.is_up(node) {
                return state.drop_frame(node, &frame, Failure::Dead);
            }
            state.elapsed += air_time;
            self.steps[self.taken] = Step::new(node, way);
            way = self.taken as u32;
            self.taken += 1;
            let arrival = Arrival {
                origin,
                previous,
                hops,
                at_destination: hops as usize == self.path.len(),
            };
            if hosts.receive(state, node, way, message, arrival) == Relay::Stop {
                return;
            }
            previous = node;
        }
    }

    /// Starts a way at `origin`, with room for `more` steps.
    fn begin(&mut self, origin: NodeId, more: usize) -> u32 {
        if self.steps.len() < self.taken + more + 2 {
            self.steps.resize(self.taken + more + 2, Step::default());
        }
        self.steps[self.taken] = Step::new(origin, START);
        self.taken += 1;
        self.taken as u32 - 1
    }
}

fn air_time(state: &State, frame: &Frame) -> f64 {
    f64::from(frame.bytes) * 8.0 / state.config.data_rate
}

/// Charges one hop to both ends, and to the bystanders if they overhear.
#[inline]
fn unicast(state: &mut State, from: NodeId, to: NodeId, frame: &Frame, hop: u32) {
    let (network, cause) = (&mut state.network, frame.kind.cause());
    let prices = network.prices;
    network.charge(from, cause, prices.send.of(frame.bytes));
    network.charge(to, cause, prices.receive.of(frame.bytes));
    let mut energy = prices.hop(frame.bytes);
    if state.config.overhearing {
        for &bystander in network.graph.neighbours(from).iter().filter(|&&node| node != to) {
            network.meter.charge(
                bystander,
                Cause::Overhearing,
                prices.hear.of(frame.bytes),
                network.now,
            );
            energy += prices.hear.of(frame.bytes);
        }
    }
    state.trace_unicast(from, to, frame, hop, energy);
}
