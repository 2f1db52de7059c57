//! No relays: the requester asks each node that it meets.

use hopcache_engine::prelude::*;

use super::courier::Options;
use super::rule::{Halving, start};

pub(crate) static WAIT: ProtocolKind = ProtocolKind::new(
    Choice::new(
        "wait",
        "Wait for a holder",
        "A node keeps its request, and asks each node that it meets until one has the item.",
    ),
    |_| start(Options::ALONE, Halving { copies: 1 }),
)
.hearing_links(|_| true);
