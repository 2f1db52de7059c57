//! The rings of a search in a small network, as sets of bits.
//!
//! This finds the same nodes by the same ways as [`super::lists`], in a fraction of the time. It
//! keeps no way until a node answers, and then works out the one that lists would have kept: of
//! the shortest, the first in id order.

use super::flood::Rings;
use super::ways::Ways;
use crate::bits::{Bits, and, or, put, without};
use crate::cache::Caches;
use crate::measure::Frame;
use crate::network::{Matrix, Network, Traffic};
use crate::scheme::Relay;
use crate::{ItemId, NodeId};

/// Memory that is reused from one search to the next. Each set is as long as `sources`.
#[derive(Clone)]
pub(super) struct Sets {
    all: u32,
    sources: Vec<Bits>,
    /// The sources and the holders that have not been shown the message.
    providers: Vec<Bits>,
    seen: Vec<Bits>,
    /// For each hop, from the origin's 0 on: the nodes that pass the search on.
    rings: Vec<Bits>,
    /// For each relay's hop: the senders on a shortest way to the answering node.
    corridor: Vec<Bits>,
    senders: Vec<NodeId>,
    relays: Vec<NodeId>,
}

/// One search.
pub(super) struct SetRings<'a> {
    sets: &'a mut Sets,
    bytes: u32,
    hop: usize,
    /// The `senders` that have broadcast.
    sent: usize,
    has_providers: bool,
    has_died_out: bool,
}

/// Whether a search can go by sets. They book energy in arrears, and keep no record for a trace.
#[inline]
pub(super) fn suit(traffic: &mut Traffic, frame: &Frame) -> bool {
    traffic.network.all() <= Matrix::MOST_NODES
        && !traffic.trace.is_on()
        && traffic.network.can_defer(frame)
}

impl Rings for SetRings<'_> {
    fn spread(&mut self, traffic: &mut Traffic, _: &mut Ways, _hop: u32) {
        let Sets { all, providers, seen, rings, senders, .. } = self.sets;
        let (width, senders) = (seen.len(), &mut senders[self.sent..]);
        let (last, next) = rings[self.hop * width..].split_at_mut(width);
        let count = if self.hop == 0 { 1 } else { list(last, *all, senders) };
        let (matrix, senders) = (traffic.network.matrix(), in_fours(senders, count, *all));
        let (mut any, mut found) = ([0; 4], [0; 4]);
        for panel in 0..width {
            let ring = without(matrix.around(panel, senders), seen[panel]);
            (next[panel], seen[panel]) = (ring, or(seen[panel], ring));
            (any, found) = (or(any, ring), or(found, and(ring, providers[panel])));
        }
        (self.has_died_out, self.has_providers) = (is_empty(&any), !is_empty(&found));
        (self.hop, self.sent) = (self.hop + 1, self.sent + count);
    }

    #[inline(always)]
    fn next(&mut self, network: &Network, _: &Caches, ways: &mut Ways) -> Option<(NodeId, u32)> {
        if !self.has_providers {
            return None;
        }
        let Sets { providers, rings, .. } = self.sets;
        let node = first(providers.len(), |it| {
            and(rings[self.hop * providers.len() + it], providers[it])
        })?;
        set(providers, node, false);
        Some((node, self.sets.way(network.matrix(), ways, node, self.hop)))
    }

    #[inline]
    fn settle(&mut self, node: NodeId, _way: u32, relay: Relay) {
        let width = self.sets.seen.len();
        let ring = &mut self.sets.rings[self.hop * width..][..width];
        set(ring, node, relay == Relay::Forward);
        self.has_died_out = ring.iter().all(is_empty);
    }

    #[inline]
    fn has_died_out(&self) -> bool {
        self.has_died_out
    }

    fn senders(&self) -> impl Iterator<Item = NodeId> {
        self.sets.senders[..self.sent].iter().copied()
    }

    #[inline]
    fn pay(self, network: &mut Network, _: &Ways) {
        network.defer(self.sets.senders[..self.sent].iter().copied(), self.bytes);
    }
}

