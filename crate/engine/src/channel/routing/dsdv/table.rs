//! One node's routing table, and when it speaks.

use std::ops::Range;

use super::route::{Offer, Rank, Route};
use crate::NodeId;
use crate::channel::clock::{NEVER, Nanos, SECOND};

/// The least time from an update to a triggered one.
const UPDATE_GAP: Nanos = SECOND;
/// A neighbour is given up after this many periods of silence.
const SILENT_PERIODS: Nanos = 3;

#[derive(Clone)]
pub struct Table {
    owner: NodeId,
    period: Nanos,
    /// Apart from `routes`, because reading an advert seldom needs more.
    ranks: Vec<Rank>,
    routes: Vec<Route>,
    /// When each route calls for a triggered update.
    triggers: Vec<Nanos>,
    /// When each neighbour is given up; `NEVER` for other nodes.
    expiries: Vec<Nanos>,
    known: usize,
    next_dump: Nanos,
    /// No triggered update goes out before this.
    rested_at: Nanos,
    /// No route's trigger is earlier than this.
    next_trigger: Nanos,
    /// No neighbour's expiry is earlier than this.
    next_expiry: Nanos,
}

impl Table {
    pub fn new(owner: NodeId, nodes: usize, period: Nanos, first_dump: Nanos) -> Self {
        let mut table = Self {
            owner,
            period,
            ranks: vec![Rank::UNKNOWN; nodes],
            routes: vec![Route::UNKNOWN; nodes],
            triggers: vec![NEVER; nodes],
            expiries: vec![NEVER; nodes],
            known: 1,
            next_dump: first_dump,
            rested_at: 0,
            next_trigger: NEVER,
            next_expiry: NEVER,
        };
        table.ranks[owner as usize] = Rank::new(0, 0);
        table.routes[owner as usize].settles_at = 0;
        table
    }

    pub fn next_hop(&self, destination: NodeId) -> Option<NodeId> {
        let destination = destination as usize;
        self.ranks[destination].is_usable().then(|| self.routes[destination].next_hop)
    }

    /// The hops and the destination of each usable route to one of `destinations`.
    pub fn list(&self, destinations: Range<NodeId>) -> impl Iterator<Item = (u32, NodeId)> {
        let ranks = destinations.map(|node| (self.ranks[node as usize], node));
        ranks.filter(|(rank, _)| rank.is_usable()).map(|(rank, node)| (rank.hops().into(), node))
    }

    /// Of `destinations`, the one with the shortest route; the first if several are as near.
    pub fn nearest(&self, destinations: Range<NodeId>) -> Option<NodeId> {
        let rank = |destination: &NodeId| self.ranks[*destination as usize];
        destinations.filter(|it| rank(it).is_usable()).min_by_key(|it| rank(it).hops())
    }

    /// When [`Self::tick`] must next be called.
    pub fn due(&self) -> Nanos {
        self.next_dump.min(self.next_update()).min(self.next_expiry)
    }

    /// Takes in a neighbour's advert.
    pub fn hear(&mut self, neighbour: NodeId, advert: &[Offer], now: Nanos) {
        for offers in advert.chunks(u64::BITS as usize) {
            // Few offers matter, and which is a coin toss, so they are sifted without a branch.
            let mut sifted = offers.iter().rev().fold(0, |sifted: u64, offer| {
                let held = self.ranks[offer.destination as usize];
                sifted << 1 | u64::from(offer.matters_to(held))
            });
            while sifted != 0 {
                self.consider(&offers[sifted.trailing_zeros() as usize], neighbour, now);
                sifted &= sifted - 1;
            }
        }
        let expiry = now + SILENT_PERIODS * self.period;
        self.expiries[neighbour as usize] = expiry;
        self.next_expiry = self.next_expiry.min(expiry);
    }

    /// Breaks every route through `neighbour`.
    pub fn give_up(&mut self, neighbour: NodeId, now: Nanos) {
        self.expiries[neighbour as usize] = NEVER;
        for destination in 0..self.ranks.len() {
            if destination != self.owner as usize
                && self.next_hop(destination as NodeId) == Some(neighbour)
            {
                self.ranks[destination] = self.ranks[destination].broken();
                self.routes[destination].fresh = true;
                self.announce(destination, now);
            }
        }
    }

