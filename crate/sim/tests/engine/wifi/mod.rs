//! The whole channel, through the engine.

mod aodv;
mod delivery;
mod failures;
mod frames;
mod properties;

use std::sync::Arc;

use hopcache_sim::metrics::Failure;
use hopcache_sim::protocol::MessageKind;
use hopcache_sim::recording::{MovementTrace, Track, Waypoint};
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Metrics, NodeId, Scenario, Simulation};

/// ```text
/// 0 - 1 - 2 - 3 (source)
/// ```
const CHAIN: &[[f64; 2]] = &[[0.0, 0.0], [200.0, 0.0], [400.0, 0.0], [600.0, 0.0]];

/// Nodes that stand at `places`, the last being the source, and ask only when `events` say so.
/// `settings` are `key=value` with spaces between.
fn drawn(places: &[[f64; 2]], events: &str, settings: &str) -> Scenario {
    let track = |(node, &[x, y]): (usize, &[f64; 2])| Track {
        label: node.to_string(),
        waypoints: vec![Waypoint { time: 0.0, x, y }],
    };
    let tracks = places.iter().enumerate().map(track).collect();
    let mut scenario = Scenario::preset("young").unwrap();
    scenario.attach_movement(
        "drawn",
        Arc::new(MovementTrace { origin: [0.0; 2], width: 9e3, height: 9e3, tracks }),
    );
    scenario.set("sources.node", &(places.len() - 1).to_string()).unwrap();
    scenario.set("events", events).unwrap();
    let quiet = "protocol=direct routing=shortest workload.interval=inf warmup=0 duration=400";
    with(with(scenario, quiet), settings)
}

fn with(scenario: Scenario, settings: &str) -> Scenario {
    let pairs = settings.split_whitespace().map(|pair| pair.split_once('=').unwrap());
    pairs.fold(scenario, |scenario, (key, value)| scenario.with(key, value).unwrap())
}

struct Run {
    metrics: Metrics,
    trace: Vec<TraceEvent>,
}

impl Run {
    fn of(scenario: &Scenario) -> Self {
        let mut simulation = Simulation::new(scenario).unwrap();
        simulation.set_tracing(true);
        Self { metrics: simulation.run(), trace: simulation.take_trace() }
    }

    /// How each request ended, in the order of ending: the hops its item came, or its failure.
    fn endings(&self) -> Vec<Result<u32, Failure>> {
        let ending = |event: &TraceEvent| match *event {
            TraceEvent::Served { hops, .. } => Some(Ok(hops)),
            TraceEvent::Failed { cause, .. } => Some(Err(cause)),
            _ => None,
        };
        self.trace.iter().filter_map(ending).collect()
    }

    fn drops(&self) -> Vec<(NodeId, Failure)> {
        let drop = |event: &TraceEvent| match *event {
            TraceEvent::Drop { node, cause, .. } => Some((node, cause)),
            _ => None,
        };
        self.trace.iter().filter_map(drop).collect()
    }

    /// Who sent a message of this kind to whom.
    fn sends(&self, wanted: MessageKind) -> Vec<(NodeId, Vec<NodeId>)> {
        let send = |event: &TraceEvent| match event {
            TraceEvent::Send { kind, from, to, .. } if *kind == wanted => Some((*from, to.clone())),
            _ => None,
        };
        self.trace.iter().filter_map(send).collect()
    }
}
