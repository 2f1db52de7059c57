//! What searches have cost and the meter has not been told.
//!
//! A broadcast is booked once, at its sender. What a node owes for listening is what its neighbours
//! have broadcast, less what they had broadcast before each became its neighbour.

use super::Graph;
use crate::NodeId;

#[derive(Clone, Default)]
pub(super) struct Arrears {
    /// Empty until the first broadcast, so that runs without searches keep no accounts.
    accounts: Vec<Account>,
    /// No node owes more nanojoules than this.
    pub most: f64,
}

#[derive(Clone, Copy, Default)]
struct Account {
    /// For the node's own broadcasts, and to square the neighbours that have come and gone.
    own: f64,
    /// What its broadcasts have cost each listener.
    heard: f64,
}

impl Arrears {
    /// Books broadcasts at the nanojoules for sending and for hearing one.
    #[inline]
    pub fn book(
        &mut self,
        nodes: u32,
        senders: impl ExactSizeIterator<Item = NodeId>,
        [send, hear]: [f64; 2],
    ) {
        if self.accounts.is_empty() {
            self.accounts.resize(nodes as usize, Account::default());
        }
        self.most += send + hear * senders.len() as f64;
        for sender in senders {
            let account = &mut self.accounts[sender as usize];
            *account = Account { own: account.own + send, heard: account.heard + hear };
        }
    }

    /// Follows a link that has come or gone.
    #[inline]
    pub fn relink(&mut self, [a, b]: [NodeId; 2], up: bool) {
        if !self.accounts.is_empty() {
            let gained = f64::from(2 * i32::from(up) - 1);
            for (node, other) in [(a as usize, b as usize), (b as usize, a as usize)] {
                self.accounts[node].own -= gained * self.accounts[other].heard;
            }
        }
    }

    /// What all owe together, which takes no walk over neighbours.
    pub fn total(&self, graph: &Graph) -> f64 {
        let listeners = (0..graph.nodes()).map(|node| graph.neighbours(node).len() as f64);
        self.accounts
            .iter()
            .zip(listeners)
            .fold(0.0, |sum, (it, count)| sum + (it.own + count * it.heard))
    }

    #[inline]
    pub fn owed_by(&self, graph: &Graph, node: NodeId) -> f64 {
        self.accounts.get(node as usize).map_or(0.0, |account| {
            let around = graph.neighbours(node).iter();
            around.fold(account.own, |sum, &other| sum + self.accounts[other as usize].heard)
        })
    }
}
