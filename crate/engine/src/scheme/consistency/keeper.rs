//! What a consistency scheme's [`Node`] can do beyond a protocol's.

use super::Consistency;
use crate::ItemId;
use crate::measure::Request;
use crate::measure::trace::CopyNews;
use crate::scheme::{Arrival, Claim, Copies, Held, Node, Protocol, Relay};

/// The [`Node`] of a consistency scheme. It sends and sets timers as a protocol's does, and also
/// decides on copies.
pub type Keeper<'a, C> = Node<'a, Keeping<C>>;

/// A consistency scheme, as the second protocol of its node.
#[derive(Clone)]
pub struct Keeping<C>(pub(super) C);

impl<C: Consistency> Protocol for Keeping<C> {
    type Message = C::Message;
    type Timer = C::Timer;

    fn start(&mut self, keeper: &mut Keeper<C>) {
        self.0.start(keeper);
    }

    /// It is shown a request only once that has a copy.
    fn on_request(&mut self, keeper: &mut Keeper<C>, request: Request) {
        if let Some(copy) = keeper.copies().claim(request).map(|it| it.held(keeper.traffic)) {
            self.0.on_copy(keeper, copy);
        }
    }

    fn on_message(&mut self, keeper: &mut Keeper<C>, it: &C::Message, arrival: Arrival) -> Relay {
        self.0.on_message(keeper, it, arrival)
    }

    fn on_timer(&mut self, keeper: &mut Keeper<C>, timer: C::Timer) {
        self.0.on_timer(keeper, timer);
    }
}

impl<C: Consistency> Keeper<'_, C> {
    /// Whether the item has changed after `time`. All sources know of an update at once.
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
        self.cache()
            .iter()
            .filter_map(|entry| Some((entry.item, self.as_of(entry.item)?)))
            .collect()
    }

    /// When the node's copy of the item was last known to be current, if it has one.
    pub fn as_of(&self, item: ItemId) -> Option<f64> {
        Some(self.copies().version(self.id(), item)?.as_of)
    }

    /// Notes that the node's copy was still current at `time`.
    pub fn renew(&mut self, item: ItemId, time: f64) {
        let node = self.id();
        self.copies_mut().renew(node, item, time);
    }

    /// Drops the node's copy because the item has changed.
    pub fn invalidate(&mut self, item: ItemId) {
        self.stores.discard(&self.traffic.network, self.id(), item, CopyNews::Invalidated);
    }

    /// Drops the node's copy because nothing can confirm it any more.
    pub fn distrust(&mut self, item: ItemId) {
        self.stores.discard(&self.traffic.network, self.id(), item, CopyNews::Doubted);
    }

    /// The copies that this node's requests have and may not use yet, in the order they came.
    pub fn waiting(&self) -> Vec<Held> {
        self.copies().claims(self.id()).iter().map(|claim| claim.held(self.traffic)).collect()
    }

    /// Hands the user the request's copy on trust.
    pub fn accept(&mut self, request: Request) {
        if let Some(claim) = self.release(request) {
            claim.serve(self.traffic, false);
        }
    }

    /// Hands the user the request's copy, which is known to be current.
    pub fn confirm(&mut self, request: Request) {
        if let Some(claim) = self.release(request) {
            claim.tell(self.traffic, CopyNews::Confirmed);
            claim.serve(self.traffic, false);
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
        self.copies_mut().refresh(node, request.item);
        if let Some(old) = self.release(request) {
            old.tell(self.traffic, CopyNews::Replaced);
            let new = Claim { request, provider: arrival.origin, hops: arrival.hops, stamp };
            new.serve(self.traffic, false);
        }
    }

    /// The request's copy, unless it is too late for it. The ideal channel plays an answer that
    /// takes longer than the timeout before the clock gets there.
    fn release(&mut self, request: Request) -> Option<Claim> {
        self.is_open(request).then(|| self.copies_mut().take_claim(request))?
    }

    fn originals(&mut self) -> &mut Copies {
        assert!(
            self.is_source() || self.role().has_originals,
            "only a source knows of updates; ask one"
        );
        self.copies_mut()
    }

    fn copies(&self) -> &Copies {
        self.stores.copies.as_ref().expect("a run with keepers has copies")
    }

    fn copies_mut(&mut self) -> &mut Copies {
        self.stores.copies.as_mut().expect("a run with keepers has copies")
    }
}
