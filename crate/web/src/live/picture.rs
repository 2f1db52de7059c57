//! A sketch as typed arrays, since ten thousand objects a frame would be too slow.

use hopcache_sim::snapshot::{NodeReport, Status, Update};
use hopcache_sim::world::Area;
use hopcache_sim::{ItemId, NodeId, Simulation};
use js_sys::{Float32Array, Float64Array, Uint8Array, Uint32Array};
use serde::Serialize;
use serde_wasm_bindgen::preserve;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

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
    /// For each of those links, the chance that a frame gets across. Left out if none is ever lost.
    #[serde(with = "preserve", skip_serializing_if = "is_empty")]
    #[tsify(optional)]
    quality: Float32Array,
    /// Left out while no request is open and nothing is carried.
    #[serde(skip_serializing_if = "Option::is_none")]
    burdens: Option<Burdens>,
    #[serde(skip_serializing_if = "Option::is_none")]
    classes: Option<NodeClasses>,
    /// Empty unless the network is small.
    labels: Vec<Label>,
}

fn is_empty(array: &Float32Array) -> bool {
    array.length() == 0
}

/// How many of its own requests each node waits for, and what it carries for others.
#[derive(Serialize, Tsify)]
struct Burdens {
    #[serde(with = "preserve")]
    waiting: Uint32Array,
    #[serde(with = "preserve")]
    requests: Uint32Array,
    #[serde(with = "preserve")]
    items: Uint32Array,
}

impl Burdens {
    fn of(waiting: &[u32], carried: &[[u32; 2]]) -> Option<Self> {
        let column = |at: usize| Vec::from_iter(carried.iter().map(|it| it[at]))[..].into();
        let has_any = waiting.iter().chain(carried.as_flattened()).any(|&count| count > 0);
        has_any.then(|| Self { waiting: waiting.into(), requests: column(0), items: column(1) })
    }
}

/// The kinds of mobile node.
#[derive(Serialize, Tsify)]
struct NodeClasses {
    /// `default` first.
    names: Vec<String>,
    /// Each node's place among the names.
    #[serde(with = "preserve")]
    of: Uint8Array,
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
    pub fn of(simulation: &Simulation, most_links: usize) -> Self {
        let sketch = simulation.sketch(most_links);
        let (nodes, all) = (sketch.nodes as usize, sketch.status.len());
        let labelled = if nodes <= MOST_LABELLED && all <= 2 * MOST_LABELLED { all } else { 0 };
        let looks = sketch.status.iter().zip(&sketch.connected);
        let looks: Vec<_> =
            looks.map(|(&status, &connected)| look(status, connected) as u8).collect();
        let stale: Vec<_> = sketch.stale.into_iter().map(u8::from).collect();
        Self {
            area: sketch.area,
            range: sketch.range,
            items: sketch.items,
            nodes,
            x: sketch.x[..].into(),
            y: sketch.y[..].into(),
            looks: looks[..].into(),
            fill: sketch.fill[..].into(),
            charge: sketch.charge[..].into(),
            stale: stale[..].into(),
            last_update: sketch.last_update,
            link_count: sketch.link_count,
            links: sketch.links.as_flattened().into(),
            quality: sketch.quality[..].into(),
            burdens: Burdens::of(&sketch.waiting, &sketch.carried),
            classes: (!sketch.classes.is_empty())
                .then(|| NodeClasses { names: sketch.classes, of: sketch.class[..].into() }),
            labels: (0..labelled as NodeId)
                .filter_map(|node| simulation.inspect(node))
                .map(Label::of)
                .collect(),
        }
    }
}

fn look(status: Status, connected: bool) -> Look {
    match status {
        Status::Up if connected => Look::Connected,
        Status::Up => Look::CutOff,
        Status::Drained => Look::Drained,
        Status::Absent => Look::Absent,
        _ => Look::Off,
    }
}
