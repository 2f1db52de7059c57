//! Every node's consistency scheme, as the hosts reach it.

use super::erased::{AnyConsistency, Occasion};
use super::keeper::Desk;
use super::waiting::{self, Unconfirmed, Waiting};
use super::{Claim, Consistencies, Doubting, Errand, Notice, Reminder};
use crate::NodeId;
use crate::measure::Request;
use crate::measure::trace::CopyNews;
use crate::network::Traffic;
use crate::scheme::{Arrival, Relay, Stores};

#[derive(Clone)]
pub(crate) struct Keepers {
    /// By node.
    nodes: Vec<(Box<dyn AnyConsistency>, Waiting)>,
    serves_unconfirmed: bool,
    /// Of the node that last reacted.
    pub errands: Vec<Errand>,
}

impl Keepers {
    pub fn new(scheme: &Consistencies, doubting: Doubting, all: u32) -> Self {
        Self {
            nodes: (0..all).map(|_| ((scheme.make)(), Waiting::default())).collect(),
            serves_unconfirmed: doubting.unconfirmed == Unconfirmed::Serve,
            errands: Vec::new(),
        }
    }

    pub fn start(&mut self, traffic: &mut Traffic, stores: &mut Stores, node: NodeId) {
        self.react(traffic, stores, node, Occasion::Start);
    }

    /// Tells the story of a request that finds no copy where its node once had one.
    pub fn note_miss(traffic: &mut Traffic, stores: &Stores, request: Request) {
        let copies = stores.copies.as_ref().filter(|_| traffic.trace.is_on());
        if let Some((_, why, as_of)) = copies.and_then(|it| it.lapse(request.node, request.item)) {
            waiting::tell(traffic, request, why, traffic.network.now - as_of);
        }
    }

    /// Serves what came from a source, and has the scheme decide on a request's first copy.
    pub fn check(&mut self, traffic: &mut Traffic, stores: &mut Stores, claim: Claim) {
        let Request { id, node, .. } = claim.request;
        let Some(&mut open) = traffic.ledger.get(id) else { return };
        let is_late = traffic.network.now - open.time + traffic.elapsed > traffic.timeout;
        if traffic.network.is_source(claim.provider) || (is_late && !open.held) {
            self.nodes[node as usize].1.take(id);
            return claim.serve(traffic, false);
        }
        if open.held {
            return;
        }
        let waiting = &mut self.nodes[node as usize].1;
        waiting.0.push((claim, open.time));
        let copy = waiting.list().last().expect("it was just added");
        self.react(traffic, stores, node, Occasion::Copy(copy));
        if let Some(open) = traffic.ledger.get(id) {
            open.held = true;
            claim.tell(traffic, CopyNews::Held);
        }
    }

    pub fn receive(
        &mut self,
        traffic: &mut Traffic,
        stores: &mut Stores,
        node: NodeId,
        notice: &Notice,
        arrival: Arrival,
    ) -> Relay {
        self.react(traffic, stores, node, Occasion::Notice(notice, arrival))
    }

    pub fn fire(
        &mut self,
        traffic: &mut Traffic,
        stores: &mut Stores,
        node: NodeId,
        timer: Reminder,
    ) {
        self.react(traffic, stores, node, Occasion::Timer(timer));
    }

    /// Lets go of the copy of a request whose time is up, and serves it if the settings say so.
    pub fn time_out(&mut self, traffic: &mut Traffic, Request { id, node, .. }: Request) {
        let claim = self.nodes[node as usize].1.take(id);
        if let Some(claim) =
            claim.filter(|_| self.serves_unconfirmed && traffic.network.is_up(node))
        {
            claim.tell(traffic, CopyNews::Unconfirmed);
            claim.serve(traffic, true);
        }
    }

    fn react(
        &mut self,
        traffic: &mut Traffic,
        stores: &mut Stores,
        node: NodeId,
        occasion: Occasion,
    ) -> Relay {
        let (scheme, waiting) = &mut self.nodes[node as usize];
        scheme.react(Desk { node, traffic, stores, waiting, errands: &mut self.errands }, occasion)
    }
}
