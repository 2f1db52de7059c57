//! The network as it is now: who is up, who is linked, and what each has spent.

mod arrears;
mod energy;
mod graph;
mod islands;
mod matrix;
mod requests;
mod roles;
mod routes;
mod search;
mod spending;
mod traffic;

use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Range;
use std::sync::Arc;

use self::arrears::Arrears;
pub(crate) use self::energy::{Meter, Power};
pub use self::energy::{Price, Prices};
pub(crate) use self::graph::{BLOCK, Graph};
use self::islands::Islands;
pub(crate) use self::matrix::Matrix;
pub use self::roles::Role;
use self::roles::Roles;
pub(crate) use self::routes::Routes;
use self::search::Search;
pub(crate) use self::traffic::{Patience, Traffic};
use crate::NodeId;
use crate::bits::NodeSet;
use crate::measure::Log;
use crate::settings::Values;
use crate::world::links::Links;
use crate::world::{Area, Point, Positions, World};

/// A reason for a node to be silent. Several can hold at once.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Down {
    /// It has yet to enter.
    Absent = 1,
    Off = 2,
    Drained = 4,
    /// By its own churn.
    Away = 8,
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
    pub roles: Roles,
    pub prices: Prices,
    /// Whether the bystanders of a unicast pay to hear it.
    pub overhearing: bool,
    pub meter: Meter,
    pub log: Log,
    pub links: Links,
    /// The links between nodes that are up.
    pub graph: Graph,
    /// None where nodes know the shortest paths for free.
    pub tables: Option<Arc<dyn RoutingTables>>,
    /// Whether those tables also answer the oracle's questions about hops.
    pub oracle_reads_tables: bool,
    /// How many facts schemes have been told for free.
    pub given_away: Cell<u64>,
    /// The pairs in range of which one is down, kept for when it comes back.
    dormant: Graph,
    /// Each node's [`Down`] bits.
    down: Vec<u8>,
    followers: Followers,
    positions: RefCell<Positions>,
    search: RefCell<Search>,
}

/// What must be told of each change to the graph. Each starts when first asked for, so schemes that
/// never ask never pay.
#[derive(Clone, Default)]
struct Followers {
    arrears: Arrears,
    islands: OnceCell<Islands>,
    matrix: OnceCell<Matrix>,
    routes: OnceCell<Routes>,
    /// The links that have come or gone since the news was last taken.
    news: Option<Vec<([NodeId; 2], bool)>>,
}

