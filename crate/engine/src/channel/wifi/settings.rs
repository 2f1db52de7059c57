//! The settings of the 802.11 channel's parts.

use crate::channel::radio::is_wifi;
use crate::error::{Error, require};
use crate::settings::{Kind, Values};
use crate::{choices, settings};

settings! {
    /// How a station gets a packet one hop.
    pub(crate) struct Access {
        "Radio" {
            basic_rate: f64 = "radio.basic_rate", "1000000", "bit/s", number(1e3, 1e10), if is_wifi;
                "Basic rate", "How fast broadcasts go, and the short frames that set up and confirm a transfer (RTS, CTS and ACK).";
            rts: bool = "wifi.rts", "true", "", Kind::Switch, if is_wifi;
                "RTS/CTS", "Before sending to one neighbour, a node asks those around to keep quiet.";
            capture: f64 = "wifi.capture", "10", "", number_or_inf(1.0, 1e6), if is_wifi;
                "Capture ratio", "A frame being received survives a later one if it is this many times stronger.";
            queue: u32 = "wifi.queue", "50", "packets", integer(1, 10_000), if is_wifi;
                "Interface queue", "Packets that can wait for the radio. More are dropped.";
        }
    }

    /// How packets get to the stations.
    pub(crate) struct Carriage {
        "Radio" {
            routing: Routing = "routing", "shortest", "", one_of(Routing::OPTIONS), if is_wifi;
                "Routing", "How 802.11 nodes find the next hop. The ideal channel always takes a shortest path.";
            sense_factor: f64 = "wifi.sense_factor", "2.2", "× range", number(1.0, 100.0), if is_wifi;
                "Carrier-sense range", "How far a frame keeps others quiet and disturbs their reception, as a multiple of the radio range.";
            jitter: f64 = "wifi.jitter", "0.01", "s", number(0.0, 10.0), if is_wifi;
                "Broadcast jitter", "The longest random delay before a broadcast, which keeps neighbours from colliding.";
        }
    }

    /// How DSDV keeps its tables.
    pub(crate) struct DsdvTiming {
        "Radio" {
            period: f64 = "dsdv.period", "15", "s", number(1.0, 1e6), if runs_dsdv;
                "DSDV period", "The longest time between a node's full updates. A neighbour is given up after three silent periods.";
            link_feedback: bool = "dsdv.link_feedback", "false", "", Kind::Switch, if runs_dsdv;
                "Link-layer feedback", "When a neighbour does not answer after every retry, the routes through it are given up at once.";
        }
    }

    /// Which AODV runs.
    pub(crate) struct AodvOptions {
        "Radio" {
            constants: Standard = "aodv.constants", "ns-2", "", one_of(Standard::OPTIONS), if runs_aodv;
                "AODV constants", "How long routes last, how a search widens, and how often it is repeated.";
            link_feedback: bool = "aodv.link_feedback", "false", "", Kind::Switch, if runs_aodv;
                "Notice broken links", "A node gives a route up when its next hop does not answer. ns-2 does so for CBR and TCP packets, but not for an application's own UDP messages such as these: there a broken route lasts as long as it is used.";
            repair: Repair = "aodv.repair", "ns-2", "", one_of(Repair::OPTIONS), if |all| runs_aodv(all) && all.get("aodv.link_feedback");
                "Local repair", "What a relay does with a packet whose next hop no longer answers.";
            hop_counts: HopCounts = "aodv.hop_counts", "table", "", one_of(HopCounts::OPTIONS), if runs_aodv;
                "Hop counts", "What a scheme learns when it asks how far away another node is.";
        }
    }
}

choices! {
    pub(crate) enum Routing {
        Shortest = "shortest", "Shortest path", "Every node knows the current shortest paths for free.";
        Dsdv = "dsdv", "DSDV", "Nodes learn routes from their neighbours' broadcasts, so routes can be out of date.";
        Aodv = "aodv", "AODV", "A node floods a search when it needs a route, and keeps the route while it is in use.";
    }
}

choices! {
    pub(crate) enum Standard {
        Ns2 = "ns-2", "As in ns-2", "Routes last 10 s, and a first search covers the whole network.";
        Rfc = "rfc", "As in RFC 3561", "Routes last 3 s, and a first search starts with the neighbours.";
    }
}

choices! {
    pub(crate) enum Repair {
        Ns2 = "ns-2", "As in ns-2", "A relay past the middle of the way searches for a new route. If it finds none, it tells nobody, and goes on offering the broken route, until the clock has about doubled.";
        Rfc = "rfc", "As in RFC 3561", "A relay within 10 hops of the destination searches once, and reports the break if it finds no route.";
        Off = "off", "Off", "The relay drops the packet and reports the break.";
    }
}

choices! {
    pub(crate) enum HopCounts {
        Table = "table", "From the routing table", "The length of the node's own route. A node to which it has none counts as out of reach.";
        Exact = "exact", "True distances", "The length of the shortest path, for free, as under the other kinds of routing.";
    }
}

fn runs_dsdv(all: &Values) -> bool {
    is_wifi(all) && Carriage::read(all).routing == Routing::Dsdv
}

fn runs_aodv(all: &Values) -> bool {
    is_wifi(all) && Carriage::read(all).routing == Routing::Aodv
}

/// Whether nodes exchange and keep routes, as against knowing them for free.
pub(crate) fn learns_routes(all: &Values) -> bool {
    is_wifi(all) && Carriage::read(all).routing != Routing::Shortest
}

/// Refuses more nodes, sources included, than the routing can hold.
pub(crate) fn check_size(all: &Values, nodes: f64) -> Result<(), Error> {
    require(!runs_dsdv(all) || nodes <= 1000.0, "routing", || {
        "DSDV keeps a route from every node to every other and is limited to 1000 nodes, sources \
         included; use routing=aodv, routing=shortest or fewer nodes"
            .into()
    })
}
