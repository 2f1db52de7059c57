//! When two nodes are in range of each other.

use smallvec::{SmallVec, smallvec};

use super::{greater, lesser};
use crate::world::area::whole_turns;
use crate::world::{Area, Leg, Point};

/// A stretch of time, without its end.
pub(super) type Span = (f64, f64);

type Spans = SmallVec<[Span; 4]>;

/// The radio range in an area.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub area: Area,
    pub radius: f64,
}

impl Reach {
    /// Adds the times at which two legs are in range, in order of their starts. They are complete
    /// for the `window`, and may reach beyond it. A span that does not end after it starts is void.
    #[inline(always)]
    pub fn spans(&self, window: Span, [a, b]: [&Leg; 2], mut add: impl FnMut(Span)) {
        match self.of_nearest_image(window, a, b) {
            Some(span) => add(span),
            None => self.of_all_images(window, &approach(a, b)).into_iter().for_each(add),
        }
    }

    /// None if on a torus more than the nearest image of the other node could matter.
    #[inline(always)]
    fn of_nearest_image(&self, window: Span, a: &Leg, b: &Leg) -> Option<Span> {
        let approach = approach(a, b);
        if !self.area.wrap {
            return Some(self.solve(approach.from, &approach));
        }
        let (size, [first, last]) = (self.area.size(), ends_within(window, &approach));
        let shift = [0, 1].map(|axis| size[axis] * whole_turns(first[axis] / size[axis]));
        let clear = |axis: usize| {
            greater(size[axis] / 2.0, (last[axis] - shift[axis]).abs()) + 1.01 * self.radius
                < size[axis]
        };
        (clear(0) & clear(1))
            .then(|| self.solve([0, 1].map(|axis| approach.from[axis] - shift[axis]), &approach))
    }

    #[cold]
    fn of_all_images(&self, window: Span, approach: &Leg) -> Spans {
        let mut spans = Spans::new();
        if approach.end <= approach.start {
            return spans;
        }
        let (size, [first, last]) = (self.area.size(), ends_within(window, approach));
        if 4.0 * self.radius * self.radius >= size[0] * size[0] + size[1] * size[1] {
            return smallvec![(approach.start, approach.end)];
        }
        // Beyond half the size, another image is always nearer.
        let [columns, rows] = [0, 1].map(|axis| {
            let reach = self.radius.min(size[axis] / 2.0) * (1.0 + 1e-9);
            let (low, high) =
                (first[axis].min(last[axis]) - reach, first[axis].max(last[axis]) + reach);
            (low / size[axis]).ceil() as i64..=(high / size[axis]).floor() as i64
        });
        for column in columns {
            for row in rows.clone() {
                let [x, y] = approach.from;
                let offset = [x - column as f64 * size[0], y - row as f64 * size[1]];
                spans.extend(Some(self.solve(offset, approach)).filter(|span| span.0 < span.1));
            }
        }
        spans.sort_by(|a, b| a.0.total_cmp(&b.0));
        spans
    }

    /// Solves |offset + velocity × t| ≤ radius within the leg, with no branch on the answer.
    #[inline(always)]
    fn solve(&self, offset: Point, approach: &Leg) -> Span {
        let dot = |a: Point, b: Point| a[0] * b[0] + a[1] * b[1];
        let squared_speed = dot(approach.velocity, approach.velocity);
        let excess = dot(offset, offset) - self.radius * self.radius;
        if squared_speed == 0.0 {
            return (approach.start, if excess <= 0.0 { approach.end } else { approach.start });
        }
        let closing = -dot(offset, approach.velocity);
        let root = greater(closing * closing - squared_speed * excess, 0.0).sqrt();
        let [enter, leave] =
            [closing - root, closing + root].map(|it| approach.start + it / squared_speed);
        (greater(enter, approach.start), lesser(leave, approach.end))
    }
}

/// The way from one node to the other, while they are on these legs.
#[inline(always)]
fn approach(a: &Leg, b: &Leg) -> Leg {
    let start = greater(a.start, b.start);
    let difference = |from: Point, to: Point| [to[0] - from[0], to[1] - from[1]];
    let (from, velocity) =
        (difference(a.position(start), b.position(start)), difference(a.velocity, b.velocity));
    Leg { start, end: lesser(a.end, b.end), from, velocity }
}

#[inline(always)]
fn ends_within(window: Span, leg: &Leg) -> [Point; 2] {
    [leg.position(greater(leg.start, window.0)), leg.position(lesser(leg.end, window.1))]
}
