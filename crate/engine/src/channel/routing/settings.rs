//! The settings of the routers.

use crate::channel::settings::takes_time;
use crate::error::{Error, require};
use crate::settings::{Kind, Values};
use crate::{choices, settings};

settings! {
    /// Which router runs.
    pub(crate) struct Paths {
        "Radio" {
            routing: Routing = "routing", "shortest", "", one_of(Routing::OPTIONS), if takes_time;
                "Routing", "How nodes find the next hop. The ideal channel always takes a shortest path.";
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
        Etx = "etx", "Best links (ETX)", "Every node knows, for free, the paths that need the fewest transmissions, and so avoids long, weak links.";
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
    takes_time(all) && Paths::read(all).routing == Routing::Dsdv
}

fn runs_aodv(all: &Values) -> bool {
    takes_time(all) && Paths::read(all).routing == Routing::Aodv
}

/// Whether nodes exchange and keep routes, as against knowing them for free.
pub(crate) fn learns_routes(all: &Values) -> bool {
    runs_dsdv(all) || runs_aodv(all)
}

/// Refuses more nodes, sources included, than the routing can hold.
pub(crate) fn check_size(all: &Values, nodes: f64) -> Result<(), Error> {
    require(!runs_dsdv(all) || nodes <= 1000.0, "routing", || {
        "DSDV keeps a route from every node to every other and is limited to 1000 nodes, sources \
         included; use routing=aodv, routing=shortest or fewer nodes"
            .into()
    })
}
