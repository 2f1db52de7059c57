//! The rectangle that nodes move in, which may wrap around.

use serde::Serialize;

/// A place, or the offset between two, in metres.
pub(crate) type Point = [f64; 2];

/// The simulated area. Its y axis points up.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Area {
    /// The corner with the least x and y: zero, unless a movement file puts it elsewhere.
    pub origin: [f64; 2],
    /// In metres.
    pub width: f64,
    /// In metres.
    pub height: f64,
    /// Whether opposite edges are joined.
    pub wrap: bool,
    /// Whether places serve only for drawing, as those of a contact trace do.
    pub schematic: bool,
}

impl Area {
    pub(crate) fn size(&self) -> Point {
        [self.width, self.height]
    }

    /// Grown, if need be, to a metre beyond `place`.
    pub(super) fn holding(mut self, place: Point) -> Self {
        let sizes = [&mut self.width, &mut self.height];
        for ((least, size), at) in self.origin.iter_mut().zip(sizes).zip(place) {
            if !(*least..=*least + *size).contains(&at) {
                let most = (*least + *size).max(at + 1.0);
                *least = least.min(at - 1.0);
                *size = most - *least;
            }
        }
        self
    }

    /// The shortest way from one place to another.
    #[inline(always)]
    pub fn offset(&self, from: [f64; 2], to: [f64; 2]) -> [f64; 2] {
        let [x, y] = [to[0] - from[0], to[1] - from[1]];
        if !self.wrap {
            return [x, y];
        }
        [
            x - self.width * whole_turns(x / self.width),
            y - self.height * whole_turns(y / self.height),
        ]
    }

    /// The length of the shortest way between two places. It is 0 where they are schematic, so
    /// that no result depends on a drawing.
    #[inline(always)]
    pub fn distance(&self, from: [f64; 2], to: [f64; 2]) -> f64 {
        if self.schematic {
            return 0.0;
        }
        let [x, y] = self.offset(from, to);
        (x * x + y * y).sqrt()
    }

    /// Brings a place that has left a torus back in from the other side.
    #[inline(always)]
    pub(crate) fn fold(&self, [x, y]: Point) -> Point {
        if !self.wrap {
            return [x, y];
        }
        [x - self.width * (x / self.width).floor(), y - self.height * (y / self.height).floor()]
    }
}

/// The nearest whole number. Baseline x86-64 has no instruction for it, and this is a hot path.
pub(super) fn whole_turns(turns: f64) -> f64 {
    const SHIFT: f64 = 1.5 * (1u64 << 52) as f64;
    turns + SHIFT - SHIFT
}
