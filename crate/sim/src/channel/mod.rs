//! Channels own delivery: duplicate suppression, paths, time on air and energy.

mod ideal;
mod wifi;

use crate::engine::{Hosts, State};
use crate::protocol::{Protocol, Request};

/// Carries the messages of protocol `P`.
pub(crate) trait Channel<P: Protocol>: Send {
    /// Takes over every order in the hosts' outbox.
    fn transmit(&mut self, hosts: &mut Hosts<P>, state: &mut State);

    /// Follows the [`transmit`](Self::transmit) of a new request's first messages.
    fn request_sent(&mut self, _state: &mut State, _request: Request) {}

    /// The time of the channel's next event of its own.
    fn next_time(&self) -> f64 {
        f64::INFINITY
    }

    /// Plays at least one event, and none after `limit`, calling [`State::advance`] for each.
    ///
    /// It returns after any event that reaches a protocol or drains a node, since those can change
    /// what is due next, and after a few hundred events in any case. It gives their number.
    fn advance(&mut self, _hosts: &mut Hosts<P>, _state: &mut State, _limit: f64) -> u64 {
        0
    }
}

pub(crate) fn build<P: Protocol>(state: &State) -> Box<dyn Channel<P>> {
    if state.config.is_wifi() {
        Box::new(wifi::Wifi::new(state))
    } else {
        Box::new(ideal::Ideal::new(state))
    }
}
