//! How a protocol hears of links that come and go: for free, or by beacons.

use std::collections::BTreeMap;

use super::Hosts;
use crate::network::Traffic;
use crate::random::{Purpose, Stream};
use crate::scheme::{Address, Alarm, Mail, Order, Outgoing, Protocol, Relay};
use crate::{NodeId, settings};

settings! {
    /// What it costs to know who is in range.
    pub(crate) struct Beaconing {
        "Radio" {
            period: f64 = "link.beacon", "inf", "s", number_or_inf(0.01, 1e6);
                "Beacon period", "How often each node broadcasts that it is there. A neighbour is met when its beacon is heard, and given up after three silent periods. With inf there are no beacons, and nodes know of each link at once and for free.";
        }
    }
}

const SILENT_PERIODS: f64 = 3.0;

#[derive(Clone)]
pub(crate) struct Beacons {
    period: f64,
    /// By node: when it last heard each neighbour.
    heard: Vec<BTreeMap<NodeId, f64>>,
    random: Stream,
}

impl Beacons {
    pub fn new(Beaconing { period }: Beaconing, seed: u64, all: u32) -> Option<Self> {
        let random = Stream::new(seed, Purpose::Beacons, 0);
        period.is_finite().then(|| Self {
            period,
            heard: vec![BTreeMap::new(); all as usize],
            random,
        })
    }
}

impl<P: Protocol> Hosts<P> {
    pub(super) fn start_links(&mut self, traffic: &mut Traffic) {
        let Some(Beacons { period, random, .. }) = &mut self.beacons else {
            if self.hears_links {
                traffic.network.watch_links();
            }
            return;
        };
        for node in 0..traffic.network.all() {
            self.outbox.timers.push(*period * random.unit(), (node, Alarm::Beacon));
        }
    }

    /// Tells both ends of a link that has come or gone, if they know that for free.
    pub fn relink(&mut self, traffic: &mut Traffic, [a, b]: [NodeId; 2], up: bool) {
        if self.hears_links && self.beacons.is_none() {
            for (node, peer) in [(a, b), (b, a)] {
                traffic.network.give_away();
                self.tell_of_link(traffic, node, peer, up);
            }
        }
    }

    pub(super) fn send_beacon(&mut self, traffic: &mut Traffic, from: NodeId) {
        let Some(Beacons { period, heard, .. }) = &mut self.beacons else { return };
        let now = traffic.network.now;
        self.outbox.timers.push(now + *period, (from, Alarm::Beacon));
        if traffic.network.is_up(from) {
            let order = Order::Post(Address::Within(1), Mail::Beacon);
            self.outbox.orders.push_back(Outgoing { from, elapsed: 0.0, order });
        }
        let mut silent = Vec::new();
        heard[from as usize].retain(|&peer, &mut last| {
            let is_gone = now - last > SILENT_PERIODS * *period;
            silent.extend(is_gone.then_some(peer));
            !is_gone
        });
        silent.into_iter().for_each(|peer| self.tell_of_link(traffic, from, peer, false));
    }

    pub(super) fn hear_beacon(&mut self, traffic: &mut Traffic, at: NodeId, from: NodeId) -> Relay {
        let heard = self.beacons.as_mut().map(|beacons| &mut beacons.heard[at as usize]);
        if heard.is_some_and(|heard| heard.insert(from, traffic.network.now).is_none()) {
            self.tell_of_link(traffic, at, from, true);
        }
        Relay::Stop
    }

    fn tell_of_link(&mut self, traffic: &mut Traffic, at: NodeId, peer: NodeId, up: bool) {
        if !traffic.network.meter.is_drained(at) {
            self.act(traffic, at, |protocol, node| protocol.on_link(node, peer, up));
        }
    }
}
