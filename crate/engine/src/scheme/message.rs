//! What protocols and channels say to each other about a message.

use crate::measure::{MessageKind, Request};
use crate::{ItemId, NodeId, RequestId, settings};

settings! {
    /// What a message weighs.
    pub(crate) struct Messages {
        "Radio" {
            size: u32 = "message.size", "32", "B", integer(1, 65_535);
                "Message size", "The size of requests, answers and other messages that carry no item.";
        }
    }
}

/// All that a channel knows of a message.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Header {
    /// What it is for.
    pub kind: MessageKind,
    /// The request that it belongs to.
    pub request: Option<RequestId>,
    /// The item that it is about, whose origin is meant by [`Destination::Source`].
    pub item: Option<ItemId>,
    /// What it weighs.
    pub payload: Payload,
    /// The bytes that ride along with it.
    pub extra: u32,
}

/// What a message carries, from which its bytes follow.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Payload {
    /// `message.size` bytes and this many more.
    Control(u32),
    /// The item's bytes.
    Item(ItemId),
}

impl Header {
    /// A small message about a request.
    #[inline]
    pub fn about(request: &Request, kind: MessageKind) -> Self {
        Self {
            kind,
            request: Some(request.id),
            item: Some(request.item),
            payload: Payload::Control(0),
            extra: 0,
        }
    }

    /// The item that a request is for.
    #[inline]
    pub fn data(request: &Request) -> Self {
        Self { payload: Payload::Item(request.item), ..Self::about(request, MessageKind::Data) }
    }

    /// A message that belongs to no request.
    pub fn upkeep(kind: MessageKind, payload: Payload) -> Self {
        Self { kind, request: None, item: None, payload, extra: 0 }
    }

    /// The same, about an item.
    pub fn of(self, item: ItemId) -> Self {
        Self { item: Some(item), ..self }
    }

    /// The same with another payload.
    pub fn carrying(self, payload: Payload) -> Self {
        Self { payload, ..self }
    }

    /// The same with `bytes` more.
    pub fn plus(self, bytes: u32) -> Self {
        Self { extra: self.extra.saturating_add(bytes), ..self }
    }
}

/// Whatever a protocol's nodes send each other.
pub trait Message: Clone + Send + Sync + 'static {
    /// What the channel charges for, and the trace shows.
    fn header(&self) -> Header;

    /// Promises that a node without this item only passes the flood on, so that a channel need not
    /// show it the message. It changes speed and nothing else.
    fn seeks(&self) -> Option<ItemId> {
        None
    }
}

/// For a scheme that sends nothing.
impl Message for () {
    fn header(&self) -> Header {
        Header::upkeep(MessageKind::Index, Payload::Control(0))
    }
}

/// A request and its answer, for protocols that need to say no more.
#[derive(Clone, Copy)]
pub enum Fetch {
    /// Toward a holder.
    Request(Request),
    /// The item.
    Data(Request),
}

impl Message for Fetch {
    fn header(&self) -> Header {
        match self {
            Self::Request(request) => Header::about(request, MessageKind::Request),
            Self::Data(request) => Header::data(request),
        }
    }
}

/// Where a unicast is to go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Destination {
    /// This node.
    Node(NodeId),
    /// Whichever source is nearest, or the item's [home](crate::Node::home) if it has one.
    Source,
}

/// How a message reached a node.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Arrival {
    /// Who sent it first.
    pub origin: NodeId,
    /// The neighbour that handed it over.
    pub previous: NodeId,
    /// How far it has come.
    pub hops: u32,
    /// False at a relay of a unicast. Everyone is a flood's destination.
    pub at_destination: bool,
}

/// Whether a message goes on from a node, where it has farther to go.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relay {
    /// It goes on.
    Forward,
    /// It ends here.
    Stop,
}
