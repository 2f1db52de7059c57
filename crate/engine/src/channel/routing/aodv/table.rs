//! One node's routes. Only destinations that it has heard of have an entry.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::constants::DELETE_PERIOD;
use crate::NodeId;
use crate::channel::clock::Nanos;

/// A table forgets nothing until it has this many entries. ns-2 never forgets.
const REMEMBERED: usize = 128;

/// The length of a route that has never been known.
pub const UNKNOWN_HOPS: u8 = u8::MAX;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum State {
    Up,
    /// Its link has broken, and the node is looking for another way without telling anybody.
    InRepair,
    Down,
}

#[derive(Clone, Copy, Debug)]
pub struct Route {
    pub state: State,
    /// The destination's sequence number. 0 if none is known.
    pub sequence: u32,
    pub next_hop: NodeId,
    pub hops: u8,
    /// The hops of the last route that went down.
    pub lost_hops: u8,
    /// When it goes down, or went down.
    pub until: Nanos,
    /// It has precursors: neighbours that were told of it, and so must be told of its loss.
    pub relied_on: bool,
    /// The reach of the last search, or the hops of the last reply.
    pub last_ttl: u8,
    /// Network-wide searches since the last success.
    pub wide_tries: u8,
    /// No search starts before this. 0 if none is under way.
    pub retry_at: Nanos,
}

/// What a request or a reply says of the way to a node.
#[derive(Clone, Copy)]
pub struct Offer {
    pub sequence: u32,
    pub hops: u8,
    pub next_hop: NodeId,
}

impl Route {
    const UNKNOWN: Self = Self {
        state: State::Down,
        sequence: 0,
        next_hop: 0,
        hops: UNKNOWN_HOPS,
        lost_hops: UNKNOWN_HOPS,
        until: 0,
        relied_on: false,
        last_ttl: 0,
        wide_tries: 0,
        retry_at: 0,
    };

    /// Takes an offer that is fresher, or as fresh and shorter, and tells whether it was.
    pub fn consider(&mut self, Offer { sequence, hops, next_hop }: Offer) -> bool {
        let shorter = self.state == State::Down || hops < self.hops;
        let better = sequence > self.sequence || (sequence == self.sequence && shorter);
        if better {
            (self.state, self.sequence, self.hops, self.next_hop) =
                (State::Up, sequence, hops, next_hop);
        }
        better
    }

    /// A route of `hops` hops has been found.
    pub fn end_search(&mut self, hops: u8) {
        (self.last_ttl, self.wide_tries, self.retry_at) = (hops, 0, 0);
    }

    pub fn take_down(&mut self, sequence: u32, now: Nanos) {
        (self.state, self.sequence, self.until) = (State::Down, sequence, now);
        self.lost_hops = self.hops;
    }

    /// Routes expire when they are next looked at, so that an idle network has no events.
    fn age(&mut self, swept: Nanos) -> &mut Self {
        if self.until <= swept && self.state != State::Down {
            self.take_down(self.sequence + u32::from(self.state == State::Up), self.until);
        }
        self
    }

    fn is_up(&self, swept: Nanos) -> bool {
        self.state == State::Up && self.until > swept
    }
}

#[derive(Clone)]
pub struct Table {
    /// Routes expire at multiples of this.
    sweep: Nanos,
    routes: FxHashMap<NodeId, Route>,
    /// The entries that the last clearing left.
    kept: usize,
}

impl Table {
    pub fn new(sweep: Nanos) -> Self {
        Self { sweep, routes: FxHashMap::default(), kept: 0 }
    }

    pub fn entries(&self) -> usize {
        self.routes.len()
    }

    pub fn get(&mut self, destination: NodeId, now: Nanos) -> Option<&mut Route> {
        let swept = self.last_sweep(now);
        self.routes.get_mut(&destination).map(|route| route.age(swept))
    }

