//! Plays one node's ns-2 commands out into waypoints.

use hopcache_sim::recording::Waypoint;

use crate::import::error::{ImportError, Result};
use crate::import::limits::MAGNITUDE;

/// An arrival this close to the next command is that command's time, but for rounding in the file.
const ROUNDING_SECONDS: f64 = 1e-9;

#[derive(Clone, Copy)]
pub(super) enum Action {
    /// `set X_` or `set Y_`. With a time it is a jump, which also ends the current leg.
    Set {
        axis: usize,
        to: f64,
    },
    /// `setdest`. At speed 0 the node stops where it is.
    Head {
        to: [f64; 2],
        speed: f64,
    },
    Nothing,
}

impl Action {
    /// At one instant a node jumps, stops and then sets off, whatever the order of the lines.
    fn rank(self) -> u8 {
        match self {
            Self::Set { .. } | Self::Nothing => 0,
            Self::Head { speed, .. } => 1 + u8::from(speed > 0.0),
        }
    }
}

/// Everything that a file says about one node.
#[derive(Default)]
pub(super) struct Script {
    first_line: Option<u64>,
    start: [Option<f64>; 2],
    commands: Vec<(f64, Action)>,
}

impl Script {
    pub fn add(&mut self, line: u64, time: Option<f64>, action: Action) {
        self.first_line.get_or_insert(line);
        match (time, action) {
            (_, Action::Nothing) => {}
            (None, Action::Set { axis, to }) => self.start[axis] = Some(to),
            _ => self.commands.push((time.unwrap_or(0.0), action)),
        }
    }

    pub fn play(mut self, label: &str) -> Result<Vec<Waypoint>> {
        self.commands.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.rank().cmp(&b.1.rank())));
        let Some(entry) = self.entry() else {
            let fault = format!(
                "node {label} has no starting place; add `$node_({label}) set X_ ...` and \
                 `$node_({label}) set Y_ ...`"
            );
            return Err(ImportError::new(fault).at_line(self.first_line.unwrap_or(1)));
        };
        let mut walker = Walker { at: entry, heading: None, path: vec![entry] };
        for (time, action) in self.commands {
            walker.advance(time);
            match action {
                Action::Set { axis, to } => walker.jump(axis, to),
                Action::Head { to, speed } => walker.heading = (speed > 0.0).then_some((to, speed)),
                Action::Nothing => {}
            }
        }
        walker.travel(MAGNITUDE);
        Ok(walker.path)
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

struct Walker {
    at: Waypoint,
    heading: Option<([f64; 2], f64)>,
    path: Vec<Waypoint>,
}

impl Walker {
    fn reach(&mut self, at: Waypoint) {
        if at != self.at {
            self.path.push(at);
            self.at = at;
        }
    }

    /// Follows the current leg to its end, or until `time` if that comes first.
    fn travel(&mut self, time: f64) {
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
        // X_ and Y_ are set one after the other, and the corner between them is no place.
        if at != self.at && matches!(self.path[..], [.., before, _] if before.time == at.time) {
            self.path.pop();
        }
        self.reach(at);
    }
}
