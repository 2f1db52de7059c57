//! Which channel a run uses, what that can do, and the settings that channels share.

use crate::radio::varies;
use crate::settings::Values;
use crate::{choices, settings};

settings! {
    /// The channel and its speed.
    #[derive(Copy)]
    pub(crate) struct Transport {
        "Radio" {
            channel: ChannelKind = "channel", "ideal", "", one_of(ChannelKind::OPTIONS);
                "Channel", "How messages cross the air.";
            data_rate: f64 = "radio.data_rate", "2000000", "bit/s", number(1e3, 1e10);
                "Data rate", "How fast a node sends to one neighbour. Except on 802.11, everything goes at this rate.";
            loss: f64 = "radio.loss", "0", "", number(0.0, 1.0), if |all| takes_time(all) || all.get::<f64>("radio.loss") > 0.0;
                "Frame loss", "The chance that a node in range misses any one frame, from 0 to 1.";
            attempts: u32 = "link.attempts", "7", "", integer(1, 255), if |all| contends(all) || (takes_time(all) && (varies(all) || all.get::<f64>("radio.loss") > 0.0));
                "Attempts at a hop", "How often a node tries to get a message to one neighbour. A broadcast is sent once. On 802.11, data that follows a CTS has at most 4.";
            margin: f64 = "link.margin", "0", "dB", number(0.0, 60.0), if |all| (takes_time(all) && (varies(all) || !all.is("routing", "shortest"))) || all.get::<f64>("link.margin") > 0.0;
                "Least margin", "A broadcast that is heard with less than this to spare is ignored, so that DSDV, AODV and searches keep off weak links.";
        }
    }
}

choices! {
    pub(crate) enum ChannelKind {
        Ideal = "ideal", "Ideal", "Messages never collide or get lost: each request plays out at once over the links that exist then.";
        Timed = "timed", "Timed", "Each hop takes its time on the air, so links can break and requests can wait. Messages never collide.";
        Wifi = "wifi" | "802.11", "802.11", "Wi-Fi, frame by frame: radios listen before sending, wait their turn, collide and try again.";
    }
}

/// Whether the clock runs while messages are under way, so that frames can be lost and links change.
pub(crate) fn takes_time(all: &Values) -> bool {
    all.get::<ChannelKind>("channel") != ChannelKind::Ideal
}

/// Whether nodes that send at once get in each other's way, which takes their positions to tell.
pub(crate) fn contends(all: &Values) -> bool {
    all.get::<ChannelKind>("channel") == ChannelKind::Wifi
}

/// The seconds on the clock that a byte takes for one hop.
pub(crate) fn byte_time(all: &Values) -> f64 {
    if takes_time(all) { 8.0 / Transport::read(all).data_rate } else { 0.0 }
}
