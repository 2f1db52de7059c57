//! Names a letter's next hop, and holds the letters for which DSDV has none.

use super::dsdv::Dsdv;
use super::letter::{Address, Letter};
use crate::NodeId;
use crate::network::Network;
use crate::scheme::Destination;

/// A node holds this many letters for each destination that it cannot reach.
const MOST_HELD: usize = 5;

/// A letter that waits for a route.
#[derive(Clone, Copy)]
pub struct Held {
    pub letter: u32,
    pub step: u32,
    pub to: Destination,
}

pub struct Router {
    /// None if nodes know the shortest paths for free.
    pub dsdv: Option<Dsdv>,
    /// By node, the oldest first.
    held: Vec<Vec<Held>>,
}

impl Router {
    pub fn new(dsdv: Option<Dsdv>, nodes: usize) -> Self {
        Self { held: vec![Vec::new(); if dsdv.is_some() { nodes } else { 0 }], dsdv }
    }

    /// Where `node` sends a unicast letter next, if it knows.
    pub fn next_hop(&self, network: &Network, node: NodeId, letter: &mut Letter) -> Option<NodeId> {
        let Address::To(to) = letter.address else { return letter.ahead.pop() };
        if let Some(dsdv) = &self.dsdv {
            // The choice of source is kept: relays that each chose anew could pass it to and fro.
            let table = dsdv.table(node);
            letter.target = (letter.target.filter(|&kept| table.next_hop(kept).is_some()))
                .or_else(|| target(dsdv, network, node, to));
            return table.next_hop(letter.target?);
        }
        let Destination::Node(to) = to else { return network.routes().next_hop(node) };
        // One search serves the whole way, unless a link of it breaks meanwhile.
        if !letter.ahead.last().is_some_and(|&next| network.graph.linked(node, next)) {
            network.path(node, to, &mut letter.ahead);
            letter.ahead.reverse();
        }
        letter.ahead.pop()
    }

    /// Keeps a letter at `node`, and gives back the oldest for its destination if there is no room.
    pub fn hold(&mut self, node: NodeId, new: Held) -> Option<Held> {
        let held = &mut self.held[node as usize];
        held.push(new);
        let alike = |it: &Held| it.to == new.to;
        let oldest = held.iter().position(alike)?;
        (held.iter().filter(|it| alike(it)).count() > MOST_HELD).then(|| held.remove(oldest))
    }

    /// Gives up the oldest letter for which `node` now has a route.
    pub fn release(&mut self, network: &Network, node: NodeId) -> Option<Held> {
        let (dsdv, held) = (self.dsdv.as_ref()?, &mut self.held[node as usize]);
        let ready = held.iter().position(|it| target(dsdv, network, node, it.to).is_some())?;
        Some(held.remove(ready))
    }
}

/// The node that `to` means to `node`, if it has a route there.
fn target(dsdv: &Dsdv, network: &Network, node: NodeId, to: Destination) -> Option<NodeId> {
    let candidates = match to {
        Destination::Node(to) => to..to + 1,
        Destination::Source => network.nodes..network.all(),
    };
    dsdv.table(node).nearest(candidates).filter(|&target| target != node)
}
