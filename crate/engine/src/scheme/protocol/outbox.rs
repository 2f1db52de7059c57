//! The orders that nodes have given, until the channel and the clock see to them.

use std::collections::VecDeque;

use super::Protocol;
use crate::NodeId;
use crate::agenda::Agenda;
use crate::scheme::Destination;

pub(crate) struct Outbox<P: Protocol> {
    pub orders: VecDeque<Outgoing<P>>,
    pub timers: Agenda<(NodeId, P::Timer)>,
}

pub(crate) struct Outgoing<P: Protocol> {
    pub from: NodeId,
    /// The air time played when the order was given.
    pub elapsed: f64,
    pub order: Order<P>,
}

pub(crate) enum Order<P: Protocol> {
    Flood {
        hops: u32,
        message: P::Message,
    },
    Send {
        to: Destination,
        message: P::Message,
    },
    /// Along the reverse of the way by which the message in hand came.
    SendBack {
        /// The channel's name for that way.
        way: u32,
        message: P::Message,
    },
    Wait {
        seconds: f64,
        timer: P::Timer,
    },
}
