//! The energy that a copy saves its node and those around it.

use hopcache_engine::prelude::*;
use hopcache_engine::scheme::Prices;

use super::demand::{Chances, Demand};
use super::directory::Directory;
use super::surroundings::Surroundings;

/// The share of a node's neighbours that another holder next to it cannot serve as well.
const OUT_OF_ITS_RANGE: f64 = 0.25;
/// A neighbour saves this many hops fewer than the node itself.
const LEFT_TO_GO: f64 = 0.7;
/// What the others' savings count for, since not all of them will know of the copy.
const ALTRUISM: f64 = 0.5;

/// Nanojoules saved for each request that a node makes.
pub(super) struct Saving {
    /// By all nodes together, for as long as the copy is likely to stay.
    pub total: f64,
    /// By one present neighbour, if it knows of the copy.
    pub each_neighbour: f64,
}

pub(super) struct Appraiser<'a> {
    pub demand: &'a Demand,
    pub directory: &'a Directory,
    pub surroundings: &'a Surroundings,
    pub prices: Prices,
    pub message_size: u32,
    pub minds_distance: bool,
}

impl Appraiser<'_> {
    /// `came` is the hops to a copy that the node knows of otherwise.
    pub fn saving(&self, item: ItemId, size: u32, came: u32) -> Saving {
        let (around, holders) = (self.surroundings, self.directory.holders(item));
        let holders = if self.minds_distance { holders } else { &[] };
        let (mut hops, mut next_door) = (around.source.min(came), 0);
        for &holder in holders {
            let distance = around.hops_to(holder);
            (hops, next_door) = (hops.min(distance), next_door + u32::from(distance == 1));
        }
        let spared = match hops {
            _ if around.source <= 1 => 0.0,
            0 | 1 => (0..next_door.max(1)).fold(1.0, |share, _| share * OUT_OF_ITS_RANGE),
            hops => f64::from(hops) - LEFT_TO_GO,
        };
        let present = (f64::from(hops), around.neighbours.len() as f64 * spared);
        // One more of each, since a node that knows of no holder has not met everybody.
        let share = (holders.len() + 1) as f64 / (self.directory.peers() + 2) as f64;
        let usual = around.usual_saving(share);
        let steadiness = around.steadiness();
        let blend = |present, usual| steadiness * present + (1.0 - steadiness) * usual;
        // One nanojoule more keeps the order of items where frames are free.
        let hop = self.prices.hop(self.message_size) + self.prices.hop(size) + 1.0;
        let Chances { own, others } = self.demand.chances(item);
        let total = own * blend(present.0, usual.0) + ALTRUISM * others * blend(present.1, usual.1);
        Saving { total: total * hop, each_neighbour: others * spared * hop }
    }
}
