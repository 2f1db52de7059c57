//! Mobility models. Each gives a node's [`Path`] from the seed and the node's number alone.

mod group;
mod manhattan;
mod steady;
#[cfg(test)]
mod tests;
mod waypoint;

use super::settings::{MobilityModel, Movement, PauseModel};
use super::{Area, Leg, Path, Point};
use crate::NodeId;
use crate::random::{Purpose, Stream};

/// The generated path of a mobile node.
pub(super) fn path(movement: &Movement, seed: u64, area: Area, node: NodeId) -> Path {
    let random = Stream::new(seed, Purpose::Movement, node.into());
    let motion = Motion::new(movement, area);
    match movement.model {
        MobilityModel::Waypoint => Box::new(waypoint::Waypoints::new(motion, random)),
        MobilityModel::SteadyWaypoint => steady::path(motion, random),
        MobilityModel::Manhattan => {
            Box::new(manhattan::Streets::new(motion, random, movement.block, movement.turn).legs())
        }
        MobilityModel::Group => {
            let group = (node / movement.group_size).into();
            let shared = Stream::new(seed, Purpose::GroupMovement, group);
            group::path(motion, shared, random, movement.group_radius)
        }
    }
}

/// The path of something that never moves.
pub(super) fn still(at: Point) -> Path {
    Box::new(std::iter::once(Leg::rest(0.0, f64::INFINITY, at)))
}

/// Cuts `path` off at the first of the timed `places`, and from then on jumps from each to the next.
pub(super) fn pinned(path: Path, places: Vec<(f64, Point)>) -> Path {
    let Some(&(first, _)) = places.first() else { return path };
    let before = path.take_while(move |leg| leg.start < first);
    let pins = (0..places.len()).map(move |index| {
        let end = places.get(index + 1).map_or(f64::INFINITY, |next| next.0);
        Leg::rest(places[index].0, end, places[index].1)
    });
    Box::new(before.map(move |leg| Leg { end: leg.end.min(first), ..leg }).chain(pins))
}

/// The settings and draws that the models share.
#[derive(Clone, Copy)]
struct Motion {
    /// It wraps only if movement may cross its edges.
    area: Area,
    still: bool,
    speed_min: f64,
    speed_max: f64,
    pause: f64,
    pause_model: PauseModel,
    pause_first: bool,
}

impl Motion {
    fn new(movement: &Movement, area: Area) -> Self {
        Self {
            area: Area { wrap: area.wrap && movement.across_edges, ..area },
            still: movement.stands_still(),
            speed_min: movement.speed_min,
            speed_max: movement.speed_max,
            pause: movement.pause,
            pause_model: movement.pause_model,
            pause_first: movement.pause_first,
        }
    }

    fn place(&self, random: &mut Stream) -> Point {
        self.area.size().map(|size| size * random.unit())
    }

    /// Never the lowest speed itself, which may be 0.
    fn speed(&self, random: &mut Stream) -> f64 {
        random.between(self.speed_max, self.speed_min)
    }

    /// The rest to take at a waypoint, if a pause is `due` or nothing ever moves.
    fn rest(&self, due: bool, time: f64, at: Point, random: &mut Stream) -> Option<Leg> {
        let pause = match (self.still, due) {
            (true, _) => f64::INFINITY,
            (false, true) => self.pause(random),
            (false, false) => 0.0,
        };
        (pause > 0.0).then(|| Leg::rest(time, time + pause, at))
    }

    /// Always draws, so that runs with different pauses visit the same waypoints.
    fn pause(&self, random: &mut Stream) -> f64 {
        let share = random.unit();
        match self.pause_model {
            PauseModel::Fixed => self.pause,
            PauseModel::Uniform => self.pause * share,
        }
    }
}
