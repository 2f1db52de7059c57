//! Showing a flood to the protocols, ring by ring, and charging for it.

use super::flood::Step;
use super::{Ideal, air_time};
use crate::bits::SmallSet;
use crate::engine::{Frame, Hosts, State};
use crate::metrics::Failure;
use crate::network::{Cause, Matrix, Network};
use crate::protocol::{Arrival, Message, Outgoing, Protocol, Relay};
use crate::scenario::Tie;
use crate::{ItemId, NodeId};

/// A message about to be flooded.
struct Flight<'a, P: Protocol> {
    origin: NodeId,
    limit: u32,
    message: &'a P::Message,
    frame: Frame,
    air_time: f64,
}

impl<P: Protocol> Ideal<P> {
    /// Spreads a message ring by ring. Every neighbour of a sender pays to hear it, but only a
    /// node's first copy reaches its protocol. A flood is paid for when it has ended, so a node that
    /// it drains still does its part in it.
    pub(super) fn flood(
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
        let flight = Flight { origin, limit, message, frame, air_time: air_time(state, &frame) };
        let died_out = match message.seeks().filter(|_| may_use_matrix(state, &frame)) {
            Some(item) => self.spread_by_sets(hosts, state, flight, item),
            None => self.spread_by_lists(hosts, state, flight),
        };
        // Why the request will have failed, should nobody answer.
        state.blame(frame.request, if died_out { Failure::Partition } else { Failure::HopLimit });
    }

    /// Tells whether the flood ran out of nodes before it ran out of hops.
    fn spread_by_lists(
        &mut self,
        hosts: &mut Hosts<P>,
        state: &mut State,
        Flight { origin, limit, message, frame, air_time }: Flight<P>,
    ) -> bool {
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
        sent == next
    }

    /// The same by sets of bits, for a message that only holders of `item` look at.
    fn spread_by_sets(
        &mut self,
        hosts: &mut Hosts<P>,
        state: &mut State,
        Flight { origin, limit, message, frame, air_time }: Flight<P>,
        item: ItemId,
    ) -> bool {
        let Network { graph, matrix, .. } = &mut state.network;
        matrix.get_or_insert_with(|| Matrix::new(graph));
        let holders =
            SmallSet::from_words(state.caches.likely_holders(item).0).or(&self.rings.sources);
        self.rings.start(origin);
        for hops in 1..=limit {
            let found = self.rings.spread(matrix_of(&mut state.network)).and(&holders);
            state.elapsed += air_time;
            if !found.is_empty() {
                let earlier_orders = hosts.outbox.orders.len();
                for node in found.iter() {
                    self.rings.way(matrix_of(&mut state.network), origin, node, &mut self.path);
                    let way = self.record_path(origin);
                    let arrival = Arrival {
                        origin,
                        previous: self.steps[way as usize - 1].node(),
                        hops,
                        at_destination: true,
                    };
                    if hosts.receive(state, node.into(), way, message, arrival) == Relay::Stop {
                        self.rings.stop(node);
                    }
                }
                break_ties(state, &mut hosts.outbox.orders.make_contiguous()[earlier_orders..]);
            }
            if self.rings.has_died_out() {
                break;
            }
        }
        let prices = [state.network.prices.broadcast, state.network.prices.hear]
            .map(|price| price.of(frame.bytes));
        let matrix = matrix_of(&mut state.network);
        self.rings.broadcasters().iter().for_each(|&sender| matrix.book(sender, prices));
        self.rings.has_died_out()
    }

    /// Makes steps of `path`, and gives the last.
    fn record_path(&mut self, origin: NodeId) -> u32 {
        self.begin(origin, self.path.len());
        for &node in &self.path {
            self.steps[self.taken] = Step::new(node, self.taken as u32 - 1);
            self.taken += 1;
        }
        self.taken as u32 - 1
    }
}

/// The matrix books energy in arrears, which neither a battery nor a trace can wait for.
fn may_use_matrix(state: &State, frame: &Frame) -> bool {
    state.network.all() as usize <= SmallSet::CAPACITY
        && state.config.battery.is_infinite()
        && !state.trace.is_on()
        && frame.kind.cause() == Cause::Search
}

fn matrix_of(network: &mut Network) -> &mut Matrix {
    network.matrix.as_mut().expect("a search makes the matrix before it starts")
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
