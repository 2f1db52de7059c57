//! Every node's consistency scheme. Its messages and timers stay here and travel as numbers, so that
//! channels are compiled once for each protocol and not for each pair.

use dyn_clone::DynClone;
use slab::Slab;

use super::{Consistency, Keeping};
use crate::NodeId;
use crate::measure::Request;
use crate::network::Traffic;
use crate::scheme::protocol::Outbox;
use crate::scheme::{Arrival, Message, Node, Notice, Protocol, Relay, Stores};

pub(crate) enum Occasion {
    Start,
    Copy(Request),
    /// With the channel's name for its way.
    Notice(Notice, Arrival, u32),
    Timer(usize),
}

pub(crate) trait Layer: DynClone + Send {
    fn react(
        &mut self,
        traffic: &mut Traffic,
        stores: &mut Stores,
        at: NodeId,
        to: Occasion,
    ) -> Relay;

    /// What the last reaction has ordered.
    fn outbox(&mut self) -> &mut Outbox<Notice, usize>;

    /// The channel is done with a notice.
    fn forget(&mut self, notice: Notice);
}

dyn_clone::clone_trait_object!(Layer);

#[derive(Clone)]
struct Keepers<C: Consistency> {
    /// By node.
    schemes: Vec<Keeping<C>>,
    messages: Slab<C::Message>,
    timers: Slab<C::Timer>,
    own: Outbox<C::Message, C::Timer>,
    numbered: Outbox<Notice, usize>,
}

impl<C: Consistency> Layer for Keepers<C> {
    fn react(
        &mut self,
        traffic: &mut Traffic,
        stores: &mut Stores,
        at: NodeId,
        occasion: Occasion,
    ) -> Relay {
        let Self { schemes, messages, timers, own, numbered } = self;
        let way = if let Occasion::Notice(.., way) = occasion { Some(way) } else { None };
        let (scheme, node) =
            (&mut schemes[at as usize], &mut Node::new(at, way, traffic, stores, own));
        let mut relay = Relay::Stop;
        match occasion {
            Occasion::Start => scheme.start(node),
            Occasion::Copy(request) => scheme.on_request(node, request),
            Occasion::Notice(it, arrival, _) => {
                relay = scheme.on_message(node, &messages[it.number], arrival);
            }
            Occasion::Timer(number) => scheme.on_timer(node, timers.remove(number)),
        }
        let post = |it: C::Message| Notice { header: it.header(), number: messages.insert(it) };
        numbered.take_over(own, post, |timer| timers.insert(timer));
        relay
    }

    fn outbox(&mut self) -> &mut Outbox<Notice, usize> {
        &mut self.numbered
    }

    fn forget(&mut self, notice: Notice) {
        self.messages.remove(notice.number);
    }
}

/// Makes each node's own instance of a consistency scheme.
pub struct Consistencies {
    /// For so many nodes.
    pub(crate) make: Box<dyn Fn(u32) -> Box<dyn Layer>>,
    pub(crate) lifetime: f64,
    pub(crate) memory: f64,
}

impl Consistencies {
    /// `make` is called for each node, the sources included.
    pub fn new<C: Consistency>(make: impl Fn() -> C + 'static) -> Self {
        let (lifetime, memory) = (make().lifetime(), make().memory());
        let make = move |all| -> Box<dyn Layer> {
            let schemes = (0..all).map(|_| Keeping(make())).collect();
            let (messages, timers, own, numbered) = Default::default();
            Box::new(Keepers { schemes, messages, timers, own, numbered })
        };
        Self { make: Box::new(make), lifetime, memory }
    }

    /// Copies are served however old.
    pub(crate) fn none() -> Self {
        #[derive(Clone)]
        struct Trusting;
        impl Consistency for Trusting {
            type Message = ();
            type Timer = ();
        }
        Self::new(|| Trusting)
    }
}
