//! Timed positions, as most movement formats give them.

use hopcache_sim::recording::{Projection, Track, Waypoint};

use super::degrees::{self, Unit};
use super::{Corners, Movement, gps};
use crate::import::error::{Result, quoted, refuse};
use crate::import::limits::MOVES;
use crate::import::nodes::Nodes;
use crate::import::summary::Notes;
use crate::import::wording::seconds;
use crate::import::{Choice, Options, Role, strays, time, units};

/// Positions in any order, with what their file says about the whole.
#[derive(Default)]
pub(in crate::import) struct Positions {
    pub(super) nodes: Nodes<Vec<Waypoint>>,
    count: usize,
    is_begun: bool,
    unit: Option<Unit>,
    /// The heading of a node column that was guessed, and so may be wrong.
    pub guessed_node: Option<String>,
    pub(super) area: Option<Corners>,
    /// The first and last time that a header promises.
    pub(super) span: Option<[f64; 2]>,
    pub(super) duration: Option<f64>,
}

impl Positions {
    /// Starts on a file, whose `unit` is None if the values must show it.
    pub fn begin(&mut self, unit: Option<Unit>) -> Result<()> {
        if self.unit.zip(unit).is_some_and(|(before, now)| before != now) {
            refuse!("one file is in degrees and another in metres; give all in one unit");
        }
        (self.is_begun, self.unit) = (true, self.unit.or(unit));
        Ok(())
    }

    pub fn is_begun(&self) -> bool {
        self.is_begun
    }

    pub fn add(&mut self, label: &str, at: Waypoint) -> Result<()> {
        self.count += 1;
        MOVES.allow(self.count)?;
        self.nodes.entry(label).map(|path| path.push(at))
    }

    /// Calls a node `plain`, unless another is.
    pub fn rename(&mut self, label: &str, plain: &str) {
        self.nodes.rename(label, plain);
    }

    /// Joins each node's positions with straight lines, in metres and from time 0.
    pub fn into_movement(mut self, options: &Options, notes: &mut Notes) -> Result<Movement> {
        self.check_nodes()?;
        let mut tracks = Vec::new();
        for (label, _, mut waypoints) in std::mem::take(&mut self.nodes).sorted(notes) {
            waypoints.sort_by(|a, b| a.time.total_cmp(&b.time));
            strays::drop_from(&mut waypoints, |at| at.time, notes);
            tracks.push(Track { label, waypoints });
        }
        let projection = self.make_metres(&mut tracks, options, notes)?;
        let times = || tracks.iter().flat_map(|track| &track.waypoints).map(|at| at.time);
        let first = times().fold(f64::INFINITY, f64::min);
        // The ONE counts from its header's first time.
        let stated = self.span.map(|[start, _]| start).filter(|&it| it != 0.0 && it <= first);
        let start = stated.unwrap_or(time::origin(first));
        let duration = time::elapsed(start, times().fold(start, f64::max));
        if start != 0.0 {
            notes.warn(time::shifted(start));
        }
        let mut jumps = 0;
        for Track { waypoints, .. } in &mut tracks {
            waypoints.iter_mut().for_each(|at| at.time = time::elapsed(start, at.time));
            waypoints.dedup();
            jumps += waypoints.windows(2).filter(|pair| pair[0].time == pair[1].time).count();
        }
        let what = "had the same node and time as another; the node jumps there.";
        notes.warn_of(jumps, "position", what);
        if self.unit == Some(Unit::Degrees) {
            gps::wait_out_gaps(&mut tracks, notes);
        }
        let ends_early =
            |track: &&Track| track.waypoints.last().is_some_and(|at| at.time < duration);
        let what = "had no position at the end; a node stays where it was last seen.";
        notes.warn_of(tracks.iter().filter(ends_early).count(), "node", what);
        if let Some([first, last]) =
            self.span.filter(|[first, last]| last - first > duration + 1e-3)
        {
            let (stated, found) = (seconds(last - first), seconds(duration));
            notes.warn(format!("The header promises {stated}, but the positions end at {found}."));
        }
        let duration = self.duration.unwrap_or(duration);
        Ok(Movement { tracks, area: self.area, duration, projection })
    }

    /// Nodes that each appear once, at different times, are more likely the numbers of rows.
    fn check_nodes(&self) -> Result<()> {
        let paths = &self.nodes.entries;
        if let Some(heading) = &self.guessed_node
            && paths.len() == self.count
            && paths.len() > 3
            && paths.iter().any(|path| path[0].time != paths[0][0].time)
        {
            refuse!(
                "no value of {} comes twice, so either it numbers the rows or no node moves; \
                 choose the column for node",
                quoted(heading)
            );
        }
        Ok(())
    }

    fn make_metres(
        &mut self,
        tracks: &mut Vec<Track>,
        options: &Options,
        notes: &mut Notes,
    ) -> Result<Option<Projection>> {
        notes.heed(Choice::PositionUnit);
        let is_guessed = self.unit.is_none();
        match options.position_unit.as_deref() {
            Some(unit) if units::is_degrees(unit) => self.unit = Some(Unit::Degrees),
            Some(unit) => {
                let Some(scale) = units::scale(Role::X, unit) else {
                    refuse!("{} is not a unit of position; use m, km, cm, ft or deg", quoted(unit))
                };
                let scaled = |value| units::scaled(value, scale);
                for at in tracks.iter_mut().flat_map(|track| &mut track.waypoints) {
                    (at.x, at.y) = (scaled(at.x), scaled(at.y));
                }
                self.area = self.area.map(|corners| corners.map(|corner| corner.map(scaled)));
                self.unit = Some(Unit::Metres);
            }
            None if is_guessed => self.unit = Some(degrees::guess(tracks, notes)?),
            None => {}
        }
        if self.unit == Some(Unit::Degrees) {
            if is_guessed {
                degrees::put_longitude_first(tracks, notes);
            }
            self.area = None;
            return gps::project(tracks, notes);
        }
        Ok(None)
    }
}
