//! The 802.11 channel's link: queue, backoff, RTS/CTS, retries and collisions.

mod mac;
mod settings;

use self::mac::{Mac, Surroundings};
pub(super) use self::settings::Access;
use super::clock::Nanos;
use super::ether::{Around, Effort, Packet};
use super::link::{Ending, Fate, Link};
use super::settings::Transport;
use crate::NodeId;
use crate::network::Network;
use crate::random::{Purpose, Stream};
use crate::world::World;

#[derive(Clone)]
pub(super) struct Wifi {
    mac: Mac,
    longest_jitter: f64,
    jitter: Stream,
}

impl Wifi {
    pub fn new(access: Access, transport: Transport, world: &World, network: &Network) -> Self {
        let (seed, nodes) = (world.blueprint.course.seed, world.all() as usize);
        Self {
            mac: Mac::new(access, transport, network.overhearing, seed, nodes),
            longest_jitter: access.jitter,
            jitter: Stream::new(seed, Purpose::Jitter, 0),
        }
    }
}

impl Link for Wifi {
    fn send(&mut self, packet: Packet, now: Nanos, _: Around) -> Option<Packet> {
        self.mac.send(packet, now)
    }

    fn recall(&mut self, node: NodeId, neighbour: NodeId) -> Option<Packet> {
        self.mac.recall(node, neighbour)
    }

    fn due(&self) -> Nanos {
        self.mac.due()
    }

    fn step(&mut self, now: Nanos, mut around: Around) {
        self.mac.step(now, &mut around);
    }

    fn take_report(&mut self) -> Option<(Packet, Fate)> {
        self.mac.take_report()
    }

    fn hearers(&mut self) -> &mut Vec<NodeId> {
        &mut self.mac.hearers
    }

    fn jitter(&mut self) -> Option<f64> {
        Some(self.longest_jitter * self.jitter.unit())
    }

    fn ending(&mut self, now: Nanos) -> Option<Ending> {
        self.mac.ending(now)
    }
}

impl Surroundings for Around<'_> {
    fn is_alive(&self, node: NodeId) -> bool {
        self.network.is_up(node)
    }

    fn emit(&mut self, node: NodeId) {
        self.radio.emit(self.network, node);
    }

    fn readers(&self, node: NodeId) -> &[NodeId] {
        self.radio.readers(self.network, node)
    }

    fn sensers(&self, node: NodeId) -> &[NodeId] {
        self.radio.sensers(self.network, node)
    }

    fn path_loss(&self, from: NodeId, to: NodeId) -> f64 {
        self.radio.path_loss(self.network, from, to)
    }

    fn miss(&mut self, from: NodeId, to: NodeId, packet: &Packet) {
        self.note_miss(packet, self.radio.is_fickle() && !self.readers(from).contains(&to));
    }

    #[inline]
    fn charge(&mut self, node: NodeId, effort: Effort, bytes: u32, packet: &Packet) {
        Around::charge(self, node, effort, bytes, packet);
    }
}
