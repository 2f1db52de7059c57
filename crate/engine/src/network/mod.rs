//! The network as it is now: who is up, who is linked, and what each has spent.

mod energy;
mod graph;
mod matrix;
mod requests;
mod routes;
mod search;
mod traffic;

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::sync::Arc;

pub(crate) use self::energy::{Meter, Power};
pub use self::energy::{Price, Prices};
pub(crate) use self::graph::{BLOCK, Graph};
pub(crate) use self::matrix::Matrix;
pub(crate) use self::routes::Routes;
use self::search::Search;
pub(crate) use self::traffic::{Patience, Traffic};
use crate::NodeId;
use crate::bits::SmallSet;
use crate::measure::{CAUSES, Cause, Reading};
use crate::world::links::Links;
use crate::world::{Area, Point, Positions, World};

/// In nodes.
const SHORT_SEARCH: usize = 1024;

/// A reason for a node to be silent. Several can hold at once.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Down {
    /// It has yet to enter.
    Absent = 1,
    Off = 2,
    Drained = 4,
}

/// The routes that nodes have learned, which need not be the true ones.
pub(crate) trait RoutingTables: Send + Sync {
    /// The hops of `node`'s shortest route to one of `destinations`, if it has any.
    fn hops(&self, node: NodeId, destinations: Range<NodeId>, now: f64) -> Option<u32>;

    /// The hops and the destination of each of `node`'s routes, in any order.
    fn list(&self, node: NodeId, now: f64) -> Vec<(u32, NodeId)>;
}

#[derive(Clone)]
pub(crate) struct Network {
    pub now: f64,
    pub area: Area,
    /// The number of mobile nodes, which is also the first source's id.
    pub nodes: u32,
    pub range: f64,
    pub prices: Prices,
    /// Whether the bystanders of a unicast pay to hear it.
    pub overhearing: bool,
    pub meter: Meter,
    pub links: Links,
    /// The links between nodes that are up.
    pub graph: Graph,
    /// None where nodes know the shortest paths for free.
    pub tables: Option<Arc<dyn RoutingTables>>,
    /// Whether those tables also answer the oracle's questions about hops.
    pub oracle_reads_tables: bool,
    /// The pairs in range of which one is down, kept for when it comes back.
    dormant: Graph,
    /// Each node's [`Down`] bits.
    down: Vec<u8>,
    // These four follow the run lazily, so schemes that never ask never pay.
    pub matrix: Option<Box<Matrix>>,
    routes: OnceCell<Routes>,
    positions: RefCell<Positions>,
    search: RefCell<Search>,
}

impl Network {
    pub fn new(world: &World, power: &Power, links: Links) -> Self {
        Self {
            now: 0.0,
            area: world.area,
            nodes: world.nodes,
            range: world.range(),
            overhearing: power.overhearing,
            prices: Prices::new(power),
            meter: Meter::new(power, world.nodes, world.all()),
            links,
            graph: Graph::new(world.all()),
            tables: None,
            oracle_reads_tables: false,
            dormant: Graph::new(world.all()),
            down: vec![0; world.all() as usize],
            matrix: None,
            routes: OnceCell::new(),
            positions: RefCell::new(Positions::new(world)),
            search: RefCell::new(Search::new(world.all())),
        }
    }

    /// Mobile nodes and sources together.
    #[inline]
    pub fn all(&self) -> u32 {
        self.graph.nodes()
    }

    #[inline]
    pub fn is_source(&self, node: NodeId) -> bool {
        node >= self.nodes
    }

    /// False from the frame that drains a node, even before its links are taken out.
    #[inline]
    pub fn is_up(&self, node: NodeId) -> bool {
        self.down[node as usize] == 0 && !self.meter.is_drained(node)
    }

    pub fn is_down_for(&self, node: NodeId, reason: Down) -> bool {
        self.down[node as usize] & reason as u8 != 0
    }

    /// Moves the clock, and makes and breaks the links that change on the way.
    #[inline]
    pub fn advance(&mut self, time: f64) {
        self.now = time;
        let Self { links, graph, dormant, down, matrix, routes, .. } = self;
        links.advance(time, |change| {
            if change.ends.iter().all(|&end| down[end as usize] == 0) {
                relink(graph, matrix, routes, change.ends, change.up);
            } else {
                dormant.set(change.ends, change.up);
            }
        });
    }

    /// Sets or lifts one reason for a node to be down.
    pub fn set_down(&mut self, node: NodeId, reason: Down, holds: bool) {
        let bits = &mut self.down[node as usize];
        *bits = if holds { *bits | reason as u8 } else { *bits & !(reason as u8) };
        let up = *bits == 0;
        let in_range = if up { &self.dormant } else { &self.graph }.neighbours(node).to_vec();
        for other in in_range.into_iter().filter(|&other| self.down[other as usize] == 0) {
            self.dormant.set([node, other], !up);
            relink(&mut self.graph, &mut self.matrix, &mut self.routes, [node, other], up);
        }
    }

