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
                "Data rate", "The rate of unicast data, and of everything on the ideal channel.";
        }
    }
}

choices! {
    pub(crate) enum ChannelKind {
        Ideal = "ideal", "Ideal", "No contention or loss: a request's messages play out at once on the current graph.";
        Wifi = "wifi" | "802.11", "802.11", "Frame by frame, with carrier sense, backoff, collisions and retries.";
    }
}

pub(crate) fn is_wifi(all: &Values) -> bool {
    Radio::read(all).channel == ChannelKind::Wifi
}
