//! The network in columns, for drawing it many times a second.

use super::Run;
use super::snapshot::{Status, Update};
use crate::NodeId;
use crate::world::Area;

/// What a picture needs of a [`Snapshot`](super::snapshot::Snapshot). The lists go by node id.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sketch {
    /// Where the nodes move.
    pub area: Area,
    /// The radio range in metres.
    pub range: f64,
    /// How many items there are.
    pub items: u32,
    /// The mobile nodes. Ids from here on are sources.
    pub nodes: u32,
    /// Metres to the right.
    pub x: Vec<f64>,
    /// Metres up.
    pub y: Vec<f64>,
    /// Whether each takes part.
    pub status: Vec<Status>,
    /// Whether a path leads from it to a source.
    pub connected: Vec<bool>,
    /// The share of its cache in use.
    pub fill: Vec<f32>,
    /// The share of its battery that is left.
    pub charge: Vec<f32>,
    /// Whether it has a copy that is out of date.
    pub stale: Vec<bool>,
    /// How many of its own requests are still open.
    pub waiting: Vec<u32>,
    /// How many requests it carries for others, and how many items.
    pub carried: Vec<[u32; 2]>,
    /// For a mobile node, the place of its class among the [`classes`](Self::classes). Empty if there are none.
    pub class: Vec<u8>,
    /// The names of the classes, `default` first. Empty if the scenario has none.
    pub classes: Vec<String>,
    /// How many links there are.
    pub link_count: usize,
    /// Each link, the lower id first. Empty if there are more than were asked for.
    pub links: Vec<[NodeId; 2]>,
    /// For each of those, the chance that a frame gets across. Empty if the radio loses none.
    pub quality: Vec<f32>,
    /// The latest update that made a copy stale, or that was made by hand.
    pub last_update: Option<Update>,
}

impl Run {
    /// The network as it is now. Unlike a [snapshot](Self::snapshot) it counts no hops, and lists
    /// the links only if they are at most `most_links`, so it is quick in a large network.
    pub fn sketch(&self, most_links: usize) -> Sketch {
        let (network, stores) = (&self.traffic.network, self.stack.stores());
        let (all, link_count) = (|| 0..network.all(), network.graph.link_count());
        let (x, y) = all().map(|node| <(f64, f64)>::from(network.position(node))).unzip();
        let links = if link_count <= most_links { network.graph.links() } else { Vec::new() };
        let radio = self.stack.radio().filter(|radio| radio.is_fickle());
        let mut waiting = vec![0; network.all() as usize];
        self.traffic.ledger.all_open().for_each(|open| waiting[open.request.node as usize] += 1);
        let carried = |node| {
            let mut counts = [0; 2];
            self.stack.burdens(node, network.now, &mut |it| counts[usize::from(it.is_item)] += 1);
            counts
        };
        Sketch {
            waiting,
            carried: all().map(carried).collect(),
            class: self.world.classes.by_node.to_vec(),
            classes: self.world.classes.names().map(String::from).collect(),
            area: network.area,
            range: network.range,
            items: stores.items.count(),
            nodes: network.nodes,
            x,
            y,
            status: all().map(|node| self.status(node)).collect(),
            connected: network.connected(),
            fill: all().map(|node| stores.caches.fill(node) as f32).collect(),
            charge: all().map(|node| network.charge_left(node) as f32).collect(),
            stale: all().map(|node| self.outdating(node).next().is_some()).collect(),
            link_count,
            quality: radio
                .into_iter()
                .flat_map(|it| {
                    links.iter().map(move |&[a, b]| {
                        it.chance(network, a, b).min(it.chance(network, b, a)) as f32
                    })
                })
                .collect(),
            links,
            last_update: self.last_update(),
        }
    }
}
