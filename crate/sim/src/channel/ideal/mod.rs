//! The ideal channel: no contention, no loss, and no time for anything to move.
//!
//! A request's messages play out at once on the current graph, each to its end in the order sent.
//! Timers go off only when no message is left. Latency is bytes over the data rate for each hop,
//! plus the timers that were waited for.

mod flood;

use self::flood::{Flood, Step};
use super::Channel;
use crate::NodeId;
use crate::engine::{Frame, Hosts, State};
use crate::metrics::Failure;
use crate::network::{Cause, Network};
use crate::protocol::{Arrival, Destination, Message, Order, Outgoing, Protocol, Relay, Request};
use crate::scenario::Tie;

/// The `previous` of the step at which a message starts.
const START: u32 = u32::MAX;

pub(super) struct Ideal<P: Protocol> {
    /// The first `taken` are this request's. The rest is room to write without checking.
    steps: Vec<Step>,
    taken: usize,
    flood: Flood,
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

    /// Spreads a message ring by ring. Every neighbour of a sender pays to hear it, but only a
    /// node's first copy reaches its protocol. A flood is paid for when it has ended, so a node that
    /// it drains still does its part in it.
    fn flood(
        &mut self,
        hosts: &mut Hosts<P>,
        state: &mut State,
        origin: NodeId,
        limit: u32,
        message: &P::Message,
    ) {
        if !state.network.is_up(origin) {
            return;
        }
        let frame = state.frame(message.header());
        let air_time = air_time(state, &frame);
        let nodes = state.network.all() as usize;
        let start = self.begin(origin, nodes);
        let (steps, senders) = (self.steps.as_mut_slice(), self.senders.as_mut_slice());
        self.flood.copies[origin as usize] = 1;
        senders[0] = Step::new(origin, start);
        // The senders that have broadcast, and those that would be next.
        let (mut sent, mut next) = (0, 1);
        for hops in 1..=limit {
            let first = self.taken;
            self.taken +=
                self.flood.spread(&state.network.graph, &senders[sent..next], &mut steps[first..]);
            let ring = &steps[first..self.taken];
            if state.trace.is_on() {
                trace_ring(state, &frame, hops, &senders[sent..next], ring);
            }
            sent = next;
            state.elapsed += air_time;
            let earlier_orders = hosts.outbox.orders.len();
            let mut shown = 0;
            loop {
                // Most nodes of a search lack the item, and pass it on without a look.
                let passing = message.seeks().map_or(0, |item| {
                    let (holders, sources) =
                        (state.caches.likely_holders(item), state.network.nodes);
                    let lacks = |(step, _): &(&Step, u32)| {
                        !holders.contains(step.node()) & (step.node() < sources)
                    };
                    let lacking =
                        ring[shown..].iter().zip((first + shown) as u32..).take_while(lacks);
                    lacking
                        .zip(&mut senders[next..])
                        .map(|((step, way), slot)| *slot = Step::new(step.node(), way))
                        .count()
                });
                (shown, next) = (shown + passing, next + passing);
                let Some(step) = ring.get(shown) else { break };
                let (node, way) = (step.node(), (first + shown) as u32);
                let arrival = Arrival {
                    origin,
                    previous: steps[step.previous() as usize].node(),
                    hops,
                    at_destination: true,
                };
                senders[next] = Step::new(node, way);
                next += usize::from(
                    hosts.receive(state, node, way, message, arrival) == Relay::Forward,
                );
                shown += 1;
            }
            if hosts.outbox.orders.len() > earlier_orders + 1 {
                break_ties(state, &mut hosts.outbox.orders.make_contiguous()[earlier_orders..]);
            }
            if sent == next {
                break;
            }
        }
        self.flood.copies[origin as usize] -= 1;
        pay_for_flood(
            &mut state.network,
            &frame,
            &senders[..sent],
            &steps[start as usize..self.taken],
            &mut self.flood.copies,
        );
        // Should nobody answer, this is why.
        state.blame(
            frame.request,
            if sent == next { Failure::Partition } else { Failure::HopLimit },
        );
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

/// Charges the senders, and each node for the copies that it heard, which are cleared.
#[inline(never)]
fn pay_for_flood(
    network: &mut Network,
    frame: &Frame,
    senders: &[Step],
    reached: &[Step],
    copies: &mut [u32],
) {
    let (send, hear) =
        (network.prices.broadcast.of(frame.bytes), network.prices.hear.of(frame.bytes));
    let sending = senders.iter().map(|step| (step.node(), send));
    network.meter.charge_each(sending, frame.kind.cause(), network.now);
    let mut heard = |node: NodeId| f64::from(std::mem::take(&mut copies[node as usize]));
    let hearing = reached.iter().map(|step| (step.node(), hear * heard(step.node())));
    network.meter.charge_each(hearing, frame.kind.cause(), network.now);
}

/// Orders the answers from one ring, all of which would arrive together.
fn break_ties<P: Protocol>(state: &State, answers: &mut [Outgoing<P>]) {
    let rank = |answer: &Outgoing<P>| {
        (state.network.is_source(answer.from) != (state.config.tie == Tie::Source), answer.from)
    };
    for placed in 1..answers.len() {
        let place =
            answers[..placed].partition_point(|earlier| rank(earlier) <= rank(&answers[placed]));
        answers[place..=placed].rotate_right(1);
    }
}

#[cold]
fn trace_ring(state: &mut State, frame: &Frame, hop: u32, senders: &[Step], ring: &[Step]) {
    let prices = state.network.prices;
    let mut reached = ring.iter().peekable();
    for (sender, way) in senders.iter().map(|it| (it.node(), it.previous())) {
        let listeners = state.network.graph.neighbours(sender).len() as f64;
        let energy = prices.broadcast.of(frame.bytes) + listeners * prices.hear.of(frame.bytes);
        let own = std::iter::from_fn(|| reached.next_if(|step| step.previous() == way));
        state.trace_broadcast(sender, own.map(|step| step.node()).collect(), frame, hop, energy);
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
