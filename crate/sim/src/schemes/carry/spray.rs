//! Binary Spray and Wait, from Spyropoulos, Psounis and Raghavendra, "Spray and Wait: An Efficient
//! Routing Scheme for Intermittently Connected Mobile Networks".
//!
//! A carrier gives half of its copies to a node that has none. With one left, it waits to meet a
//! holder or, with the item, the requester.

use hopcache_engine::prelude::*;

use super::courier::Options;
use super::rule::{Halving, start};

pub(crate) static SPRAY: ProtocolKind = ProtocolKind::new(
    Choice::new("spray", "Spray and Wait", "A few nodes get a copy of the request, and wait to meet a holder. The item comes back the same way.").or(&["spray-and-wait"]),
    |values| start(Options::read(values), Halving { copies: Spraying::read(values).copies }),
)
.reading(&[Spraying::SETTINGS, Options::SETTINGS])
.hearing_links(|_| true);

settings! {
    /// How widely a request is sprayed.
    struct Spraying {
        "Scheme" {
            copies: u32 = "spray.copies", "6", "", integer(1, 1_000_000);
                "Copies", "How many nodes may carry one request, its own included, and how many the item that answers it.";
        }
    }
}
