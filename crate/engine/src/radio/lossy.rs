//! Another radio, of whose frames each reader misses some by chance. A missed frame is still sensed.

use super::Radio;
use crate::NodeId;
use crate::network::Network;
use crate::random::{Purpose, Stream};
use crate::world::World;

#[derive(Clone)]
pub(super) struct Lossy {
    radio: Box<dyn Radio>,
    loss: f64,
    random: Stream,
    /// By node: of its latest frame.
    readers: Vec<Vec<NodeId>>,
}

impl Lossy {
    pub fn new(radio: Box<dyn Radio>, loss: f64, world: &World) -> Self {
        let random = Stream::new(world.blueprint.course.seed, Purpose::Losses, 0);
        Self { radio, loss, random, readers: vec![Vec::new(); world.all() as usize] }
    }
}

impl Radio for Lossy {
    fn chance(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        self.radio.chance(network, from, to) * (1.0 - self.loss)
    }

    fn candidates<'a>(&'a self, network: &'a Network, from: NodeId) -> &'a [NodeId] {
        self.radio.candidates(network, from)
    }

    fn stretch(&self, chance: f64) -> f64 {
        if chance > 1.0 - self.loss { 0.0 } else { self.radio.stretch(chance / (1.0 - self.loss)) }
    }

    fn could_reach(&self, network: &Network, from: NodeId, to: NodeId) -> bool {
        self.radio.could_reach(network, from, to)
    }

    fn reaches(&mut self, network: &Network, from: NodeId, to: NodeId) -> bool {
        self.radio.reaches(network, from, to) && self.random.unit() >= self.loss
    }

    fn is_fickle(&self) -> bool {
        true
    }

    fn emit(&mut self, network: &Network, from: NodeId) {
        self.radio.emit(network, from);
        let (readers, able) = (&mut self.readers[from as usize], self.radio.readers(network, from));
        readers.clear();
        readers.extend(able.iter().filter(|_| self.random.unit() >= self.loss));
    }

    fn readers<'a>(&'a self, _: &'a Network, from: NodeId) -> &'a [NodeId] {
        &self.readers[from as usize]
    }

    fn sensers<'a>(&'a self, network: &'a Network, from: NodeId) -> &'a [NodeId] {
        self.radio.sensers(network, from)
    }

    fn path_loss(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        self.radio.path_loss(network, from, to)
    }

    fn margin(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        self.radio.margin(network, from, to)
    }

    fn solved_until(&self) -> f64 {
        self.radio.solved_until()
    }

    fn catch_up(&mut self, network: &Network) {
        self.radio.catch_up(network);
    }
}
