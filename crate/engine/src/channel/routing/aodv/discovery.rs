//! What nodes do with route requests and replies.

use super::constants::{ENDLESS_LIFE, RELEASE_GAP};
use super::message::{Flood, Message, Reply, Request};
use super::table::{Offer, Route, State};
use super::{ANY_SOURCE, Aodv};
use crate::NodeId;
use crate::channel::clock::Nanos;
use crate::channel::routing::settings::Repair;
use crate::channel::routing::{Order, Turn};

impl Aodv {
    /// `node` reads its first copy of a request.
    pub(super) fn hear_request(
        &mut self,
        turn: &mut Turn,
        node: NodeId,
        from: NodeId,
        request: Request,
    ) {
        let Flood { quest, origin_sequence, ttl, .. } = self.floods[request.flood];
        let (now, Request { hops, mut sequence, .. }) = (turn.now, request);
        let back = Offer { sequence: origin_sequence, hops, next_hop: from };
        self.learn_way_back(turn, node, quest.origin, back);

        let reply = |destination, sequence, hops, life| Reply {
            quest,
            destination,
            sequence,
            hops,
            travelled: 1,
            life,
        };
        if quest.wanted == node || (quest.wanted == ANY_SOURCE && self.sources.contains(&node)) {
            let own = &mut self.agents[node as usize].sequence;
            *own = (sequence.max(*own) + 1).next_multiple_of(2);
            let reply = reply(node, *own, 1, self.constants.reply_life);
            self.send_reply(turn, node, reply);
            return;
        }
        let (constants, repair) = (self.constants, self.repair);
        if let Some(route) = self.table(node).get(quest.wanted, now) {
            if is_vouched_for(route, repair) && route.sequence >= sequence {
                route.relied_on = true;
                let life = match route.state {
                    State::Up => constants.promised(route.until.saturating_sub(now)),
                    _ => ENDLESS_LIFE,
                };
                let reply = reply(quest.wanted, route.sequence, route.hops.saturating_add(1), life);
                self.table(node).entry(quest.origin, now).relied_on = true;
                self.send_reply(turn, node, reply);
                return;
            }
            sequence = sequence.max(route.sequence);
        }
        if hops < ttl {
            let request = Message::Request(Request { hops: hops + 1, sequence, ..request });
            turn.orders.push_back(Order::SendWithJitter(self.post(node, None, request)));
        }
    }

    pub(super) fn hear_reply(&mut self, turn: &mut Turn, node: NodeId, from: NodeId, reply: Reply) {
        let Reply { quest, destination, sequence, hops, travelled, life } = reply;
        let (now, until) = (turn.now, turn.now + life);
        if destination == node || hops > self.constants.diameter {
            return;
        }
        let route = self.table(node).entry(destination, now);
        if !route.consider(Offer { sequence, hops, next_hop: from }) {
            return;
        }
        route.until = until;
        route.end_search(hops);
        self.use_route(turn, node, destination, hops, RELEASE_GAP);
        if node == quest.origin {
            return self.time_search(quest, hops, now);
        }
        if self.send_reply(turn, node, Reply { hops: hops + 1, travelled: travelled + 1, ..reply })
        {
            self.table(node).entry(destination, now).relied_on = true;
        }
    }

    fn learn_way_back(&mut self, turn: &mut Turn, node: NodeId, origin: NodeId, offer: Offer) {
        let (now, constants) = (turn.now, self.constants);
        let route = self.table(node).entry(origin, now);
        let kept = if route.state == State::Up { route.until } else { 0 };
        let improved = route.consider(offer);
        if route.state != State::Up {
            return;
        }
        route.until = kept.max(now + constants.reverse_life(offer.hops));
        if improved {
            if route.retry_at != 0 {
                route.end_search(offer.hops);
                route.until = route.until.max(now + constants.active_life);
            }
            self.use_route(turn, node, origin, offer.hops, 0);
        }
    }

    /// `node` has a new route. If it leads to a source, that ends a search for any of them.
    fn use_route(
        &mut self,
        turn: &mut Turn,
        node: NodeId,
        destination: NodeId,
        hops: u8,
        gap: Nanos,
    ) {
        if self.sources.contains(&destination)
            && let Some(any) = self.table(node).get(ANY_SOURCE, turn.now)
        {
            (any.lost_hops, any.until) = (hops, turn.now);
            any.end_search(hops);
        }
        self.release(turn, node, destination, gap);
    }

    /// Sends a reply one hop toward the node that asked, and tells whether there was a route.
    fn send_reply(&mut self, turn: &mut Turn, node: NodeId, reply: Reply) -> bool {
        let (until, repair) = (turn.now + self.constants.active_life, self.repair);
        let back = self.table(node).get(reply.quest.origin, turn.now);
        let Some(back) = back.filter(|back| is_vouched_for(back, repair)) else { return false };
        if reply.travelled > 1 && back.state == State::Up {
            back.until = back.until.max(until);
        }
        let next = back.next_hop;
        turn.orders.push_back(Order::Send(self.post(node, Some(next), Message::Reply(reply))));
        true
    }
}

/// ns-2 goes on offering a route that it is repairing, and so draws packets to the break.
fn is_vouched_for(route: &Route, repair: Repair) -> bool {
    route.state == State::Up || (route.state == State::InRepair && repair == Repair::Ns2)
}
