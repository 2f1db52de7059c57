//! Hand-drawn networks on the ideal channel, and their traces as short lines of text.
//!
//! The range is 250 m, so nodes 200 m apart are neighbours and nodes 283 m apart are not.

use std::sync::Arc;

use hopcache_sim::recording::{LoggedRequest, MovementTrace, RequestTrace, Track, Waypoint};
use hopcache_sim::snapshot::NodeReport;
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation};

/// Microjoules under the default prices: 1.9 or 0.5 per byte, plus 266, 56, 454 and 356 per frame.
pub const BROADCAST: f64 = 326.8;
pub const HEAR: f64 = 72.0;
pub const SMALL_HOP: f64 = 514.8 + 372.0;
pub const ITEM_HOP: f64 = 2354.0 + 856.0;

/// `0 - 1 - … - S`, with `nodes` nodes before the source.
pub fn line(nodes: u32) -> Vec<(f64, f64)> {
    (0..=nodes).map(|node| (200.0 * f64::from(node), 0.0)).collect()
}

/// Still nodes at `places`, the last of them the source, that ask only as `events` says.
pub fn draw(places: &[(f64, f64)], changes: &str) -> Scenario {
    let base =
        format!("warmup=0&duration=1000&workload.interval=inf&sources.node={}", places.len() - 1);
    let mut scenario = crate::scenario("lim", &format!("{base}&{changes}"));
    let track = |(node, &(x, y)): (usize, _)| Track {
        label: node.to_string(),
        waypoints: vec![Waypoint { time: 0.0, x, y }],
    };
    let tracks = places.iter().enumerate().map(track).collect();
    scenario.attach_movement(
        "drawing",
        Arc::new(MovementTrace { origin: [0.0; 2], width: 2000.0, height: 2000.0, tracks }),
    );
    scenario
}

/// Gives the items these sizes, by way of a log whose only request comes after the end.
pub fn with_sizes(mut scenario: Scenario, sizes: &[u32]) -> Scenario {
    let requests = vec![LoggedRequest { time: 1e6, client: 0, item: 0 }];
    scenario.attach_requests("sizes", Arc::new(RequestTrace { sizes: sizes.to_vec(), requests }));
    scenario
}

pub struct Run(pub Simulation);

impl Run {
    pub fn new(scenario: &Scenario) -> Self {
        let mut simulation = Simulation::new(scenario).unwrap();
        simulation.set_tracing(true);
        Self(simulation)
    }

    /// What happens at exactly `time`, with semicolons between the events.
    pub fn at(&mut self, time: f64) -> String {
        self.0.run_until(time - 0.001);
        self.0.take_trace();
        self.0.run_until(time);
        self.0.take_trace().iter().filter_map(describe).collect::<Vec<_>>().join("; ")
    }

    pub fn node(&self, node: u32) -> NodeReport {
        self.0.inspect(node).unwrap()
    }

    pub fn cache(&self, node: u32) -> Vec<u32> {
        self.node(node).cache.iter().map(|entry| entry.item).collect()
    }

    /// Item, holder, and whether the entry is stale.
    pub fn index(&self, node: u32) -> Vec<(u32, u32, bool)> {
        self.node(node).index.iter().map(|entry| (entry.item, entry.holder, entry.stale)).collect()
    }

    /// Microjoules spent by all nodes since the start.
    pub fn energy(&self) -> f64 {
        (0..).map_while(|node| self.0.inspect(node)).map(|report| report.energy_uj.total()).sum()
    }

    /// The microjoules spent at exactly `time`, and what happens then.
    pub fn cost_at(&mut self, time: f64) -> (f64, String) {
        self.0.run_until(time - 0.001);
        let (before, events) = (self.energy(), self.at(time));
        (self.energy() - before, events)
    }
}

/// `0>1` is a unicast and `0*1,2` a broadcast with the nodes that it is new to.
fn describe(event: &TraceEvent) -> Option<String> {
    let list = |ids: &[u32]| ids.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
    Some(match event {
        TraceEvent::Send { kind, from, to, broadcast, .. } => {
            format!("{kind:?} {from}{}{}", if *broadcast { '*' } else { '>' }, list(to))
        }
        TraceEvent::Drop { node, cause, .. } => format!("lost at {node}: {cause:?}"),
        TraceEvent::Cache { node, decision, evicted, .. } if evicted.is_empty() => {
            format!("{decision:?} at {node}")
        }
        TraceEvent::Cache { node, evicted, .. } => {
            format!("Stored at {node} for {}", list(evicted))
        }
        TraceEvent::Served { outcome, hops, .. } => format!("{outcome:?} in {hops}"),
        TraceEvent::Failed { cause, .. } => format!("failed: {cause:?}"),
        TraceEvent::Note { node, text, .. } => format!("{node} says {text}"),
        TraceEvent::Death { node, .. } => format!("{node} dies"),
        TraceEvent::Copy { news, age, .. } => format!("{news:?} {age}"),
        _ => return None,
    })
}
