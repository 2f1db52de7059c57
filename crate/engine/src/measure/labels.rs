//! What requests, messages and energy are booked as.

use serde::Serialize;

use crate::{ItemId, NodeId, RequestId};

/// One node's wish for one item.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// Its number in the run.
    pub id: RequestId,
    /// Who asks.
    pub node: NodeId,
    /// For what.
    pub item: ItemId,
}

/// What a message is for, which decides what its energy is booked to.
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
    /// A question to a source whether a copy is current, or a short answer to that.
    Validation,
    /// A source's list of the items that have changed.
    Report,
    /// AODV's flood in search of a route (RREQ).
    RouteRequest,
    /// The answer to it (RREP).
    RouteReply,
    /// AODV's news of a broken route (RERR).
    RouteError,
    /// A node's periodic sign that it is there.
    Beacon,
}

impl MessageKind {
    #[inline]
    pub(crate) fn cause(self) -> Cause {
        match self {
            Self::Search | Self::Ack => Cause::Search,
            Self::Confirm | Self::Request => Cause::Request,
            Self::Data => Cause::Data,
            Self::Index | Self::ReplicaRequest | Self::Replica | Self::Beacon => Cause::Upkeep,
            Self::Routing | Self::RouteRequest | Self::RouteReply | Self::RouteError => {
                Cause::Routing
            }
            Self::Validation | Self::Report => Cause::Consistency,
        }
    }
}

/// A message as the radio sees it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Frame {
    pub kind: MessageKind,
    pub request: Option<RequestId>,
    /// Without any lower layer's header.
    pub bytes: u32,
}

/// What energy was spent on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Cause {
    Search,
    Request,
    Data,
    Upkeep,
    Routing,
    Overhearing,
    Idle,
    Consistency,
}

pub(crate) const CAUSES: usize = Cause::Consistency as usize + 1;
