//! Every node's protocol, cache and consistency scheme, as a channel reaches them.

mod keeping;
mod links;
mod requests;

pub(crate) use self::links::{Beaconing, Beacons};
use super::protocol::Outbox;
use super::{
    Alarm, Arrival, Header, Layer, Mail, Node, Occasion, Payload, Protocol, Relay, Stores,
};
use crate::measure::{Frame, Request};
use crate::network::{Network, Traffic};
use crate::{ItemId, NodeId};

/// All that nodes have beside their protocol.
#[derive(Clone)]
pub(crate) struct Equipment {
    pub stores: Stores,
    /// There if the stores know their copies' versions.
    pub keepers: Option<Box<dyn Layer>>,
    /// There if the protocol hears of links, and pays for that.
    pub beacons: Option<Beacons>,
    pub hears_links: bool,
}

#[derive(Clone)]
pub(crate) struct Hosts<P: Protocol> {
    /// By node.
    pub protocols: Vec<P>,
    pub stores: Stores,
    pub outbox: Outbox<P::Message, P::Timer>,
    /// The open requests that the orders in the outbox try anew.
    pub tried: Vec<Request>,
    keepers: Option<Box<dyn Layer>>,
    beacons: Option<Beacons>,
    hears_links: bool,
}

impl<P: Protocol> Hosts<P> {
    /// Starts a protocol made by `make` on every node.
    pub fn start(traffic: &mut Traffic, equipment: Equipment, make: impl Fn() -> P) -> Self {
        let Equipment { mut stores, keepers, beacons, hears_links } = equipment;
        let (mut outbox, tried) = (Outbox::default(), Vec::new());
        let nodes = 0..traffic.network.all();
        let start = |node| {
            let mut protocol = make();
            protocol.start(&mut Node::new(node, None, traffic, &mut stores, &mut outbox));
            protocol
        };
        let protocols = nodes.map(start).collect();
        let mut hosts = Self { protocols, stores, outbox, tried, keepers, beacons, hears_links };
        for node in 0..traffic.network.all() {
            hosts.keep(traffic, node, Occasion::Start);
            let expiry = hosts.stores.next_alarm(node);
            hosts.set_alarm(node, expiry, Alarm::Expiry);
        }
        hosts.start_links(traffic);
        let is_quiet = hosts.outbox.orders.is_empty();
        assert!(is_quiet, "nothing is linked at the start; schedule a timer for 0");
        hosts
    }

    /// Shows a message to a node. `way` comes back in the orders that this causes.
    #[inline(always)]
    pub fn receive(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        way: u32,
        mail: &Mail<P::Message>,
        arrival: Arrival,
    ) -> Relay {
        let Mail::Plain(message) = mail else {
            return self.open(traffic, node, way, mail, arrival);
        };
        let (protocol, mut node) = self.at(traffic, node, Some(way));
        protocol.on_message(&mut node, message, arrival)
    }

    /// [`receive`](Self::receive), for mail that most runs do not have.
    #[cold]
    fn open(
        &mut self,
        traffic: &mut Traffic,
        node: NodeId,
        way: u32,
        mail: &Mail<P::Message>,
        arrival: Arrival,
    ) -> Relay {
        let relay = match mail {
            Mail::Plain(_) => unreachable!("plain mail needs no opening"),
            Mail::Stamped(stamped) => {
                self.hold(Some(stamped.1));
                let (protocol, mut node) = self.at(traffic, node, Some(way));
                let relay = protocol.on_message(&mut node, &stamped.0, arrival);
                self.check_delivered(traffic);
                relay
            }
            Mail::Notice(notice) => {
                self.hold(notice.1);
                self.keep(traffic, node, Occasion::Notice(notice.0, arrival, way))
            }
            Mail::Beacon => self.hear_beacon(traffic, node, arrival.origin),
        };
        self.hold(None);
        relay
    }

    /// Tells a node whether what it handed to a neighbour has arrived.
    pub fn acknowledge(
        &mut self,
        traffic: &mut Traffic,
        [from, peer]: [NodeId; 2],
        mail: &Mail<P::Message>,
        arrived: bool,
    ) {
        let message = match mail {
            Mail::Plain(message) => message,
            Mail::Stamped(stamped) => &stamped.0,
            Mail::Notice(_) | Mail::Beacon => return,
        };
        if !traffic.network.meter.is_drained(from) {
            let (protocol, mut node) = self.at(traffic, from, None);
            protocol.on_handed(&mut node, peer, message, arrived);
        }
    }

    /// The channel is done with a message.
    #[inline]
    pub fn forget(&mut self, mail: Mail<P::Message>) {
        if let (Mail::Notice(notice), Some(keepers)) = (mail, &mut self.keepers) {
            keepers.forget(notice.0);
        }
    }

    /// Plays a timer. A switched-off node's still go off, so that its periodic work resumes with it.
    pub fn ring(&mut self, traffic: &mut Traffic, node: NodeId, alarm: Alarm<P::Timer>) {
        match alarm {
            Alarm::Expiry => {
                let next = self.stores.expire(&traffic.network, node);
                self.set_alarm(node, next, Alarm::Expiry);
            }
            _ if traffic.network.meter.is_drained(node) => {}
            Alarm::Step(timer) => {
                let (protocol, mut node) = self.at(traffic, node, None);
                protocol.on_timer(&mut node, timer);
            }
            Alarm::Plan(timer) => self.act(traffic, node, |it, node| it.on_timer(node, timer)),
            Alarm::Keeper(number) => _ = self.keep(traffic, node, Occasion::Timer(number)),
            Alarm::Beacon => self.send_beacon(traffic, node),
        }
    }

    #[inline]
    pub fn frame(&self, Header { kind, request, payload, extra, .. }: Header) -> Frame {
        let bytes = match payload {
            Payload::Control(more) => self.stores.terms.message_size.saturating_add(more),
            Payload::Item(item) => self.stores.items.size(item),
        };
        Frame { kind, request, bytes: bytes.saturating_add(extra) }
    }

    /// Whether others can get an item that the node has cached.
    pub fn shares(&self, network: &Network, node: NodeId, item: ItemId) -> bool {
        network.roles.shares(node) && self.protocols[node as usize].shares(item)
    }

    fn set_alarm(&mut self, node: NodeId, time: Option<f64>, alarm: Alarm<P::Timer>) {
        if let Some(time) = time {
            self.outbox.timers.push(time, (node, alarm));
        }
    }

    #[inline(always)]
    fn at<'a>(
        &'a mut self,
        traffic: &'a mut Traffic,
        node: NodeId,
        way: Option<u32>,
    ) -> (&'a mut P, Node<'a, P>) {
        let Self { protocols, stores, outbox, .. } = self;
        (&mut protocols[node as usize], Node::new(node, way, traffic, stores, outbox))
    }
}
