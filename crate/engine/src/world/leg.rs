//! One straight piece of a node's path.

use dyn_clone::DynClone;

use super::Point;

/// Movement at a constant velocity during `start..end`. On a torus it may run past the edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leg {
    pub start: f64,
    pub end: f64,
    pub from: Point,
    pub velocity: Point,
}

/// A node's legs in time order, each starting when the last one ends, and never running out: the
/// last lasts for ever. The node is absent before the first, and may jump between two.
pub(crate) type Path = Box<dyn Legs>;

pub(crate) trait Legs: Iterator<Item = Leg> + DynClone + Send {}

impl<T: Iterator<Item = Leg> + Clone + Send> Legs for T {}

dyn_clone::clone_trait_object!(Legs);

impl Leg {
    pub fn rest(start: f64, end: f64, at: Point) -> Self {
        Self { start, end, from: at, velocity: [0.0; 2] }
    }

    /// Covers `offset` in `duration` seconds.
    pub fn travel(start: f64, duration: f64, from: Point, offset: Point) -> Self {
        // The floor keeps a near-instant move from having an infinite velocity.
        let velocity = offset.map(|metres| metres / duration.max(1e-9));
        Self { start, end: start + duration, from, velocity }
    }

    #[inline]
    pub fn position(&self, time: f64) -> Point {
        let elapsed = time - self.start;
        [self.from[0] + self.velocity[0] * elapsed, self.from[1] + self.velocity[1] * elapsed]
    }
}
