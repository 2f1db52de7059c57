//! What protocols and channels say to each other about a message.

use serde::Serialize;

use crate::network::Cause;
use crate::{ItemId, NodeId, RequestId};

/// One node's wish for one item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Request {
    pub id: RequestId,
    pub node: NodeId,
    pub item: ItemId,
}

/// What a message is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MessageKind {
    /// A broadcast or flood that asks who has an item.
    Search,
    /// The answer to a search: "I have it", or "I know who has".
    Ack,
    /// The requester's choice among those who answered.
    Confirm,
    /// A request sent toward one node.
    Request,
    /// The item itself.
    Data,
    /// News of what a node caches, or of its battery and place.
    Index,
    /// A request for a replica that no user is waiting for.
    ReplicaRequest,
    /// That replica.
    Replica,
    /// A DSDV update.
    Routing,
}

impl MessageKind {
    pub(crate) fn cause(self) -> Cause {
        match self {
            Self::Search | Self::Ack => Cause::Search,
            Self::Confirm | Self::Request => Cause::Request,
            Self::Data => Cause::Data,
            Self::Index | Self::ReplicaRequest | Self::Replica => Cause::Upkeep,
            Self::Routing => Cause::Routing,
        }
    }
}

/// All that a channel knows of a message.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub kind: MessageKind,
    /// The request that it belongs to.
    pub request: Option<RequestId>,
    pub payload: Payload,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Payload {
    /// `message.size` bytes and this many more.
    Control(u32),
    /// The item's bytes.
    Item(ItemId),
}

impl Header {
    /// A small message about a request.
    pub fn about(request: &Request, kind: MessageKind) -> Self {
        Self { kind, request: Some(request.id), payload: Payload::Control(0) }
    }

    /// The item that a request is for.
    pub fn data(request: &Request) -> Self {
        Self { payload: Payload::Item(request.item), ..Self::about(request, MessageKind::Data) }
    }
}

pub(crate) trait Message: Clone + Send + Sync + 'static {
    fn header(&self) -> Header;

    /// Promises that a node without this item only passes the flood on, so that a channel need not
    /// show it the message. It changes speed and nothing else.
    fn seeks(&self) -> Option<ItemId> {
        None
    }
}

/// A request and its answer, for protocols that need to say no more.
#[derive(Clone, Copy)]
pub(crate) enum Fetch {
    Request(Request),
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Destination {
    Node(NodeId),
    /// Whichever source is nearest.
    Source,
}

/// How a message reached a node.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arrival {
    /// Who sent it first.
    pub origin: NodeId,
    /// The neighbour that handed it over.
    pub previous: NodeId,
    pub hops: u32,
    /// False at a relay of a unicast. Everyone is a flood's destination.
    pub at_destination: bool,
}

/// Whether a message goes on from a node, where it has farther to go.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Relay {
    Forward,
    Stop,
}
