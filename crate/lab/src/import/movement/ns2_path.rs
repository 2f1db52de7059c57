//! Plays one node's ns-2 commands out into waypoints.

use hopcache_sim::recording::Waypoint;

use crate::import::limits::MAGNITUDE;

/// An arrival this close to the next command is that command's time, but for rounding in the file.
const ROUNDING_SECONDS: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) enum Action {
    /// `set X_` or `set Y_`. With a time it is a jump, which does not end the current leg.
    Set { axis: usize, to: f64 },
    /// `setdest`. At speed 0 the node stops where it is.
    Head { to: [f64; 2], speed: f64 },
    /// `setdest` with a height and a speed in BonnMotion's 3D export, but a speed and a status in
    /// its DisasterArea export.
    HeadWithMore { to: [f64; 2], more: [f64; 2] },
    /// `set Z_`.
    Height(f64),
}

impl Action {
    /// At one instant a node jumps, stops and then sets off, whatever the order of the lines.
    fn rank(self) -> u8 {
        match self {
            Self::Set { .. } | Self::Height(_) => 0,
            Self::HeadWithMore { .. } => 2,
            Self::Head { speed, .. } => 1 + u8::from(speed > 0.0),
        }
    }
}

/// What only the whole file tells.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    /// The time that becomes 0.
    pub start: f64,
    pub is_3d: bool,
}

pub(super) struct Played {
    pub path: Vec<Waypoint>,
    pub lacks_start: bool,
    /// Whether it jumped while it had a destination.
    pub is_displaced: bool,
}

/// Everything that a file says about one node.
#[derive(Default)]
pub(super) struct Script {
    start: [Option<f64>; 2],
    commands: Vec<(f64, Action)>,
    height: f64,
}

impl Script {
    pub fn add(&mut self, time: Option<f64>, action: Action) {
        match (time, action) {
            (None, Action::Height(z)) => self.height = z,
            (_, Action::Height(_)) => {}
            (None, Action::Set { axis, to }) => self.start[axis] = Some(to),
            _ => self.commands.push((time.unwrap_or(f64::NEG_INFINITY), action)),
        }
    }

    pub fn play(mut self, Setting { start, is_3d }: Setting) -> Played {
        self.commands.iter_mut().for_each(|(time, _)| *time = time.max(start) - start);
        self.commands.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.rank().cmp(&b.1.rank())));
        let [x, y] = self.start.map(|it| it.unwrap_or(0.0));
        let stated = self.entry();
        let at = stated.unwrap_or(Waypoint { time: 0.0, x, y });
        let mut walker =
            Walker { at, heading: None, course: None, is_adrift: false, path: vec![at] };
        let (mut climb, mut is_displaced) = (Climb::level(self.height), false);
        for (time, action) in self.commands {
            walker.advance(time);
            match action {
                Action::Set { axis, to } => walker.jump(axis, to),
                Action::Head { to, speed } => walker.head(to, speed),
                Action::HeadWithMore { to, more: [z, speed] } if is_3d => {
                    walker.head(to, climb.toward(walker.at, to, z, speed));
                }
                Action::HeadWithMore { to, more: [speed, _] } => walker.head(to, speed),
                Action::Height(_) => {}
            }
            is_displaced |= walker.is_adrift && !walker.is_at_its_destination();
        }
        walker.travel(MAGNITUDE);
        Played { path: walker.path, lacks_start: stated.is_none(), is_displaced }
    }

    /// Where and when the node first appears.
    fn entry(&self) -> Option<Waypoint> {
        let first = self.commands.first();
        if let [Some(x), Some(y)] = self.start {
            // SUMO marks a vehicle's entry by sending it to where it already stands.
            let time = match first {
                Some(&(time, Action::Head { to, .. })) if to == [x, y] => time,
                _ => 0.0,
            };
            return Some(Waypoint { time, x, y });
        }
        let (time, mut place) = (first?.0, self.start);
        for (_, action) in self.commands.iter().take_while(|command| command.0 == time) {
            if let Action::Set { axis, to } = *action {
                place[axis] = Some(to);
            }
        }
        Some(Waypoint { time, x: place[0]?, y: place[1]? })
    }
}

/// A node's height over one leg.
struct Climb {
    times: [f64; 2],
    heights: [f64; 2],
}

