//! The network as a link meets it: who hears a frame, and what frames cost.

use crate::NodeId;
use crate::measure::{Cause, Failure};
use crate::network::Network;
use crate::radio::Radio;

/// A handle on what a packet carries, which the layers above keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cargo {
    /// A routing message.
    Control(u32),
    /// A letter, and the step of its way at which this copy is.
    Letter(u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Packet {
    pub from: NodeId,
    /// A neighbour, or `None` for all of them.
    pub to: Option<NodeId>,
    pub bytes: u32,
    pub cargo: Cargo,
    /// What its energy is booked to.
    pub cause: Cause,
}

/// A node's part in a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// A data frame, with the RTS, CTS and ACK around it.
    Send,
    /// A data frame, with the RTS, CTS and ACK around it.
    Receive,
    Broadcast,
    Hear,
    Overhear,
    /// An RTS that led to no data frame.
    VainRts,
    /// A CTS that led to no data frame.
    VainCts,
}

/// What the network does not already keep.
#[derive(Clone)]
pub(crate) struct Ether {
    pub radio: Box<dyn Radio>,
    /// The power, over the least that can be read, at which a broadcast is heeded.
    least_margin: f64,
    /// By node, of its packet in hand.
    tabs: Vec<Tab>,
}

#[derive(Clone, Copy, Default)]
struct Tab {
    /// The nanojoules spent on it, by anyone.
    spent: f64,
    /// The last of its frames that went unread was lost by the radio, and not to another frame.
    has_faded: bool,
}

impl Ether {
    pub fn new(radio: Box<dyn Radio>, decibels: f64, nodes: u32) -> Self {
        Self {
            radio,
            least_margin: libm::pow(10.0, decibels / 10.0),
            tabs: vec![Tab::default(); nodes as usize],
        }
    }

    /// The nanojoules spent on `sender`'s packets since the last call.
    #[inline]
    pub fn settle_tab(&mut self, sender: NodeId) -> f64 {
        std::mem::take(&mut self.tabs[sender as usize]).spent
    }

    /// Why `next` did not get `node`'s packet. To be asked before its tab is settled.
    pub fn cause_of_miss(&self, network: &Network, node: NodeId, next: NodeId) -> Failure {
        if !network.is_up(next) {
            Failure::Dead
        } else if !self.radio.could_reach(network, node, next) {
            Failure::Stale
        } else if self.tabs[node as usize].has_faded {
            Failure::Loss
        } else {
            Failure::Collision
        }
    }

    /// Leaves in `hearers` those who heard `sender`'s broadcast well enough to heed it.
    pub fn sift(&self, network: &Network, sender: NodeId, hearers: &mut Vec<NodeId>) {
        if self.least_margin > 1.0 {
            hearers.retain(|&node| self.radio.margin(network, sender, node) >= self.least_margin);
        }
    }

    /// Whether the radio has kept `sender`'s latest frame from a node that is linked to it.
    pub fn has_faded(&self, network: &Network, sender: NodeId) -> bool {
        self.radio.is_fickle() && {
            let readers = self.radio.readers(network, sender);
            network.graph.neighbours(sender).iter().any(|it| readers.binary_search(it).is_err())
        }
    }

    #[inline]
    pub fn around<'a>(&'a mut self, network: &'a mut Network) -> Around<'a> {
        Around { radio: &mut *self.radio, tabs: &mut self.tabs, network }
    }
}

/// The ether and the network, at the time of the event in hand.
pub(crate) struct Around<'a> {
    pub radio: &'a mut dyn Radio,
    pub network: &'a mut Network,
    tabs: &'a mut [Tab],
}

impl Around<'_> {
    /// Makes `node` pay for its part in a frame with `bytes` of `packet`.
    #[inline]
    pub fn charge(&mut self, node: NodeId, effort: Effort, bytes: u32, packet: &Packet) {
        let prices = &self.network.prices;
        // What a unicast's constant has over a broadcast's is the price of its control frames.
        let cost = match effort {
            Effort::Send => prices.send.of(bytes),
            Effort::Receive => prices.receive.of(bytes),
            Effort::Broadcast => prices.broadcast.of(bytes),
            Effort::Hear | Effort::Overhear => prices.hear.of(bytes),
            Effort::VainRts => (prices.send.per_frame - prices.broadcast.per_frame).max(0.0),
            Effort::VainCts => (prices.receive.per_frame - prices.hear.per_frame).max(0.0),
        };
        let cause = if effort == Effort::Overhear { Cause::Overhearing } else { packet.cause };
        self.network.charge(node, cause, cost);
        self.tabs[packet.from as usize].spent += cost;
    }

    /// Notes that a frame of `packet` went unread, and whether the radio is to blame.
    pub fn note_miss(&mut self, packet: &Packet, has_faded: bool) {
        self.tabs[packet.from as usize].has_faded = has_faded;
    }
}
