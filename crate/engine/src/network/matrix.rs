//! The links of a small network as rows of bits, with broadcasts paid for in arrears.
//!
//! A broadcast is booked once, at its sender. What a node has paid to listen is what its neighbours
//! have broadcast, less what they had broadcast before each became its neighbour.

use super::Graph;
use crate::NodeId;
use crate::bits::SmallSet;

#[derive(Clone)]
pub(crate) struct Matrix {
    rows: [SmallSet; SmallSet::CAPACITY],
    /// The nanojoules that each node's broadcasts have cost itself, and each listener.
    broadcasts: [[f64; 2]; SmallSet::CAPACITY],
    /// Settles the account of the neighbours that have come and gone.
    corrections: [f64; SmallSet::CAPACITY],
}

impl Matrix {
    /// The graph's nodes must fit a [`SmallSet`].
    pub fn new(graph: &Graph) -> Box<Self> {
        let mut matrix = Box::new(Self {
            rows: [SmallSet::EMPTY; SmallSet::CAPACITY],
            broadcasts: [[0.0; 2]; SmallSet::CAPACITY],
            corrections: [0.0; SmallSet::CAPACITY],
        });
        for node in 0..graph.nodes() {
            graph.neighbours(node).iter().for_each(|&other| matrix.set([node, other], true));
        }
        matrix
    }

    #[inline]
    pub fn set(&mut self, [a, b]: [NodeId; 2], up: bool) {
        let gained = f64::from(i32::from(up) - i32::from(self.row(a as u8).contains(b as u8)));
        for (node, other) in [(a as u8, b as u8), (b as u8, a as u8)] {
            self.corrections[usize::from(node)] -= gained * self.broadcasts[usize::from(other)][1];
            self.rows[usize::from(node)].set(other, up);
        }
    }

    #[inline]
    pub fn row(&self, node: u8) -> &SmallSet {
        &self.rows[usize::from(node)]
    }

    /// The nodes that `start` can reach, itself included. None if one of them is in `goals`.
    pub fn island_without(&self, start: u8, goals: &SmallSet) -> Option<SmallSet> {
        let mut island = SmallSet::EMPTY;
        island.set(start, true);
        let mut ring = island;
        while !ring.is_empty() {
            let reached = ring.iter().fold(island, |set, node| set.or(self.row(node)));
            if !reached.and(goals).is_empty() {
                return None;
            }
            (island, ring) = (reached, reached.without(&island));
        }
        Some(island)
    }

    /// Books a broadcast at the nanojoules for sending and for hearing it.
    #[inline]
    pub fn book(&mut self, sender: u8, [send, hear]: [f64; 2]) {
        let booked = &mut self.broadcasts[usize::from(sender)];
        *booked = [booked[0] + send, booked[1] + hear];
    }

    /// What the booked broadcasts have cost a node, as sender and as listener.
    pub fn spent_by(&self, graph: &Graph, node: NodeId) -> f64 {
        let heard: f64 =
            graph.neighbours(node).iter().map(|&other| self.broadcasts[other as usize][1]).sum();
        self.broadcasts[node as usize][0] + (heard + self.corrections[node as usize])
    }
}
