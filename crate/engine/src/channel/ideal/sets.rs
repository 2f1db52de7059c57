//! The rings of a search in a network of at most 256 nodes, as sets of bits.
//!
//! This finds the same nodes by the same ways as [`super::lists`], in a fraction of the time. It
//! keeps no way until a node answers, and then works out the one that lists would have kept: of
//! the shortest, the first in id order.

use super::flood::Rings;
use super::ways::Ways;
use crate::bits::SmallSet;
use crate::cache::Caches;
use crate::measure::{Cause, Frame};
use crate::network::{Matrix, Network, Traffic};
use crate::scheme::Relay;
use crate::{ItemId, NodeId};

/// Memory that is reused from one search to the next.
#[derive(Clone)]
pub(super) struct Sets {
    sources: SmallSet,
    /// For each hop, from the origin's 0 on: the nodes that pass the search on.
    senders: Vec<SmallSet>,
    /// For each relay, the last first: the senders on a shortest way to the answering node.
    corridor: Vec<SmallSet>,
    broadcasters: [u8; SmallSet::CAPACITY],
}

/// One search.
pub(super) struct SetRings<'a> {
    sets: &'a mut Sets,
    origin: NodeId,
    bytes: u32,
    holders: SmallSet,
    seen: SmallSet,
    /// The holders in the last ring that have not been shown the message.
    found: SmallSet,
    /// How many of the `broadcasters` are this search's.
    sent: usize,
}

/// Whether a search can go by sets. They book energy in arrears, which neither a battery nor a
/// trace can wait for.
#[inline]
pub(super) fn suit(traffic: &Traffic, frame: &Frame) -> bool {
    traffic.network.all() as usize <= SmallSet::CAPACITY
        && !traffic.network.meter.has_batteries()
        && !traffic.trace.is_on()
        && frame.kind.cause() == Cause::Search
}

impl Rings for SetRings<'_> {
    #[inline(always)]
    fn spread(&mut self, traffic: &mut Traffic, _: &mut Ways, _hop: u32) {
        let Network { graph, matrix, .. } = &mut traffic.network;
        let matrix = matrix.get_or_insert_with(|| Matrix::new(graph));
        let Sets { senders, broadcasters, .. } = self.sets;
        let (last, mut reached, mut sent) = (senders[senders.len() - 1], self.seen, self.sent);
        for sender in last.iter() {
            reached = reached.or(matrix.row(sender));
            broadcasters[sent % SmallSet::CAPACITY] = sender;
            sent += 1;
        }
        let ring = reached.without(&self.seen);
        (self.seen, self.sent, self.found) = (reached, sent, ring.and(&self.holders));
        senders.push(ring);
    }

    #[inline(always)]
    fn next(&mut self, network: &Network, _: &Caches, ways: &mut Ways) -> Option<(NodeId, u32)> {
        if self.found.is_empty() {
            return None;
        }
        let node = self.found.iter().next()?;
        self.found.set(node, false);
        Some((node.into(), self.sets.way(network.matrix.as_ref()?, ways, self.origin, node)))
    }

    #[inline]
    fn settle(&mut self, node: NodeId, _way: u32, relay: Relay) {
        let last = self.sets.senders.len() - 1;
        self.sets.senders[last].set(node as u8, relay == Relay::Forward);
    }

    #[inline]
    fn has_died_out(&self) -> bool {
        self.sets.senders.last().is_none_or(SmallSet::is_empty)
    }

    #[inline]
    fn pay(self, network: &mut Network, _: &Ways) {
        let prices = [network.prices.broadcast, network.prices.hear].map(|it| it.of(self.bytes));
        if let Some(matrix) = &mut network.matrix {
            self.sets.broadcasters[..self.sent]
                .iter()
                .for_each(|&sender| matrix.book(sender, prices));
        }
    }
}

impl Sets {
    pub fn new(sources: std::ops::Range<NodeId>) -> Self {
        let mut set = SmallSet::EMPTY;
        sources
            .filter_map(|source| u8::try_from(source).ok())
            .for_each(|source| set.set(source, true));
        let broadcasters = [0; SmallSet::CAPACITY];
        Self { sources: set, senders: Vec::new(), corridor: Vec::new(), broadcasters }
    }

    #[inline]
    pub fn start(
        &mut self,
        caches: &Caches,
        origin: NodeId,
        bytes: u32,
        sought: ItemId,
    ) -> SetRings<'_> {
        let mut seen = SmallSet::EMPTY;
        seen.set(origin as u8, true);
        self.senders.clear();
        self.senders.push(seen);
        let holders = SmallSet::from_words(caches.likely_holders(sought).0).or(&self.sources);
        SetRings { sets: self, origin, bytes, holders, seen, found: SmallSet::EMPTY, sent: 0 }
    }

    /// Records the way by which the search reached a node of the last ring.
    fn way(&mut self, matrix: &Matrix, ways: &mut Ways, origin: NodeId, node: u8) -> u32 {
        self.corridor.clear();
        let mut adjacent = *matrix.row(node);
        for senders in self.senders[1..self.senders.len() - 1].iter().rev() {
            let relays = adjacent.and(senders);
            adjacent = relays.iter().fold(SmallSet::EMPTY, |set, relay| set.or(matrix.row(relay)));
            self.corridor.push(relays);
        }
        let mut way = ways.begin(origin, self.corridor.len() + 1);
        let mut at = origin as u8;
        for relays in self.corridor.iter().rev() {
            at = relays
                .and(matrix.row(at))
                .iter()
                .next()
                .expect("the search came through the corridor");
            way = ways.extend(way, at.into());
        }
        ways.extend(way, node.into())
    }
}
