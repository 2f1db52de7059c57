//! The papers' radio: a frame is read within the range, and sensed within a multiple of it.

use super::{Radio, Vicinity};
use crate::NodeId;
use crate::network::Network;
use crate::world::World;

/// Where two-ray ground takes over from free space: 4π × 1.5 m × 1.5 m over the wavelength at 914 MHz.
const CROSSOVER_METRES: f64 = 4.0 * std::f64::consts::PI * 1.5 * 1.5 * 914e6 / 3e8;

/// Proportional to the inverse of the power received from `metres` away.
#[inline]
pub fn two_ray_loss(metres: f64) -> f64 {
    let beyond = if metres > CROSSOVER_METRES { metres } else { CROSSOVER_METRES };
    (metres * metres) * (beyond * beyond)
}

#[derive(Clone)]
pub(super) struct Disc {
    /// Who senses whom, if that matters.
    sensing: Option<Vicinity>,
}

impl Disc {
    pub fn new(world: &World, sense_factor: Option<f64>) -> Self {
        let within = |factor| Vicinity::new(world, world.range() * factor, "wifi.sense_factor");
        Self { sensing: sense_factor.map(within) }
    }
}

impl Radio for Disc {
    fn emit(&mut self, network: &Network, _: NodeId) {
        self.catch_up(network);
    }

    fn sensers<'a>(&'a self, network: &'a Network, from: NodeId) -> &'a [NodeId] {
        self.sensing.as_ref().map_or_else(|| self.readers(network, from), |it| it.of(from))
    }

    fn path_loss(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        two_ray_loss(network.distance(from, to))
    }

    fn margin(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        two_ray_loss(network.range) / self.path_loss(network, from, to)
    }

    fn solved_until(&self) -> f64 {
        self.sensing.as_ref().map_or(f64::INFINITY, Vicinity::solved_until)
    }

    #[inline]
    fn catch_up(&mut self, network: &Network) {
        self.sensing.iter_mut().for_each(|sensing| sensing.catch_up(network));
    }
}
