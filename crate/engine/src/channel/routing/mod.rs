//! How nodes find the next hop. A [`Router`] stands for the routing agents of all nodes.
//!
//! It touches neither the air nor the ledger: it is told what happens, and answers with [`Order`]s.

mod aodv;
mod dsdv;
mod etx;
pub mod settings;
mod shared;
mod shortest;

use std::collections::VecDeque;
use std::sync::Arc;

use dyn_clone::DynClone;

use self::settings::{AodvOptions, DsdvTiming, Paths, Routing};
use self::shared::Shared;
use super::clock::{NEVER, Nanos};
use super::letter::Letter;
use crate::measure::{Failure, Frame, MessageKind};
use crate::network::{Network, RoutingTables};
use crate::radio::Radio;
use crate::scheme::Destination;
use crate::settings::Values;
use crate::{NodeId, RequestId};

/// A unicast letter, at a node on its way.
#[derive(Clone, Copy)]
pub struct Parcel {
    pub letter: u32,
    pub step: u32,
    pub node: NodeId,
    /// Made so far.
    pub hops: u32,
    pub request: Option<RequestId>,
}

/// What becomes of a parcel.
pub enum Course {
    Next(NodeId),
    /// The router keeps it until it orders it resumed or lost.
    Held,
    Lost(Failure),
}

/// A routing message to be sent. It comes back to [`Router::hear`] if it is read or broadcast, and
/// in any case to [`Router::discard`].
#[derive(Clone, Copy)]
pub struct Control {
    /// The router's own number for it.
    pub message: u32,
    pub from: NodeId,
    /// A neighbour, or `None` for all of them.
    pub to: Option<NodeId>,
    pub bytes: u32,
}

#[derive(Clone)]
pub enum Order {
    Send(Control),
    SendWithJitter(Control),
    /// Routes a held parcel again, and queues it after a delay.
    Resume(Parcel, Nanos),
    Lose(Parcel, Failure),
    /// Drops what waits in `node`'s interface queue for `neighbour`.
    Purge {
        node: NodeId,
        neighbour: NodeId,
    },
}

/// The moment at which a router is called, and the place for its orders.
pub(crate) struct Turn<'a> {
    pub now: Nanos,
    pub network: &'a Network,
    pub radio: &'a mut dyn Radio,
    pub orders: &'a mut VecDeque<Order>,
}

/// A router that sends nothing needs only [`Self::route`].
pub(crate) trait Router: DynClone + Send {
    /// Its tables as they are from now on. A clone of the router has others.
    fn tables(&self) -> Option<Arc<dyn RoutingTables>> {
        None
    }

    /// Says where a parcel of `letter` goes next on its way to `to`.
    fn route(&mut self, turn: Turn, parcel: Parcel, to: Destination, letter: &mut Letter)
    -> Course;

    /// Whether the answer to a flood takes the way that the flood came, as against a route.
    fn retraces_floods(&self) -> bool {
        true
    }

    /// The retries ran out in sending a parcel to `next`. Tells whether the router has taken it.
    fn miss(&mut self, _turn: Turn, _parcel: Parcel, _next: NodeId, _letter: &Letter) -> bool {
        false
    }

    /// When [`Self::step`] must next be called.
    fn due(&self) -> Nanos {
        NEVER
    }

    /// Plays one timer. A node that is down keeps time, so that it can go on once it is back.
    fn step(&mut self, _turn: Turn) {}

    /// Shows a message to `hearers`, and leaves in the list those to whom it was new.
    fn hear(&mut self, _turn: Turn, _message: u32, _from: NodeId, _hearers: &mut Vec<NodeId>) {}

    /// A message has been sent or lost, and its number is free.
    fn discard(&mut self, _message: u32, _from: NodeId) {}

    /// For the trace: what a message of `bytes` is, and which hop of its way this is, from 1.
    fn describe(&self, _message: u32, bytes: u32) -> (Frame, u32) {
        (Frame { kind: MessageKind::Routing, request: None, bytes }, 1)
    }
}

dyn_clone::clone_trait_object!(Router);

pub fn build(values: &Values, seed: u64, network: &mut Network) -> Box<dyn Router> {
    match Paths::read(values).routing {
        Routing::Shortest => Box::new(shortest::Shortest),
        Routing::Etx => Box::new(etx::Etx::default()),
        Routing::Dsdv => {
            Box::new(Shared::new(dsdv::DsdvRouter::new(DsdvTiming::read(values), seed, network)))
        }
        Routing::Aodv => {
            Box::new(Shared::new(aodv::AodvRouter::new(AodvOptions::read(values), network)))
        }
    }
}
