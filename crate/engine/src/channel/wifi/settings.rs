//! The settings of 802.11.

use crate::channel::settings::contends;
use crate::settings;
use crate::settings::Kind;

settings! {
    /// How a station gets a packet one hop.
    #[derive(Copy)]
    pub(crate) struct Access {
        "Radio" {
            basic_rate: f64 = "radio.basic_rate", "1000000", "bit/s", number(1e3, 1e10), if contends;
                "Basic rate", "How fast broadcasts go, and the short frames that set up and confirm a transfer (RTS, CTS and ACK).";
            rts: bool = "wifi.rts", "true", "", Kind::Switch, if contends;
                "RTS/CTS", "Before sending to one neighbour, a node asks those around to keep quiet.";
            capture: f64 = "wifi.capture", "10", "", number_or_inf(1.0, 1e6), if contends;
                "Capture ratio", "A frame being received survives a later one if it is this many times stronger.";
            queue: u32 = "wifi.queue", "50", "packets", integer(1, 10_000), if contends;
                "Interface queue", "Packets that can wait for the radio. More are dropped.";
            sense_factor: f64 = "wifi.sense_factor", "2.2", "× range", number(1.0, 100.0), if contends;
                "Carrier-sense range", "How far a frame keeps others quiet and disturbs their reception, as a multiple of the radio range.";
            jitter: f64 = "wifi.jitter", "0.01", "s", number(0.0, 10.0), if contends;
                "Broadcast jitter", "The longest random delay before a broadcast, which keeps neighbours from colliding.";
        }
    }
}
