//! Reference-point group mobility (Hong, Gerla, Pei and Chiang, "A Group Mobility Model for Ad Hoc
//! Wireless Networks").
//!
//! A group's reference point follows random waypoint. During each of its legs a member drifts
//! toward a new place in the disc around it, and the whole group pauses together.

use super::Motion;
use super::waypoint::Waypoints;
use crate::random::Stream;
use crate::world::{Leg, Path, Point};

/// The most that a member drifts per metre of the reference point's leg. Without a bound, a short
/// leg would fling it across the disc.
const DRIFT: f64 = 0.5;

/// `shared` is the same stream for all members of a group.
pub(super) fn path(motion: Motion, shared: Stream, mut random: Stream, radius: f64) -> Path {
    let area = motion.area;
    // Clamping only brings a member closer to its reference point.
    let place = move |centre: Point, offset: Point| {
        [0, 1].map(|axis| match centre[axis] + offset[axis] {
            free if area.wrap => free,
            free => free.clamp(0.0, area.size()[axis]),
        })
    };
    let mut offset = in_disc(&mut random, radius);
    Box::new(Waypoints::new(motion, shared).map(move |leg| {
        let from = place(leg.from, offset);
        if leg.velocity == [0.0; 2] {
            return Leg::rest(leg.start, leg.end, area.fold(from));
        }
        let (duration, goal) = (leg.end - leg.start, in_disc(&mut random, radius));
        let reach = DRIFT * length(leg.velocity) * duration;
        let way = [goal[0] - offset[0], goal[1] - offset[1]];
        let share = if length(way) > reach { reach / length(way) } else { 1.0 };
        offset = [0, 1].map(|axis| offset[axis] + way[axis] * share);
        let to = place(leg.position(leg.end), offset);
        let moved =
            Leg::travel(leg.start, duration, area.fold(from), [to[0] - from[0], to[1] - from[1]]);
        Leg { end: leg.end, ..moved }
    }))
}

fn length([x, y]: Point) -> f64 {
    libm::hypot(x, y)
}

fn in_disc(random: &mut Stream, radius: f64) -> Point {
    let (distance, angle) = (radius * random.unit().sqrt(), std::f64::consts::TAU * random.unit());
    [distance * libm::cos(angle), distance * libm::sin(angle)]
}
