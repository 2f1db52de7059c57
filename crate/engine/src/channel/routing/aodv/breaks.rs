//! Lost links: local repair, and the route errors that tell the nodes upstream.

use super::Aodv;
use super::constants::{LONGEST_REPAIR, TTL_STEP};
use super::message::{Error, Message, Quest};
use super::search::wait;
use super::table::State;
use crate::NodeId;
use crate::channel::routing::settings::Repair;
use crate::channel::routing::{Order, Parcel, Turn};

impl Aodv {
    /// The retries ran out in sending a parcel to `next`. `wanted` is None if it does not go by the
    /// table. Tells whether it is kept for a repair.
    pub(super) fn miss(
        &mut self,
        turn: &mut Turn,
        parcel: Parcel,
        next: NodeId,
        wanted: Option<NodeId>,
    ) -> bool {
        if !self.link_feedback {
            return false;
        }
        let (node, now, repair) = (parcel.node, turn.now, self.repair);
        let repaired = wanted.filter(|&wanted| {
            let route = self.table(node).entry(wanted, now);
            route.state != State::Down
                && match repair {
                    Repair::Ns2 => parcel.hops > route.hops.into(),
                    Repair::Rfc => parcel.hops > 0 && route.hops <= LONGEST_REPAIR,
                    Repair::Off => false,
                }
        });
        match repaired {
            Some(wanted) if repair == Repair::Ns2 => self.repair_as_ns2(turn, parcel, wanted),
            Some(wanted) => self.repair_as_rfc(turn, parcel, next, wanted),
            None => {
                turn.orders.push_back(Order::Purge { node, neighbour: next });
                self.report_break(turn, parcel, next, None);
            }
        }
        self.set_alarm(node, now);
        repaired.is_some()
    }

    /// Tells the neighbours that a parcel has come to a node with no route for it.
    pub(super) fn report_no_route(&mut self, turn: &mut Turn, parcel: Parcel, wanted: NodeId) {
        let sequence = self.table(parcel.node).entry(wanted, turn.now).sequence;
        self.report(turn, parcel, vec![(wanted, sequence)]);
    }

    pub(super) fn hear_error(
        &mut self,
        turn: &mut Turn,
        node: NodeId,
        from: NodeId,
        error: &Error,
    ) {
        let (mut lost, mut is_affected) = (Vec::new(), false);
        for &(destination, sequence) in &error.lost {
            let Some(route) = self.table(node).get(destination, turn.now) else { continue };
            if route.state != State::Down && route.next_hop == from && route.sequence <= sequence {
                route.take_down(sequence, turn.now);
                is_affected = true;
                if std::mem::take(&mut route.relied_on) {
                    lost.push((destination, sequence));
                }
            }
        }
        if is_affected {
            turn.orders.push_back(Order::Purge { node, neighbour: from });
        }
        if !lost.is_empty() {
            let error = Error { lost, travelled: error.travelled + 1, request: error.request };
            turn.orders.push_back(Order::SendWithJitter(self.post(
                node,
                None,
                Message::Error(error),
            )));
        }
    }

    /// An ordinary search, with the old sequence number, whose failure nobody is told of.
    fn repair_as_ns2(&mut self, turn: &mut Turn, parcel: Parcel, wanted: NodeId) {
        let (node, now) = (parcel.node, turn.now);
        self.buffer(turn, parcel, wanted);
        self.table(node).entry(wanted, now).state = State::InRepair;
        self.search(turn, node, wanted, parcel.request);
        let route = self.table(node).entry(wanted, now);
        // ns-2 takes the time at which the wait ends for the length of the wait.
        route.until = now + route.retry_at;
    }

    /// RFC 3561, section 6.12: one search near by for a fresher route.
    fn repair_as_rfc(&mut self, turn: &mut Turn, parcel: Parcel, next: NodeId, wanted: NodeId) {
        let (node, now, constants) = (parcel.node, turn.now, self.constants);
        let route = self.table(node).entry(wanted, now);
        if route.state == State::Up && route.next_hop != next {
            // The route was mended while this packet waited in the interface queue.
            turn.orders.push_back(Order::Resume(parcel, 0));
        } else {
            if route.state == State::Up {
                let ttl = route.hops.max(parcel.hops.div_ceil(2) as u8) + TTL_STEP;
                let until =
                    constants.sweep_from(now + wait(&constants, ttl, 0, constants.hop_time));
                (route.state, route.sequence) = (State::InRepair, route.sequence + 1);
                (route.until, route.retry_at, route.last_ttl) = (until, until, ttl);
                self.flood(
                    turn,
                    Quest { origin: node, wanted, began: now, request: parcel.request },
                    ttl,
                );
            }
            self.buffer(turn, parcel, wanted);
        }
        self.report_break(turn, parcel, next, Some(wanted));
    }

    fn report_break(
        &mut self,
        turn: &mut Turn,
        parcel: Parcel,
        next: NodeId,
        spared: Option<NodeId>,
    ) {
        let lost = self.table(parcel.node).break_link(next, spared, turn.now);
        if !lost.is_empty() {
            self.report(turn, parcel, lost);
        }
    }

    fn report(&mut self, turn: &mut Turn, parcel: Parcel, lost: Vec<(NodeId, u32)>) {
        let error = Message::Error(Error { lost, travelled: 1, request: parcel.request });
        turn.orders.push_back(Order::Send(self.post(parcel.node, None, error)));
    }
}