impl Network {
    pub fn new(values: &Values, world: &World, links: Links) -> Self {
        let power = &Power::read(values);
        let batteries = world.classes.each(values, world.nodes, |it| Power::read(it).battery);
        Self {
            now: 0.0,
            area: world.area,
            nodes: world.nodes,
            range: world.range(),
            roles: Roles::new(world),
            overhearing: power.overhearing,
            prices: Prices::new(power),
            meter: Meter::new(power, batteries, world.all()),
            log: Log::default(),
            links,
            graph: Graph::new(world.all()),
            tables: None,
            oracle_reads_tables: false,
            given_away: Cell::new(0),
            dormant: Graph::new(world.all()),
            down: vec![0; world.all() as usize],
            followers: Followers::default(),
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
        let Self { links, graph, dormant, down, followers, .. } = self;
        links.advance(time, |change| {
            if change.ends.iter().all(|&end| down[end as usize] == 0) {
                followers.relink(graph, change.ends, change.up);
            } else {
                dormant.set(change.ends, change.up);
            }
        });
        if self.links.is_crowded() {
            self.log.abort(self.links.refusal("range", "links"));
        }
    }

    /// Makes each link that comes or goes from now on an event of its own.
    pub fn watch_links(&mut self) {
        self.followers.news.get_or_insert_default();
    }

    /// When the links next need seeing to: a window is to be solved, or there is news for a watcher.
    #[inline]
    pub fn links_due(&self) -> f64 {
        match &self.followers.news {
            None => self.links.solved_until(),
            Some(news) if news.is_empty() => self.links.next_time(),
            Some(_) => self.now,
        }
    }

    /// Moves the news into the empty `taken`, in an order that owes nothing to how links are solved.
    pub fn take_link_news(&mut self, taken: &mut Vec<([NodeId; 2], bool)>) {
        if let Some(news) = &mut self.followers.news {
            std::mem::swap(news, taken);
            taken.sort_by_key(|(ends, _)| *ends);
        }
    }

    /// Counts a fact that a scheme is told for free.
    #[inline]
    pub fn give_away(&self) {
        self.given_away.set(self.given_away.get() + 1);
    }

    /// Sets or lifts one reason for a node to be down.
    pub fn set_down(&mut self, node: NodeId, reason: Down, holds: bool) {
        let bits = &mut self.down[node as usize];
        *bits = if holds { *bits | reason as u8 } else { *bits & !(reason as u8) };
        let up = *bits == 0;
        let in_range = if up { &self.dormant } else { &self.graph }.neighbours(node).to_vec();
        for other in in_range.into_iter().filter(|&other| self.down[other as usize] == 0) {
            self.dormant.set([node, other], !up);
            self.followers.relink(&mut self.graph, [node, other], up);
        }
    }

    pub fn position(&self, node: NodeId) -> Point {
        self.positions.borrow_mut().at(node, self.now)
    }

    #[inline]
    pub fn distance(&self, a: NodeId, b: NodeId) -> f64 {
        let mut positions = self.positions.borrow_mut();
        self.area.distance(positions.at(a, self.now), positions.at(b, self.now))
    }

    /// [`position`](Self::position), for many nodes in a row.
    #[inline]
    pub fn locator(&self) -> impl FnMut(NodeId) -> Point {
        let (mut positions, now) = (self.positions.borrow_mut(), self.now);
        #[inline(always)]
        move |node| positions.at(node, now)
    }

    /// When the node's path begins. To be asked before the run starts.
    pub fn entry_time(&self, node: NodeId) -> f64 {
        self.positions.borrow_mut().leg(node, 0.0).start
    }

    /// The ways to the sources. Asking once keeps them up to date for the rest of the run.
    #[inline]
    pub fn routes(&self) -> &Routes {
        self.followers.routes.get_or_init(|| Routes::new(&self.graph, self.nodes))
    }

    /// For at most [`Matrix::MOST_NODES`].
    #[inline]
    pub fn matrix(&self) -> &Matrix {
        self.followers.matrix.get_or_init(|| Matrix::new(&self.graph))
    }

    /// For each node, whether a path leads from it to a source. This starts no follower.
    pub fn connected(&self) -> Vec<bool> {
        let all = 0..self.all();
        if let Some(islands) = self.followers.islands.get() {
            return all.map(|node| islands.size(node).is_none()).collect();
        }
        let fresh = OnceCell::new();
        let routes = (self.followers.routes.get())
            .unwrap_or_else(|| fresh.get_or_init(|| Routes::new(&self.graph, self.nodes)));
        all.map(|node| routes.hops(node).is_some()).collect()
    }

    /// The length of the shortest path between two nodes, if it is at most `limit`.
    pub fn hops_between(&self, from: NodeId, to: NodeId, limit: u32) -> Option<u32> {
        self.search.borrow_mut().path(&self.graph, from, to, limit).map(|path| path.count() as u32)
    }

    /// Shows `visit` each node within `limit` hops and its hops, the nearest first, until it says stop.
    pub fn explore(&self, from: NodeId, limit: u32, visit: impl FnMut(NodeId, u32) -> bool) {
        self.search.borrow_mut().explore(&self.graph, from, limit, visit);
    }

    /// Whether a path leads from a node to another that is `wanted`.
    pub fn leads_to(&self, from: NodeId, wanted: impl Fn(NodeId) -> bool) -> bool {
        let mut found = false;
        self.explore(from, u32::MAX, |node, _| {
            found = wanted(node);
            !found
        });
        found
    }

    /// Whether a path leads from a node to a source, or to another of `holders` that `shares`.
    #[inline]
    pub fn leads_to_item(
        &self,
        from: NodeId,
        holders: NodeSet,
        shares: &dyn Fn(NodeId) -> bool,
    ) -> bool {
        if self.followers.routes.get().is_some_and(|routes| routes.hops(from).is_some()) {
            return true;
        }
        let islands = self.followers.islands.get_or_init(|| Islands::new(&self.graph, self.nodes));
        let Some(size) = islands.size(from) else { return true };
        if size == 1 {
            return false;
        }
        // Whichever is shorter to go through: the island, or the holders.
        if (size as usize) < holders.0.len() / 2 {
            return self.leads_to(from, |node| holders.contains(node) && shares(node));
        }
        let mut found = false;
        holders.for_each(|it| {
            found = found || (islands.are_joined(from, it) && it != from && shares(it))
        });
        found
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

impl Followers {
    #[inline(always)]
    fn relink(&mut self, graph: &mut Graph, ends: [NodeId; 2], up: bool) {
        if !graph.set(ends, up) {
            return;
        }
        self.arrears.relink(ends, up);
        if let Some(news) = &mut self.news {
            news.push(([ends[0].min(ends[1]), ends[0].max(ends[1])], up));
        }
        if let Some(matrix) = self.matrix.get_mut() {
            matrix.set(ends, up);
        }
        if let Some(islands) = self.islands.get_mut() {
            islands.repair(graph, ends, up);
        }
        if let Some(routes) = self.routes.get_mut() {
            routes.repair(graph, ends, up);
        }
    }
}
