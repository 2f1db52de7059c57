//! The orders that nodes have given, until the channel and the clock see to them.

use std::collections::VecDeque;

use crate::agenda::Agenda;
use crate::measure::MessageKind;
use crate::scheme::{Claim, Destination, Header, Message, Payload, Stamp};
use crate::{ItemId, NodeId};

/// For messages `M` and timers `T`.
#[derive(Clone)]
pub(crate) struct Outbox<M, T> {
    pub orders: VecDeque<Outgoing<M, T>>,
    pub timers: Agenda<(NodeId, Alarm<T>)>,
    /// Whether a protocol has scheduled a timer since this was cleared.
    pub has_plans: bool,
}

#[derive(Clone)]
pub(crate) struct Outgoing<M, T> {
    pub from: NodeId,
    /// The air time played when the order was given.
    pub elapsed: f64,
    pub order: Order<M, T>,
}

#[derive(Clone)]
pub(crate) enum Order<M, T> {
    Post(Address, Mail<M>),
    Wait(f64, Alarm<T>),
    /// Has the node's consistency scheme look at an item before its user gets it.
    Check(Box<Claim>),
}

/// Where a message is to go.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Address {
    /// To every node within so many hops.
    Within(u32),
    To(Destination),
    /// Straight to a neighbour, and the sender hears how that went.
    Neighbour(NodeId),
    /// Along the reverse of the way by which the message in hand came, by the channel's name for it.
    Back(u32),
}

#[derive(Clone)]
pub(crate) enum Alarm<T> {
    /// A protocol's next step within one try at a request.
    Step(T),
    /// Scheduled by a protocol, so what it sends for a request is a new try.
    Plan(T),
    /// A consistency scheme's, by its number.
    Keeper(usize),
    Expiry,
    Beacon,
}

/// A consistency scheme's message, by its number.
#[derive(Clone, Copy)]
pub(crate) struct Notice {
    pub header: Header,
    pub number: usize,
}

/// What a channel carries. What only updates need is boxed, so that other runs move no more bytes.
#[derive(Clone)]
pub(crate) enum Mail<M> {
    Plain(M),
    /// A protocol's message with an item, where items change.
    Stamped(Box<(M, Stamp)>),
    Notice(Box<(Notice, Option<Stamp>)>),
    Beacon,
}

impl<M: Message> Mail<M> {
    #[inline]
    pub fn header(&self) -> Header {
        match self {
            Self::Plain(message) => message.header(),
            Self::Stamped(stamped) => stamped.0.header(),
            Self::Notice(notice) => notice.0.header,
            Self::Beacon => Header::upkeep(MessageKind::Beacon, Payload::Control(0)),
        }
    }

    #[inline]
    pub fn seeks(&self) -> Option<ItemId> {
        if let Self::Plain(message) = self { message.seeks() } else { None }
    }
}

impl<M, T> Default for Outbox<M, T> {
    fn default() -> Self {
        Self { orders: VecDeque::new(), timers: Agenda::new(), has_plans: false }
    }
}

impl<M, T> Outbox<M, T> {
    /// Takes over a consistency scheme's orders, with a number for each message and timer.
    pub fn take_over<N, U>(
        &mut self,
        other: &mut Outbox<N, U>,
        mut post: impl FnMut(N) -> Notice,
        mut set: impl FnMut(U) -> usize,
    ) {
        let mut alarm = |alarm| match alarm {
            Alarm::Step(timer) | Alarm::Plan(timer) => Alarm::Keeper(set(timer)),
            Alarm::Keeper(number) => Alarm::Keeper(number),
            Alarm::Expiry => Alarm::Expiry,
            Alarm::Beacon => Alarm::Beacon,
        };
        let mut mail = |mail| match mail {
            Mail::Plain(it) => Mail::Notice(Box::new((post(it), None))),
            Mail::Stamped(it) => Mail::Notice(Box::new((post(it.0), Some(it.1)))),
            Mail::Notice(it) => Mail::Notice(it),
            Mail::Beacon => Mail::Beacon,
        };
        for Outgoing { from, elapsed, order } in other.orders.drain(..) {
            let order = match order {
                Order::Post(address, it) => Order::Post(address, mail(it)),
                Order::Wait(seconds, it) => Order::Wait(seconds, alarm(it)),
                Order::Check(claim) => Order::Check(claim),
            };
            self.orders.push_back(Outgoing { from, elapsed, order });
        }
        while let (time, Some((node, it))) = (other.timers.next_time(), other.timers.pop()) {
            self.timers.push(time, (node, alarm(it)));
        }
    }
}
