//! What couriers carry, and what they say to each other.

use std::sync::Arc;

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::{Burden, Cargo};

use super::ids::Ids;

/// A number of copies that is not used up by sharing.
pub(crate) const UNLIMITED: u32 = u32::MAX;
const ID_BYTES: u32 = 4;

/// Names a bundle. Keys rise with time, and a request's is just below its item's.
pub(super) type Key = u32;

pub(super) fn query_of(key: Key) -> Key {
    key & !1
}

pub(super) fn reply_of(key: Key) -> Key {
    key | 1
}

/// A request on its way to a holder, or its item on the way back.
#[derive(Clone, Copy)]
pub(crate) struct Bundle {
    pub request: Request,
    pub item: Option<Cargo>,
    /// How many nodes may carry it, counting this one and all that it goes on to from here.
    pub copies: u32,
    /// The copies that the request started with, as its item will.
    pub(super) budget: u32,
    pub(super) deadline: f64,
    /// How far the request has come.
    pub(super) hops: u32,
}

impl Bundle {
    pub(super) fn key(&self) -> Key {
        2 * self.request.id + u32::from(self.item.is_some())
    }

    pub(super) fn burden(&self) -> Burden {
        Burden::new(self.request, self.item.is_some())
    }
}

/// A summary vector: what a node could give.
#[derive(Clone, Default)]
pub(crate) struct Offer {
    pub(super) bundles: Ids,
    /// Those that its requests are for.
    pub(super) items: Ids,
}

/// The answer to that.
#[derive(Clone, Default)]
pub(crate) struct Want {
    /// Each with the bytes of it that the node has already.
    pub(super) bundles: Vec<(Key, u32)>,
    /// Those of the items that it has.
    pub(super) items: Vec<ItemId>,
    /// The bundles that are needed no more.
    pub(super) done: Vec<Key>,
}

impl Offer {
    pub(super) fn is_empty(&self) -> bool {
        self.bundles.is_empty() && self.items.is_empty()
    }
}

impl Want {
    pub(super) fn count(&self) -> u32 {
        (self.bundles.len() + self.items.len() + self.done.len()) as u32
    }
}

#[derive(Clone)]
pub(crate) enum Packet {
    Offer(Arc<Offer>),
    Want(Arc<Want>),
    /// A request, with the bytes of its item that its sender has already.
    Query(Bundle, u32),
    /// These bytes of an item. Only the last piece comes with any copies.
    Piece(Bundle, [u32; 2]),
}

impl Message for Packet {
    fn header(&self) -> Header {
        let list = |ids: u32| Header::upkeep(MessageKind::Index, Payload::Control(ID_BYTES * ids));
        match self {
            Self::Offer(offer) => list(offer.bundles.count() + offer.items.count()),
            Self::Want(want) => list(want.count()),
            Self::Query(bundle, _) => Header::about(&bundle.request, MessageKind::Request),
            Self::Piece(bundle, [from, to]) => {
                Header::data(&bundle.request).carrying(Payload::Control(to - from))
            }
        }
    }
}
