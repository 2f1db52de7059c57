//! Every node's protocol, on top of the channel that joins them.

use crate::channel::{self, Channel};
use crate::measure::Request;
use crate::network::{Network, Traffic};
use crate::scheme::{Hosts, Keepers, Protocol, Stores};
use crate::settings::Values;
use crate::world::World;
use crate::{ItemId, NodeId};

type Start =
    dyn FnOnce(&Values, &World, &mut Traffic, Stores, Option<Keepers>) -> Box<dyn AnyStack>;

/// Makes each node's own instance of a protocol.
pub struct Protocols(pub(super) Box<Start>);

impl Protocols {
    /// `make` is called once for each node, the sources included.
    pub fn new<P: Protocol>(make: impl Fn() -> P + 'static) -> Self {
        Self(Box::new(|values, world, traffic, stores, keepers| {
            let hosts = Hosts::start(traffic, stores, keepers, make);
            let channel = channel::build(values, world, &mut traffic.network);
            channel.share_tables(&mut traffic.network);
            Box::new(Stack { hosts, channel })
        }))
    }
}

struct Stack<P: Protocol> {
    hosts: Hosts<P>,
    channel: Box<dyn Channel<P>>,
}

/// A [`Stack`] of whichever protocol runs.
pub(super) trait AnyStack: Send {
    /// A copy that works on `network`, if the protocol allows one.
    fn copy(&self, network: &mut Network) -> Option<Box<dyn AnyStack>>;

    fn request(&mut self, traffic: &mut Traffic, request: Request);

    fn time_out(&mut self, traffic: &mut Traffic, request: Request);

    /// When the next timer or channel event is due.
    fn next_time(&self) -> f64;

    /// Plays what is due next, and perhaps more up to `limit`. Gives the number of events.
    fn advance(&mut self, traffic: &mut Traffic, limit: f64) -> u64;

    fn stores(&self) -> &Stores;

    fn index(&self, node: NodeId) -> Vec<(ItemId, NodeId)>;

    fn shares(&self, node: NodeId, item: ItemId) -> bool;
}

impl<P: Protocol> AnyStack for Stack<P> {
    fn copy(&self, network: &mut Network) -> Option<Box<dyn AnyStack>> {
        self.hosts.protocols.iter().all(P::clones_apart).then(|| {
            let (hosts, channel) = (self.hosts.clone(), self.channel.clone());
            channel.share_tables(network);
            Box::new(Self { hosts, channel }) as _
        })
    }

    fn request(&mut self, traffic: &mut Traffic, request: Request) {
        if !self.hosts.ask(traffic, request) {
            self.channel.transmit(&mut self.hosts, traffic);
            self.channel.request_sent(&self.hosts, traffic, request);
        }
    }

    fn time_out(&mut self, traffic: &mut Traffic, request: Request) {
        self.hosts.time_out(traffic, request);
    }

    fn next_time(&self) -> f64 {
        self.hosts.outbox.timers.next_time().min(self.channel.next_time())
    }

    fn advance(&mut self, traffic: &mut Traffic, limit: f64) -> u64 {
        let timer_time = self.hosts.outbox.timers.next_time();
        if self.channel.next_time() < timer_time {
            return self.channel.advance(
                &mut self.hosts,
                traffic,
                limit.min(timer_time.next_down()),
            );
        }
        if let Some((node, alarm)) = self.hosts.outbox.timers.pop() {
            traffic.advance(timer_time);
            self.hosts.ring(traffic, node, alarm);
            self.channel.transmit(&mut self.hosts, traffic);
        }
        1
    }

    fn stores(&self) -> &Stores {
        &self.hosts.stores
    }

    fn index(&self, node: NodeId) -> Vec<(ItemId, NodeId)> {
        self.hosts.protocols[node as usize].index()
    }

    fn shares(&self, node: NodeId, item: ItemId) -> bool {
        self.hosts.protocols[node as usize].shares(item)
    }
}