    /// Does what is due, and fills the empty `advert` with what is to be broadcast. `shortening` draws how
    /// much less than a period, up to the given span, is to pass before the next dump.
    pub fn tick(
        &mut self,
        now: Nanos,
        advert: &mut Vec<Offer>,
        shortening: impl FnOnce(Nanos) -> Nanos,
    ) {
        if self.next_expiry <= now {
            self.expire_neighbours(now);
        }
        let periodic = self.next_dump <= now;
        if !periodic && (self.next_update() > now || !self.pull_trigger(now)) {
            return;
        }
        let news: usize = self.routes.iter().map(|route| usize::from(route.has_news(now))).sum();
        let full = periodic || (news > 3 && 3 * news > self.known);
        if full {
            let own = &mut self.ranks[self.owner as usize];
            *own = Rank::new(own.sequence() + 2, 0);
            self.next_dump = now + self.period - shortening(self.period / 4);
        }
        if full || news > 0 {
            self.write(full, now, advert);
            self.rested_at = now + UPDATE_GAP;
        }
    }

    fn next_update(&self) -> Nanos {
        self.next_trigger.max(self.rested_at)
    }

    /// Acts on an offer that matters.
    fn consider(&mut self, offer: &Offer, neighbour: NodeId, now: Nanos) {
        let destination = offer.destination as usize;
        let held = self.ranks[destination];
        if offer.destination == self.owner {
            // The owner is said to be unreachable, and only it can issue a fresher number.
            self.next_dump = now;
        } else if offer.rank > held {
            self.known += usize::from(held == Rank::UNKNOWN);
            self.ranks[destination] = offer.rank;
            if self.routes[destination].adopt(held, offer.rank, neighbour, now) {
                self.trigger(destination);
            }
        } else {
            // The neighbour has not heard that the break is mended.
            self.announce(destination, now);
        }
    }

    fn announce(&mut self, destination: usize, now: Nanos) {
        let route = &mut self.routes[destination];
        route.changed = true;
        route.settles_at = now;
        self.trigger(destination);
    }

    /// Calls for an update once the route has settled.
    fn trigger(&mut self, destination: usize) {
        self.triggers[destination] = self.routes[destination].settles_at;
        self.next_trigger = self.next_trigger.min(self.triggers[destination]);
    }

    fn expire_neighbours(&mut self, now: Nanos) {
        for neighbour in 0..self.expiries.len() {
            if self.expiries[neighbour] <= now {
                self.give_up(neighbour as NodeId, now);
            }
        }
        self.next_expiry = self.expiries.iter().copied().min().unwrap_or(NEVER);
    }

    /// Uses up one trigger if any is due. All that fell in the gap after the last update are one.
    fn pull_trigger(&mut self, now: Nanos) -> bool {
        let earliest = |triggers: &[Nanos]| triggers.iter().copied().min().unwrap_or(NEVER);
        let first = earliest(&self.triggers);
        if first < self.rested_at {
            for trigger in &mut self.triggers {
                *trigger = if *trigger < self.rested_at { NEVER } else { *trigger };
            }
        } else if let Some(trigger) = self.triggers.iter_mut().find(|trigger| **trigger <= now) {
            *trigger = NEVER;
        }
        self.next_trigger = earliest(&self.triggers);
        first <= now
    }

    fn write(&mut self, full: bool, now: Nanos, advert: &mut Vec<Offer>) {
        // Every route is written and only the wanted ones kept, again to spare a branch.
        advert.resize(self.routes.len(), Offer { destination: 0, rank: Rank::UNKNOWN });
        let mut kept = 0;
        for (destination, (route, rank)) in (0..).zip(self.routes.iter().zip(&self.ranks)) {
            advert[kept] = Offer { destination, rank: rank.one_hop_farther() };
            kept += usize::from(route.has_news(now) | (full & (route.settles_at <= now)));
        }
        advert.truncate(kept);
        for offer in advert {
            let destination = offer.destination as usize;
            let route = &mut self.routes[destination];
            route.advertised_hops = self.ranks[destination].hops();
            route.fresh = false;
            route.changed &= !full;
        }
    }
}