impl Sets {
    /// The sources are the last of the nodes.
    pub fn new(sources: std::ops::Range<NodeId>) -> Self {
        let all = sources.end.min(Matrix::MOST_NODES);
        let empty = vec![[0; 4]; all.div_ceil(256) as usize];
        let mut marked = empty.clone();
        (sources.start..all).for_each(|source| set(&mut marked, source, true));
        // A search has at most as many rings as nodes. Lists are written past their ends.
        let (rings, list) =
            (vec![[0; 4]; empty.len() * (all as usize + 1)], vec![0; all as usize + 4]);
        Self {
            all,
            providers: empty.clone(),
            seen: empty,
            sources: marked,
            corridor: rings.clone(),
            rings,
            senders: list.clone(),
            relays: list,
        }
    }

    #[inline(always)]
    pub fn start(
        &mut self,
        caches: &Caches,
        origin: NodeId,
        bytes: u32,
        sought: ItemId,
    ) -> SetRings<'_> {
        let holders = caches.likely_holders(sought).0;
        for panel in 0..self.seen.len() {
            let word = |index: usize| holders.get(4 * panel + index).copied().unwrap_or(0);
            self.providers[panel] = or(self.sources[panel], [word(0), word(1), word(2), word(3)]);
            self.seen[panel] = [0; 4];
        }
        set(&mut self.seen, origin, true);
        self.senders[0] = origin;
        SetRings { sets: self, bytes, hop: 0, sent: 0, has_providers: false, has_died_out: false }
    }

    /// Records the way by which the search reached a node in so many hops.
    fn way(&mut self, matrix: &Matrix, ways: &mut Ways, node: NodeId, hops: usize) -> u32 {
        let (width, mut count) = (self.seen.len(), 1);
        self.relays[0] = node;
        for hop in (1..hops).rev() {
            let later = in_fours(&mut self.relays, count, self.all);
            let relays = &mut self.corridor[hop * width..][..width];
            for (panel, relays) in relays.iter_mut().enumerate() {
                *relays = and(matrix.around(panel, later), self.rings[hop * width + panel]);
            }
            if hop > 1 {
                count = list(relays, self.all, &mut self.relays);
            }
        }
        let mut at = self.senders[0];
        let mut way = ways.begin(at, hops);
        for hop in 1..hops {
            let next = first(width, |it| and(self.corridor[hop * width + it], matrix.row(it, at)));
            at = next.expect("the search came through the corridor");
            way = ways.extend(way, at);
        }
        ways.extend(way, node)
    }
}

#[inline(always)]
fn is_empty(set: &Bits) -> bool {
    set[0] | set[1] | set[2] | set[3] == 0
}

#[inline]
fn set(set: &mut [Bits], node: NodeId, present: bool) {
    put(&mut set.as_flattened_mut()[node as usize / 64], node as usize % 64, present);
}

/// The lowest member of a set of so many panels.
#[inline(always)]
fn first(panels: usize, set: impl Fn(usize) -> Bits) -> Option<NodeId> {
    for panel in 0..panels {
        let bits = set(panel);
        let mark = |word: usize| u32::from(bits[word] != 0) << word;
        let word = (mark(0) | mark(1) | mark(2) | mark(3)).trailing_zeros();
        if let Some(bits) = bits.get(word as usize) {
            return Some(256 * panel as u32 + 64 * word + bits.trailing_zeros());
        }
    }
    None
}

/// Writes out the members, and tells how many there are. A few are read from each word whether it
/// has them or not, which is cheaper than a wrong guess at where they end.
#[inline(always)]
fn list(set: &[Bits], nodes: u32, members: &mut [NodeId]) -> usize {
    let (words, mut count) = (&set.as_flattened()[..nodes.div_ceil(64) as usize], 0);
    for (index, &(mut word)) in words.iter().enumerate() {
        loop {
            let room = &mut members[count..count + 4];
            for member in room {
                *member = 64 * index as u32 + (word | 1 << 63).trailing_zeros();
                count += usize::from(word != 0);
                word &= word.wrapping_sub(1);
            }
            if word == 0 {
                break;
            }
        }
    }
    count
}

#[inline(always)]
fn in_fours(nodes: &mut [NodeId], count: usize, filler: NodeId) -> &[[NodeId; 4]] {
    nodes[count..count + 3].fill(filler);
    nodes[..count + 3].as_chunks().0
}
