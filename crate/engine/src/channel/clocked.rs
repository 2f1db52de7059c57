//! A channel on which every hop is an event of the run's clock.

use super::Channel;
use super::carrier::Carrier;
use crate::NodeId;
use crate::network::{Network, Traffic};
use crate::radio::Radio;
use crate::scheme::{Hosts, Mail, Order, Outgoing, Protocol};

#[derive(Clone)]
pub(super) struct Clocked<P: Protocol> {
    carrier: Carrier,
    /// By the number of the letter that carries each.
    messages: Vec<Mail<P::Message>>,
}

impl<P: Protocol> Clocked<P> {
    pub fn new(carrier: Carrier) -> Self {
        Self { carrier, messages: Vec::new() }
    }

    fn post(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic) {
        while let Some(Outgoing { from, order, .. }) = hosts.outbox.orders.pop_front() {
            match order {
                Order::Post(address, mail) => {
                    let letter =
                        self.carrier.post(traffic, from, address, hosts.frame(mail.header()));
                    match self.messages.get_mut(letter as usize) {
                        Some(slot) => hosts.forget(std::mem::replace(slot, mail)),
                        None => self.messages.push(mail),
                    }
                }
                Order::Wait(seconds, alarm) => {
                    hosts.outbox.timers.push(traffic.network.now + seconds, (from, alarm));
                }
                Order::Check(claim) => hosts.check(traffic, *claim),
            }
        }
    }
}

impl<P: Protocol> Channel<P> for Clocked<P> {
    fn share_tables(&self, network: &mut Network) {
        self.carrier.share_tables(network);
    }

    fn radio(&self) -> Option<&dyn Radio> {
        Some(self.carrier.radio())
    }

    fn transmit(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic) {
        self.post(hosts, traffic);
        while let Some((letter, ends, arrived)) = self.carrier.take_handed() {
            hosts.acknowledge(traffic, ends, &self.messages[letter as usize], arrived);
            self.post(hosts, traffic);
        }
    }

    fn relink(&mut self, traffic: &mut Traffic, ends: [NodeId; 2], up: bool) {
        self.carrier.relink(traffic, ends, up);
    }

    fn next_time(&self) -> f64 {
        self.carrier.next_time()
    }

    fn advance(&mut self, hosts: &mut Hosts<P>, traffic: &mut Traffic, limit: f64) -> u64 {
        let events =
            self.carrier.advance(traffic, limit, &mut |traffic, letter, way, node, arrival| {
                hosts.receive(traffic, node, way, &self.messages[letter as usize], arrival)
            });
        if let Some(ties) = self.carrier.ties.filter(|_| hosts.outbox.orders.len() > 1) {
            ties.settle(&traffic.network, hosts.outbox.orders.make_contiguous());
        }
        self.post(hosts, traffic);
        self.carrier.put_down(traffic);
        self.transmit(hosts, traffic);
        events
    }
}
