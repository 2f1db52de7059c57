//! The most that any placement of copies could serve within a protocol's reach.
//!
//! A request scores 1 if a source is within the protocol's reach. Otherwise it scores the chance
//! that it is for one of the best items with which the caches within reach could have been filled.
//! That is no bound for a request that waits while links change.

use crate::measure::Request;
use crate::network::{Network, Traffic};
use crate::scheme::Stores;
use crate::settings::{Kind, Values};
use crate::world::interventions::{Action, Event};
use crate::world::{Blueprint, World};
use crate::{NodeId, settings};

settings! {
    /// Whether the ceiling is worked out, which takes a search for each request.
    pub(super) struct Bounding {
        "Run" {
            wanted: bool = "ceiling", "false", "", Kind::Switch, if |all| all.is("workload.file", "") && all.is("workload.model", "zipf");
                "Ceiling", "Also works out the most requests that this protocol could serve here, if the caches within its reach always held the best items, for free.";
        }
    }
}

#[derive(Clone)]
pub(super) struct Ceiling {
    hop_limit: u32,
    capacity: f64,
    /// The time from which links may change.
    restless_from: f64,
    has_waited: bool,
    /// Running totals of room and of probability, the items with the most of one for the other first.
    best: Vec<(f64, f64)>,
}

impl Ceiling {
    pub fn new(values: &Values, hop_limit: u32, world: &World, stores: &Stores) -> Option<Self> {
        let Stores { items, caches, .. } = stores;
        if !(Bounding::read(values).wanted && Bounding::SETTINGS[0].applies(values)) {
            return None;
        }
        // Where ranks differ among nodes or over time, the favourites may be the smallest items.
        let size = |rank| if items.keep_their_ranks() { items.size(rank) } else { items.smallest };
        let room = |rank| f64::from(caches.weight(size(rank)));
        let mut best: Vec<_> =
            (0..items.count()).map(room).zip(items.probabilities.iter().copied()).collect();
        best.retain(|(room, _)| *room <= caches.capacity(0) as f64);
        best.sort_unstable_by(|a, b| (b.1 / b.0).total_cmp(&(a.1 / a.0)).then(a.0.total_cmp(&b.0)));
        best.insert(0, (0.0, 0.0));
        for place in 1..best.len() {
            best[place] = (best[place - 1].0 + best[place].0, best[place - 1].1 + best[place].1);
        }
        let Blueprint { course, movement, recording, .. } = &world.blueprint;
        let touches_links =
            |event: &&Event| !matches!(event.action, Action::Ask { .. } | Action::Update { .. });
        let cued = course.events.iter().filter(touches_links).map(|event| event.time);
        let is_still = recording.is_none() && movement.stands_still();
        let restless_from = cued.fold(if is_still { f64::INFINITY } else { 0.0 }, f64::min);
        let capacity = caches.capacity(0) as f64;
        Some(Self { hop_limit, capacity, restless_from, has_waited: false, best })
    }

    /// Whether it is still a bound, now that the request has been made. If not, the scores are void.
    pub fn outlasts(&mut self, traffic: &mut Traffic, request: Request) -> bool {
        self.has_waited |= traffic.ledger.get(request.id).is_some();
        let is_void = self.has_waited && traffic.network.now >= self.restless_from;
        if is_void {
            traffic.ledger.counts.scored = 0;
        }
        !is_void
    }

    pub fn score(&self, network: &Network, node: NodeId) -> f64 {
        if network.routes().hops(node).is_some_and(|hops| hops <= self.hop_limit) {
            return 1.0;
        }
        let mut caches = 1.0;
        network.explore(node, self.hop_limit, |_, _| {
            caches += 1.0;
            true
        });
        let room = caches * self.capacity;
        let whole = self.best.partition_point(|(taken, _)| *taken <= room) - 1;
        let (taken, chance) = self.best[whole];
        // A part of the next item counts too, which keeps the sum above any true packing.
        let part = |next: &(f64, f64)| (next.1 - chance) * (room - taken) / (next.0 - taken);
        (chance + self.best.get(whole + 1).map_or(0.0, part)).min(1.0)
    }
}
