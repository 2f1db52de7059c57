//! Everything that a consistency scheme can see and do.

use std::marker::PhantomData;
use std::sync::Arc;

use super::waiting::Waiting;
use super::{Claim, Consistency, Held, Notice, Reminder};
use crate::measure::Request;
use crate::measure::trace::CopyNews;
use crate::network::Traffic;
use crate::scheme::{Arrival, Copies, Destination, Message, Payload, Stamp, Stores};
use crate::{ItemId, NodeId};

/// What a keeper leaves for the channel and the clock. A notice that carries an item has its stamp.
#[derive(Clone)]
pub(crate) enum Errand {
    Flood(u32, Notice, Option<Stamp>),
    Send(Destination, Notice, Option<Stamp>),
    Schedule(f64, Reminder),
}

pub(super) struct Desk<'a> {
    pub node: NodeId,
    pub traffic: &'a mut Traffic,
    pub stores: &'a mut Stores,
    pub waiting: &'a mut Waiting,
    pub errands: &'a mut Vec<Errand>,
}

impl Desk<'_> {
    /// The request's copy, unless it is too late for it. The ideal channel plays an answer that
    /// takes longer than the timeout before the clock gets there.
    fn release(&mut self, request: Request) -> Option<Claim> {
        let asked = self.traffic.ledger.get(request.id)?.time;
        let waited = self.traffic.network.now - asked + self.traffic.elapsed;
        (waited <= self.traffic.timeout).then(|| self.waiting.take(request.id))?
    }
}

/// One node's copies, waiting requests, clock and radio, while its consistency scheme reacts.
pub struct Keeper<'a, C>(Desk<'a>, PhantomData<C>);

impl<'a, C: Consistency> Keeper<'a, C> {
    pub(super) fn new(desk: Desk<'a>) -> Self {
        Self(desk, PhantomData)
    }

    /// Which node this is.
    pub fn id(&self) -> NodeId {
        self.0.node
    }

    /// Seconds since the start.
    pub fn now(&self) -> f64 {
        self.0.traffic.network.now
    }

    /// Whether this is an access point or server. All sources know of an update at once.
    pub fn is_source(&self) -> bool {
        self.0.traffic.network.is_source(self.id())
    }

    /// Whether the item has changed after `time`.
    ///
    /// # Panics
    ///
    /// At any node but a source.
    pub fn has_changed(&mut self, item: ItemId, time: f64) -> bool {
        let now = self.now();
        self.originals().updates.next_after(item, time) <= now
    }

    /// By item, the latest update after `time` that made a copy stale, as far back as the scheme's
    /// [`memory`](Consistency::memory) goes. Items that no source has handed out are not listed.
    ///
    /// # Panics
    ///
    /// At any node but a source.
    pub fn changes_since(&mut self, time: f64) -> Vec<(ItemId, f64)> {
        let now = self.now();
        self.originals().changes.since(time, now)
    }

    /// The node's cached items, each with the time at which it was last known to be current.
    pub fn cached(&self) -> Vec<(ItemId, f64)> {
        let held = self.0.stores.caches.entries(self.id()).iter();
        held.filter_map(|entry| Some((entry.item, self.as_of(entry.item)?))).collect()
    }

    /// When the node's copy of the item was last known to be current, if it has one.
    pub fn as_of(&self, item: ItemId) -> Option<f64> {
        Some(self.0.stores.copies.as_ref()?.version(self.id(), item)?.as_of)
    }

    /// Notes that the node's copy was still current at `time`.
    pub fn renew(&mut self, item: ItemId, time: f64) {
        let node = self.id();
        self.copies().renew(node, item, time);
    }

    /// Drops the node's copy because the item has changed.
    pub fn invalidate(&mut self, item: ItemId) {
        self.0.stores.discard(&self.0.traffic.network, self.0.node, item, CopyNews::Invalidated);
    }

    /// Drops the node's copy because nothing can confirm it any more.
    pub fn distrust(&mut self, item: ItemId) {
        self.0.stores.discard(&self.0.traffic.network, self.0.node, item, CopyNews::Doubted);
    }

    /// The copies that this node's requests have and may not use yet, in the order they came.
    pub fn waiting(&self) -> Vec<Held> {
        self.0.waiting.list().collect()
    }

    /// Hands the user the request's copy on trust.
    pub fn accept(&mut self, request: Request) {
        if let Some(claim) = self.0.release(request) {
            claim.serve(self.0.traffic, false);
        }
    }

    /// Hands the user the request's copy, which is known to be current.
    pub fn confirm(&mut self, request: Request) {
        if let Some(claim) = self.0.release(request) {
            claim.tell(self.0.traffic, CopyNews::Confirmed);
            claim.serve(self.0.traffic, false);
        }
    }

    /// Hands the user the item that the message in hand carries, in place of the request's copy.
    /// It also takes the place of an older copy in the node's cache.
    ///
    /// # Panics
    ///
    /// Unless that message carries the request's item.
    pub fn replace(&mut self, request: Request, arrival: Arrival) {
        let node = self.id();
        let stamp = self.copies().arriving(request.item).expect("the message carries the item");
        self.copies().refresh(node, request.item);
        if let Some(old) = self.0.release(request) {
            old.tell(self.0.traffic, CopyNews::Replaced);
            let new = Claim { request, provider: arrival.origin, hops: arrival.hops, stamp };
            new.serve(self.0.traffic, false);
        }
    }

    /// To every node within `hops`, once each. A node can keep it from going farther.
    pub fn flood(&mut self, hops: u32, message: C::Message) {
        let (notice, stamp) = self.seal(message);
        self.0.errands.push(Errand::Flood(hops, notice, stamp));
    }

    /// Toward a node, by the channel's routing. Each relay sees the message and can stop it.
    pub fn send(&mut self, to: Destination, message: C::Message) {
        let (notice, stamp) = self.seal(message);
        self.0.errands.push(Errand::Send(to, notice, stamp));
    }

    /// Sets a timer on the run's clock.
    pub fn schedule(&mut self, time: f64, timer: C::Timer) {
        self.0.errands.push(Errand::Schedule(time.max(self.now()), Box::new(timer)));
    }

    fn seal(&mut self, message: C::Message) -> (Notice, Option<Stamp>) {
        let (header, node, now) = (message.header(), self.id(), self.now());
        let stamp = match header.payload {
            Payload::Item(item) => Some(self.copies().stamp(node, item, now)),
            Payload::Control(_) => None,
        };
        (Notice { header, content: Arc::new(message) }, stamp)
    }

    fn originals(&mut self) -> &mut Copies {
        assert!(self.is_source(), "only a source knows of updates; ask one");
        self.copies()
    }

    fn copies(&mut self) -> &mut Copies {
        self.0.stores.copies.as_mut().expect("a run with keepers has copies")
    }
}
