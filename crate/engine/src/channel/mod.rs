//! Channels own delivery: duplicate suppression, paths, time on air and energy.
//!
//! The ideal channel plays each message to its end while the clock stands still. The other two put
//! every hop on the clock, and differ only in their link:
//!
//! ```text
//! clocked       holds the protocol's messages; the only part compiled once for each protocol
//! carrier       takes letters hop by hop, floods them, and says why they were lost
//! routing       names the next hop: from the true graph, by ETX, or by DSDV or AODV
//! timed, wifi   the links: they take a packet one hop
//! ether         asks the radio who hears a frame, and charges for it
//! ```

mod carrier;
mod clock;
mod clocked;
mod ether;
mod ideal;
mod letter;
mod link;
mod pool;
mod routing;
mod settings;
mod ties;
mod timed;
mod wifi;

use dyn_clone::DynClone;

use self::carrier::Carrier;
use self::clocked::Clocked;
use self::ether::Ether;
use self::ideal::Ideal;
use self::link::Link;
use self::routing::settings::{AodvOptions, DsdvTiming, Paths};
pub(crate) use self::routing::settings::{check_size, learns_routes};
use self::settings::{ChannelKind, Transport};
pub(crate) use self::settings::{byte_time, contends, takes_time};
use self::ties::Ties;
use self::timed::Timed;
use self::wifi::{Access, Wifi};
use crate::NodeId;
use crate::measure::Request;
use crate::network::{Network, Traffic};
use crate::radio::{self, Needs, Propagation, Radio};
use crate::scheme::{Hosts, Protocol};
use crate::settings::{Setting, Values};
use crate::world::World;

pub(crate) const SETTINGS: &[&[Setting]] = &[
    Transport::SETTINGS,
    Propagation::SETTINGS,
    Ties::SETTINGS,
    Access::SETTINGS,
    Paths::SETTINGS,
    DsdvTiming::SETTINGS,
    AodvOptions::SETTINGS,
];

/// Carries the messages of protocol `P`.
pub(crate) trait Channel<P: Protocol>: DynClone + Send {
    /// Lets `network` read this channel's routing tables, if it has any.
    fn share_tables(&self, _network: &mut Network) {}

    /// None if it goes by the network's links alone.
    fn radio(&self) -> Option<&dyn Radio> {
        None
    }

    /// Takes over every order in the hosts' outbox.
    fn transmit(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic);

    /// Follows the [`transmit`](Self::transmit) of the first messages of a try at a request.
    fn request_sent(&mut self, hosts: &Hosts<P>, traffic: &mut Traffic, request: Request) {
        hosts.survey(traffic, request);
    }

    /// A link has come or gone, in a network that is [watched](Network::watch_links).
    fn relink(&mut self, _traffic: &mut Traffic, _ends: [NodeId; 2], _up: bool) {}

    /// The time of the channel's next event of its own.
    fn next_time(&self) -> f64 {
        f64::INFINITY
    }

    /// Plays at least one event, and none after `limit`, calling [`Traffic::advance`] for each.
    ///
    /// It returns after any event that changes what else is due next, and after a few hundred events
    /// in any case. It gives their number.
    fn advance(&mut self, _hosts: &mut Hosts<P>, _traffic: &mut Traffic, _limit: f64) -> u64 {
        0
    }
}

dyn_clone::clone_trait_object!(<P> Channel<P> where P: Protocol);

pub(crate) fn build<P: Protocol>(
    values: &Values,
    world: &World,
    network: &mut Network,
) -> Box<dyn Channel<P>> {
    match carrier(values, world, network) {
        Some(carrier) => Box::new(Clocked::new(carrier)),
        None => Box::new(Ideal::new(Transport::read(values).data_rate, Ties::read(values), world)),
    }
}

/// None for the ideal channel.
fn carrier(values: &Values, world: &World, network: &mut Network) -> Option<Carrier> {
    let (transport, access) = (Transport::read(values), Access::read(values));
    let (link, ties, sense_factor): (Box<dyn Link>, _, _) = match transport.channel {
        ChannelKind::Ideal => return None,
        ChannelKind::Timed => {
            (Box::new(Timed::new(transport, network)), Some(Ties::read(values)), None)
        }
        ChannelKind::Wifi => {
            let wifi = Wifi::new(access, transport, world, network);
            (Box::new(wifi), None, Some(access.sense_factor))
        }
    };
    let radio = radio::build(values, world, Needs { sense_factor, loss: transport.loss });
    let router = routing::build(values, world.blueprint.course.seed, network);
    Some(Carrier::new(link, Ether::new(radio, transport.margin, world.all()), router, ties))
}
