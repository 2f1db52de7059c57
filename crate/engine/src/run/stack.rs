//! Every node's protocol, on top of the channel that joins them.

use crate::channel::{self, Channel};
use crate::measure::Request;
use crate::network::{Network, Traffic};
use crate::radio::Radio;
use crate::scheme::{Burden, Equipment, Hosts, Protocol, Stores};
use crate::settings::Values;
use crate::world::World;
use crate::{ItemId, NodeId};

type Start = dyn FnOnce(&Values, &World, &mut Traffic, Equipment) -> Box<dyn AnyStack>;

/// Makes each node's own instance of a protocol.
pub struct Protocols(pub(super) Box<Start>);

impl Protocols {
    /// `make` is called once for each node, the sources included.
    pub fn new<P: Protocol>(make: impl Fn() -> P + 'static) -> Self {
        Self(Box::new(|values, world, traffic, equipment| {
            let hosts = Hosts::start(traffic, equipment, make);
            let channel = channel::build(values, world, &mut traffic.network);
            channel.share_tables(&mut traffic.network);
            Box::new(Stack { hosts, channel, news: Vec::new() })
        }))
    }
}

struct Stack<P: Protocol> {
    hosts: Hosts<P>,
    channel: Box<dyn Channel<P>>,
    /// Room for the links that have come or gone.
    news: Vec<([NodeId; 2], bool)>,
}

impl<P: Protocol> Stack<P> {
    /// Sends off what the nodes have ordered unprompted by a new request.
    fn flush(&mut self, traffic: &mut Traffic) {
        self.channel.transmit(&mut self.hosts, traffic);
        while let Some(request) = self.hosts.tried.pop() {
            self.channel.request_sent(&self.hosts, traffic, request);
        }
    }
}

/// A [`Stack`] of whichever protocol runs.
pub(super) trait AnyStack: Send {
    /// A copy that works on `network`, if the protocol allows one.
    fn copy(&self, network: &mut Network) -> Option<Box<dyn AnyStack>>;

    fn request(&mut self, traffic: &mut Traffic, request: Request);

    fn retry(&mut self, traffic: &mut Traffic, request: Request);

    fn time_out(&mut self, traffic: &mut Traffic, request: Request);

    /// Passes on the network's news of links.
    fn relink(&mut self, traffic: &mut Traffic);

    /// When the next timer or channel event is due.
    fn next_time(&self) -> f64;

    /// Plays what is due next, and perhaps more up to `limit`. Gives the number of events.
    fn advance(&mut self, traffic: &mut Traffic, limit: f64) -> u64;

    fn stores(&self) -> &Stores;

    fn radio(&self) -> Option<&dyn Radio>;

    fn index(&self, node: NodeId) -> Vec<(ItemId, NodeId)>;

    fn shares(&self, network: &Network, node: NodeId, item: ItemId) -> bool;

    fn burdens(&self, node: NodeId, now: f64, visit: &mut dyn FnMut(Burden));
}

impl<P: Protocol> AnyStack for Stack<P> {
    fn copy(&self, network: &mut Network) -> Option<Box<dyn AnyStack>> {
        self.hosts.protocols.iter().all(P::clones_apart).then(|| {
            let (hosts, channel) = (self.hosts.clone(), self.channel.clone());
            channel.share_tables(network);
            Box::new(Self { hosts, channel, news: Vec::new() }) as _
        })
    }

    fn request(&mut self, traffic: &mut Traffic, request: Request) {
        self.hosts.outbox.has_plans = false;
        if self.hosts.ask(traffic, request) {
            return;
        }
        self.channel.transmit(&mut self.hosts, traffic);
        if let Some(open) = traffic.ledger.get(request.id) {
            open.waits = self.hosts.outbox.has_plans;
            traffic.plan_retry(request.id);
            self.channel.request_sent(&self.hosts, traffic, request);
        }
    }

    fn retry(&mut self, traffic: &mut Traffic, request: Request) {
        self.hosts.ask_again(traffic, request);
        self.flush(traffic);
    }

    fn relink(&mut self, traffic: &mut Traffic) {
        traffic.network.take_link_news(&mut self.news);
        for (ends, up) in self.news.drain(..) {
            self.channel.relink(traffic, ends, up);
            self.hosts.relink(traffic, ends, up);
        }
        self.flush(traffic);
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
            self.flush(traffic);
        }
        1
    }

    fn stores(&self) -> &Stores {
        &self.hosts.stores
    }

    fn radio(&self) -> Option<&dyn Radio> {
        self.channel.radio()
    }

    fn index(&self, node: NodeId) -> Vec<(ItemId, NodeId)> {
        self.hosts.protocols[node as usize].index()
    }

    fn shares(&self, network: &Network, node: NodeId, item: ItemId) -> bool {
        self.hosts.shares(network, node, item)
    }

    fn burdens(&self, node: NodeId, now: f64, visit: &mut dyn FnMut(Burden)) {
        self.hosts.protocols[node as usize].burdens(now, visit);
    }
}
