//! Consistency: what keeps a user from getting a copy that is out of date.

mod keeper;
mod layer;

pub use self::keeper::{Keeper, Keeping};
pub use self::layer::Consistencies;
pub(crate) use self::layer::{Layer, Occasion};
use super::{Arrival, Held, Message, Relay};

/// One node's rules for trusting copies. It runs beside any protocol and policy.
///
/// A copy that a request gets from a cache, the node's own included, waits at the requester until
/// it is [confirmed](Keeper::confirm) or [replaced](Keeper::replace). At the request's timeout,
/// `consistency.unconfirmed` decides. What comes straight from a source never waits.
///
/// Each node has its own instance and acts only through its [`Keeper`]. Sources run it too.
pub trait Consistency: Clone + Send + 'static {
    /// What its nodes send each other. `()` if they send nothing.
    type Message: Message;
    /// What a node reminds itself of.
    type Timer: Clone + Send;

    /// The seconds after which a copy is dropped, from when it was last known to be current. A
    /// copy of a copy inherits that time. It must be the same at every node.
    fn lifetime(&self) -> f64 {
        f64::INFINITY
    }

    /// The seconds for which sources remember updates, for [`Keeper::changes_since`].
    fn memory(&self) -> f64 {
        0.0
    }

    /// At time 0, before anything is linked. It may only [`schedule`](Keeper::schedule) timers.
    fn start(&mut self, _keeper: &mut Keeper<Self>) {}

    /// A request of this node has got a copy from a cache, or is made again while that copy waits.
    /// By default it is used at once.
    fn on_copy(&mut self, keeper: &mut Keeper<Self>, copy: Held) {
        keeper.accept(copy.request);
    }

    /// A message has reached the node, as its destination or on its way.
    fn on_message(
        &mut self,
        _keeper: &mut Keeper<Self>,
        _message: &Self::Message,
        _arrival: Arrival,
    ) -> Relay {
        Relay::Forward
    }

    /// A timer that the node set has gone off.
    fn on_timer(&mut self, _keeper: &mut Keeper<Self>, _timer: Self::Timer) {}
}
