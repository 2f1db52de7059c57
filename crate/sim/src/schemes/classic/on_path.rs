//! Caching on the way back, as in information-centric networks. The first holder on the way to the
//! source answers, and the three differ in who then keeps a copy. The rules are Icarus's.

use hopcache_engine::prelude::*;

pub(crate) static LCE: ProtocolKind = ProtocolKind::new(
    Choice::new("lce", "Copy everywhere (LCE)", "Every node that an item passes keeps a copy."),
    |_| Protocols::new(|| OnPath { keeper: Keepers::All, requester: true }),
);

pub(crate) static LCD: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "lcd",
        "Copy one hop down (LCD)",
        "Only the first relay keeps a copy, so an item moves one hop closer with each request.",
    ),
    |values| start(Keepers::First, values),
)
.reading(&[Ends::SETTINGS]);

pub(crate) static PROB_CACHE: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "prob-cache",
        "ProbCache",
        "Each relay keeps a copy by chance, and those near the requester are the likeliest to.",
    ),
    |values| start(Keepers::ByChance, values),
)
.reading(&[Ends::SETTINGS]);

settings! {
    /// Whether the requester counts as a cache on the path.
    struct Ends {
        "Readings of the papers" {
            requester: bool = "on_path.requester", "false", "", Kind::Switch;
                "The requester may keep a copy", "LCD and ProbCache were made for wired networks, in which only routers have caches. With this, the requester is treated as one more relay.";
        }
    }
}

fn start(keeper: Keepers, values: &Values) -> Protocols {
    let Ends { requester } = Ends::read(values);
    Protocols::new(move || OnPath { keeper, requester })
}

/// ProbCache's target: the path should hold this many caches' worth.
const TIME_WINDOW: f64 = 10.0;

#[derive(Clone, Copy, PartialEq)]
enum Keepers {
    All,
    First,
    ByChance,
}

#[derive(Clone)]
struct OnPath {
    keeper: Keepers,
    requester: bool,
}

#[derive(Clone, Copy)]
enum Packet {
    Request(Request),
    /// With the length of its path, if the relays need that.
    Data(Request, Option<u32>),
}

impl Message for Packet {
    fn header(&self) -> Header {
        match self {
            Self::Request(request) => Header::about(request, MessageKind::Request),
            Self::Data(request, length) => Header::data(request).plus(length.map_or(0, |_| 1)),
        }
    }
}

impl Protocol for OnPath {
    type Message = Packet;
    type Timer = ();

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        node.send(Destination::Source, Packet::Request(request));
    }

    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        match *packet {
            Packet::Request(request) if node.has(request.item) => {
                let length = Some(arrival.hops).filter(|_| self.keeper == Keepers::ByChance);
                node.serve(request, arrival);
                node.send_back(Packet::Data(request, length));
                return Relay::Stop;
            }
            Packet::Request(_) => {}
            Packet::Data(request, length) => {
                if arrival.at_destination {
                    node.deliver(request, arrival);
                }
                let keeps = match (self.keeper, length) {
                    _ if arrival.at_destination && !self.requester => false,
                    (Keepers::First, _) => arrival.hops == 1,
                    (_, Some(length)) => {
                        let from_cache = arrival.origin < node.population();
                        node.random().unit() < chance(arrival.hops, length, from_cache)
                    }
                    _ => true,
                };
                if keeps {
                    node.offer(request, arrival.hops);
                }
            }
        }
        Relay::Forward
    }
}

/// ProbCache's chance at `hop` of a path of `length` hops, where all caches are alike.
fn chance(hop: u32, length: u32, from_cache: bool) -> f64 {
    let caches = f64::from(length + u32::from(from_cache));
    let from_previous_on = length.saturating_sub(hop) + 1 + u32::from(hop > 1 || from_cache);
    f64::from(from_previous_on) / TIME_WINDOW * libm::pow(f64::from(hop) / caches, caches)
}
