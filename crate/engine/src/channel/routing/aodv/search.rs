//! The expanding ring: when a node asks for a route, how far, and how long it waits.

use super::constants::{Constants, LONGEST_WAIT, TTL_STEP, TTL_THRESHOLD};
use super::message::{Message, Quest, Request};
use super::table::{Route, State, UNKNOWN_HOPS};
use super::{Agent, Aodv};
use crate::channel::clock::Nanos;
use crate::channel::routing::settings::Standard;
use crate::channel::routing::{Order, Turn};
use crate::{NodeId, RequestId};

/// The time per hop of a node's last discoveries of one destination.
#[derive(Clone)]
pub struct Pace {
    destination: NodeId,
    /// The latest first, and 0 where there has been none.
    times: [Nanos; 3],
}

impl Aodv {
    /// Asks for a route that `node` lacks, unless it is still waiting for an answer or gives up.
    pub(super) fn search(
        &mut self,
        turn: &mut Turn,
        node: NodeId,
        wanted: NodeId,
        request: Option<RequestId>,
    ) {
        let (now, constants, hop_time) = (turn.now, self.constants, self.hop_time(node, wanted));
        let route = self.table(node).entry(wanted, now);
        if route.state == State::Up || route.retry_at > now {
            return;
        }
        if route.wide_tries == constants.wide_tries {
            route.wide_tries = 0;
            route.retry_at =
                if constants.standard == Standard::Ns2 { now + LONGEST_WAIT } else { 0 };
            return self.abandon(turn, node, wanted);
        }
        let ttl = next_ttl(route, &constants);
        route.last_ttl = ttl;
        route.wide_tries += u8::from(ttl == constants.diameter);
        route.retry_at = now + wait(&constants, ttl, route.wide_tries, hop_time);
        self.flood(turn, Quest { origin: node, wanted, began: now, request }, ttl);
    }

    pub(super) fn flood(&mut self, turn: &mut Turn, quest: Quest, ttl: u8) {
        let agent = &mut self.agents[quest.origin as usize];
        agent.sequence += 2;
        let sequence = agent.table.entry(quest.wanted, turn.now).sequence;
        let (number, flood) = self.floods.reuse();
        (flood.quest, flood.origin_sequence, flood.ttl) = (quest, agent.sequence, ttl);
        flood.seen.clear();
        flood.seen.insert(quest.origin);
        let request = Message::Request(Request { flood: number, hops: 1, sequence });
        turn.orders.push_back(Order::Send(self.post(quest.origin, None, request)));
    }

    /// Notes that a search has found a route of `hops` hops.
    pub(super) fn time_search(&mut self, quest: Quest, hops: u8, now: Nanos) {
        let agent = &mut self.agents[quest.origin as usize];
        let Agent { paces, table, .. } = agent;
        let place =
            paces.iter().position(|it| it.destination == quest.wanted).unwrap_or_else(|| {
                paces.retain(|it| table.get(it.destination, now).is_some());
                paces.push(Pace { destination: quest.wanted, times: [0; 3] });
                paces.len() - 1
            });
        let [latest, previous, _] = paces[place].times;
        paces[place].times = [(now - quest.began) / Nanos::from(hops), latest, previous];
    }

    fn hop_time(&self, node: NodeId, wanted: NodeId) -> Nanos {
        let pace = self.agents[node as usize].paces.iter().find(|it| it.destination == wanted);
        let times = pace.map_or([0; 3], |pace| pace.times);
        let known = times.iter().filter(|&&time| time > 0).count() as Nanos;
        times.iter().sum::<Nanos>().checked_div(known).unwrap_or(self.constants.hop_time)
    }
}

fn next_ttl(route: &Route, constants: &Constants) -> u8 {
    let last = match constants.standard {
        // An unknown length counts as long, so a first search is network-wide.
        Standard::Ns2 => route.last_ttl.max(route.lost_hops),
        Standard::Rfc if route.retry_at != 0 => route.last_ttl,
        Standard::Rfc if route.lost_hops == UNKNOWN_HOPS => return 1,
        Standard::Rfc => return (route.lost_hops + TTL_STEP).min(constants.diameter),
    };
    let is_ring = match constants.standard {
        Standard::Ns2 => last < TTL_THRESHOLD,
        Standard::Rfc => last + TTL_STEP <= TTL_THRESHOLD,
    };
    if is_ring { last + TTL_STEP } else { constants.diameter }
}

/// How long to wait for a reply. `wide_tries` counts this search if it is network-wide.
pub fn wait(constants: &Constants, ttl: u8, wide_tries: u8, hop_time: Nanos) -> Nanos {
    match constants.standard {
        Standard::Ns2 => {
            (2 * Nanos::from(ttl) * hop_time * Nanos::from(wide_tries.max(1))).min(LONGEST_WAIT)
        }
        Standard::Rfc if wide_tries == 0 => constants.round_trip(ttl + 2),
        Standard::Rfc => constants.round_trip(ttl) << (wide_tries - 1),
    }
}
