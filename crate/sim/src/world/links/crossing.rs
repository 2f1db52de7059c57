//! When two nodes are in range of each other.

use crate::world::area::whole_turns;
use crate::world::{Area, Leg, Point};

/// A stretch of time, without its end.
pub(super) type Span = (f64, f64);

/// Sets `spans` to the times at which the two paths are within `radius`, apart and in order.
///
/// They are complete for the `window`, and may reach beyond it.
#[inline]
pub(super) fn in_range(
    area: &Area,
    radius: f64,
    window: Span,
    paths: [&[Leg]; 2],
    spans: &mut Vec<Span>,
) {
    spans.clear();
    let [mut ours, mut theirs] = paths;
    while let ([a, our_rest @ ..], [b, their_rest @ ..]) = (ours, theirs) {
        let (start, end) = (a.start.max(b.start), a.end.min(b.end));
        if start < end {
            let (from, to) = (a.position(start), b.position(start));
            let approach = Leg {
                start,
                end,
                from: [to[0] - from[0], to[1] - from[1]],
                velocity: [b.velocity[0] - a.velocity[0], b.velocity[1] - a.velocity[1]],
            };
            if area.wrap {
                solve_images(area, radius, window, &approach, spans);
            } else {
                solve(radius, approach.from, &approach, spans);
            }
        }
        if a.end <= b.end {
            ours = our_rest;
        }
        if b.end <= a.end {
            theirs = their_rest;
        }
    }
    if spans.len() > 1 {
        merge(spans);
    }
}

/// On a torus the other node has an image in every direction, and any of them may come in range.
#[inline]
fn solve_images(area: &Area, radius: f64, window: Span, approach: &Leg, spans: &mut Vec<Span>) {
    let size = area.size();
    if 4.0 * radius * radius >= size[0] * size[0] + size[1] * size[1] {
        return spans.push((approach.start, approach.end));
    }
    let first = approach.position(approach.start.max(window.0));
    let last = approach.position(approach.end.min(window.1));
    // Beyond half the size, another image is always nearer.
    let [columns, rows] = [0, 1].map(|axis| {
        let reach = radius.min(size[axis] / 2.0) * (1.0 + 1e-9);
        let (low, high) =
            (first[axis].min(last[axis]) - reach, first[axis].max(last[axis]) + reach);
        (whole_turns(low / size[axis] + 0.5) as i64, whole_turns(high / size[axis] - 0.5) as i64)
    });
    for column in columns.0..columns.1 + 1 {
        for row in rows.0..rows.1 + 1 {
            let [x, y] = approach.from;
            solve(radius, [x - column as f64 * size[0], y - row as f64 * size[1]], approach, spans);
        }
    }
}

/// Solves |offset + velocity × t| ≤ radius within the leg.
#[inline]
fn solve(radius: f64, offset: Point, approach: &Leg, spans: &mut Vec<Span>) {
    let dot = |a: Point, b: Point| a[0] * b[0] + a[1] * b[1];
    let squared_speed = dot(approach.velocity, approach.velocity);
    let excess = dot(offset, offset) - radius * radius;
    if squared_speed == 0.0 {
        if excess <= 0.0 {
            spans.push((approach.start, approach.end));
        }
        return;
    }
    let closing = -dot(offset, approach.velocity);
    let discriminant = closing * closing - squared_speed * excess;
    if discriminant > 0.0 {
        let root = discriminant.sqrt();
        let enter = (approach.start + (closing - root) / squared_speed).max(approach.start);
        let leave = (approach.start + (closing + root) / squared_speed).min(approach.end);
        if enter < leave {
            spans.push((enter, leave));
        }
    }
}

fn merge(spans: &mut Vec<Span>) {
    if !spans.is_sorted_by_key(|span| span.0) {
        spans.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    }
    spans.dedup_by(|later, earlier| {
        let touches = later.0 <= earlier.1;
        if touches {
            earlier.1 = earlier.1.max(later.1);
        }
        touches
    });
}
