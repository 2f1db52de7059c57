//! Who asks for what, and when.

use std::sync::Arc;

use super::{Items, web_log};
use crate::random::{Purpose, Stream};
use crate::recording::RequestTrace;
use crate::scenario::{Config, WorkloadModel};
use crate::{ItemId, NodeId, Scenario};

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
pub(crate) struct Workload {
    nodes: u32,
    origin: Origin,
    upcoming: Demand,
}

enum Origin {
    /// The nodes' Poisson processes add up to one, each of whose arrivals goes to a random node.
    Poisson {
        mean_gap: f64,
        arrivals: Stream,
        choices: Stream,
        ranks: AliasTable,
    },
    Log {
        log: Arc<RequestTrace>,
        read: usize,
    },
}

impl Workload {
    pub fn new(scenario: &Scenario, config: &Config, nodes: u32) -> (Self, Items) {
        let log = scenario.requests().cloned().or_else(|| {
            (config.workload == WorkloadModel::Web).then(|| Arc::new(web_log::generate(config)))
        });
        let items =
            log.as_ref().map_or_else(|| Items::generate(config, nodes), |log| Items::of_log(log));
        let origin = match log {
            Some(log) => Origin::Log { log, read: 0 },
            None => Origin::Poisson {
                mean_gap: config.interval / f64::from(nodes),
                arrivals: Stream::new(config.seed, Purpose::Arrivals, 0),
                choices: Stream::new(config.seed, Purpose::Choices, 0),
                ranks: AliasTable::new(&items.probabilities),
            },
        };
        let mut workload = Self { nodes, origin, upcoming: Demand { time: 0.0, ..NEVER } };
        workload.pop(&items);
        (workload, items)
    }

    pub fn next_time(&self) -> f64 {
        self.upcoming.time
    }

    pub fn pop(&mut self, items: &Items) -> Demand {
        let following = match &mut self.origin {
            Origin::Poisson { mean_gap, .. } if mean_gap.is_infinite() => NEVER,
            Origin::Poisson { mean_gap, arrivals, choices, ranks } => {
                let time = self.upcoming.time + arrivals.exponential(*mean_gap);
                let node = arrivals.below(self.nodes);
                Demand { time, node, item: items.at_rank(node, ranks.draw(choices)) }
            }
            Origin::Log { log, read } => log.requests.get(*read).map_or(NEVER, |line| {
                *read += 1;
                Demand { time: line.time, node: line.client % self.nodes, item: line.item }
            }),
        };
        std::mem::replace(&mut self.upcoming, following)
    }
}

/// Draws from a discrete distribution in constant time, by Walker's alias method.
pub(super) struct AliasTable {
    /// The chance of keeping each slot, and what is drawn otherwise.
    slots: Vec<(f64, u32)>,
}

impl AliasTable {
    pub fn new(weights: &[f64]) -> Self {
        let scale = weights.len() as f64 / weights.iter().sum::<f64>();
        let mut slots: Vec<_> =
            weights.iter().zip(0..).map(|(weight, own)| (weight * scale, own)).collect();
        let (mut light, mut heavy): (Vec<_>, Vec<_>) =
            (0..slots.len()).partition(|&slot| slots[slot].0 < 1.0);
        while let (Some(short), Some(&donor)) = (light.pop(), heavy.last()) {
            slots[short].1 = donor as u32;
            slots[donor].0 -= 1.0 - slots[short].0;
            if slots[donor].0 < 1.0 {
                light.extend(heavy.pop());
            }
        }
        Self { slots }
    }

    pub fn draw(&self, random: &mut Stream) -> u32 {
        let slot = random.below(self.slots.len() as u32);
        let (keep, alias) = self.slots[slot as usize];
        if random.unit() < keep { slot } else { alias }
    }
}
