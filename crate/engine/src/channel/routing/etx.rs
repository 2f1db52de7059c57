//! Every node knows, for free, the paths that need the fewest transmissions. From De Couto et al.,
//! "A High-Throughput Path Metric for Multi-Hop Wireless Routing".

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::{Course, Parcel, Router, Turn};
use crate::NodeId;
use crate::channel::letter::Letter;
use crate::measure::Failure;
use crate::scheme::Destination;

/// A link that needs more transmissions than this is none.
const MOST_TRANSMISSIONS: f64 = 20.0;

/// The memory of Dijkstra's search.
#[derive(Clone, Default)]
pub struct Etx {
    /// The least cost so far, and the node before.
    reached: FxHashMap<NodeId, (f64, NodeId)>,
    /// The bits of a cost, which order as it does.
    frontier: BinaryHeap<Reverse<(u64, NodeId)>>,
}

impl Etx {
    /// Fills `way` with the best path's nodes after `from`, the last first, if there is a path.
    fn search(&mut self, turn: Turn, from: NodeId, to: Destination, way: &mut Vec<NodeId>) {
        let (Turn { network, radio, .. }, Self { reached, frontier }) = (turn, self);
        radio.catch_up(network);
        way.clear();
        reached.clear();
        frontier.clear();
        reached.insert(from, (0.0, from));
        frontier.push(Reverse((0, from)));
        while let Some(Reverse((cost, node))) = frontier.pop() {
            let cost = f64::from_bits(cost);
            if cost > reached[&node].0 {
                continue;
            }
            if to == Destination::Node(node)
                || (to == Destination::Source && network.is_source(node))
            {
                let back = std::iter::successors(Some(node), |it| Some(reached[it].1));
                return way.extend(back.take_while(|&it| it != from));
            }
            for &next in radio.candidates(network, node) {
                let best = reached.get(&next).map_or(f64::INFINITY, |it| it.0);
                let there = if cost + 1.0 < best { radio.chance(network, node, next) } else { 0.0 };
                if there * MOST_TRANSMISSIONS < 1.0 {
                    continue;
                }
                let link = 1.0 / (there * radio.chance(network, next, node));
                if link <= MOST_TRANSMISSIONS && cost + link < best {
                    reached.insert(next, (cost + link, node));
                    frontier.push(Reverse(((cost + link).to_bits(), next)));
                }
            }
        }
    }
}

impl Router for Etx {
    fn route(&mut self, turn: Turn, it: Parcel, to: Destination, letter: &mut Letter) -> Course {
        // One search serves the whole way, unless a link of it goes meanwhile.
        if !letter
            .ahead
            .last()
            .is_some_and(|&next| turn.radio.could_reach(turn.network, it.node, next))
        {
            self.search(turn, it.node, to, &mut letter.ahead);
        }
        let cause = if it.hops == 0 { Failure::Partition } else { Failure::Stale };
        letter.ahead.pop().map_or(Course::Lost(cause), Course::Next)
    }

    /// A flood crosses long links by luck.
    fn retraces_floods(&self) -> bool {
        false
    }
}
