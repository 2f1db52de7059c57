//! When it pays to tell the neighbours what a node holds.
//!
//! The node adds up what its neighbours lose by not knowing, and speaks when that exceeds the price
//! of the broadcast, as one buys skis once the rent has come to their price.

use std::collections::VecDeque;

use hopcache_engine::prelude::*;
use rustc_hash::FxHashMap;

use super::message::{Bulletin, ID_BYTES};

/// The loss at which a node speaks, in prices of a bulletin. The loss is a rough guess, and some of
/// the neighbours will have left before they can use what they hear.
const RELUCTANCE: f64 = 1.5;
const MOST_HELD: usize = 256;
const MOST_ASKED: usize = 16;
const MOST_LISTENERS: usize = 512;

/// A cached item, when it was stored, and what it saves a neighbour that knows of it.
pub(super) type Offer = (ItemId, f64, f64);

#[derive(Clone, Default)]
pub(super) struct Herald {
    /// When each node was last in range of a bulletin.
    told: FxHashMap<NodeId, f64>,
    asked: VecDeque<ItemId>,
    /// Nanojoules lost since the last bulletin.
    regret: f64,
}

impl Herald {
    pub fn note_request(&mut self, item: ItemId) {
        if self.asked.len() == MOST_ASKED {
            self.asked.pop_front();
        }
        self.asked.push_back(item);
    }

    /// `offers` come the earliest stored first. Each neighbour is taken to have made as many
    /// `requests` as the node itself has since the last call.
    pub fn consider<P: Protocol>(
        &mut self,
        node: &Node<P>,
        mut offers: Vec<Offer>,
        neighbours: &[NodeId],
        requests: u32,
    ) -> Option<Bulletin> {
        for neighbour in neighbours {
            let told = self.told.get(neighbour).copied().unwrap_or(f64::NEG_INFINITY);
            let unknown = offers.iter().rev().take_while(|(_, stored, _)| *stored >= told);
            self.regret += f64::from(requests) * unknown.map(|(.., saving)| saving).sum::<f64>();
        }
        let ids = offers.len().min(MOST_HELD) + self.asked.len();
        let (bytes, prices) = (node.message_size() + ID_BYTES * ids as u32, node.prices());
        let price = prices.broadcast.of(bytes) + neighbours.len() as f64 * prices.hear.of(bytes);
        if neighbours.is_empty() || self.regret <= price * RELUCTANCE {
            return None;
        }
        self.regret = 0.0;
        if self.told.len() > MOST_LISTENERS {
            self.told.clear();
        }
        self.told.extend(neighbours.iter().map(|&neighbour| (neighbour, node.now())));
        if offers.len() > MOST_HELD {
            offers.sort_unstable_by(|a, b| b.2.total_cmp(&a.2).then(a.0.cmp(&b.0)));
        }
        let mut held: Vec<_> = offers.iter().take(MOST_HELD).map(|offer| offer.0).collect();
        held.sort_unstable();
        Some(Bulletin { held, asked: self.asked.drain(..).collect() })
    }
}
