//! AODV as the carrier meets it, and as the protocols do that ask for hop counts.

use std::ops::Range;

use super::Aodv;
use super::message::Message;
use crate::NodeId;
use crate::channel::clock::Nanos;
use crate::channel::letter::Letter;
use crate::channel::routing::settings::{AodvOptions, HopCounts};
use crate::channel::routing::shared::Learning;
use crate::channel::routing::{Course, Parcel, Router, Turn};
use crate::measure::{Frame, MessageKind};
use crate::network::Network;
use crate::scheme::Destination;

#[derive(Clone)]
pub struct AodvRouter(Aodv);

impl AodvRouter {
    pub fn new(options: AodvOptions, network: &mut Network) -> Self {
        network.oracle_reads_tables = options.hop_counts == HopCounts::Table;
        Self(Aodv::new(&options, network.nodes..network.all()))
    }
}

impl Learning for AodvRouter {
    fn hops(&mut self, node: NodeId, destinations: Range<NodeId>, now: Nanos) -> Option<u32> {
        if destinations.contains(&node) {
            return Some(0);
        }
        self.0.table(node).nearest(destinations, now).map(|(_, hops)| hops.into())
    }

    fn list(&mut self, node: NodeId, now: Nanos) -> Vec<(u32, NodeId)> {
        self.0.table(node).list(now)
    }
}

impl Router for AodvRouter {
    fn route(
        &mut self,
        mut turn: Turn,
        parcel: Parcel,
        to: Destination,
        letter: &mut Letter,
    ) -> Course {
        self.0.route(&mut turn, parcel, to, letter)
    }

    fn miss(&mut self, mut turn: Turn, parcel: Parcel, next: NodeId, letter: &Letter) -> bool {
        self.0.miss(&mut turn, parcel, next, letter.target)
    }

    fn due(&self) -> Nanos {
        self.0.alarms.earliest()
    }

    fn step(&mut self, mut turn: Turn) {
        let aodv = &mut self.0;
        if let Some(node) = aodv.alarms.ring() {
            aodv.tend_buffer(&mut turn, node);
        }
    }

    fn hear(&mut self, mut turn: Turn, message: u32, from: NodeId, hearers: &mut Vec<NodeId>) {
        let aodv = &mut self.0;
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
        self.0.discard(message);
    }

    fn describe(&self, message: u32, bytes: u32) -> (Frame, u32) {
        let aodv = &self.0;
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
