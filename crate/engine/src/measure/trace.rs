//! What happens in a run, event by event. It costs nothing while it is off.

use serde::Serialize;

use super::{Failure, MessageKind, Outcome};
use crate::{ItemId, NodeId, RequestId};

/// One thing that happened.
///
/// `time` is in seconds. On the ideal channel it includes the air time played so far, and events
/// come message by message, so times can step back within a request. `request` is None for
/// upkeep and routing that belong to no request.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(tag = "type", rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields are described with their variants")]
pub enum TraceEvent {
    /// `node` wants `item`.
    Ask { time: f64, request: RequestId, node: NodeId, item: ItemId },
    /// `from` sends hop number `hop` of a message, counting from 1. `to` is the node that a unicast
    /// is meant for, or the nodes that a `broadcast` reaches for the first time. `energy_uj` is what
    /// the sender and all who hear it are asked to pay.
    Send {
        time: f64,
        request: Option<RequestId>,
        kind: MessageKind,
        from: NodeId,
        to: Vec<NodeId>,
        broadcast: bool,
        hop: u32,
        bytes: u32,
        energy_uj: f64,
    },
    /// A message is lost at `node`.
    Drop { time: f64, request: Option<RequestId>, kind: MessageKind, node: NodeId, cause: Failure },
    /// `node` decides about an item that came `hops` hops.
    Cache {
        time: f64,
        request: Option<RequestId>,
        node: NodeId,
        item: ItemId,
        hops: u32,
        decision: Decision,
        evicted: Vec<ItemId>,
    },
    /// A request ends with its item, which came `hops` hops from `provider`.
    Served {
        time: f64,
        request: RequestId,
        node: NodeId,
        item: ItemId,
        outcome: Outcome,
        provider: NodeId,
        hops: u32,
        latency_ms: f64,
    },
    /// A request ends without its item.
    Failed { time: f64, request: RequestId, node: NodeId, item: ItemId, cause: Failure },
    /// A remark by the protocol at `node`.
    Note { time: f64, request: Option<RequestId>, node: NodeId, text: String },
    /// A battery runs out.
    Death { time: f64, node: NodeId },
    /// What becomes of the copy that a request of `node` has, or had. `age` is the seconds for
    /// which it has been out of date if it is [`Stale`](CopyNews::Stale), and otherwise those since
    /// it was last known to be current.
    Copy { time: f64, request: RequestId, node: NodeId, item: ItemId, news: CopyNews, age: f64 },
    /// `node` has received the unicast hop that `from` sent last. A hop without this event did not
    /// arrive. A broadcast has none, since its [`Send`](Self::Send) lists those who received it.
    Receive {
        time: f64,
        request: Option<RequestId>,
        kind: MessageKind,
        from: NodeId,
        node: NodeId,
        hop: u32,
    },
    /// `node` makes a request again that is still open.
    Retry { time: f64, request: RequestId, node: NodeId },
    /// What becomes of a request that `node` carries for another, or of its item if `is_item`.
    Carry { time: f64, request: RequestId, node: NodeId, is_item: bool, news: Carriage },
    /// An 802.11 frame of a unicast hop ends, and `to` has `received` it or not. The hop's
    /// [`Send`](Self::Send) follows once its data has arrived or its sender has given up.
    Frame {
        time: f64,
        request: Option<RequestId>,
        kind: MessageKind,
        frame: FrameKind,
        from: NodeId,
        to: NodeId,
        received: bool,
    },
}

impl TraceEvent {
    /// The request that it belongs to, if any.
    pub fn request(&self) -> Option<RequestId> {
        match *self {
            Self::Ask { request, .. }
            | Self::Served { request, .. }
            | Self::Failed { request, .. }
            | Self::Copy { request, .. }
            | Self::Retry { request, .. }
            | Self::Carry { request, .. } => Some(request),
            Self::Send { request, .. }
            | Self::Drop { request, .. }
            | Self::Cache { request, .. }
            | Self::Note { request, .. }
            | Self::Receive { request, .. }
            | Self::Frame { request, .. } => request,
            Self::Death { .. } => None,
        }
    }
}

/// A frame's part in taking a message one hop on 802.11.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FrameKind {
    /// The sender asks for the air.
    Rts,
    /// The receiver grants it.
    Cts,
    /// The message, or a fragment of a long one.
    Data,
    /// The receiver has the data.
    Ack,
}

/// A turn in the life of something that is carried. Nothing is said when its deadline passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Carriage {
    /// The node has put it in its buffer.
    Taken,
    /// The buffer had no room for it.
    Dropped,
    /// The node has learned that it is needed no more.
    Cleared,
}

/// A turn in the life of a copy, where items change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum CopyNews {
    /// The node had one, whose time ran out.
    Expired,
    /// The node had one, and dropped it on learning that the item had changed.
    Invalidated,
    /// The node had one, and dropped it because it could no longer tell.
    Doubted,
    /// It waits to be confirmed.
    Held,
    /// It is known to be current.
    Confirmed,
    /// A source has sent a newer one in its place.
    Replaced,
    /// The time is up, and it is served without confirmation.
    Unconfirmed,
    /// It is served although it is out of date, which no node knows.
    Stale,
}

/// Whether a cache took an item in, and if not, why not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Decision {
    /// It was stored.
    Stored,
    /// It came from so near that the policy wants no second copy.
    TooNear,
    /// It is larger than the whole cache.
    TooBig,
    /// The policy's own rule refused it.
    Refused,
    /// The node has no cache.
    NoCache,
    /// The protocol places replicas itself, and did not choose this item for the node.
    Unplanned,
}

/// A trace that nobody takes keeps at most this many of the latest events.
const MOST_EVENTS: usize = 1 << 20;

#[derive(Clone, Default)]
pub(crate) struct Trace {
    on: bool,
    events: Vec<TraceEvent>,
}

impl Trace {
    #[inline]
    pub fn is_on(&self) -> bool {
        self.on
    }

    pub fn set_on(&mut self, on: bool) {
        self.on = on;
    }

    #[inline(never)]
    pub fn push(&mut self, event: TraceEvent) {
        if self.events.len() == MOST_EVENTS {
            self.events.drain(..MOST_EVENTS / 2);
        }
        self.events.push(event);
    }

    pub fn take(&mut self) -> Vec<TraceEvent> {
        std::mem::take(&mut self.events)
    }
}