    /// Takes `nanojoules` from a node.
    #[inline]
    pub fn charge(&mut self, node: NodeId, cause: Cause, nanojoules: f64) {
        self.meter.charge(node, cause, nanojoules, self.now);
    }

    /// The nanojoules that a node has spent on each cause.
    pub fn spent_by(&self, node: NodeId) -> [f64; CAUSES] {
        let mut spent = self.meter.spent_by(node, self.now);
        spent[Cause::Search as usize] +=
            self.matrix.as_ref().map_or(0.0, |it| it.spent_by(&self.graph, node));
        spent
    }

    /// What all nodes have spent by now, the sources included.
    pub fn reading(&self) -> Reading {
        let by_node = (0..self.all()).map(|node| self.spent_by(node));
        let energy = by_node.fold([0.0; CAUSES], |sum, spent| {
            std::array::from_fn(|cause| sum[cause] + spent[cause])
        });
        Reading { time: self.now, energy }
    }

    pub fn position(&self, node: NodeId) -> Point {
        self.positions.borrow_mut().at(node, self.now)
    }

    pub fn distance(&self, a: NodeId, b: NodeId) -> f64 {
        self.area.distance(self.position(a), self.position(b))
    }

    /// When the node's path begins. To be asked before the run starts.
    pub fn entry_time(&self, node: NodeId) -> f64 {
        self.positions.borrow_mut().leg(node, 0.0).start
    }

    /// The ways to the sources. Asking once keeps them up to date for the rest of the run.
    #[inline]
    pub fn routes(&self) -> &Routes {
        self.routes.get_or_init(|| Routes::new(&self.graph, self.nodes))
    }

    /// The length of the shortest path between two nodes, if it is at most `limit`.
    pub fn hops_between(&self, from: NodeId, to: NodeId, limit: u32) -> Option<u32> {
        self.search.borrow_mut().path(&self.graph, from, to, limit).map(|path| path.count() as u32)
    }

    /// Shows `visit` each node within `limit` hops and its hops, the nearest first, until it says stop.
    pub fn explore(&self, from: NodeId, limit: u32, visit: impl FnMut(NodeId, u32) -> bool) {
        self.search.borrow_mut().explore(&self.graph, from, limit, visit);
    }

    /// Whether a path leads from a node to a source, or to another node that has a copy.
    ///
    /// `has_copy` is None if no node has one.
    pub fn leads_to_item(&self, from: NodeId, has_copy: Option<&dyn Fn(NodeId) -> bool>) -> bool {
        if let Some(matrix) = &self.matrix {
            let mut sources = SmallSet::EMPTY;
            (self.nodes..self.all()).for_each(|source| sources.set(source as u8, true));
            let Some(island) = matrix.island_without(from as u8, &sources) else { return true };
            let mut others = island.iter().map(NodeId::from).filter(|&node| node != from);
            return has_copy.is_some_and(|has| others.any(has));
        }
        let provides = |node| self.is_source(node) || has_copy.is_some_and(|has| has(node));
        let search = |most| self.search.borrow_mut().finds(&self.graph, from, most, &provides);
        // Keeping routes up costs more than short searches do, and less than long ones.
        let nearby = if self.routes.get().is_none() { search(SHORT_SEARCH) } else { None };
        nearby.unwrap_or_else(|| {
            self.routes().hops(from).is_some()
                || (has_copy.is_some() && search(usize::MAX) == Some(true))
        })
    }

    /// Sets `path` to the nodes after `from` on a shortest way to `to`; empty if there is none.
    ///
    /// A reply retraces the way that its request took toward the source, where that is one.
    pub fn path(&self, from: NodeId, to: NodeId, path: &mut Vec<NodeId>) {
        path.clear();
        path.push(to);
        if self.graph.linked(from, to) {
            return;
        }
        for node in self.routes().way(to) {
            if node == from {
                return path.reverse();
            }
            path.push(node);
        }
        path.clear();
        path.extend(
            self.search.borrow_mut().path(&self.graph, from, to, u32::MAX).into_iter().flatten(),
        );
    }
}

#[inline]
fn relink(
    graph: &mut Graph,
    matrix: &mut Option<Box<Matrix>>,
    routes: &mut OnceCell<Routes>,
    ends: [NodeId; 2],
    up: bool,
) {
    graph.set(ends, up);
    if let Some(matrix) = matrix {
        matrix.set(ends, up);
    }
    if let Some(routes) = routes.get_mut() {
        routes.repair(graph, ends, up);
    }
}
