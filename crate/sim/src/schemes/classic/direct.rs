//! No cooperation: every miss goes to the nearest source. With LRU, this is the SimpleCache that
//! Young, Chiu and Wu describe.

use hopcache_engine::prelude::*;

pub(crate) static DIRECT: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "direct",
        "Direct (SimpleCache)",
        "Asks the nearest source. Only the requester keeps a copy, and shares it with nobody.",
    )
    .or(&["simple-cache"]),
    |_| Protocols::new(|| Direct),
);

#[derive(Clone)]
struct Direct;

impl Protocol for Direct {
    type Message = Fetch;
    type Timer = ();

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        node.send(Destination::Source, Fetch::Request(request));
    }

    fn on_message(&mut self, node: &mut Node<Self>, message: &Fetch, arrival: Arrival) -> Relay {
        match *message {
            _ if !arrival.at_destination => {}
            Fetch::Request(request) => {
                node.send(Destination::Node(request.node), Fetch::Data(request))
            }
            Fetch::Data(request) => {
                node.deliver(request, arrival);
                node.offer(request, arrival.hops);
            }
        }
        Relay::Forward
    }

    fn shares(&self, _item: ItemId) -> bool {
        false
    }
}
