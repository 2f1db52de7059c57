//! The 802.11 channel: the same messages as on the ideal channel, played frame by frame.
//!
//! ```text
//! Wifi      holds the protocol's messages; the only part that is compiled once per protocol
//! Carrier   takes letters hop by hop, floods them, and says why they were lost
//! Router    names the next hop: from the true graph, or from DSDV's tables
//! Mac       takes a packet one hop: queue, backoff, RTS/CTS, retries, collisions
//! Ether     who hears whom, and what a frame costs
//! ```

mod carrier;
mod clock;
mod dsdv;
mod ether;
mod letter;
mod mac;
mod pool;
mod router;
#[cfg(test)]
mod tests;

use self::carrier::Carrier;
use self::letter::Address;
use super::Channel;
use crate::engine::{Hosts, State};
use crate::protocol::{Message, Order, Outgoing, Protocol};

pub(super) struct Wifi<P: Protocol> {
    carrier: Carrier,
    /// By the number of the letter that carries each.
    messages: Vec<P::Message>,
}

impl<P: Protocol> Wifi<P> {
    pub fn new(state: &State) -> Self {
        Self { carrier: Carrier::new(state), messages: Vec::new() }
    }
}

impl<P: Protocol> Channel<P> for Wifi<P> {
    fn transmit(&mut self, hosts: &mut Hosts<P>, state: &mut State) {
        while let Some(Outgoing { from, way, order, .. }) = hosts.outbox.orders.pop_front() {
            let (address, message) = match order {
                Order::Flood { hops, message } => (Address::Within(hops), message),
                Order::Send { to, message } => (Address::To(to), message),
                Order::SendBack { message } => (Address::BackFrom(way), message),
                Order::Wait { seconds, timer } => {
                    hosts.outbox.timers.push(state.network.now + seconds, (from, timer));
                    continue;
                }
            };
            let letter = self.carrier.post(state, from, address, message.header());
            match self.messages.get_mut(letter as usize) {
                Some(slot) => *slot = message,
                None => self.messages.push(message),
            }
        }
    }

    fn next_time(&self) -> f64 {
        self.carrier.next_time()
    }

    fn advance(&mut self, hosts: &mut Hosts<P>, state: &mut State, limit: f64) -> u64 {
        let events =
            self.carrier.advance(state, limit, &mut |state, letter, step, node, arrival| {
                hosts.receive(state, node, step, &self.messages[letter as usize], arrival)
            });
        self.transmit(hosts, state);
        self.carrier.put_down(state);
        events
    }
}
