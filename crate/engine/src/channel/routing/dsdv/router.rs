//! Routes letters by DSDV's tables, and holds those for which they have no route.

use std::ops::Range;

use super::{Dsdv, Update};
use crate::NodeId;
use crate::channel::clock::Nanos;
use crate::channel::letter::Letter;
use crate::channel::routing::settings::DsdvTiming;
use crate::channel::routing::shared::Learning;
use crate::channel::routing::{Control, Course, Order, Parcel, Router, Turn};
use crate::measure::Failure;
use crate::network::Network;
use crate::scheme::{Address, Destination};

/// A node holds this many letters for each destination that it cannot reach.
const MOST_HELD: usize = 5;

#[derive(Clone)]
pub struct DsdvRouter {
    dsdv: Dsdv,
    /// By node, the oldest first.
    held: Vec<Vec<(Parcel, Destination)>>,
}

impl DsdvRouter {
    pub fn new(timing: DsdvTiming, seed: u64, network: &Network) -> Self {
        let nodes = network.all() as usize;
        Self { dsdv: Dsdv::new(timing, seed, nodes), held: vec![Vec::new(); nodes] }
    }

    /// Keeps a parcel, and gives back the oldest for its destination if there is no room.
    fn hold(&mut self, parcel: Parcel, to: Destination) -> Option<Parcel> {
        let held = &mut self.held[parcel.node as usize];
        held.push((parcel, to));
        let oldest = held.iter().position(|it| it.1 == to)?;
        (held.iter().filter(|it| it.1 == to).count() > MOST_HELD).then(|| held.remove(oldest).0)
    }
}

impl Learning for DsdvRouter {
    fn hops(&mut self, node: NodeId, destinations: Range<NodeId>, _: Nanos) -> Option<u32> {
        self.dsdv.table(node).list(destinations).map(|(hops, _)| hops).min()
    }

    fn list(&mut self, node: NodeId, _: Nanos) -> Vec<(u32, NodeId)> {
        self.dsdv.table(node).list(0..self.held.len() as NodeId).collect()
    }
}

impl Router for DsdvRouter {
    fn route(
        &mut self,
        turn: Turn,
        parcel: Parcel,
        to: Destination,
        letter: &mut Letter,
    ) -> Course {
        // The choice of source is kept: relays that each chose anew could pass it to and fro.
        let table = self.dsdv.table(parcel.node);
        letter.target = (letter.target.filter(|&kept| table.next_hop(kept).is_some()))
            .or_else(|| target(&self.dsdv, turn.network, parcel.node, to));
        if let Some(next) = letter.target.and_then(|target| table.next_hop(target)) {
            return Course::Next(next);
        }
        turn.orders.extend(self.hold(parcel, to).map(|oldest| Order::Lose(oldest, Failure::Stale)));
        Course::Held
    }

    fn miss(&mut self, turn: Turn, parcel: Parcel, next: NodeId, letter: &Letter) -> bool {
        let dsdv = &mut self.dsdv;
        if !dsdv.link_feedback {
            return false;
        }
        dsdv.give_up(parcel.node, next, turn.now);
        let goes_by_table = matches!(letter.address, Address::To(_));
        turn.orders.extend(goes_by_table.then_some(Order::Resume(parcel, 0)));
        goes_by_table
    }

    fn due(&self) -> Nanos {
        self.dsdv.due()
    }

    fn step(&mut self, turn: Turn) {
        let Some(Update { from, advert, bytes }) = self.dsdv.step(turn.now) else { return };
        if turn.network.is_up(from) {
            let update = Control { message: advert, from, to: None, bytes };
            turn.orders.push_back(Order::SendWithJitter(update));
        } else {
            self.dsdv.discard(from, advert);
        }
    }

    fn hear(&mut self, turn: Turn, advert: u32, from: NodeId, hearers: &mut Vec<NodeId>) {
        let dsdv = &mut self.dsdv;
        for &node in hearers.iter() {
            dsdv.hear(node, from, advert, turn.now);
            self.held[node as usize].retain(|&(parcel, to)| {
                let ready = target(dsdv, turn.network, node, to).is_some();
                turn.orders.extend(ready.then_some(Order::Resume(parcel, 0)));
                !ready
            });
        }
    }

    fn discard(&mut self, advert: u32, from: NodeId) {
        self.dsdv.discard(from, advert);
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
