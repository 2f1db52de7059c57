//! Routes letters by DSDV's tables, and holds those for which they have no route.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use super::{Dsdv, Update};
use crate::NodeId;
use crate::channel::wifi::clock::Nanos;
use crate::channel::wifi::letter::{Address, Letter};
use crate::channel::wifi::routing::{Control, Course, Order, Parcel, Router, Turn};
use crate::channel::wifi::settings::DsdvTiming;
use crate::measure::Failure;
use crate::network::{Network, RoutingTables};
use crate::scheme::Destination;

/// A node holds this many letters for each destination that it cannot reach.
const MOST_HELD: usize = 5;

/// The channel and the network share the tables. One thread runs both, so the lock never waits.
struct Shared(Arc<Mutex<Dsdv>>);

impl Clone for Shared {
    fn clone(&self) -> Self {
        Self(Arc::new(Mutex::new(self.lock().clone())))
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Dsdv> {
        self.0.lock().expect("a run ends with its first panic")
    }
}

impl RoutingTables for Shared {
    fn hops(&self, node: NodeId, destinations: Range<NodeId>, _now: f64) -> Option<u32> {
        self.lock().table(node).list(destinations).map(|(hops, _)| hops).min()
    }

    fn list(&self, node: NodeId, _now: f64) -> Vec<(u32, NodeId)> {
        let dsdv = self.lock();
        dsdv.table(node).list(0..dsdv.tables.len() as NodeId).collect()
    }
}

#[derive(Clone)]
pub struct DsdvRouter {
    dsdv: Shared,
    /// By node, the oldest first.
    held: Vec<Vec<(Parcel, Destination)>>,
}

impl DsdvRouter {
    pub fn new(timing: DsdvTiming, seed: u64, network: &Network) -> Self {
        let nodes = network.all() as usize;
        let dsdv = Shared(Arc::new(Mutex::new(Dsdv::new(timing, seed, nodes))));
        Self { dsdv, held: vec![Vec::new(); nodes] }
    }

    /// Keeps a parcel, and gives back the oldest for its destination if there is no room.
    fn hold(&mut self, parcel: Parcel, to: Destination) -> Option<Parcel> {
        let held = &mut self.held[parcel.node as usize];
        held.push((parcel, to));
        let oldest = held.iter().position(|it| it.1 == to)?;
        (held.iter().filter(|it| it.1 == to).count() > MOST_HELD).then(|| held.remove(oldest).0)
    }
}

impl Router for DsdvRouter {
    fn tables(&self) -> Option<Arc<dyn RoutingTables>> {
        Some(Arc::new(Shared(self.dsdv.0.clone())))
    }

    fn route(
        &mut self,
        turn: Turn,
        parcel: Parcel,
        to: Destination,
        letter: &mut Letter,
    ) -> Course {
        // The choice of source is kept: relays that each chose anew could pass it to and fro.
        let dsdv = self.dsdv.lock();
        let table = dsdv.table(parcel.node);
        letter.target = (letter.target.filter(|&kept| table.next_hop(kept).is_some()))
            .or_else(|| target(&dsdv, turn.network, parcel.node, to));
        if let Some(next) = letter.target.and_then(|target| table.next_hop(target)) {
            return Course::Next(next);
        }
        drop(dsdv);
        turn.orders.extend(self.hold(parcel, to).map(|oldest| Order::Lose(oldest, Failure::Stale)));
        Course::Held
    }

    fn miss(&mut self, turn: Turn, parcel: Parcel, next: NodeId, letter: &Letter) -> bool {
        let mut dsdv = self.dsdv.lock();
        if !dsdv.link_feedback {
            return false;
        }
        dsdv.give_up(parcel.node, next, turn.now);
        let goes_by_table = matches!(letter.address, Address::To(_));
        turn.orders.extend(goes_by_table.then_some(Order::Resume(parcel, 0)));
        goes_by_table
    }

    fn due(&self) -> Nanos {
        self.dsdv.lock().due()
    }

    fn step(&mut self, turn: Turn) {
        let Some(Update { from, advert, bytes }) = self.dsdv.lock().step(turn.now) else { return };
        if turn.network.is_up(from) {
            let update = Control { message: advert, from, to: None, bytes };
            turn.orders.push_back(Order::SendWithJitter(update));
        } else {
            self.dsdv.lock().discard(from, advert);
        }
    }

    fn hear(&mut self, turn: Turn, advert: u32, from: NodeId, hearers: &mut Vec<NodeId>) {
        let mut dsdv = self.dsdv.lock();
        for &node in hearers.iter() {
            dsdv.hear(node, from, advert, turn.now);
            self.held[node as usize].retain(|&(parcel, to)| {
                let ready = target(&dsdv, turn.network, node, to).is_some();
                turn.orders.extend(ready.then_some(Order::Resume(parcel, 0)));
                !ready
            });
        }
    }

    fn discard(&mut self, advert: u32, from: NodeId) {
        self.dsdv.lock().discard(from, advert);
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
