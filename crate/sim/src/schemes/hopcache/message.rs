//! What nodes send each other, and the bytes that it takes.

use std::sync::Arc;

use hopcache_engine::prelude::*;

/// Of an item's or a node's id.
pub(super) const ID_BYTES: u32 = 4;

#[derive(Clone)]
pub(super) enum Packet {
    Request(Errand),
    /// With the node that was asked in vain, if one was.
    Data(Request, Option<NodeId>),
    Bulletin(Arc<Bulletin>),
    /// To the neighbours, from a node with no route to a source or a copy, and a holder's answer.
    Call(Request),
    Offer(Request),
}

/// A request on its way.
#[derive(Clone, Copy)]
pub(super) struct Errand {
    pub request: Request,
    /// How often it has been aimed at a cache.
    pub tries: u8,
    pub seeks_source: bool,
    /// The last node that turned out not to have the item.
    pub missed: Option<NodeId>,
}

impl Errand {
    pub fn of(request: Request) -> Self {
        Self { request, tries: 0, seeks_source: false, missed: None }
    }
}

pub(super) struct Bulletin {
    /// In order.
    pub held: Vec<ItemId>,
    /// The sender's own requests since its last bulletin.
    pub asked: Vec<ItemId>,
}

impl Message for Packet {
    fn header(&self) -> Header {
        let bytes = |id: &Option<u32>| id.map_or(0, |_| ID_BYTES);
        match self {
            Self::Request(Errand { request, missed, .. }) => {
                Header::about(request, MessageKind::Request).plus(1 + bytes(missed))
            }
            Self::Data(request, missed) => Header::data(request).plus(bytes(missed)),
            Self::Call(request) => Header::about(request, MessageKind::Search),
            Self::Offer(request) => Header::about(request, MessageKind::Ack),
            Self::Bulletin(bulletin) => {
                let ids = (bulletin.held.len() + bulletin.asked.len()) as u32;
                Header::upkeep(MessageKind::Index, Payload::Control(ID_BYTES * ids))
            }
        }
    }
}
