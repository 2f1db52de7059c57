//! What a policy can see while it decides.

use crate::NodeId;
use crate::bits::ones;
use crate::cache::Entry;
use crate::network::Prices;
use crate::oracle::{Detours, Oracle};
use crate::random::{Purpose, Stream};
use crate::scenario::{Config, Popularity};

pub(crate) struct View<'a> {
    pub node: NodeId,
    pub now: f64,
    /// The share of the battery that is left.
    pub charge: f64,
    /// How many items the node has ever stored, which numbers its decisions.
    pub decision: u32,
    pub config: &'a Config,
    pub prices: &'a Prices,
    pub oracle: Oracle<'a>,
}

impl View<'_> {
    /// How much `asker` wants the entry's item. With estimates, a neighbour is taken to be like
    /// this node.
    pub fn popularity(&self, asker: NodeId, entry: &Entry) -> f64 {
        match self.config.popularity {
            Popularity::Window => entry.access_rate(self.config.window, self.now),
            Popularity::Known => self.oracle.popularity(asker, entry.item),
        }
    }

    /// Whether [`popularity`](Self::popularity) is the same for every asker.
    pub fn askers_are_alike(&self) -> bool {
        self.config.popularity == Popularity::Window || self.oracle.tastes_agree()
    }

    /// Sets `costs` to the nanojoules that this node would spend to fetch each entry again, by Eq 1
    /// of Chan, Li and Chen: one broadcast to the zone, and the item over each hop.
    pub fn refetch_costs(&self, entries: &[Entry], detours: &mut Detours, costs: &mut [f64]) {
        let query = self.config.message_size;
        let zone = self.prices.broadcast.of(query)
            + self.oracle.peers().len() as f64 * self.prices.hear.of(query);
        costs.fill(1.0);
        detours.of(self.node, |far, hops| ones(far).for_each(|place| costs[place] = hops.into()));
        costs
            .iter_mut()
            .zip(entries)
            .for_each(|(hops, entry)| *hops = zone + *hops * self.prices.hop(entry.size));
    }

    /// Random numbers that stay the same until the node next stores an item, so that inspecting a
    /// cache foretells its victim and changes nothing.
    pub fn random(&self) -> Stream {
        Stream::new(
            self.config.seed,
            Purpose::Eviction,
            u64::from(self.node) << 32 | u64::from(self.decision),
        )
    }
}
