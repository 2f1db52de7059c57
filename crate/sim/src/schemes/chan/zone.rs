//! In-zone cooperation, from Chan, Li and Chen, "Energy saving strategies for cooperative cache
//! replacement in mobile ad hoc networks", section 3.2.
//!
//! One broadcast asks the neighbours. If none has the item, the request goes toward the source and
//! the first holder on the way answers. Only the requester keeps a copy.

use hopcache_engine::prelude::*;

use super::ecorp::ECORP_DP;

pub(crate) static ZONE: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "zone",
        "Zone",
        "Asks the neighbours, and then the nodes on the way to the source.",
    ),
    |values| {
        let ZoneWait { wait } = ZoneWait::read(values);
        Protocols::new(move || Zone { wait, asking: Pending::default() })
    },
)
.reading(&[ZoneWait::SETTINGS])
.with_policy(&ECORP_DP);

settings! {
    /// How long the neighbours have to answer.
    pub(crate) struct ZoneWait {
        "Readings of the papers" {
            wait: f64 = "zone.wait", "0.05", "s", number(0.0, 3600.0);
                "Wait for the zone", "How long a node waits for its zone before it turns to the source.";
        }
    }
}

#[derive(Clone)]
struct Zone {
    wait: f64,
    asking: Pending,
}

#[derive(Clone, Copy)]
enum Packet {
    Query(Request),
    Request(Request),
    Data(Request),
}

impl Message for Packet {
    fn header(&self) -> Header {
        match self {
            Self::Query(request) => Header::about(request, MessageKind::Search),
            Self::Request(request) => Header::about(request, MessageKind::Request),
            Self::Data(request) => Header::data(request),
        }
    }

    fn seeks(&self) -> Option<ItemId> {
        if let Self::Query(request) = self { Some(request.item) } else { None }
    }
}

impl Protocol for Zone {
    type Message = Packet;
    type Timer = Request;

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        self.asking.add(node, request);
        node.broadcast(Packet::Query(request));
        node.wait(self.wait, request);
    }

    #[inline]
    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        match *packet {
            // The paper charges for one reply, however many neighbours hold the item.
            Packet::Query(request)
                if node.has(request.item)
                    && !node.is_source()
                    && node.oracle().answers_first(request.node, request.item) =>
            {
                node.serve(request, arrival);
                node.send_back(Packet::Data(request));
            }
            Packet::Request(request) if node.has(request.item) => {
                node.serve(request, arrival);
                node.send_back(Packet::Data(request));
            }
            Packet::Data(request) if arrival.at_destination => {
                self.asking.take(node, request);
                node.deliver(request, arrival);
                node.offer(request, arrival.hops);
            }
            _ => return Relay::Forward,
        }
        Relay::Stop
    }

    fn on_timer(&mut self, node: &mut Node<Self>, request: Request) {
        if self.asking.take(node, request) {
            node.send(Destination::Source, Packet::Request(request));
        }
    }
}
