//! A packet goes on by the table, or waits in its node's buffer for a route.

use super::constants::{BUFFER_PACKETS, BUFFER_TIME};
use super::table::State;
use super::{ANY_SOURCE, Aodv};
use crate::NodeId;
use crate::channel::clock::{NEVER, Nanos};
use crate::channel::letter::Letter;
use crate::channel::routing::settings::{Repair, Standard};
use crate::channel::routing::{Course, Order, Parcel, Turn};
use crate::measure::Failure;
use crate::scheme::Destination;

#[derive(Clone, Copy)]
pub struct Waiting {
    parcel: Parcel,
    wanted: NodeId,
    until: Nanos,
}

impl Aodv {
    pub(super) fn route(
        &mut self,
        turn: &mut Turn,
        parcel: Parcel,
        to: Destination,
        letter: &mut Letter,
    ) -> Course {
        let (node, now, constants) = (parcel.node, turn.now, self.constants);
        let has_looped = parcel.hops > 0 && node == letter.origin();
        if has_looped || parcel.hops >= constants.diameter.into() {
            return Course::Lost(Failure::Stale);
        }
        // The origin's choice of source is kept: relays that each chose anew could pass it to and fro.
        let wanted = letter.target.unwrap_or_else(|| self.choose(node, to, now));
        letter.target = (wanted != ANY_SOURCE).then_some(wanted);
        let route = self.table(node).entry(wanted, now);
        match route.state {
            State::Up => {
                let next = route.next_hop;
                route.until = now + constants.active_life;
                if constants.standard == Standard::Rfc {
                    let back = self.table(node).get(letter.origin(), now);
                    if let Some(back) = back.filter(|back| back.state == State::Up) {
                        back.until = back.until.max(now + constants.active_life);
                    }
                }
                return Course::Next(next);
            }
            State::Down if parcel.hops > 0 => {
                self.report_no_route(turn, parcel, wanted);
                return Course::Lost(Failure::Stale);
            }
            _ => {}
        }
        self.buffer(turn, parcel, wanted);
        if parcel.hops == 0 {
            self.search(turn, node, wanted, parcel.request);
        }
        self.set_alarm(node, now);
        Course::Held
    }

    /// The node that `to` means to `node`.
    fn choose(&mut self, node: NodeId, to: Destination, now: Nanos) -> NodeId {
        let sources = self.sources.clone();
        match to {
            Destination::Node(to) => to,
            Destination::Source if sources.len() == 1 => sources.start,
            Destination::Source => {
                self.table(node).nearest(sources, now).map_or(ANY_SOURCE, |it| it.0)
            }
        }
    }

    /// [`Self::set_alarm`] must follow.
    pub(super) fn buffer(&mut self, turn: &mut Turn, parcel: Parcel, wanted: NodeId) {
        let buffer = &mut self.agents[parcel.node as usize].buffer;
        if buffer.len() == BUFFER_PACKETS {
            turn.orders.push_back(Order::Lose(buffer.remove(0).parcel, Failure::Queue));
        }
        buffer.push(Waiting { parcel, wanted, until: turn.now + BUFFER_TIME });
    }

    /// Sends off, `gap` apart, the packets that waited for the route that `node` now has.
    pub(super) fn release(
        &mut self,
        turn: &mut Turn,
        node: NodeId,
        destination: NodeId,
        gap: Nanos,
    ) {
        let is_source = self.sources.contains(&destination);
        let mut delay = 0;
        self.agents[node as usize].buffer.retain(|it| {
            let goes = it.wanted == destination || (is_source && it.wanted == ANY_SOURCE);
            if goes {
                turn.orders.push_back(Order::Resume(it.parcel, delay));
                delay += gap;
            }
            !goes
        });
    }

    /// Drops the packets in `node`'s buffer that wait for `wanted`.
    pub(super) fn abandon(&mut self, turn: &mut Turn, node: NodeId, wanted: NodeId) {
        self.drop_waiting(turn, node, Failure::Stale, &|it| it.wanted == wanted);
    }

    /// Acts on the node's alarm: drops what has waited in vain, and searches again for the rest.
    pub(super) fn tend_buffer(&mut self, turn: &mut Turn, node: NodeId) {
        let now = turn.now;
        if !turn.network.is_up(node) {
            return self.drop_waiting(turn, node, Failure::Dead, &|_| true);
        }
        self.drop_waiting(turn, node, Failure::Stale, &|it| it.until <= now);
        // The newest packet is the likeliest to belong to a request that is still open.
        let waiting = self.agents[node as usize].buffer.clone();
        for &Waiting { parcel, wanted, .. } in waiting.iter().rev() {
            if !self.agents[node as usize].buffer.iter().any(|it| it.wanted == wanted) {
                continue;
            }
            if self.repair != Repair::Rfc || parcel.hops == 0 {
                self.search(turn, node, wanted, parcel.request);
            } else if self.table(node).entry(wanted, now).state == State::Down {
                self.report_no_route(turn, parcel, wanted);
                self.abandon(turn, node, wanted);
            }
        }
        self.set_alarm(node, now);
    }

    pub(super) fn set_alarm(&mut self, node: NodeId, now: Nanos) {
        let agent = &mut self.agents[node as usize];
        let due = |it: &Waiting| agent.table.entry(it.wanted, now).retry_at.min(it.until);
        let due = agent.buffer.iter().map(due).min();
        self.alarms.set(node, due.map_or(NEVER, |due| self.constants.sweep_from(due.max(now + 1))));
    }

    fn drop_waiting(
        &mut self,
        turn: &mut Turn,
        node: NodeId,
        cause: Failure,
        is_lost: &dyn Fn(&Waiting) -> bool,
    ) {
        self.agents[node as usize].buffer.retain(|it| {
            turn.orders.extend(is_lost(it).then_some(Order::Lose(it.parcel, cause)));
            !is_lost(it)
        });
    }
}
