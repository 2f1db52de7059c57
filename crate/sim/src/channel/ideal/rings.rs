//! The rings of a search in a network of at most 256 nodes, as sets of bits.
//!
//! This finds the same nodes by the same ways as [`super::flood`], in a fraction of the time. It
//! keeps no way until a node answers, and then works out the one that `flood` would have kept: of
//! the shortest, the first in id order.

use crate::NodeId;
use crate::bits::SmallSet;
use crate::network::Matrix;

pub(super) struct Rings {
    pub sources: SmallSet,
    seen: SmallSet,
    /// For each hop, from the origin's 0 on: the nodes that pass the search on.
    senders: Vec<SmallSet>,
    /// For each relay, the last first: the senders on a shortest way to the answering node.
    corridor: Vec<SmallSet>,
    /// The first `sent` have broadcast.
    broadcasters: [u8; SmallSet::CAPACITY],
    sent: usize,
}

impl Rings {
    pub fn new(sources: std::ops::Range<NodeId>) -> Self {
        let mut set = SmallSet::EMPTY;
        sources
            .filter_map(|source| u8::try_from(source).ok())
            .for_each(|source| set.set(source, true));
        Self {
            sources: set,
            seen: SmallSet::EMPTY,
            senders: Vec::new(),
            corridor: Vec::new(),
            broadcasters: [0; SmallSet::CAPACITY],
            sent: 0,
        }
    }

    #[inline]
    pub fn start(&mut self, origin: NodeId) {
        let mut alone = SmallSet::EMPTY;
        alone.set(origin as u8, true);
        (self.seen, self.sent) = (alone, 0);
        self.senders.clear();
        self.senders.push(alone);
    }

    /// Has the last ring broadcast, and gives the nodes that this reaches first.
    #[inline]
    pub fn spread(&mut self, matrix: &Matrix) -> SmallSet {
        let (senders, mut reached, mut sent) =
            (self.senders[self.senders.len() - 1], self.seen, self.sent);
        for sender in senders.iter() {
            reached = reached.or(matrix.row(sender));
            self.broadcasters[sent % SmallSet::CAPACITY] = sender;
            sent += 1;
        }
        let ring = reached.without(&self.seen);
        (self.seen, self.sent) = (reached, sent);
        self.senders.push(ring);
        ring
    }

    /// Keeps a node of the last ring from passing the search on.
    pub fn stop(&mut self, node: u8) {
        let last = self.senders.len() - 1;
        self.senders[last].set(node, false);
    }

    #[inline]
    pub fn has_died_out(&self) -> bool {
        self.senders.last().is_none_or(SmallSet::is_empty)
    }

    pub fn broadcasters(&self) -> &[u8] {
        &self.broadcasters[..self.sent]
    }

    /// Sets `way` to the nodes after the origin by which the search reached a node of the last ring.
    pub fn way(&mut self, matrix: &Matrix, origin: NodeId, node: u8, way: &mut Vec<NodeId>) {
        self.corridor.clear();
        let mut adjacent = *matrix.row(node);
        for senders in self.senders[1..self.senders.len() - 1].iter().rev() {
            let relays = adjacent.and(senders);
            adjacent = relays.iter().fold(SmallSet::EMPTY, |set, relay| set.or(matrix.row(relay)));
            self.corridor.push(relays);
        }
        way.clear();
        let mut at = origin as u8;
        for relays in self.corridor.iter().rev() {
            at = relays
                .and(matrix.row(at))
                .iter()
                .next()
                .expect("the search came through the corridor");
            way.push(at.into());
        }
        way.push(node.into());
    }
}
