//! Destination-sequenced distance-vector routing, after Perkins and Bhagwat, "Highly Dynamic
//! Destination-Sequenced Distance-Vector Routing (DSDV) for Mobile Computers", with ns-2's timing.

mod route;
mod router;
mod table;
#[cfg(test)]
mod tests;

use self::route::Offer;
pub use self::router::DsdvRouter;
use self::table::Table;
use crate::NodeId;
use crate::channel::clock::{Alarms, Nanos, SECOND, to_nanos};
use crate::channel::pool::Pool;
use crate::channel::routing::settings::DsdvTiming;
use crate::random::{Purpose, Stream};

/// Nodes first speak at random within this time.
const STARTUP: Nanos = 2 * SECOND;
const BYTES_PER_ROUTE: u32 = 12;
/// A node that cannot get this many updates on the air drops the next. In a saturated network they
/// would fill every queue with copies of the table.
const MOST_UNSENT: u8 = 3;

/// An update that a node has to broadcast.
pub struct Update {
    pub from: NodeId,
    /// To be given back to [`Dsdv::discard`].
    pub advert: u32,
    pub bytes: u32,
}

/// Every node's routing agent.
#[derive(Clone)]
pub struct Dsdv {
    /// Whether a unicast that runs out of retries breaks the routes through its neighbour.
    pub link_feedback: bool,
    tables: Vec<Table>,
    alarms: Alarms,
    /// All hearers read the one copy.
    adverts: Pool<Vec<Offer>>,
    /// How many of them are each node's.
    unsent: Vec<u8>,
    random: Stream,
}

impl Dsdv {
    pub fn new(DsdvTiming { period, link_feedback }: DsdvTiming, seed: u64, nodes: usize) -> Self {
        let mut random = Stream::new(seed, Purpose::Routing, 0);
        let mut alarms = Alarms::new(nodes);
        let start = |node| {
            let table = Table::new(node, nodes, to_nanos(period), share_of(STARTUP, &mut random));
            alarms.set(node, table.due());
            table
        };
        let tables = (0..nodes as NodeId).map(start).collect();
        Self {
            link_feedback,
            tables,
            alarms,
            adverts: Pool::default(),
            unsent: vec![0; nodes],
            random,
        }
    }

    pub fn table(&self, node: NodeId) -> &Table {
        &self.tables[node as usize]
    }

    /// When [`Self::step`] must next be called.
    pub fn due(&self) -> Nanos {
        self.alarms.earliest()
    }

    /// Handles one event. `now` must be [`Self::due`].
    pub fn step(&mut self, now: Nanos) -> Option<Update> {
        let from = self.alarms.ring()?;
        let table = &mut self.tables[from as usize];
        let (advert, offers) = self.adverts.reuse();
        offers.clear();
        table.tick(now, offers, |span| share_of(span, &mut self.random));
        self.alarms.set(from, table.due());
        let bytes = BYTES_PER_ROUTE * offers.len() as u32;
        self.unsent[from as usize] += 1;
        if bytes == 0 || self.unsent[from as usize] > MOST_UNSENT {
            self.discard(from, advert);
            return None;
        }
        Some(Update { from, advert, bytes })
    }

    pub fn hear(&mut self, node: NodeId, from: NodeId, advert: u32, now: Nanos) {
        let table = &mut self.tables[node as usize];
        table.hear(from, &self.adverts[advert], now);
        self.alarms.set(node, table.due());
    }

    pub fn discard(&mut self, from: NodeId, advert: u32) {
        self.unsent[from as usize] -= 1;
        self.adverts.release(advert);
    }

    /// Breaks `node`'s routes through `neighbour` without waiting for its silence.
    pub fn give_up(&mut self, node: NodeId, neighbour: NodeId, now: Nanos) {
        let table = &mut self.tables[node as usize];
        table.give_up(neighbour, now);
        self.alarms.set(node, table.due());
    }
}

fn share_of(span: Nanos, random: &mut Stream) -> Nanos {
    (span as f64 * random.unit()) as Nanos
}
