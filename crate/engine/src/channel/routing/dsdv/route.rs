//! What a node knows of one destination, and what it tells its neighbours.

use crate::NodeId;
use crate::channel::clock::{NEVER, Nanos, SECOND};

const FIRST_SETTLING_TIME: Nanos = 6 * SECOND;

/// A sequence number and a hop count, packed so that the better route compares greater: the
/// fresher, and of equally fresh ones the shorter. Most offers are turned down by this one test.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank(u64);

impl Rank {
    /// Below every route.
    pub const UNKNOWN: Self = Self(0);

    /// A destination numbers its own dumps with even numbers from 2.
    pub fn new(sequence: u64, hops: u16) -> Self {
        Self(sequence << 16 | u64::from(!hops))
    }

    pub fn sequence(self) -> u64 {
        self.0 >> 16
    }

    pub fn hops(self) -> u16 {
        !(self.0 as u16)
    }

    /// False for a route that is broken or unknown.
    pub fn is_usable(self) -> bool {
        self.hops() != u16::MAX
    }

    /// The next, odd number: it beats the route that broke, and loses to the destination's next word.
    pub fn broken(self) -> Self {
        Self::new(self.sequence() + 1, u16::MAX)
    }

    pub fn one_hop_farther(self) -> Self {
        Self::new(self.sequence(), self.hops().saturating_add(1))
    }
}

/// One line of an advert, ranked as its hearers would hold it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Offer {
    pub destination: NodeId,
    pub rank: Rank,
}

impl Offer {
    /// Whether it is better than the route held, or wrongly calls that route broken.
    pub fn matters_to(&self, held: Rank) -> bool {
        (self.rank > held) | (!self.rank.is_usable() & held.is_usable())
    }
}

/// All of a table entry but its rank.
#[derive(Clone, Copy)]
pub struct Route {
    pub next_hop: NodeId,
    pub advertised_hops: u16,
    /// The sequence number has not been advertised.
    pub fresh: bool,
    /// The length is news, and stays so until a full dump has carried it.
    pub changed: bool,
    /// Not advertised before this, lest a shorter route be on its way.
    pub settles_at: Nanos,
    /// The running mean of how long after the first route with a number the best one comes.
    settling_time: Nanos,
    first_heard: Nanos,
    best_heard: Nanos,
}

impl Route {
    pub const UNKNOWN: Self = Self {
        next_hop: 0,
        advertised_hops: 0,
        fresh: false,
        changed: false,
        settles_at: NEVER,
        settling_time: FIRST_SETTLING_TIME,
        first_heard: 0,
        best_heard: 0,
    };

    /// Takes `new` through `neighbour` in place of `old`. Returns whether that calls for a
    /// triggered update: a new destination or a shorter way does, a fresher number does not.
    pub fn adopt(&mut self, old: Rank, new: Rank, neighbour: NodeId, now: Nanos) -> bool {
        let known = old != Rank::UNKNOWN;
        let fresher = new.sequence() > old.sequence();
        if fresher {
            if known {
                let took = self.best_heard - self.first_heard;
                self.settling_time = (7 * self.settling_time + took) / 8;
                self.fresh = true;
            }
            self.first_heard = now;
        }
        self.best_heard = now;
        self.next_hop = neighbour;
        self.changed = new.hops() != self.advertised_hops && (known || new.is_usable());
        // Word of a break or of its repair cannot wait.
        let urgent = !new.is_usable() || (known && !old.is_usable());
        self.settles_at = if urgent { now } else { now + 2 * self.settling_time };
        self.changed && !(known && fresher)
    }

    pub fn has_news(&self, now: Nanos) -> bool {
        (self.fresh | self.changed) & (self.settles_at <= now)
    }
}
