//! Which channel a run uses, and what both have in common.

use crate::settings::Values;
use crate::{choices, settings};

settings! {
    /// The channel and its speed.
    #[derive(Copy)]
    pub(crate) struct Radio {
        "Radio" {
            channel: ChannelKind = "channel", "ideal", "", one_of(ChannelKind::OPTIONS);
                "Channel", "How messages cross the air.";
            data_rate: f64 = "radio.data_rate", "2000000", "bit/s", number(1e3, 1e10);
                "Data rate", "How fast a node sends to one neighbour. On the ideal channel, everything goes at this rate.";
        }
    }
}

choices! {
    pub(crate) enum ChannelKind {
        Ideal = "ideal", "Ideal", "Messages never collide or get lost: each request plays out at once over the links that exist then.";
        Wifi = "wifi" | "802.11", "802.11", "Wi-Fi, frame by frame: radios listen before sending, wait their turn, collide and try again.";
    }
}

pub(crate) fn is_wifi(all: &Values) -> bool {
    Radio::read(all).channel == ChannelKind::Wifi
}
