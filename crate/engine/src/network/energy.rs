//! What frames cost, and what each node has spent.
//!
//! Energy is counted in whole nanojoules, held in floats, so sums are exact in any order.

use crate::measure::{CAUSES, Cause};
use crate::settings::Kind;
use crate::{NodeId, settings};

settings! {
    /// What the radio costs, and what a node has to spend.
    pub(crate) struct Power {
        "Energy" {
            battery: f64 = "battery", "inf", "J", number_or_inf(1e-6, 1e9);
                "Battery", "Each node's charge. A drained node stops asking, relaying and serving.";
            send_per_byte: f64 = "energy.send_per_byte", "1.9", "µJ/B", number(0.0, 1e6);
                "Unicast send, per byte", "What each byte costs a node that sends to one neighbour.";
            send_per_frame: f64 = "energy.send_per_frame", "454", "µJ", number(0.0, 1e6);
                "Unicast send, per frame", "The fixed cost of sending a message to one neighbour, the handshake (RTS, CTS and ACK) included.";
            receive_per_byte: f64 = "energy.receive_per_byte", "0.5", "µJ/B", number(0.0, 1e6);
                "Unicast receive, per byte", "What each byte costs the one neighbour that it is sent to.";
            receive_per_frame: f64 = "energy.receive_per_frame", "356", "µJ", number(0.0, 1e6);
                "Unicast receive, per frame", "The fixed cost of receiving such a message, the handshake included.";
            broadcast_per_byte: f64 = "energy.broadcast_per_byte", "1.9", "µJ/B", number(0.0, 1e6);
                "Broadcast send, per byte", "What each byte costs a node that sends to all its neighbours.";
            broadcast_per_frame: f64 = "energy.broadcast_per_frame", "266", "µJ", number(0.0, 1e6);
                "Broadcast send, per frame", "The fixed cost of sending a message to all neighbours.";
            hear_per_byte: f64 = "energy.hear_per_byte", "0.5", "µJ/B", number(0.0, 1e6);
                "Broadcast receive, per byte", "What each byte of a broadcast costs every node that hears it.";
            hear_per_frame: f64 = "energy.hear_per_frame", "56", "µJ", number(0.0, 1e6);
                "Broadcast receive, per frame", "The fixed cost of hearing a broadcast.";
            overhearing: bool = "energy.overhearing", "false", "", Kind::Switch;
                "Overhearing", "Nodes that hear a message meant for another pay as if it were a broadcast.";
            idle_power: f64 = "energy.idle", "0", "W", number(0.0, 1000.0);
                "Idle drain", "Drawn by every mobile node from the start until it is drained, even while switched off.";
        }
    }
}

/// Nanojoules for one frame: m × bytes + b.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Price {
    /// The m.
    pub per_byte: f64,
    /// The b.
    pub per_frame: f64,
}

impl Price {
    fn from_microjoules(per_byte: f64, per_frame: f64) -> Self {
        Self { per_byte: (per_byte * 1e3).round(), per_frame: (per_frame * 1e3).round() }
    }

    /// For a frame of this size.
    #[inline]
    pub fn of(self, bytes: u32) -> f64 {
        self.per_byte * f64::from(bytes) + self.per_frame
    }
}

/// The linear model of Feeney and Nilsson, "Investigating the Energy Consumption of a Wireless
/// Network Interface in an Ad Hoc Networking Environment".
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Prices {
    /// Sending to one neighbour.
    pub send: Price,
    /// Receiving that.
    pub receive: Price,
    /// Sending to all neighbours.
    pub broadcast: Price,
    /// Receiving that.
    pub hear: Price,
}

impl Prices {
    pub(super) fn new(c: &Power) -> Self {
        Self {
            send: Price::from_microjoules(c.send_per_byte, c.send_per_frame),
            receive: Price::from_microjoules(c.receive_per_byte, c.receive_per_frame),
            broadcast: Price::from_microjoules(c.broadcast_per_byte, c.broadcast_per_frame),
            hear: Price::from_microjoules(c.hear_per_byte, c.hear_per_frame),
        }
    }

    /// Both ends' cost of one unicast hop.
    #[inline]
    pub fn hop(&self, bytes: u32) -> f64 {
        self.send.of(bytes) + self.receive.of(bytes)
    }
}