    /// The destination's entry, which is made if there is none.
    pub fn entry(&mut self, destination: NodeId, now: Nanos) -> &mut Route {
        if self.routes.len() >= REMEMBERED.max(2 * self.kept) {
            self.clear_out(now);
        }
        let swept = self.last_sweep(now);
        self.routes.entry(destination).or_insert(Route::UNKNOWN).age(swept)
    }

    /// Of `destinations`, the one with the shortest route that is up, and its hops. The first if
    /// several are as near.
    pub fn nearest(&self, destinations: Range<NodeId>, now: Nanos) -> Option<(NodeId, u8)> {
        let usable = |(&node, route): (&NodeId, &Route)| {
            (destinations.contains(&node) && route.is_up(self.last_sweep(now)))
                .then_some((route.hops, node))
        };
        let nearest = if destinations.len() == 1 {
            self.routes.get_key_value(&destinations.start).and_then(usable)
        } else {
            self.routes.iter().filter_map(usable).min()
        };
        nearest.map(|(hops, node)| (node, hops))
    }

    /// The hops and the destination of each route that is up, in no set order.
    pub fn list(&self, now: Nanos) -> Vec<(u32, NodeId)> {
        let up = self.routes.iter().filter(|(_, route)| route.is_up(self.last_sweep(now)));
        up.map(|(&node, route)| (route.hops.into(), node)).collect()
    }

    /// Takes down the routes through `neighbour`, and lists each with its new sequence number. A
    /// route in repair goes too, unless it is `spared`.
    pub fn break_link(
        &mut self,
        neighbour: NodeId,
        spared: Option<NodeId>,
        now: Nanos,
    ) -> Vec<(NodeId, u32)> {
        let (mut lost, swept) = (Vec::new(), self.last_sweep(now));
        // The order of the list decides nothing.
        for (&destination, route) in &mut self.routes {
            if route.next_hop == neighbour
                && route.age(swept).state != State::Down
                && Some(destination) != spared
            {
                route.take_down(route.sequence + 1, now);
                lost.push((destination, route.sequence));
            }
        }
        lost
    }

    fn last_sweep(&self, now: Nanos) -> Nanos {
        now - now % self.sweep
    }

    #[cold]
    fn clear_out(&mut self, now: Nanos) {
        self.routes
            .retain(|_, route| route.until.max(route.retry_at).saturating_add(DELETE_PERIOD) > now);
        self.kept = self.routes.len();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::channel::clock::SECOND;

    fn offer(sequence: u32, hops: u8) -> Offer {
        Offer { sequence, hops, next_hop: 1 }
    }

    #[test]
    fn the_fresher_route_wins_and_then_the_shorter() {
        let mut route = Route::UNKNOWN;
        let offers = [offer(4, 3), offer(4, 3), offer(2, 1), offer(4, 2), offer(6, 9)];
        assert_eq!(offers.map(|it| route.consider(it)), [true, false, false, true, true]);
    }

    #[test]
    fn an_expired_route_yields_only_to_a_fresher_one() {
        let mut table = Table::new(1);
        let route = table.entry(7, 0);
        route.consider(offer(4, 3));
        route.until = SECOND;
        assert_eq!(table.nearest(7..8, SECOND - 1), Some((7, 3)));
        assert_eq!(table.nearest(7..8, SECOND), None);
        assert!(!table.entry(7, SECOND).consider(offer(4, 1)));
        assert!(table.entry(7, SECOND).consider(offer(6, 5)));
    }

    #[test]
    fn a_table_grows_with_the_routes_in_use() {
        let mut table = Table::new(1);
        for destination in 0..10_000 {
            let now = Nanos::from(destination) * SECOND;
            let route = table.entry(destination, now);
            route.consider(offer(2, 1));
            route.until = now + 6 * SECOND;
            assert!(table.routes.len() <= REMEMBERED);
            // Up for 6 s, and then remembered for 15.
            assert!(table.get(destination.saturating_sub(20), now).is_some());
        }
    }
}
