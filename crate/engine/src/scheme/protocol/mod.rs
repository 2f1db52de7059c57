//! Protocols: how an item is found, and where copies go.

mod node;
mod outbox;

pub use self::node::Node;
pub(crate) use self::outbox::{Address, Alarm, Mail, Notice, Order, Outbox, Outgoing};
use super::{Arrival, Message, Relay};
use crate::measure::Request;
use crate::{ItemId, NodeId};

/// A request that a node carries, or the item for it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Burden {
    /// Whose it is.
    pub request: Request,
    /// Whether it is the item, on its way back.
    pub is_item: bool,
}

/// One node's reaction to a request, a message, a timer or a link.
///
/// Each node has its own instance and acts only through its [`Node`], so the same code runs on
/// every channel. Sources run it too, and have every item.
pub trait Protocol: Clone + Send + 'static {
    /// What its nodes send each other.
    type Message: Message;
    /// What a node reminds itself of.
    type Timer: Clone + Send;

    /// Whether a clone, also of its messages under way, goes on by itself as the original would.
    /// If not, the run has no [checkpoints](crate::Run::checkpoint).
    fn clones_apart(&self) -> bool {
        true
    }

    /// At time 0, before anything is linked. It may only [`schedule`](Node::schedule) timers.
    fn start(&mut self, _node: &mut Node<Self>) {}

    /// The node wants an item that is not in its own cache. With `retry.interval`, the same request
    /// comes again for as long as it is open.
    fn on_request(&mut self, node: &mut Node<Self>, request: Request);

    /// The node's own cache has served its user.
    fn on_local_hit(&mut self, _item: ItemId) {}

    /// A message has reached the node, as its destination or on its way.
    fn on_message(
        &mut self,
        node: &mut Node<Self>,
        message: &Self::Message,
        arrival: Arrival,
    ) -> Relay;

    /// A timer that the node set has gone off.
    fn on_timer(&mut self, _node: &mut Node<Self>, _timer: Self::Timer) {}

    /// The link to `peer` has come `up`, or gone. Only a kind that is
    /// [`hearing_links`](crate::ProtocolKind::hearing_links) is told.
    fn on_link(&mut self, _node: &mut Node<Self>, _peer: NodeId, _up: bool) {}

    /// A message that the node [handed](Node::hand) to `peer` has `arrived`, or is lost. That can be
    /// at once, so wait a while before handing it again.
    fn on_handed(&mut self, _: &mut Node<Self>, _peer: NodeId, _: &Self::Message, _arrived: bool) {}

    /// Shows `visit` what the node carries for others at the time `now`, for the map and the inspector.
    fn burdens(&self, _now: f64, _visit: &mut dyn FnMut(Burden)) {}

    /// Where the node believes copies to be, for the inspector.
    fn index(&self) -> Vec<(ItemId, NodeId)> {
        Vec::new()
    }

    /// Whether other nodes can get this cached item. The inspector shows it, and a request that
    /// can reach only copies that are not shared fails by partition.
    fn shares(&self, _item: ItemId) -> bool {
        true
    }
}