/// Every node's spending by cause, and the mobile nodes' batteries.
#[derive(Clone)]
pub(crate) struct Meter {
    spent: [Vec<f64>; CAUSES],
    /// By mobile node, as the reserves are.
    capacities: Vec<f64>,
    /// Nanojoules a second.
    idle_power: f64,
    nodes: u32,
    /// Each mobile node's battery less its frames, or 0 once drained. Empty if batteries never end.
    reserves: Vec<f64>,
    /// The least reserve of any node not yet drained: the one that idling will drain first.
    least_reserve: f64,
    /// The nodes drained since the network last took them out, and when.
    pub drained: Vec<(NodeId, f64)>,
}

impl Meter {
    pub fn new(power: &Power, joules: Vec<f64>, all: u32) -> Self {
        let (nodes, any_ends) = (joules.len() as u32, joules.iter().any(|it| it.is_finite()));
        let capacities =
            Vec::from_iter(joules.iter().filter(|_| any_ends).map(|it| (it * 1e9).round()));
        Self {
            spent: std::array::from_fn(|_| vec![0.0; all as usize]),
            idle_power: power.idle_power * 1e9,
            nodes,
            reserves: capacities.clone(),
            least_reserve: capacities.iter().copied().fold(f64::INFINITY, f64::min),
            capacities,
            drained: Vec::new(),
        }
    }

    /// Any node can be charged less than this, now or later, and live.
    #[inline]
    pub(super) fn headroom(&self) -> f64 {
        if self.idle_power > 0.0 && !self.reserves.is_empty() { 0.0 } else { self.least_reserve }
    }

    #[inline]
    pub fn is_drained(&self, node: NodeId) -> bool {
        self.reserves.get(node as usize) == Some(&0.0)
    }

    /// Takes `amount` from the node, or all that it has left.
    #[inline]
    pub(super) fn charge(&mut self, node: NodeId, cause: Cause, amount: f64, now: f64) {
        let taken = if (node as usize) < self.reserves.len() {
            self.draw(node, amount, now)
        } else {
            amount
        };
        self.spent[cause as usize][node as usize] += taken;
    }

    #[inline]
    fn draw(&mut self, node: NodeId, amount: f64, now: f64) -> f64 {
        let left = self.left(node, now);
        if amount < left {
            self.reserves[node as usize] -= amount;
            self.least_reserve = self.least_reserve.min(self.reserves[node as usize]);
            return amount;
        }
        if !self.is_drained(node) {
            self.drain(node, left, now);
        }
        left
    }

    /// Empties a battery whose `last` nanojoules went to a frame, and the rest to idling.
    #[cold]
    fn drain(&mut self, node: NodeId, last: f64, now: f64) {
        self.spent[Cause::Idle as usize][node as usize] = self.reserves[node as usize] - last;
        self.reserves[node as usize] = 0.0;
        self.drained.push((node, now));
    }

    /// No battery runs out by idling before this time, though none need run out then.
    #[inline]
    pub fn next_idle_check(&self) -> f64 {
        if self.idle_power > 0.0 { self.least_reserve / self.idle_power } else { f64::INFINITY }
    }

    /// Drains the batteries that idling has used up.
    pub fn check_idle(&mut self, now: f64) {
        self.least_reserve = f64::INFINITY;
        for node in 0..self.reserves.len() {
            match self.reserves[node] {
                0.0 => {}
                reserve if reserve / self.idle_power <= now => self.drain(node as NodeId, 0.0, now),
                reserve => self.least_reserve = self.least_reserve.min(reserve),
            }
        }
    }

    /// Infinite for a source, and if batteries never end.
    #[inline]
    pub(super) fn left(&self, node: NodeId, now: f64) -> f64 {
        self.reserves
            .get(node as usize)
            .map_or(f64::INFINITY, |reserve| (reserve - self.idled(now)).max(0.0))
    }

    /// The share of a battery that so many nanojoules are.
    pub(super) fn share(&self, node: NodeId, left: f64) -> f64 {
        if left.is_finite() { left / self.capacities[node as usize] } else { 1.0 }
    }

    pub(super) fn spent_by(&self, node: NodeId, now: f64) -> [f64; CAUSES] {
        let mut spent = self.spent.each_ref().map(|by_node| by_node[node as usize]);
        if node < self.nodes && !self.is_drained(node) {
            spent[Cause::Idle as usize] = self.idled(now);
        }
        spent
    }

    #[inline]
    fn idled(&self, now: f64) -> f64 {
        if self.idle_power == 0.0 { 0.0 } else { (self.idle_power * now).floor() }
    }
}
