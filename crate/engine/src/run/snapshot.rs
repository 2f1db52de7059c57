//! What a run looks like at one instant.

use serde::Serialize;

use crate::measure::CAUSES;
use crate::world::Area;
use crate::{ItemId, NodeId, RequestId};

/// The whole network.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Snapshot {
    /// Seconds since the start.
    pub time: f64,
    /// When measuring starts.
    pub warmup: f64,
    /// When the run ends.
    pub duration: f64,
    /// Where the nodes move.
    pub area: Area,
    /// The radio range in metres.
    pub range: f64,
    /// How many items there are.
    pub items: u32,
    /// By id: the mobile nodes, and then the sources.
    pub nodes: Vec<NodeState>,
    /// Each link between two nodes that are up, the lower id first.
    pub links: Vec<[NodeId; 2]>,
    /// The latest update that made a copy stale, or that was made by hand.
    pub last_update: Option<Update>,
}

/// A change of an item at the sources.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Update {
    /// Seconds since the start.
    pub time: f64,
    /// Which item.
    pub item: ItemId,
}

/// One node, as the network's picture shows it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodeState {
    /// Metres to the right.
    pub x: f64,
    /// Metres up.
    pub y: f64,
    /// Whether it is an access point or server.
    pub source: bool,
    /// Whether it takes part.
    pub status: Status,
    /// The share of its cache in use, from 0 to 1.
    pub fill: f64,
    /// The share of its battery that is left. It stays 1 if batteries never end.
    pub charge: f64,
    /// The shortest path to any source. None if the node is cut off.
    pub hops_to_source: Option<u32>,
    /// How many of its copies are out of date.
    pub stale_copies: u32,
}

/// Whether a node takes part, and if not, why not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It asks, relays and serves.
    Up,
    /// An intervention or its own churn has switched it off.
    Off,
    /// Its battery is empty.
    Drained,
    /// Its movement file has it enter later.
    Absent,
}

/// One node in full.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct NodeReport {
    /// Its id.
    pub node: NodeId,
    /// Its name in the layout or the movement file, or else its id.
    pub label: String,
    /// Whether it is an access point or server.
    pub source: bool,
    /// Whether it takes part.
    pub status: Status,
    /// The nodes that it is linked to.
    pub neighbours: Vec<NodeId>,
    /// The room in its cache.
    pub capacity: u64,
    /// The part of that in use.
    pub used: u64,
    /// Whether `capacity` and `used` are bytes, as against items.
    pub counts_bytes: bool,
    /// The earliest stored first.
    pub cache: Vec<CachedItem>,
    /// What the policy would evict now to free the least amount of room.
    pub next_victim: Option<ItemId>,
    /// Where the node believes other copies to be, by item.
    pub index: Vec<IndexEntry>,
    /// The name of its class, or else `default` or `source`.
    pub class: String,
    /// The metres at which 90%, 50% and 10% of its frames are read, on average.
    pub reach: [f64; 3],
    /// Those who now read at least 1% of its frames, collisions aside.
    pub heard_by: Vec<Hearer>,
    /// Its own requests that are still open, the oldest first.
    pub waiting: Vec<WaitingRequest>,
    /// What it carries for others.
    pub carried: Vec<CarriedRequest>,
    /// What its scheme keeps, as text: a script's `this`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<String>,
    /// Joules left. None if its power never ends.
    pub battery_j: Option<f64>,
    /// What it has spent since the start, the warm-up included.
    pub energy_uj: Energy,
}

/// One entry of a cache.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CachedItem {
    /// Which item.
    pub item: ItemId,
    /// In bytes.
    pub size: u32,
    /// How far it came, unless the policy has revised that.
    pub hops: u32,
    /// Seconds since it was stored.
    pub age: f64,
    /// Its accesses since then, the fetch included.
    pub accesses: u32,
    /// Its worth to the policy: the lowest goes first, unless it also weighs sizes. None
    /// where the protocol places replicas itself.
    pub score: Option<f64>,
    /// Whether other nodes can get it from here.
    pub shared: bool,
    /// The seconds for which it has been out of date, if it is. The node does not know this.
    pub stale_for: Option<f64>,
    /// The seconds until it expires, if it does.
    pub time_left: Option<f64>,
}

/// A node that reads another's frames.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Hearer {
    /// Its id.
    pub node: NodeId,
    /// For any one frame.
    pub chance: f64,
}

/// A request that is still open.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WaitingRequest {
    /// Its number in the run.
    pub request: RequestId,
    /// What it is for.
    pub item: ItemId,
    /// Seconds since it was made.
    pub age: f64,
}

/// Another node's request in a buffer, or the item for it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct CarriedRequest {
    /// Its number in the run.
    pub request: RequestId,
    /// Who asked.
    pub requester: NodeId,
    /// For what.
    pub item: ItemId,
    /// Whether the item itself is carried, on its way back.
    pub is_item: bool,
}

/// A node's belief that another holds an item.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct IndexEntry {
    /// Which item.
    pub item: ItemId,
    /// Who is believed to hold it.
    pub holder: NodeId,
    /// Whether that node in fact does not.
    pub stale: bool,
}

/// Microjoules by cause.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Energy {
    /// Floods, zone broadcasts and their acks.
    pub search: f64,
    /// Requests and confirms sent toward one node.
    pub request: f64,
    /// Items sent to requesters.
    pub data: f64,
    /// Index messages, relocation broadcasts and replicas.
    pub upkeep: f64,
    /// Routing updates.
    pub routing: f64,
    /// Hearing unicasts meant for others.
    pub overhearing: f64,
    /// Idle drain.
    pub idle: f64,
    /// Validation messages and invalidation reports.
    pub consistency: f64,
}

impl Energy {
    pub(crate) fn from_nanojoules(spent: [f64; CAUSES]) -> Self {
        let [search, request, data, upkeep, routing, overhearing, idle, consistency] =
            spent.map(|it| it / 1e3);
        Self { search, request, data, upkeep, routing, overhearing, idle, consistency }
    }

    /// All causes together.
    pub fn total(&self) -> f64 {
        self.search
            + self.request
            + self.data
            + self.upkeep
            + self.routing
            + self.overhearing
            + self.idle
            + self.consistency
    }
}
