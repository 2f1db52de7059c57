//! The world that every scheme meets: movement, links, items, requests and updates.
//!
//! All of it follows from the settings and the seed, never from what a protocol or cache does.

mod alias;
mod area;
mod blueprint;
mod check;
pub(crate) mod churn;
pub(crate) mod classes;
pub(crate) mod interventions;
mod items;
mod layout;
mod leg;
pub(crate) mod links;
mod mobility;
mod placement;
mod positions;
pub mod recording;
mod replay;
pub(crate) mod settings;
mod updates;
mod web_log;
mod workload;

use std::collections::{BTreeMap, VecDeque};
use std::sync::Arc;

pub use self::area::Area;
pub(crate) use self::area::Point;
pub(crate) use self::blueprint::Blueprint;
use self::classes::Classes;
use self::interventions::Action;
pub(crate) use self::items::{Asker, Items};
use self::layout::Spot;
pub(crate) use self::leg::{Leg, Path};
pub(crate) use self::positions::Positions;
use self::recording::MovementTrace;
pub(crate) use self::updates::{Updates, Updating};
pub(crate) use self::workload::{Demand, Workload};
use crate::wording::quoted;
use crate::{Error, ItemId, NodeId};

/// Who is in the network and how they move. Mobile nodes count from 0, and the sources follow.
#[derive(Clone)]
pub(crate) struct World {
    pub area: Area,
    pub nodes: u32,
    pub sources: u32,
    pub blueprint: Blueprint,
    pub classes: Classes,
    /// The recorded track that is the source, and so is numbered last.
    source_track: Option<usize>,
    /// Where and when the user puts nodes.
    pins: BTreeMap<NodeId, Vec<(f64, Point)>>,
}

impl World {
    /// The blueprint must have passed its check.
    pub fn new(blueprint: Blueprint) -> Self {
        Self::with_classes(blueprint).expect("the blueprint was checked")
    }

    /// Refuses classes that do not fit the nodes.
    fn with_classes(blueprint: Blueprint) -> Result<Self, Error> {
        let (area, source) = (blueprint.area(), &blueprint.deployment.source_node);
        let named = blueprint.recording.as_ref().filter(|_| !source.is_empty());
        let source_track =
            named.and_then(|it| it.tracks.iter().position(|track| track.label == *source));
        let mut pins = BTreeMap::<_, Vec<_>>::new();
        for event in &blueprint.course.events {
            if let Action::Move { node, x, y } = event.action {
                pins.entry(node).or_default().push((event.time, area.fold([x, y])));
            }
        }
        let (nodes, sources) = blueprint.population();
        let (list, classes) = (blueprint.classes.clone(), Classes::default());
        let world = Self { area, nodes, sources, blueprint, classes, source_track, pins };
        Ok(Self { classes: Classes::assign(list, nodes, |node| world.label(node))?, ..world })
    }

    pub fn class_name(&self, node: NodeId) -> &str {
        if node < self.nodes { self.classes.name_of(node) } else { classes::SOURCE }
    }

    /// How far the node's own frames reach.
    pub fn range_of(&self, node: NodeId) -> f64 {
        let class = self.classes.of(node).filter(|_| !self.area.schematic);
        class.map_or_else(|| self.range(), |class| class.values.get("range"))
    }

    /// The radio range. In a contact trace's drawing, a link may span all of it.
    pub fn range(&self) -> f64 {
        let Area { width, height, schematic, .. } = self.area;
        if schematic { width + height } else { self.blueprint.deployment.range }
    }

    /// Mobile nodes and sources together.
    pub fn all(&self) -> u32 {
        self.nodes + self.sources
    }

    pub fn path(&self, node: NodeId) -> Path {
        let Blueprint { course, deployment, movement, .. } = &self.blueprint;
        let path = match (self.spot(node), self.track(node)) {
            (Some(spot), _) => mobility::still(spot.at),
            (_, Some((trace, track))) => replay::path(trace.clone(), track),
            _ if node < self.nodes || deployment.sources_move => {
                let movement = self.classes.of(node).map_or(movement, |class| &class.movement);
                mobility::path(movement, course.seed, self.area, node)
            }
            _ => mobility::still(placement::source(
                deployment,
                course.seed,
                &self.area,
                node - self.nodes,
            )),
        };
        mobility::pinned(path, self.pins.get(&node).cloned().unwrap_or_default())
    }

    /// A node's name in the layout or in its movement file, or else its number.
    pub fn label(&self, node: NodeId) -> String {
        if let Some(spot) = self.spot(node).filter(|spot| !spot.name.is_empty()) {
            return spot.name.clone();
        }
        match self.track(node) {
            Some((trace, track)) => trace.tracks[track].label.clone(),
            None if self.blueprint.recording.is_some() => {
                format!("source {}", node - self.nodes + 1)
            }
            None => node.to_string(),
        }
    }

    /// For each client of the log, the node or source whose name it bears.
    pub fn namesakes(&self) -> Vec<Option<NodeId>> {
        let is_named = |&node: &NodeId| {
            self.track(node).is_some() || self.spot(node).is_some_and(|it| !it.name.is_empty())
        };
        let clients = &self.blueprint.clients;
        let nodes = (0..self.all()).filter(|_| !clients.is_empty()).filter(is_named);
        recording::namesakes(clients, nodes.map(|node| (node, self.label(node))))
    }

    /// What the files and the layout do together that is unlikely to be meant.
    pub fn warnings(&self) -> Vec<Error> {
        let Blueprint { deployment, projection, .. } = &self.blueprint;
        let meant = deployment.placed_sources.iter().find_map(|it| it.mistaken_on(&(*projection)?));
        let in_metres = meant.map(|meant| {
            let doubt = format!("places are read as metres; if these are degrees, write {meant}");
            Error::at("layout.sources", doubt)
        });
        let source = self.namesakes().into_iter().flatten().find(|&node| node >= self.nodes);
        let unasked = source.map(|source| {
            let name = quoted(&self.label(source));
            let doubt = format!("the client {name} is a source, so its requests are left out");
            Error::at("workload.file", doubt)
        });
        in_metres.into_iter().chain(unasked).collect()
    }

    /// Each item that the layout puts into a cache, with its node and that node's hops to a source
    /// at the start. The hops are 0 where no path leads to one.
    pub fn first_items(&self) -> Vec<(NodeId, ItemId, u32)> {
        let spots = &self.blueprint.deployment.placed_nodes;
        if spots.iter().all(|spot| spot.items.is_empty()) {
            return Vec::new();
        }
        let start = |source| Some((self.path(source).next()?.from, 0));
        let mut reached: VecDeque<_> = (self.nodes..self.all()).filter_map(start).collect();
        let mut hops = vec![0; spots.len()];
        while let Some((from, distance)) = reached.pop_front() {
            for (spot, hops) in spots.iter().zip(&mut hops) {
                if *hops == 0 && self.area.distance(from, spot.at) <= self.range() {
                    *hops = distance + 1;
                    reached.push_back((spot.at, *hops));
                }
            }
        }
        let nodes = (0..).zip(spots).zip(hops);
        nodes
            .flat_map(|((node, spot), hops)| spot.items.iter().map(move |&it| (node, it, hops)))
            .collect()
    }

    fn spot(&self, node: NodeId) -> Option<&Spot> {
        let deployment = &self.blueprint.deployment;
        match node.checked_sub(self.nodes) {
            None => deployment.placed_nodes.get(node as usize),
            Some(source) => deployment.placed_sources.get(source as usize),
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