impl Climb {
    fn level(height: f64) -> Self {
        Self { times: [0.0; 2], heights: [height; 2] }
    }

    /// Starts a leg through space at `speed`, and gives its speed over the ground.
    fn toward(&mut self, from: Waypoint, [x, y]: [f64; 2], z: f64, speed: f64) -> f64 {
        let Self { times: [start, end], heights: [low, high] } = *self;
        let share = if from.time < end { (from.time - start) / (end - start) } else { 1.0 };
        let height = low + (high - low) * share;
        let flat = libm::hypot(x - from.x, y - from.y);
        let length = libm::hypot(flat, z - height);
        *self = Self { times: [from.time, from.time + length / speed], heights: [height, z] };
        if flat > 0.0 { speed * (flat / length) } else { 0.0 }
    }
}

struct Walker {
    at: Waypoint,
    /// The destination and the speed, until the node arrives.
    heading: Option<([f64; 2], f64)>,
    /// The last destination and the velocity toward it, which ns-2 keeps even after arriving.
    course: Option<([f64; 2], [f64; 2])>,
    /// Whether a jump has taken the node off that course's line.
    is_adrift: bool,
    path: Vec<Waypoint>,
}

impl Walker {
    fn reach(&mut self, at: Waypoint) {
        if at != self.at {
            self.path.push(at);
            self.at = at;
        }
    }

    fn head(&mut self, to: [f64; 2], speed: f64) {
        let way = [to[0] - self.at.x, to[1] - self.at.y];
        let length = libm::hypot(way[0], way[1]);
        self.heading = (speed > 0.0).then_some((to, speed));
        self.course =
            (speed > 0.0 && length > 0.0).then(|| (to, way.map(|it| it / length * speed)));
        self.is_adrift = false;
    }

    fn is_at_its_destination(&self) -> bool {
        self.course.is_none_or(|(to, _)| to == [self.at.x, self.at.y])
    }

    /// ns-2 moves each coordinate by itself until it reaches the destination's, and puts one that
    /// is past it back there.
    fn drift(&mut self, (to, velocity): ([f64; 2], [f64; 2]), time: f64) {
        let (start, from) = (self.at.time, [self.at.x, self.at.y]);
        let arrivals = [0, 1].map(|axis| match velocity[axis] {
            0.0 => start,
            speed => start + ((to[axis] - from[axis]) / speed).max(0.0),
        });
        let [first, last] = [arrivals[0].min(arrivals[1]), arrivals[0].max(arrivals[1])];
        for now in [start, first.min(time), last.min(time)] {
            let [x, y] = [0, 1].map(|axis| match velocity[axis] {
                0.0 => from[axis],
                _ if now >= arrivals[axis] => to[axis],
                speed => from[axis] + speed * (now - start),
            });
            self.reach(Waypoint { time: now, x, y });
        }
    }

    /// Follows the current leg to its end, or until `time` if that comes first.
    fn travel(&mut self, time: f64) {
        if let Some(course) = self.course.filter(|_| self.is_adrift && time > self.at.time) {
            return self.drift(course, time);
        }
        let Some(([x, y], speed)) = self.heading.take() else { return };
        let from = self.at;
        let needed = libm::hypot(x - from.x, y - from.y) / speed;
        let left = time - from.time;
        self.reach(if needed < left - ROUNDING_SECONDS {
            Waypoint { time: time.min(from.time + needed), x, y }
        } else if needed <= left + ROUNDING_SECONDS {
            Waypoint { time, x, y }
        } else {
            let share = left / needed;
            Waypoint { time, x: from.x + (x - from.x) * share, y: from.y + (y - from.y) * share }
        });
    }

    fn advance(&mut self, time: f64) {
        self.travel(time);
        self.reach(Waypoint { time, ..self.at });
    }

    fn jump(&mut self, axis: usize, to: f64) {
        let at =
            if axis == 0 { Waypoint { x: to, ..self.at } } else { Waypoint { y: to, ..self.at } };
        self.is_adrift = self.course.is_some();
        // X_ and Y_ are set one after the other, and the corner between them is no place.
        if at != self.at && matches!(self.path[..], [.., before, _] if before.time == at.time) {
            self.path.pop();
        }
        self.reach(at);
    }
}
