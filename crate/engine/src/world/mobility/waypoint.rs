//! Random waypoint (Johnson and Maltz, "Dynamic Source Routing in Ad Hoc Wireless Networks").

use super::Motion;
use crate::random::Stream;
use crate::world::{Leg, Point};

#[derive(Clone)]
pub(super) struct Waypoints {
    motion: Motion,
    random: Stream,
    time: f64,
    at: Point,
    pause_next: bool,
}

impl Waypoints {
    /// Starts at time 0 from a uniform place.
    pub fn new(motion: Motion, mut random: Stream) -> Self {
        let at = motion.place(&mut random);
        Self::resume(motion, random, 0.0, at, motion.pause_first)
    }

    /// Carries on from the place `at`, reached at `time`.
    pub fn resume(motion: Motion, random: Stream, time: f64, at: Point, pause_next: bool) -> Self {
        Self { motion, random, time, at, pause_next }
    }

    fn next_leg(&mut self) -> Leg {
        let due = std::mem::take(&mut self.pause_next);
        if let Some(rest) = self.motion.rest(due, self.time, self.at, &mut self.random) {
            return rest;
        }
        let (from, to) = (self.at, self.motion.place(&mut self.random));
        let duration = self.motion.area.distance(from, to) / self.motion.speed(&mut self.random);
        (self.at, self.pause_next) = (to, true);
        Leg::travel(self.time, duration, from, self.motion.area.offset(from, to))
    }
}

impl Iterator for Waypoints {
    type Item = Leg;

    fn next(&mut self) -> Option<Leg> {
        let leg = self.time.is_finite().then(|| self.next_leg())?;
        self.time = leg.end;
        Some(leg)
    }
}
