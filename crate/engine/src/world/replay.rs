//! Between recorded waypoints and legs, in both directions.

use std::sync::Arc;

use super::recording::{MovementTrace, Track, Waypoint};
use super::{Area, Leg, Path, Point, World, mobility};
use crate::Error;

/// The path of one track of a recording.
pub(super) fn path(trace: Arc<MovementTrace>, track: usize) -> Path {
    if trace.is_contacts() {
        let Waypoint { x, y, .. } = trace.tracks[track].waypoints[0];
        return mobility::still([x, y]);
    }
    let legs = (0..trace.tracks[track].waypoints.len()).map(move |index| {
        let waypoints = &trace.tracks[track].waypoints;
        let Waypoint { time, x, y } = waypoints[index];
        let Some(next) = waypoints.get(index + 1) else {
            return Leg::rest(time, f64::INFINITY, [x, y]);
        };
        Leg {
            end: next.time,
            ..Leg::travel(time, next.time - time, [x, y], [next.x - x, next.y - y])
        }
    });
    Box::new(legs.filter(|leg| leg.end > leg.start.max(0.0)).map(|leg| {
        let start = leg.start.max(0.0);
        Leg { start, from: leg.position(start), ..leg }
    }))
}

const MOST_WAYPOINTS: usize = 20_000_000;

impl World {
    /// The paths of the nodes and then the sources, over the whole duration.
    pub fn record_movement(&self) -> Result<MovementTrace, Error> {
        if self.area.schematic {
            let fault = "a contact trace has no positions to write; use movement, or clear the key";
            return Err(Error::at("mobility.file", fault));
        }
        let duration = self.blueprint.course.duration;
        let mut room = MOST_WAYPOINTS;
        let mut tracks = Vec::new();
        for node in 0..self.all() {
            let mut waypoints = Vec::new();
            for (index, leg) in self.path(node).enumerate() {
                if leg.start >= duration && index > 0 {
                    break;
                }
                trace_leg(&self.area, leg, leg.end.min(duration), &mut waypoints);
                if waypoints.len() > room {
                    let fault = format!(
                        "the movement has over {MOST_WAYPOINTS} waypoints; lower duration or nodes"
                    );
                    return Err(Error::at("duration", fault));
                }
            }
            room -= waypoints.len();
            tracks.push(Track { label: self.label(node), waypoints });
        }
        let Area { origin, width, height, .. } = self.area;
        Ok(MovementTrace { origin, width, height, tracks })
    }
}

fn trace_leg(area: &Area, leg: Leg, end: f64, waypoints: &mut Vec<Waypoint>) {
    let mut add = |time: f64, [x, y]: Point| {
        // One leg's end and the next one's start differ by rounding alone.
        let same =
            |last: &Waypoint| last.time == time && (last.x - x).abs() + (last.y - y).abs() < 1e-6;
        if waypoints.last().is_some_and(same) {
            waypoints.pop();
        }
        waypoints.push(Waypoint { time, x, y });
    };
    let mut leg = Leg { from: area.fold(leg.from), ..leg };
    add(leg.start, leg.from);
    while let Some((time, axis)) = edge_crossing(area, &leg).filter(|(time, _)| *time < end) {
        let (mut at, size, rising) =
            (leg.position(time), area.size()[axis], leg.velocity[axis] > 0.0);
        at[axis] = if rising { size } else { 0.0 };
        add(time, at);
        at[axis] = size - at[axis];
        add(time, at);
        leg = Leg { start: time, from: at, ..leg };
    }
    if end > leg.start && (leg.velocity != [0.0; 2] || end == leg.end) {
        add(end, leg.position(end));
    }
}

/// When the leg would first leave a torus, and along which axis.
fn edge_crossing(area: &Area, leg: &Leg) -> Option<(f64, usize)> {
    let moving = (0..2).filter(|&axis| area.wrap && leg.velocity[axis] != 0.0);
    let crossings = moving.map(|axis| {
        let edge = if leg.velocity[axis] > 0.0 { area.size()[axis] } else { 0.0 };
        (leg.start + ((edge - leg.from[axis]) / leg.velocity[axis]).max(0.0), axis)
    });
    crossings.min_by(|a, b| a.0.total_cmp(&b.0))
}
