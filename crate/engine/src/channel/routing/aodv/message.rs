//! AODV's messages on their way.

use rustc_hash::FxHashSet;

use crate::channel::clock::Nanos;
use crate::{NodeId, RequestId};

/// One search, which all copies of its request share.
#[derive(Clone, Default)]
pub struct Flood {
    pub quest: Quest,
    pub origin_sequence: u32,
    pub ttl: u8,
    /// At 0 its slot is free.
    pub copies: u32,
    /// Stands for the request ids that each node keeps.
    pub seen: FxHashSet<NodeId>,
}

/// What a search and its replies are about.
#[derive(Clone, Copy, Default)]
pub struct Quest {
    pub origin: NodeId,
    pub wanted: NodeId,
    pub began: Nanos,
    /// For the trace: the request whose message set it off.
    pub request: Option<RequestId>,
}

/// A RREQ.
#[derive(Clone, Copy)]
pub struct Request {
    pub flood: u32,
    /// From the origin to whoever reads this.
    pub hops: u8,
    /// An answer must be at least this fresh.
    pub sequence: u32,
}

/// A RREP.
#[derive(Clone, Copy)]
pub struct Reply {
    pub quest: Quest,
    /// The wanted node, or the source that answers a search for any.
    pub destination: NodeId,
    pub sequence: u32,
    /// From whoever reads this to the destination.
    pub hops: u8,
    /// From the node that answered to whoever reads this.
    pub travelled: u8,
    pub life: Nanos,
}

/// A RERR.
#[derive(Clone, Default)]
pub struct Error {
    /// Destinations and their sequence numbers.
    pub lost: Vec<(NodeId, u32)>,
    /// From the node that found the break to whoever reads this.
    pub travelled: u32,
    /// For the trace: the request whose message met the break.
    pub request: Option<RequestId>,
}

#[derive(Clone)]
pub enum Message {
    Request(Request),
    Reply(Reply),
    Error(Error),
}

impl Default for Message {
    fn default() -> Self {
        Self::Error(Error::default())
    }
}
