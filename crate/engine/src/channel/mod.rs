//! Channels own delivery: duplicate suppression, paths, time on air and energy.

mod ideal;
mod radio;
mod wifi;

use dyn_clone::DynClone;

use self::radio::Radio;
pub(crate) use self::radio::is_wifi;
pub(crate) use self::wifi::{check_size, learns_routes};
use crate::measure::Request;
use crate::network::{Network, Traffic};
use crate::scheme::{Hosts, Protocol};
use crate::settings::{Setting, Values};
use crate::world::World;

pub(crate) const SETTINGS: &[&[&[Setting]]] =
    &[&[Radio::SETTINGS, ideal::Ties::SETTINGS], wifi::SETTINGS];

/// Carries the messages of protocol `P`.
pub(crate) trait Channel<P: Protocol>: DynClone + Send {
    /// Lets `network` read this channel's routing tables, if it has any.
    fn share_tables(&self, _network: &mut Network) {}

    /// Takes over every order in the hosts' outbox.
    fn transmit(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic);

    /// Follows the [`transmit`](Self::transmit) of a new request's first messages.
    fn request_sent(&mut self, hosts: &Hosts<P>, traffic: &mut Traffic, request: Request) {
        hosts.survey(traffic, request);
    }

    /// The time of the channel's next event of its own.
    fn next_time(&self) -> f64 {
        f64::INFINITY
    }

    /// Plays at least one event, and none after `limit`, calling [`Traffic::advance`] for each.
    ///
    /// It returns after any event that reaches a protocol or drains a node, since those can change
    /// what is due next, and after a few hundred events in any case. It gives their number.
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
    if !cfg!(feature = "lean") && is_wifi(values) {
        Box::new(wifi::Wifi::new(values, world, network))
    } else {
        Box::new(ideal::Ideal::new(Radio::read(values).data_rate, ideal::Ties::read(values), world))
    }
}
