//! Random waypoint started in its stationary state, so that nothing drifts during a run (Le Boudec
//! and Vojnović, "Perfect Simulation and Stationarity of a Class of Mobility Models").
//!
//! An observer who arrives at a random time more often finds a node on a long leg, a slow leg or a
//! long pause. The first leg is drawn with that bias, and the rest are plain random waypoint.

use super::Motion;
use super::waypoint::Waypoints;
use crate::random::Stream;
use crate::world::settings::PauseModel;
use crate::world::{Leg, Path};

/// The lowest speed must be above 0.
pub(super) fn path(motion: Motion, mut random: Stream) -> Path {
    if motion.still {
        return Box::new(Waypoints::new(motion, random));
    }
    let Motion { area, speed_min, speed_max, pause, .. } = motion;
    let spread = libm::log(speed_max / speed_min);
    let mean_slowness =
        if spread > 0.0 { spread / (speed_max - speed_min) } else { 1.0 / speed_max };
    let mean_pause = match motion.pause_model {
        PauseModel::Fixed => pause,
        PauseModel::Uniform => pause / 2.0,
    };
    // Rejection weighs pauses against legs without the mean length of a leg, on a torus too.
    let longest = libm::hypot(area.width, area.height);
    let (first, at, pause_next) = loop {
        let (from, to) = (motion.place(&mut random), motion.place(&mut random));
        if random.unit() * (mean_pause + longest * mean_slowness) < mean_pause {
            let share_left = match motion.pause_model {
                PauseModel::Fixed => 1.0 - random.unit(),
                PauseModel::Uniform => 1.0 - random.unit().sqrt(),
            };
            break (Leg::rest(0.0, pause * share_left, to), to, false);
        }
        let length = area.distance(from, to);
        if random.unit() * longest < length {
            let speed = speed_min * libm::exp(spread * random.unit());
            let share_left = 1.0 - random.unit();
            let left = area.offset(from, to).map(|metres| metres * share_left);
            let here = area.fold([to[0] - left[0], to[1] - left[1]]);
            break (Leg::travel(0.0, length * share_left / speed, here, left), to, true);
        }
    };
    Box::new(
        std::iter::once(first).chain(Waypoints::resume(motion, random, first.end, at, pause_next)),
    )
}
