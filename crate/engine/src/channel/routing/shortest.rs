//! Every node knows the true shortest paths, for free.

use super::{Course, Parcel, Router, Turn};
use crate::channel::letter::Letter;
use crate::measure::Failure;
use crate::scheme::Destination;

#[derive(Clone)]
pub struct Shortest;

impl Router for Shortest {
    fn route(
        &mut self,
        turn: Turn,
        parcel: Parcel,
        to: Destination,
        letter: &mut Letter,
    ) -> Course {
        let (network, node) = (turn.network, parcel.node);
        let next = match to {
            Destination::Source => network.routes().next_hop(node),
            Destination::Node(to) => {
                // One search serves the whole way, unless a link of it breaks meanwhile.
                if !letter.ahead.last().is_some_and(|&next| network.graph.linked(node, next)) {
                    network.path(node, to, &mut letter.ahead);
                    letter.ahead.reverse();
                }
                letter.ahead.pop()
            }
        };
        let cause = if parcel.hops == 0 { Failure::Partition } else { Failure::Stale };
        next.map_or(Course::Lost(cause), Course::Next)
    }
}
