//! The network as the MAC meets it: who reads and who senses whom, and what frames cost.

use super::mac::{Effort, Packet, Surroundings};
use crate::NodeId;
use crate::measure::Cause;
use crate::network::{Graph, Network};
use crate::world::World;
use crate::world::links::Links;

/// What the network does not already keep.
#[derive(Clone)]
pub struct Ether {
    sense_links: Links,
    sensing: Graph,
    /// For the trace: the nanojoules spent, by anyone, on each node's packet in hand.
    tabs: Vec<f64>,
}

impl Ether {
    pub fn new(world: &World, sense_factor: f64) -> Self {
        let nodes = world.all();
        Self {
            sense_links: Links::new(world, world.range() * sense_factor),
            sensing: Graph::new(nodes),
            tabs: vec![0.0; nodes as usize],
        }
    }

    /// Passing this time takes a window's work.
    pub fn solved_until(&self) -> f64 {
        self.sense_links.solved_until()
    }

    pub fn advance(&mut self, network: &Network) {
        let Self { sense_links, sensing, .. } = self;
        sense_links.advance(network.now, |change| _ = sensing.set(change.ends, change.up));
        if sense_links.is_crowded() {
            let pairs = "pairs that sense each other";
            network.log.abort(sense_links.refusal("wifi.sense_factor", pairs));
        }
    }

    /// The nanojoules spent on `sender`'s packets since the last call.
    pub fn settle_tab(&mut self, sender: NodeId) -> f64 {
        std::mem::take(&mut self.tabs[sender as usize])
    }

    pub fn around<'a>(&'a mut self, network: &'a mut Network) -> impl Surroundings {
        Around { ether: self, network }
    }
}

struct Around<'a> {
    ether: &'a mut Ether,
    network: &'a mut Network,
}

impl Surroundings for Around<'_> {
    fn is_alive(&self, node: NodeId) -> bool {
        self.network.is_up(node)
    }

    fn in_range(&self, node: NodeId) -> &[NodeId] {
        self.network.graph.neighbours(node)
    }

    fn in_sense_range(&mut self, node: NodeId) -> (&[NodeId], impl FnMut(NodeId, NodeId) -> f64) {
        self.ether.advance(self.network);
        (self.ether.sensing.neighbours(node), self.network.ruler())
    }

    #[inline]
    fn charge(&mut self, node: NodeId, effort: Effort, bytes: u32, packet: &Packet) {
        let prices = &self.network.prices;
        // What a unicast's constant has over a broadcast's is the price of its control frames.
        let cost = match effort {
            Effort::Send => prices.send.of(bytes),
            Effort::Receive => prices.receive.of(bytes),
            Effort::Broadcast => prices.broadcast.of(bytes),
            Effort::Hear | Effort::Overhear => prices.hear.of(bytes),
            Effort::VainRts => (prices.send.per_frame - prices.broadcast.per_frame).max(0.0),
            Effort::VainCts => (prices.receive.per_frame - prices.hear.per_frame).max(0.0),
        };
        let cause = if effort == Effort::Overhear { Cause::Overhearing } else { packet.cause };
        self.network.charge(node, cause, cost);
        self.ether.tabs[packet.from as usize] += cost;
    }
}
