//! The world that every scheme meets: movement, links, items and requests.
//!
//! All of it follows from the settings and the seed, never from what a protocol or cache does.

mod alias;
mod area;
mod blueprint;
mod check;
pub(crate) mod interventions;
mod items;
mod leg;
pub(crate) mod links;
mod mobility;
mod placement;
mod positions;
pub mod recording;
mod replay;
pub(crate) mod settings;
pub(crate) mod web_log;
mod workload;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use self::area::Area;
pub(crate) use self::area::Point;
pub(crate) use self::blueprint::Blueprint;
use self::interventions::Action;
pub(crate) use self::items::Items;
pub(crate) use self::leg::{Leg, Path};
pub(crate) use self::positions::Positions;
use self::recording::MovementTrace;
pub(crate) use self::workload::{Demand, Workload};
use crate::NodeId;

/// Who is in the network and how they move. Mobile nodes count from 0, and the sources follow.
pub(crate) struct World {
    pub area: Area,
    pub nodes: u32,
    pub sources: u32,
    pub blueprint: Blueprint,
    /// The recorded track that is the source, and so is numbered last.
    source_track: Option<usize>,
    /// Where and when the user puts nodes.
    pins: BTreeMap<NodeId, Vec<(f64, Point)>>,
}

impl World {
    /// The blueprint must have passed its check.
    pub fn new(blueprint: Blueprint) -> Self {
        let (area, source) = (blueprint.area(), &blueprint.deployment.source_node);
        let named = blueprint.recording.as_ref().filter(|_| !source.is_empty());
        let source_track =
            named.and_then(|it| it.tracks.iter().position(|track| track.label == *source));
        let mut pins = BTreeMap::<_, Vec<_>>::new();
        for event in &blueprint.course.events {
            if let Action::Move { x, y } = event.action {
                pins.entry(event.node).or_default().push((event.time, area.fold([x, y])));
            }
        }
        let (nodes, sources) = blueprint.population();
        Self { area, nodes, sources, blueprint, source_track, pins }
    }

    /// The radio range.
    pub fn range(&self) -> f64 {
        self.blueprint.deployment.range
    }

    /// Mobile nodes and sources together.
    pub fn all(&self) -> u32 {
        self.nodes + self.sources
    }

    pub fn path(&self, node: NodeId) -> Path {
        let Blueprint { course, deployment, movement, .. } = &self.blueprint;
        let path = match self.track(node) {
            Some((trace, track)) => replay::path(trace.clone(), track),
            None if node < self.nodes => mobility::path(movement, course.seed, self.area, node),
            None => mobility::still(placement::source(
                deployment,
                course.seed,
                &self.area,
                node - self.nodes,
            )),
        };
        mobility::pinned(path, self.pins.get(&node).cloned().unwrap_or_default())
    }

    /// A recorded node's name in its file, or else its number.
    pub fn label(&self, node: NodeId) -> String {
        match self.track(node) {
            Some((trace, track)) => trace.tracks[track].label.clone(),
            None if self.blueprint.recording.is_some() => {
                format!("source {}", node - self.nodes + 1)
            }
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
        Some((self.blueprint.recording.as_ref()?, track))
    }
}
