//! The orders that nodes have given, until the channel and the clock see to them.

use std::collections::VecDeque;

use super::Protocol;
use crate::agenda::Agenda;
use crate::scheme::{Claim, Destination, Header, Message, Notice, Reminder, Stamp};
use crate::{ItemId, NodeId};

#[derive(Clone)]
pub(crate) struct Outbox<P: Protocol> {
    pub orders: VecDeque<Outgoing<P>>,
    pub timers: Agenda<(NodeId, Alarm<P::Timer>)>,
}

#[derive(Clone)]
pub(crate) struct Outgoing<P: Protocol> {
    pub from: NodeId,
    /// The air time played when the order was given.
    pub elapsed: f64,
    pub order: Order<P>,
}

#[derive(Clone)]
pub(crate) enum Order<P: Protocol> {
    Flood {
        hops: u32,
        message: Mail<P::Message>,
    },
    Send {
        to: Destination,
        message: Mail<P::Message>,
    },
    /// Along the reverse of the way by which the message in hand came.
    SendBack {
        /// The channel's name for that way.
        way: u32,
        message: Mail<P::Message>,
    },
    Wait {
        seconds: f64,
        timer: P::Timer,
    },
    /// Has the node's consistency scheme look at an item before its user gets it.
    Check(Box<Claim>),
}

#[derive(Clone)]
pub(crate) enum Alarm<T> {
    Protocol(T),
    Consistency(Reminder),
    Expiry,
}

/// What a channel carries. All but the first are boxed, so that runs without updates move no more
/// bytes for them.
#[derive(Clone)]
pub(crate) enum Mail<M> {
    Plain(M),
    /// A protocol's message with an item, where items change.
    Stamped(Box<(M, Stamp)>),
    Notice(Box<(Notice, Option<Stamp>)>),
}

impl<M: Message> Mail<M> {
    #[inline]
    pub fn header(&self) -> Header {
        match self {
            Self::Plain(message) => message.header(),
            Self::Stamped(stamped) => stamped.0.header(),
            Self::Notice(notice) => notice.0.header,
        }
    }

    #[inline]
    pub fn seeks(&self) -> Option<ItemId> {
        if let Self::Plain(message) = self { message.seeks() } else { None }
    }
}
