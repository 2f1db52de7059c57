//! Who hears a frame, and how strongly. Channels that take time ask this, and nothing else.

mod disc;
mod field;
mod gains;
mod lossy;
mod settings;
mod shadows;
mod vicinity;

use dyn_clone::DynClone;

use self::disc::Disc;
#[cfg(test)]
pub(crate) use self::disc::two_ray_loss;
use self::field::Field;
use self::lossy::Lossy;
pub(crate) use self::settings::{Propagation, varies};
use self::vicinity::Vicinity;
use crate::NodeId;
use crate::network::Network;
use crate::settings::Values;
use crate::world::World;

/// The defaults describe a radio whose frames are read over the network's links and nowhere else.
pub(crate) trait Radio: DynClone + Send {
    /// The chance that `to` reads a frame of `from` now, if nothing else is on the air.
    fn chance(&self, network: &Network, from: NodeId, to: NodeId) -> f64 {
        network.graph.linked(from, to).into()
    }

    /// Those for whom that can be above 0, as of the last [`catch_up`](Self::catch_up).
    fn candidates<'a>(&'a self, network: &'a Network, from: NodeId) -> &'a [NodeId] {
        network.graph.neighbours(from)
    }

    /// How many ranges away a frame is strong enough with this chance.
    fn stretch(&self, _chance: f64) -> f64 {
        1.0
    }

    /// Whether a unicast could get through now, which takes both directions.
    fn could_reach(&self, network: &Network, from: NodeId, to: NodeId) -> bool {
        network.graph.linked(from, to)
    }

    /// Whether `to` reads one frame of `from`, where nobody else matters.
    fn reaches(&mut self, network: &Network, from: NodeId, to: NodeId) -> bool {
        self.could_reach(network, from, to)
    }

    /// Whether a frame can be lost on a link that is up.
    fn is_fickle(&self) -> bool {
        false
    }

    /// Settles who notices the frame that `from` starts now. The next four tell the outcome, until
    /// that node's next frame.
    fn emit(&mut self, _network: &Network, _from: NodeId) {}

    /// Those for whom it is strong enough to read, in order.
    fn readers<'a>(&'a self, network: &'a Network, from: NodeId) -> &'a [NodeId] {
        network.graph.neighbours(from)
    }

    /// Those whom it keeps quiet and disturbs, its readers among them.
    fn sensers<'a>(&'a self, network: &'a Network, from: NodeId) -> &'a [NodeId] {
        self.readers(network, from)
    }

    /// Proportional to the inverse of its power at one of those.
    fn path_loss(&self, _network: &Network, _from: NodeId, _to: NodeId) -> f64 {
        1.0
    }

    /// Its power at one of those, over the least that can be read.
    fn margin(&self, _network: &Network, _from: NodeId, _to: NodeId) -> f64 {
        f64::INFINITY
    }

    /// When [`catch_up`](Self::catch_up) next has a window's work to do.
    fn solved_until(&self) -> f64 {
        f64::INFINITY
    }

    /// Follows the nodes to where they are now.
    fn catch_up(&mut self, _network: &Network) {}
}

dyn_clone::clone_trait_object!(Radio);

/// A contact trace says who is linked, and nothing of how well.
#[derive(Clone)]
struct Contacts;

impl Radio for Contacts {}

/// What a channel asks of its radio.
pub(crate) struct Needs {
    /// How many ranges away a frame is sensed, if the channel minds that.
    pub sense_factor: Option<f64>,
    /// The chance that any frame is lost.
    pub loss: f64,
}

pub(crate) fn build(
    values: &Values,
    world: &World,
    Needs { sense_factor, loss }: Needs,
) -> Box<dyn Radio> {
    let radio: Box<dyn Radio> = match world.blueprint.contacts() {
        Some(_) => Box::new(Contacts),
        None if varies(values) || world.blueprint.ranges_differ() => {
            Box::new(Field::new(world, Propagation::read(values), sense_factor))
        }
        None => Box::new(Disc::new(world, sense_factor)),
    };
    if loss > 0.0 { Box::new(Lossy::new(radio, loss, world)) } else { radio }
}
