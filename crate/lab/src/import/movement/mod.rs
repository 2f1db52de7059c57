//! What the movement formats share: the area, and how numbers are written.

pub(super) mod bonnmotion;
mod degrees;
mod gps;
pub(super) mod gpx;
pub(super) mod ns2;
mod ns2_path;
pub(super) mod one;
mod positions;
pub(super) mod sumo;

use std::sync::Arc;

use hopcache_sim::recording::{MovementTrace, Projection, Track, Waypoint};

pub(super) use self::degrees::Unit;
pub(super) use self::positions::Positions;
use super::error::{Result, quoted, refuse};
use super::limits::MAGNITUDE;
use super::reading::Reading;
use super::summary::Notes;
use super::trace::Extras;
use super::wording::seconds;
use super::{Content, Trace};

/// A rectangle by its least and greatest corner.
type Corners = [[f64; 2]; 2];

/// Paths, with what their file says about the whole.
pub(super) struct Movement {
    tracks: Vec<Track>,
    area: Option<Corners>,
    duration: f64,
    projection: Option<Projection>,
}

impl Movement {
    pub fn finish(mut self, notes: &mut Notes) -> Result<Reading> {
        if self.tracks.is_empty() {
            refuse!("the file has no positions of nodes; check that it was saved in full");
        }
        self.tracks.iter_mut().for_each(|track| merge_rests(&mut track.waypoints));
        let [origin, far] = self.area(notes);
        if !(self.duration <= MAGNITUDE
            && origin.iter().chain(&far).all(|it| it.abs() <= MAGNITUDE))
        {
            refuse!(
                "times or coordinates are over the limit of {MAGNITUDE:e}; use seconds and metres"
            );
        }
        let entries = || self.tracks.iter().map(|track| track.waypoints[0].time);
        let (late, first) =
            (entries().filter(|&time| time > 0.0), entries().fold(MAGNITUDE, f64::min));
        notes.warn_of(
            late.count(),
            "node",
            "entered after time 0; a node is absent until it enters.",
        );
        if first > 0.0 {
            notes.warn(format!("The network is empty for the first {}.", seconds(first)));
        }
        let [width, height] = [0, 1].map(|axis| (far[axis] - origin[axis]).max(1.0));
        if width.max(height) <= 2.0 && far != origin {
            notes.warn("All positions lie within 2 m; set the position unit if it is not metres.");
        }
        let Self { tracks, duration, projection, .. } = self;
        let waypoints = tracks.iter().map(|track| track.waypoints.len()).sum();
        let nodes = tracks.len();
        let content = Content::Movement { nodes, waypoints, origin, width, height, contacts: None };
        let trace = Trace::Movement(Arc::new(MovementTrace { origin, width, height, tracks }));
        Ok(Reading { trace, extras: Extras { projection, ..Extras::default() }, content, duration })
    }

    /// The stated area, grown until it holds every position.
    fn area(&self, notes: &mut Notes) -> Corners {
        let nothing = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];
        let positions = self.tracks.iter().flat_map(|track| &track.waypoints);
        let area = positions.fold(self.area.unwrap_or(nothing), |[low, high], at| {
            [[low[0].min(at.x), low[1].min(at.y)], [high[0].max(at.x), high[1].max(at.y)]]
        });
        match self.area {
            None => {
                notes.warn("The file states no area, so it is the rectangle around all positions.")
            }
            Some(stated) if stated != area => {
                notes.warn("Nodes leave the area that the file states, so it was enlarged.");
            }
            Some(_) => {}
        }
        area
    }
}

/// Drops the waypoints in the middle of a rest, which sampled files are full of.
fn merge_rests(waypoints: &mut Vec<Waypoint>) {
    let mut kept: Vec<Waypoint> = Vec::new();
    for &next in waypoints.iter() {
        if matches!(kept[..], [.., a, b] if [a, b].iter().all(|at| (at.x, at.y) == (next.x, next.y)))
        {
            kept.pop();
        }
        kept.push(next);
    }
    kept.shrink_to_fit();
    *waypoints = kept;
}

/// The value that this `share` of all lie below.
fn quantile(values: impl Iterator<Item = f64>, share: f64) -> Option<f64> {
    let mut values: Vec<_> = values.collect();
    let index = (values.len().checked_sub(1)? as f64 * share).round() as usize;
    Some(*values.select_nth_unstable_by(index, f64::total_cmp).1)
}

/// A number in a format that programs write. Some follow the locale and use a decimal comma.
fn as_number(text: &str) -> Option<f64> {
    let number = text.parse().or_else(|_| text.replace(',', ".").parse());
    number.ok().filter(|number: &f64| number.is_finite())
}

fn number(text: &str, what: &str) -> Result<f64> {
    match as_number(text) {
        Some(number) => Ok(number),
        None => {
            refuse!("{what} is {}, which is not a number; correct or remove the line", quoted(text))
        }
    }
}

fn waypoint(time: &str, x: &str, y: &str) -> Result<Waypoint> {
    Ok(Waypoint { time: number(time, "the time")?, x: number(x, "x")?, y: number(y, "y")? })
}

/// The reason given for the lines of a title.
pub(super) const TITLE: &str = "lines above the data";
pub(super) const FLATTENED: &str = "Heights (z) were ignored: the simulated world is flat.";
