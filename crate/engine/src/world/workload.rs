//! Who asks for what, and when.

use std::sync::Arc;

use super::alias::AliasTable;
use super::classes::Classes;
use super::recording::RequestTrace;
use super::settings::Course;
use super::{Items, Point, World};
use crate::random::{Purpose, Stream};
use crate::{ItemId, NodeId};

/// A node's wish for an item.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// Infinite once there are no more.
    pub time: f64,
    pub node: NodeId,
    /// Until a generated demand is handed out, this is the item's rank.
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
    Poisson {
        mean_gap: f64,
        arrivals: Stream,
        choices: Stream,
        /// By class.
        ranks: Vec<AliasTable>,
        classes: Classes,
        /// None if all nodes ask equally often.
        askers: Option<AliasTable>,
    },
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
        let items = log.as_ref().map_or_else(
            || Items::generate(requests, *seed, nodes, &world.classes),
            |log| Items::of_log(log),
        );
        let classes = world.classes.clone();
        let rates =
            classes.list.iter().any(|it| it.requests.interval != requests.interval).then(|| {
                Vec::from_iter(
                    (0..nodes).filter_map(|node| Some(1.0 / classes.of(node)?.requests.interval)),
                )
            });
        let origin = match log {
            Some(log) => Origin::Log { log, read: 0, namesakes: world.namesakes().into() },
            None => Origin::Poisson {
                mean_gap: rates.as_ref().map_or(requests.interval / f64::from(nodes), |it| {
                    1.0 / it.iter().sum::<f64>()
                }),
                arrivals: Stream::new(*seed, Purpose::Arrivals, 0),
                choices: Stream::new(*seed, Purpose::Choices, 0),
                ranks: (0..classes.list.len().max(1))
                    .map(|it| AliasTable::new(items.by_rank(it)))
                    .collect(),
                askers: rates.map(|rates| AliasTable::new(&rates)),
                classes,
            },
        };
        let mut workload = Self { nodes, origin, upcoming: Demand { time: 0.0, ..NEVER } };
        workload.draw();
        (workload, items)
    }

    #[inline]
    pub fn next_time(&self) -> f64 {
        self.upcoming.time
    }

    #[inline]
    pub fn pop(&mut self, items: &Items, place: impl FnOnce(NodeId) -> Point) -> Demand {
        let Demand { time, node, item } = self.draw();
        let ranked = || items.at_rank(items.asker(node, time, || place(node)), item);
        Demand {
            time,
            node,
            item: if matches!(self.origin, Origin::Log { .. }) { item } else { ranked() },
        }
    }

    /// Gives the upcoming demand, and puts the next in its place.
    #[inline]
    fn draw(&mut self) -> Demand {
        let following = match &mut self.origin {
            Origin::Poisson { mean_gap, .. } if mean_gap.is_infinite() => NEVER,
            Origin::Poisson { mean_gap, arrivals, choices, ranks, classes, askers } => {
                let time = self.upcoming.time + arrivals.exponential(*mean_gap);
                let node = match askers {
                    Some(askers) => askers.draw(arrivals),
                    None => arrivals.below(self.nodes),
                };
                Demand { time, node, item: ranks[classes.place_of(node)].draw(choices) }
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
