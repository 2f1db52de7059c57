//! The world that every scheme meets: movement, links, items and requests.
//!
//! All of it follows from the scenario and the seed, never from what a protocol or cache does.

mod area;
mod items;
mod leg;
pub(crate) mod links;
mod mobility;
mod placement;
mod positions;
pub(crate) mod web_log;
mod workload;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use self::area::Area;
pub(crate) use self::area::Point;
pub(crate) use self::items::Items;
pub(crate) use self::leg::{Leg, Path};
pub use self::mobility::recorded::record_movement;
pub(crate) use self::positions::Positions;
pub(crate) use self::workload::{Demand, Workload};
use crate::recording::MovementTrace;
use crate::scenario::{Action, Config};
use crate::{NodeId, Scenario};

/// Who is in the network and how they move. Mobile nodes count from 0, and the sources follow.
pub(crate) struct World {
    pub area: Area,
    pub nodes: u32,
    pub sources: u32,
    config: Config,
    recording: Option<Arc<MovementTrace>>,
    /// The recorded track that is the source, and so is numbered last.
    source_track: Option<usize>,
    /// Where and when the user puts nodes.
    pins: BTreeMap<NodeId, Vec<(f64, Point)>>,
}

impl World {
    /// The scenario must be valid.
    pub fn new(scenario: &Scenario, config: &Config) -> Self {
        let recording = scenario.movement().cloned();
        let area = Area::of(scenario, config);
        let named = recording.as_ref().filter(|_| !config.source_node.is_empty());
        let source_track = named
            .and_then(|it| it.tracks.iter().position(|track| track.label == config.source_node));
        let mut pins = BTreeMap::<_, Vec<_>>::new();
        for event in &config.events {
            if let Action::Move { x, y } = event.action {
                pins.entry(event.node).or_default().push((event.time, area.fold([x, y])));
            }
        }
        let (nodes, sources) = scenario.population(config);
        Self { area, nodes, sources, config: config.clone(), recording, source_track, pins }
    }

    /// Mobile nodes and sources together.
    pub fn all(&self) -> u32 {
        self.nodes + self.sources
    }

    pub fn path(&self, node: NodeId) -> Path {
        let path = match self.track(node) {
            Some((trace, track)) => mobility::recorded::path(trace.clone(), track),
            None if node < self.nodes => mobility::path(&self.config, self.area, node),
            None => mobility::still(placement::source(&self.config, &self.area, node - self.nodes)),
        };
        mobility::pinned(path, self.pins.get(&node).cloned().unwrap_or_default())
    }

    /// A recorded node's name in its file, or else its number.
    pub fn label(&self, node: NodeId) -> String {
        match self.track(node) {
            Some((trace, track)) => trace.tracks[track].label.clone(),
            None if self.recording.is_some() => format!("source {}", node - self.nodes + 1),
            None => node.to_string(),
        }
    }

    fn track(&self, node: NodeId) -> Option<(&Arc<MovementTrace>, usize)> {
        let index = node as usize;
        let track = match self.source_track {
            source if node >= self.nodes => source?,
            Some(source) if index >= source => index + 1,
            _ => index,
        };
        Some((self.recording.as_ref()?, track))
    }
}
