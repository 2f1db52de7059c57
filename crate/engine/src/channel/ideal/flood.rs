//! The rules of a flood on the ideal channel, whichever way its rings are worked out.

use super::ways::Ways;
use crate::NodeId;
use crate::cache::Caches;
use crate::channel::ties::Ties;
use crate::measure::{Failure, Frame};
use crate::network::{Network, Traffic};
use crate::scheme::{Arrival, Hosts, Mail, Protocol, Relay};

/// Works out who hears one flood, ring by ring from its origin.
pub(super) trait Rings {
    /// Has the last ring's nodes broadcast, as hop number `hop`. Those who hear the flood for the
    /// first time become the last ring.
    fn spread(&mut self, traffic: &mut Traffic, ways: &mut Ways, hop: u32);

    /// The next node of the last ring that must be shown the message, and its way. The nodes that
    /// are skipped lack what the message seeks, and pass it on.
    fn next(
        &mut self,
        network: &Network,
        caches: &Caches,
        ways: &mut Ways,
    ) -> Option<(NodeId, u32)>;

    /// Settles whether the node that [`next`](Self::next) gave passes the flood on.
    fn settle(&mut self, node: NodeId, way: u32, relay: Relay);

    /// Whether nobody is left to pass it on.
    fn has_died_out(&self) -> bool;

    /// Those who have broadcast, the origin first.
    fn senders(&self) -> impl Iterator<Item = NodeId>;

    /// Charges each sender for its broadcast, and each of its neighbours for hearing it.
    fn pay(self, network: &mut Network, ways: &Ways);
}

/// A message about to be flooded.
pub(super) struct Flood<'a, M> {
    pub origin: NodeId,
    pub limit: u32,
    pub message: &'a Mail<M>,
    pub frame: Frame,
    pub air_time: f64,
    pub ties: Ties,
}

impl<M> Flood<'_, M> {
    /// Every neighbour of a sender pays to hear the message, but only a node's first copy reaches
    /// its protocol. A flood is paid for when it has ended, so a node that it drains still does its
    /// part in it.
    #[inline]
    pub fn play<P: Protocol<Message = M>>(
        &self,
        mut rings: impl Rings,
        ways: &mut Ways,
        hosts: &mut Hosts<P>,
        traffic: &mut Traffic,
    ) {
        let (origin, mut obstacle) = (self.origin, None);
        for hops in 1..=self.limit {
            rings.spread(traffic, ways, hops);
            traffic.elapsed += self.air_time;
            let earlier_orders = hosts.outbox.orders.len();
            while let Some((node, way)) = rings.next(&traffic.network, &hosts.stores.caches, ways) {
                let arrival =
                    Arrival { origin, previous: ways.sender(way), hops, at_destination: true };
                let mut relay = hosts.receive(traffic, node, way, self.message, arrival);
                if !traffic.network.roles.relays(node)
                    && relay == Relay::Forward
                    && hops < self.limit
                {
                    (relay, obstacle) = (Relay::Stop, Some(Failure::Selfish));
                    traffic.trace_drop(node, &self.frame, Failure::Selfish);
                }
                rings.settle(node, way, relay);
            }
            if hosts.outbox.orders.len() > earlier_orders + 1 {
                let answers = &mut hosts.outbox.orders.make_contiguous()[earlier_orders..];
                self.ties.settle(&traffic.network, answers);
            }
            if rings.has_died_out() {
                break;
            }
        }
        traffic.blame_flood(&self.frame, origin, self.limit, rings.has_died_out(), obstacle);
        if let Traffic { recorder: Some(recorder), network, .. } = traffic {
            let [send, hear] = [network.prices.broadcast, network.prices.hear];
            let [send, hear] = [send, hear].map(|price| price.of(self.frame.bytes));
            for sender in rings.senders() {
                let energy = send + hear * network.graph.neighbours(sender).len() as f64;
                recorder.bill(sender, &self.frame, sender != origin, energy);
            }
        }
        rings.pay(&mut traffic.network, ways);
    }
}
