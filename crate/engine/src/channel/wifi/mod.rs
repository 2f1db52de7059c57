//! The 802.11 channel: the same messages as on the ideal channel, played frame by frame.
//!
//! ```text
//! Wifi      holds the protocol's messages; the only part that is compiled once per protocol
//! Carrier   takes letters hop by hop, floods them, and says why they were lost
//! Router    names the next hop: from the true graph, or by DSDV or AODV
//! Mac       takes a packet one hop: queue, backoff, RTS/CTS, retries, collisions
//! Ether     who hears whom, and what a frame costs
//! ```

mod carrier;
mod clock;
mod ether;
mod letter;
mod mac;
mod pool;
mod routing;
mod settings;

use self::carrier::Carrier;
use self::letter::Address;
use self::settings::{Access, AodvOptions, Carriage, DsdvTiming};
pub(crate) use self::settings::{check_size, learns_routes};
use super::Channel;
use crate::network::{Network, Traffic};
use crate::scheme::{Alarm, Hosts, Mail, Order, Outgoing, Protocol};
use crate::settings::{Setting, Values};
use crate::world::World;

pub(super) const SETTINGS: &[&[Setting]] =
    &[Access::SETTINGS, Carriage::SETTINGS, DsdvTiming::SETTINGS, AodvOptions::SETTINGS];

#[derive(Clone)]
pub(super) struct Wifi<P: Protocol> {
    carrier: Carrier,
    /// By the number of the letter that carries each.
    messages: Vec<Mail<P::Message>>,
}

impl<P: Protocol> Wifi<P> {
    pub fn new(values: &Values, world: &World, network: &mut Network) -> Self {
        Self { carrier: Carrier::new(values, world, network), messages: Vec::new() }
    }
}

impl<P: Protocol> Channel<P> for Wifi<P> {
    fn share_tables(&self, network: &mut Network) {
        self.carrier.share_tables(network);
    }

    fn transmit(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic) {
        while let Some(Outgoing { from, order, .. }) = hosts.outbox.orders.pop_front() {
            let (address, message) = match order {
                Order::Flood { hops, message } => (Address::Within(hops), message),
                Order::Send { to, message } => (Address::To(to), message),
                Order::SendBack { way, message } => (Address::BackFrom(way), message),
                Order::Wait { seconds, timer } => {
                    let alarm = (from, Alarm::Protocol(timer));
                    hosts.outbox.timers.push(traffic.network.now + seconds, alarm);
                    continue;
                }
                Order::Check(claim) => {
                    hosts.check(traffic, *claim);
                    continue;
                }
            };
            let letter = self.carrier.post(traffic, from, address, hosts.frame(message.header()));
            match self.messages.get_mut(letter as usize) {
                Some(slot) => *slot = message,
                None => self.messages.push(message),
            }
        }
    }

    fn next_time(&self) -> f64 {
        self.carrier.next_time()
    }

    fn advance(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic, limit: f64) -> u64 {
        let events =
            self.carrier.advance(traffic, limit, &mut |traffic, letter, step, node, arrival| {
                hosts.receive(traffic, node, step, &self.messages[letter as usize], arrival)
            });
        self.transmit(hosts, traffic);
        self.carrier.put_down(traffic);
        events
    }
}
