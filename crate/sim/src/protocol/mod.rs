//! Protocols: how an item is found, and where copies go.
//!
//! A protocol is one node's reaction to a request, a message or a timer. Each node has its own
//! instance and acts only through its `Node`, so the same code runs on either channel.

mod message;
mod node;
pub(crate) mod pending;

pub use self::message::MessageKind;
pub(crate) use self::message::{
    Arrival, Destination, Fetch, Header, Message, Payload, Relay, Request,
};
pub(crate) use self::node::{Node, Order, Outbox, Outgoing};
use crate::engine::{AnyStack, State, stack};
use crate::policy::PolicyKind;
use crate::scenario::{Choice, registry};
use crate::schemes::young::{in_passing, indexed};
use crate::schemes::{chan::zone, classic::direct, leu::replicas, lim::simple_search};
use crate::{ItemId, NodeId};

registry! {
    ProtocolKind, |state: &mut State| -> Box<dyn AnyStack> {
        Direct = "direct" | "simple-cache", "Direct (SimpleCache)", "Asks the nearest source. Only the requester keeps a copy, and shares it with nobody." => stack(state, || direct::Direct);
        SimpleSearch = "simple-search" | "bbs", "Simple Search", "Floods the request, and takes the item from the first node to answer." => stack(state, simple_search::SimpleSearch::default);
        Zone = "zone", "Zone", "Asks the neighbours, and then the nodes on the way to the source." => stack(state, zone::Zone::default);
        Ixp = "ixp", "IXP", "Tells the zone what it caches, so that requests can be steered to a nearby copy." => stack(state, indexed::Indexed::pushing);
        Dpip = "dpip", "DPIP", "Asks the zone when its index knows no copy, and the question itself announces the new copy." => stack(state, indexed::Indexed::pulling);
        CacheData = "cache-data", "CacheData", "Relays copy the items that several neighbours have asked for." => stack(state, || in_passing::InPassing::new(in_passing::Keeps::Data));
        CachePath = "cache-path", "CachePath", "Relays remember who took an item, and steer later requests there." => stack(state, || in_passing::InPassing::new(in_passing::Keeps::Path));
        HybridCache = "hybrid-cache", "HybridCache", "Relays copy small items, and remember the path to large ones." => stack(state, || in_passing::InPassing::new(in_passing::Keeps::Either));
        Saf = "saf", "SAF", "Each node keeps replicas of its own favourites, and shares none." => stack(state, || replicas::Replicas::new(replicas::Sharing::Nothing));
        Dafn = "dafn", "DAFN", "Like SAF, but neighbours share their replicas and drop duplicates." => stack(state, || replicas::Replicas::new(replicas::Sharing::Everything));
        Energy = "energy", "Energy", "Shares a part of the cache that shrinks as the battery drains." => stack(state, || replicas::Replicas::new(replicas::Sharing::ByCharge));
    }
}

impl ProtocolKind {
    /// What `policy=auto` means. It stays `Auto` where the protocol places its replicas itself.
    pub fn own_policy(self) -> PolicyKind {
        match self {
            Self::SimpleSearch => PolicyKind::TdsD,
            Self::Zone => PolicyKind::EcorpDp,
            Self::Ixp | Self::Dpip => PolicyKind::BuddyCount,
            Self::Saf | Self::Dafn | Self::Energy => PolicyKind::Auto,
            _ => PolicyKind::Lru,
        }
    }
}

/// The values of the `protocol` setting.
pub fn catalogue() -> &'static [Choice] {
    ProtocolKind::OPTIONS
}

/// One node's behaviour. Sources run it too, and have every item.
pub(crate) trait Protocol: Send + Sized + 'static {
    type Message: Message;
    type Timer: Send;

    /// At time 0, before anything is linked. It may only set timers.
    fn start(&mut self, _node: &mut Node<Self>) {}

    /// The node wants an item that is not in its own cache.
    fn on_request(&mut self, node: &mut Node<Self>, request: Request);

    /// A message has reached the node, as its destination or on its way.
    fn on_message(
        &mut self,
        node: &mut Node<Self>,
        message: &Self::Message,
        arrival: Arrival,
    ) -> Relay;

    fn on_timer(&mut self, _node: &mut Node<Self>, _timer: Self::Timer) {}

    /// Where the node believes copies to be, for the inspector.
    fn index(&self) -> Vec<(ItemId, NodeId)> {
        Vec::new()
    }

    /// Whether other nodes can get this cached item, for the inspector.
    fn shares(&self, _item: ItemId) -> bool {
        true
    }
}
