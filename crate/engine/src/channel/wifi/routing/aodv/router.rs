//! AODV as the carrier meets it, and as the protocols do that ask for hop counts.

use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard};

use super::Aodv;
use super::message::Message;
use crate::NodeId;
use crate::channel::wifi::clock::{Nanos, to_nanos};
use crate::channel::wifi::letter::Letter;
use crate::channel::wifi::routing::{Course, Parcel, Router, Turn};
use crate::channel::wifi::settings::{AodvOptions, HopCounts};
use crate::measure::{Frame, MessageKind};
use crate::network::{Network, RoutingTables};
use crate::scheme::Destination;

/// The channel and the network share it. One thread runs both, so the lock never waits.
pub struct AodvRouter(Arc<Mutex<Aodv>>);

impl Clone for AodvRouter {
    fn clone(&self) -> Self {
        Self(Arc::new(Mutex::new(self.aodv().clone())))
    }
}

impl AodvRouter {
    pub fn new(options: AodvOptions, network: &mut Network) -> Self {
        let router = Self(Arc::new(Mutex::new(Aodv::new(&options, network.nodes..network.all()))));
        network.oracle_reads_tables = options.hop_counts == HopCounts::Table;
        router
    }

    fn aodv(&self) -> MutexGuard<'_, Aodv> {
        self.0.lock().expect("a run ends with its first panic")
    }
}

impl RoutingTables for AodvRouter {
    fn hops(&self, node: NodeId, destinations: Range<NodeId>, now: f64) -> Option<u32> {
        if destinations.contains(&node) {
            return Some(0);
        }
        self.aodv().table(node).nearest(destinations, to_nanos(now)).map(|(_, hops)| hops.into())
    }

    fn list(&self, node: NodeId, now: f64) -> Vec<(u32, NodeId)> {
        self.aodv().table(node).list(to_nanos(now))
    }
}

impl Router for AodvRouter {
    fn tables(&self) -> Option<Arc<dyn RoutingTables>> {
        Some(Arc::new(Self(self.0.clone())))
    }

    fn route(
        &mut self,
        mut turn: Turn,
        parcel: Parcel,
        to: Destination,
        letter: &mut Letter,
    ) -> Course {
        self.aodv().route(&mut turn, parcel, to, letter)
    }

    fn miss(&mut self, mut turn: Turn, parcel: Parcel, next: NodeId, letter: &Letter) -> bool {
        self.aodv().miss(&mut turn, parcel, next, letter.target)
    }

    fn due(&self) -> Nanos {
        self.aodv().alarms.earliest()
    }

    fn step(&mut self, mut turn: Turn) {
        let mut aodv = self.aodv();
        if let Some(node) = aodv.alarms.ring() {
            aodv.tend_buffer(&mut turn, node);
        }
    }

    fn hear(&mut self, mut turn: Turn, message: u32, from: NodeId, hearers: &mut Vec<NodeId>) {
        let mut aodv = self.aodv();
        aodv.watch_size(turn.network, hearers.len());
        match &aodv.messages[message] {
            &Message::Request(request) => {
                let seen = &mut aodv.floods[request.flood].seen;
                hearers.retain(|&node| seen.insert(node));
                hearers.iter().for_each(|&node| aodv.hear_request(&mut turn, node, from, request));
            }
            &Message::Reply(reply) => {
                hearers.iter().for_each(|&node| aodv.hear_reply(&mut turn, node, from, reply));
            }
            Message::Error(error) => {
                let error = error.clone();
                hearers.iter().for_each(|&node| aodv.hear_error(&mut turn, node, from, &error));
            }
        }
    }

    fn discard(&mut self, message: u32, _from: NodeId) {
        self.aodv().discard(message);
    }

    fn describe(&self, message: u32, bytes: u32) -> (Frame, u32) {
        let aodv = self.aodv();
        let (kind, request, hop) = match &aodv.messages[message] {
            Message::Request(it) => {
                (MessageKind::RouteRequest, aodv.floods[it.flood].quest.request, it.hops.into())
            }
            Message::Reply(it) => (MessageKind::RouteReply, it.quest.request, it.travelled.into()),
            Message::Error(it) => (MessageKind::RouteError, it.request, it.travelled),
        };
        (Frame { kind, request, bytes }, hop)
    }
}
