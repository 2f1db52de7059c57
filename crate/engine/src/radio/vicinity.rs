//! Who is within some distance of whom, beyond the network's own links.

use crate::NodeId;
use crate::network::{Graph, Network};
use crate::world::World;
use crate::world::links::Links;

/// It has the nodes that are down too.
#[derive(Clone)]
pub(super) struct Vicinity {
    links: Links,
    graph: Graph,
    /// The setting to blame if there are too many pairs.
    key: &'static str,
}

impl Vicinity {
    pub fn new(world: &World, radius: f64, key: &'static str) -> Self {
        Self { links: Links::within(world, radius), graph: Graph::new(world.all()), key }
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> &[NodeId] {
        self.graph.neighbours(node)
    }

    pub fn solved_until(&self) -> f64 {
        self.links.solved_until()
    }

    #[inline]
    pub fn catch_up(&mut self, network: &Network) {
        let Self { links, graph, key } = self;
        links.advance(network.now, |change| _ = graph.set(change.ends, change.up));
        if links.is_crowded() {
            network.log.abort(links.refusal(key, "pairs that sense each other"));
        }
    }
}
