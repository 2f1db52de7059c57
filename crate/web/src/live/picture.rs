//! A snapshot as typed arrays, since ten thousand objects a frame would be too slow.

use hopcache_sim::snapshot::{NodeReport, NodeState, Status, Update};
use hopcache_sim::world::Area;
use hopcache_sim::{ItemId, NodeId, Simulation, Snapshot};
use js_sys::{Float32Array, Float64Array, Uint8Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

/// More links than this could be neither sent nor drawn within a frame.
const MOST_LINKS: usize = 300_000;
/// Up to this many nodes, a map has room for their names and what they hold.
const MOST_LABELLED: usize = 30;
const MOST_ITEMS: usize = 32;

/// How a node is drawn.
#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum Look {
    /// Up, with a path to a source.
    Connected,
    /// Up, with no path to any source.
    CutOff,
    Off,
    Drained,
    Absent,
}

/// The network at one instant. The arrays go by node id.
#[derive(Serialize, Tsify)]
pub(super) struct Picture {
    area: Area,
    range: f64,
    items: u32,
    /// The mobile nodes. Ids from here on are sources.
    nodes: usize,
    #[serde(with = "preserve")]
    x: Float64Array,
    #[serde(with = "preserve")]
    y: Float64Array,
    /// Each a `Look`.
    #[serde(with = "preserve")]
    looks: Uint8Array,
    #[serde(with = "preserve")]
    fill: Float32Array,
    #[serde(with = "preserve")]
    charge: Float32Array,
    /// 1 where a node has a copy that is out of date.
    #[serde(with = "preserve")]
    stale: Uint8Array,
    last_update: Option<Update>,
    link_count: usize,
    /// The two ends of each link, one link after another. Empty if there are too many.
    #[serde(with = "preserve")]
    links: Uint32Array,
    /// Empty unless the network is small.
    labels: Vec<Label>,
}

/// What a small network's map writes beside a node.
#[derive(Serialize, Tsify)]
struct Label {
    name: String,
    /// The items that were stored last, the earliest first.
    items: Vec<ItemId>,
    /// Those of them that are out of date.
    stale: Vec<ItemId>,
    /// How many it holds in all.
    held: usize,
}

impl Label {
    fn of(report: NodeReport) -> Self {
        let held = report.cache.len();
        let latest = &report.cache[held.saturating_sub(MOST_ITEMS)..];
        // A file's number for a node would be taken for the id that links and the inspector use.
        let is_number = report.label.parse::<u64>().is_ok();
        let name = if is_number { report.node.to_string() } else { report.label };
        let stale = latest.iter().filter(|it| it.stale_for.is_some()).map(|it| it.item).collect();
        Self { name, items: latest.iter().map(|entry| entry.item).collect(), stale, held }
    }
}

impl Picture {
    pub fn of(simulation: &Simulation) -> Self {
        fn column<T>(snapshot: &Snapshot, read: fn(&NodeState) -> T) -> Vec<T> {
            snapshot.nodes.iter().map(read).collect()
        }
        let snapshot = &simulation.snapshot();
        let nodes = snapshot.nodes.iter().filter(|node| !node.source).count();
        let small = nodes <= MOST_LABELLED && snapshot.nodes.len() <= 2 * MOST_LABELLED;
        let labelled = if small { snapshot.nodes.len() as NodeId } else { 0 };
        let link_count = snapshot.links.len();
        let links = if link_count <= MOST_LINKS { snapshot.links.as_flattened() } else { &[] };
        Self {
            area: snapshot.area,
            range: snapshot.range,
            items: snapshot.items,
            nodes,
            x: column(snapshot, |node| node.x)[..].into(),
            y: column(snapshot, |node| node.y)[..].into(),
            looks: column(snapshot, |node| look(node) as u8)[..].into(),
            fill: column(snapshot, |node| node.fill as f32)[..].into(),
            charge: column(snapshot, |node| node.charge as f32)[..].into(),
            stale: column(snapshot, |node| u8::from(node.stale_copies > 0))[..].into(),
            last_update: snapshot.last_update,
            link_count,
            links: links.into(),
            labels: (0..labelled)
                .filter_map(|node| simulation.inspect(node))
                .map(Label::of)
                .collect(),
        }
    }
}

fn look(node: &NodeState) -> Look {
    match node.status {
        Status::Up if node.hops_to_source.is_some() => Look::Connected,
        Status::Up => Look::CutOff,
        Status::Drained => Look::Drained,
        Status::Absent => Look::Absent,
        _ => Look::Off,
    }
}
