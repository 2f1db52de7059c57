//! Who asks for what, and when.

use std::sync::Arc;

use super::alias::AliasTable;
use super::recording::RequestTrace;
use super::settings::Course;
use super::{Items, World};
use crate::random::{Purpose, Stream};
use crate::{ItemId, NodeId};

/// A node's wish for an item.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// Infinite once there are no more.
    pub time: f64,
    pub node: NodeId,
    pub item: ItemId,
}

const NEVER: Demand = Demand { time: f64::INFINITY, node: 0, item: 0 };

/// All nodes' demands in time order.
#[derive(Clone)]
pub(crate) struct Workload {
    nodes: u32,
    origin: Origin,
    upcoming: Demand,
}

#[derive(Clone)]
enum Origin {
    /// The nodes' Poisson processes add up to one, each of whose arrivals goes to a random node.
    Poisson { mean_gap: f64, arrivals: Stream, choices: Stream, ranks: AliasTable },
    Log {
        log: Arc<RequestTrace>,
        read: usize,
        /// By client.
        namesakes: Arc<[Option<NodeId>]>,
    },
}

impl Workload {
    pub fn new(world: &World) -> (Self, Items) {
        let (blueprint, nodes) = (&world.blueprint, world.nodes);
        let (Course { seed, duration, .. }, requests) = (&blueprint.course, &blueprint.requests);
        let stand_in =
            || Some(blueprint.stand_in.as_ref()?.generate(*seed, requests.zipf, *duration));
        let log = blueprint.log.clone().or_else(|| stand_in().map(Arc::new));
        let items = log
            .as_ref()
            .map_or_else(|| Items::generate(requests, *seed, nodes), |log| Items::of_log(log));
        let origin = match log {
            Some(log) => Origin::Log { log, read: 0, namesakes: world.namesakes().into() },
            None => Origin::Poisson {
                mean_gap: requests.interval / f64::from(nodes),
                arrivals: Stream::new(*seed, Purpose::Arrivals, 0),
                choices: Stream::new(*seed, Purpose::Choices, 0),
                ranks: AliasTable::new(&items.probabilities),
            },
        };
        let mut workload = Self { nodes, origin, upcoming: Demand { time: 0.0, ..NEVER } };
        workload.pop(&items);
        (workload, items)
    }

    #[inline]
    pub fn next_time(&self) -> f64 {
        self.upcoming.time
    }

    #[inline]
    pub fn pop(&mut self, items: &Items) -> Demand {
        let following = match &mut self.origin {
            Origin::Poisson { mean_gap, .. } if mean_gap.is_infinite() => NEVER,
            Origin::Poisson { mean_gap, arrivals, choices, ranks } => {
                let time = self.upcoming.time + arrivals.exponential(*mean_gap);
                let node = arrivals.below(self.nodes);
                Demand { time, node, item: items.at_rank(node, ranks.draw(choices), time) }
            }
            Origin::Log { log, read, namesakes } => {
                let mut lines = log.requests[*read..].iter().map(|line| {
                    *read += 1;
                    let named = namesakes.get(line.client as usize).copied().flatten();
                    let node = named.unwrap_or(line.client % self.nodes);
                    Demand { time: line.time, node, item: line.item }
                });
                // A source has every item, and asks for none.
                lines.find(|it| it.node < self.nodes).unwrap_or(NEVER)
            }
        };
        std::mem::replace(&mut self.upcoming, following)
    }
}
