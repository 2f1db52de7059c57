//! For protocols that store what they are given, and carry it to a later contact.

use super::{Arrival, Burden, Evicted, Node, Protocol, Stamp};
use crate::measure::Request;
use crate::measure::trace::{Carriage, TraceEvent};
use crate::{ItemId, NodeId};

/// A copy of an item outside any cache. It keeps its version, however long it is carried.
#[derive(Clone, Copy, Debug)]
pub struct Cargo {
    item: ItemId,
    provider: NodeId,
    hops: u32,
    stamp: Option<Stamp>,
}

impl Cargo {
    /// A copy of the node's own, if it has one.
    pub fn load<P: Protocol>(node: &mut Node<P>, item: ItemId) -> Option<Self> {
        let (provider, now) = (node.id(), node.now());
        let network = &node.traffic.network;
        (network.is_origin(provider, item) || node.stores.caches.holds(provider, item)).then(|| {
            let stamp = node.stores.copies.as_mut().map(|it| it.stamp(provider, item, now));
            Self { item, provider, hops: 0, stamp }
        })
    }

    /// What a neighbour gets if the node hands it on now. None if it has expired.
    pub fn handed_on<P: Protocol>(self, node: &mut Node<P>) -> Option<Self> {
        let is_origin = node.traffic.network.is_origin(node.id(), self.item);
        let copy = if is_origin { Self::load(node, self.item)? } else { self };
        let stamp = copy.stamp.map(|stamp| Stamp { sent: node.now(), ..stamp });
        let expires =
            stamp.zip(node.stores.copies.as_ref()).map(|(it, all)| all.deadline(it.version));
        expires.is_none_or(|it| it > node.now()).then_some(Self {
            hops: copy.hops + 1,
            stamp,
            ..copy
        })
    }

    /// [`Node::deliver`]
    pub fn deliver<P: Protocol>(self, node: &mut Node<P>, request: Request) {
        let Self { provider: origin, hops, .. } = self;
        let arrival = Arrival { origin, previous: origin, hops, at_destination: true };
        self.in_hand(node, |node| node.deliver(request, arrival));
    }

    /// [`Node::offer`]
    pub fn offer<P: Protocol>(self, node: &mut Node<P>, of: Option<Request>) -> Option<Evicted> {
        self.in_hand(node, |node| node.offer_item(of, self.item, self.hops, None))
    }

    fn in_hand<P: Protocol, T>(self, node: &mut Node<P>, act: impl FnOnce(&mut Node<P>) -> T) -> T {
        let hold = |node: &mut Node<P>, stamp| {
            node.stores.copies.as_mut().and_then(|it| std::mem::replace(&mut it.in_hand, stamp))
        };
        let before = hold(node, self.stamp);
        let result = act(node);
        hold(node, before);
        result
    }
}

impl Burden {
    /// The request itself, or its item.
    pub fn new(request: Request, is_item: bool) -> Self {
        Self { request, is_item }
    }

    /// Tells the measures and the trace what has become of it at this node.
    pub fn report<P: Protocol>(self, node: &mut Node<P>, news: Carriage) {
        let (at, Self { request, is_item }) = (node.id(), self);
        let counts = &mut node.traffic.ledger.counts;
        counts.carried += u64::from(news == Carriage::Taken);
        counts.dropped += u64::from(news == Carriage::Dropped);
        let request = request.id;
        node.traffic.record(|time| TraceEvent::Carry { time, request, node: at, is_item, news });
    }
}
