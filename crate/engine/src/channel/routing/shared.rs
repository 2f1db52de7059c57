//! A router whose tables the network reads too, so that schemes can look at them.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use super::{Course, Parcel, Router, Turn};
use crate::NodeId;
use crate::channel::clock::{Nanos, to_nanos};
use crate::channel::letter::Letter;
use crate::measure::Frame;
use crate::network::RoutingTables;
use crate::scheme::Destination;

/// A router that learns its routes.
pub(super) trait Learning: Router + Clone + 'static {
    /// As [`RoutingTables::hops`].
    fn hops(&mut self, node: NodeId, destinations: Range<NodeId>, now: Nanos) -> Option<u32>;

    /// As [`RoutingTables::list`].
    fn list(&mut self, node: NodeId, now: Nanos) -> Vec<(u32, NodeId)>;
}

/// One thread runs the channel and the schemes, so the lock never waits.
pub(super) struct Shared<R>(Arc<Mutex<R>>);

impl<R: Learning> Shared<R> {
    pub fn new(router: R) -> Self {
        Self(Arc::new(Mutex::new(router)))
    }

    fn lock(&self) -> MutexGuard<'_, R> {
        self.0.lock().expect("a run ends with its first panic")
    }
}

/// A clone has tables of its own.
impl<R: Learning> Clone for Shared<R> {
    fn clone(&self) -> Self {
        Self::new(self.lock().clone())
    }
}

impl<R: Learning> RoutingTables for Shared<R> {
    fn hops(&self, node: NodeId, destinations: Range<NodeId>, now: f64) -> Option<u32> {
        self.lock().hops(node, destinations, to_nanos(now))
    }

    fn list(&self, node: NodeId, now: f64) -> Vec<(u32, NodeId)> {
        self.lock().list(node, to_nanos(now))
    }
}

impl<R: Learning> Router for Shared<R> {
    fn tables(&self) -> Option<Arc<dyn RoutingTables>> {
        Some(Arc::new(Self(self.0.clone())))
    }

    fn route(&mut self, turn: Turn, it: Parcel, to: Destination, letter: &mut Letter) -> Course {
        self.lock().route(turn, it, to, letter)
    }

    fn miss(&mut self, turn: Turn, parcel: Parcel, next: NodeId, letter: &Letter) -> bool {
        self.lock().miss(turn, parcel, next, letter)
    }

    fn due(&self) -> Nanos {
        self.lock().due()
    }

    fn step(&mut self, turn: Turn) {
        self.lock().step(turn);
    }

    fn hear(&mut self, turn: Turn, message: u32, from: NodeId, hearers: &mut Vec<NodeId>) {
        self.lock().hear(turn, message, from, hearers);
    }

    fn discard(&mut self, message: u32, from: NodeId) {
        self.lock().discard(message, from);
    }

    fn describe(&self, message: u32, bytes: u32) -> (Frame, u32) {
        self.lock().describe(message, bytes)
    }
}
