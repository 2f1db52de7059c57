//! The instants at which links come and go, solved from the legs instead of polled.
//!
//! Time is cut into windows in which a node travels about one range. In each, only nodes whose
//! paths come near each other are solved. A crossing time depends on the two legs alone, so how
//! time is cut changes no result. A contact trace states its links, and is only replayed.

mod crossing;
mod geometry;
mod nearby;
mod recorded;

use std::sync::Arc;

use self::geometry::Geometry;
use self::recorded::Recorded;
use super::World;
use crate::{Error, NodeId};

/// At a time. So many take about a gigabyte.
pub(crate) const MOST_LINKS: usize = 20_000_000;

/// A link that comes or goes. It is up from the instant that it comes, and down from the instant
/// that it goes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct LinkChange {
    pub time: f64,
    pub ends: [NodeId; 2],
    pub up: bool,
}

/// The changes from the end of the last window until `end`, in time order.
#[derive(Clone, Default)]
pub(crate) struct Window {
    pub end: f64,
    pub changes: Vec<LinkChange>,
    /// When there came to be over [`MOST_LINKS`]. Such a window is empty and never ends.
    pub crowded_at: Option<f64>,
}

/// Makes one window after another.
#[derive(Clone)]
pub(crate) enum Solver {
    Geometry(Box<Geometry>),
    Recorded(Recorded),
}

impl Solver {
    /// The network's own links, each of which needs both ends in the other's range.
    pub fn new(world: &World) -> Self {
        if let Some(trace) = world.blueprint.contacts() {
            return Self::Recorded(Recorded::new(world, trace.clone()));
        }
        let differing = if world.blueprint.ranges_differ() { world.all() } else { 0 };
        let ranges = Vec::from_iter((0..differing).map(|node| world.range_of(node)));
        let longest = ranges.iter().copied().fold(world.range(), f64::max);
        Self::Geometry(Box::new(Geometry::new(world, longest, ranges)))
    }

    /// Overwrites `window` with the next one.
    pub fn solve(&mut self, window: &mut Window) {
        match self {
            Self::Geometry(geometry) => geometry.solve(window),
            Self::Recorded(recorded) => recorded.solve(window),
        }
    }
}

/// Hands out link changes as time passes.
#[derive(Clone)]
pub(crate) struct Links {
    /// None if windows come from a solver that several runs share.
    solver: Option<Solver>,
    window: Arc<Window>,
    read: usize,
}

impl Links {
    pub fn new(world: &World) -> Self {
        Self { solver: Some(Solver::new(world)), ..Self::shared() }
    }

    /// The pairs of nodes that are at most `radius` apart.
    pub fn within(world: &World, radius: f64) -> Self {
        let geometry = Geometry::new(world, radius, Vec::new());
        Self { solver: Some(Solver::Geometry(Box::new(geometry))), ..Self::shared() }
    }

    /// Links whose windows are [`fed`](Self::feed) from outside.
    pub fn shared() -> Self {
        Self { solver: None, window: Arc::default(), read: 0 }
    }

    /// Moves on to the next window. The last one must have been read to its end.
    pub fn feed(&mut self, window: Arc<Window>) {
        (self.window, self.read) = (window, 0);
    }

    /// Passing this time takes another window's work.
    pub fn solved_until(&self) -> f64 {
        self.window.end
    }

    /// Whether there are too many links to go on.
    #[inline]
    pub fn is_crowded(&self) -> bool {
        self.window.crowded_at.is_some()
    }

    /// Says so in the name of `key`, which sets the radius.
    #[cold]
    pub fn refusal(&self, key: &str, links: &str) -> Error {
        let time = self.window.crowded_at.unwrap_or_default();
        let fault = format!(
            "at {time:.0} s the run has over {MOST_LINKS:e} {links} at a time, which is the limit; \
             lower {key} or nodes, or spread the nodes out"
        );
        Error::at(key, fault)
    }

    /// When the next link comes or goes, or else the window ends.
    #[inline]
    pub fn next_time(&self) -> f64 {
        self.window.changes.get(self.read).map_or(self.window.end, |change| change.time)
    }

    /// Passes on every change up to and including `time`.
    #[inline]
    pub fn advance(&mut self, time: f64, mut apply: impl FnMut(&LinkChange)) {
        loop {
            for change in self.window.changes[self.read..].iter().take_while(|it| it.time <= time) {
                apply(change);
                self.read += 1;
            }
            let Some(solver) = self.solver.as_mut().filter(|_| time >= self.window.end) else {
                return;
            };
            solver.solve(Arc::make_mut(&mut self.window));
            self.read = 0;
        }
    }
}

/// `f64::max` without its care for NaN, which costs a tenth of the solver's time.
#[inline]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[inline]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
