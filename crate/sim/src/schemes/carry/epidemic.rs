//! Epidemic routing, from Vahdat and Becker, "Epidemic Routing for Partially-Connected Ad Hoc
//! Networks": when two nodes meet, each takes what it lacks.

use hopcache_engine::prelude::*;

use super::courier::{Options, UNLIMITED};
use super::rule::{Halving, start};

pub(crate) static EPIDEMIC: ProtocolKind = ProtocolKind::new(
    Choice::new("epidemic", "Epidemic", "Every node that meets a carrier takes a copy of the request, and later of the item. It is the fastest, and costs most."),
    |values| start(Options::read(values), Halving { copies: UNLIMITED }),
)
.reading(&[Options::SETTINGS])
.hearing_links(|_| true)
.flooding(|_| Some(u32::MAX));
