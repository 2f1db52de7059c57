//! Simple Search, from Lim, Lee, Cao and Das, "A novel caching scheme for improving Internet-based
//! mobile ad hoc networks performance", section 3.2. Choudhary and Gupta call it BBS.
//!
//! The request is flooded. Holders acknowledge instead of forwarding, the requester confirms the
//! first of them, and that one sends the item. All three retrace the flood's path.

use hopcache_engine::prelude::*;

use super::tds::TDS_D;

pub(crate) static SIMPLE_SEARCH: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "simple-search",
        "Simple Search",
        "Floods the network with the request, and takes the item from the first node to answer.",
    )
    .or(&["bbs"]),
    |values| {
        let search = Search::read(values);
        Protocols::new(move || SimpleSearch { search, searching: Pending::default() })
    },
)
.reading(&[Search::SETTINGS])
.with_policy(&TDS_D)
.flooding(|values| Some(Search::read(values).hop_limit))
.limited_to(|values| Search::read(values).hop_limit);

settings! {
    /// How far a node searches.
    #[derive(Copy)]
    struct Search {
        "Scheme" {
            hop_limit: u32 = "hop_limit", "5", "hops", number_or_inf(1.0, 1e6);
                "Hop limit", "How many hops a search spreads. A source or a cache that is farther away never hears it.";
        }
        "Readings of the papers" {
            direct_to_source: bool = "search.direct", "true", "", Kind::Switch;
                "Skip the flood near a source", "A node in range of a source asks it without searching.";
        }
    }
}

#[derive(Clone)]
struct SimpleSearch {
    search: Search,
    searching: Pending,
}

#[derive(Clone, Copy)]
enum Packet {
    Search(Request),
    Ack(Request),
    Confirm(Request),
    /// To a source in range, with no search.
    Request(Request),
    Reply(Request),
}

impl Message for Packet {
    fn header(&self) -> Header {
        match self {
            Self::Search(request) => Header::about(request, MessageKind::Search),
            Self::Ack(request) => Header::about(request, MessageKind::Ack),
            Self::Confirm(request) => Header::about(request, MessageKind::Confirm),
            Self::Request(request) => Header::about(request, MessageKind::Request),
            Self::Reply(request) => Header::data(request),
        }
    }

    fn seeks(&self) -> Option<ItemId> {
        if let Self::Search(request) = self { Some(request.item) } else { None }
    }
}

impl Protocol for SimpleSearch {
    type Message = Packet;
    type Timer = ();

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        let has_it = |&source: &NodeId| node.home(request.item).is_none_or(|home| home == source);
        let source = node.oracle().source_in_range().filter(has_it);
        if let Some(source) = source.filter(|_| self.search.direct_to_source) {
            return node.send(Destination::Node(source), Packet::Request(request));
        }
        self.searching.add(node, request);
        node.flood(self.search.hop_limit, Packet::Search(request));
    }

    #[inline]
    fn on_message(&mut self, node: &mut Node<Self>, packet: &Packet, arrival: Arrival) -> Relay {
        match *packet {
            _ if !arrival.at_destination => return Relay::Forward,
            Packet::Search(request) if !node.has(request.item) => return Relay::Forward,
            Packet::Search(request) => node.send_back(Packet::Ack(request)),
            Packet::Ack(request) => {
                if self.searching.take(node, request) {
                    node.send_back(Packet::Confirm(request));
                }
            }
            Packet::Confirm(request) | Packet::Request(request) => {
                // The copy may have been evicted since the ack. The paper has no retry.
                if node.has(request.item) {
                    node.serve(request, arrival);
                    node.send_back(Packet::Reply(request));
                }
            }
            Packet::Reply(request) => {
                node.deliver(request, arrival);
                node.offer(request, arrival.hops);
            }
        }
        Relay::Stop
    }
}
