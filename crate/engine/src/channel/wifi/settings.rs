//! The settings of the 802.11 channel's parts.

use crate::channel::radio::is_wifi;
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
}

choices! {
    pub(crate) enum Routing {
        Shortest = "shortest", "Shortest path", "Every node knows the current shortest paths for free.";
        Dsdv = "dsdv", "DSDV", "Nodes learn routes from their neighbours' broadcasts, so routes can be out of date.";
    }
}

pub(crate) fn runs_dsdv(all: &Values) -> bool {
    is_wifi(all) && Carriage::read(all).routing == Routing::Dsdv
}
