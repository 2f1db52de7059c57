//! What the movement formats share: nodes by label, ordering and the area.

pub(super) mod bonnmotion;
pub(super) mod ns2;
mod ns2_path;
pub(super) mod one;

use std::collections::HashMap;
use std::sync::Arc;

use hopcache_sim::recording::{MovementTrace, Track, Waypoint};

use super::error::{Result, quoted, refuse};
use super::limits::{LABEL_BYTES, MAGNITUDE, MOVES, NODES};
use super::summary::Notes;
use super::wording::seconds;
use super::{Content, Format, Reading, Trace, time};

/// Something per node, gathered from lines in any order.
#[derive(Default)]
pub(super) struct Nodes<T> {
    by_label: HashMap<String, T>,
    uses: usize,
}

impl<T: Default> Nodes<T> {
    /// Changes a node's entry to record one more position.
    pub fn update(&mut self, label: &str, change: impl FnOnce(&mut T)) -> Result<()> {
        self.uses += 1;
        MOVES.allow(self.uses)?;
        if let Some(entry) = self.by_label.get_mut(label) {
            change(entry);
            return Ok(());
        }
        NODES.allow(self.by_label.len() + 1)?;
        if label.is_empty() || label.len() > LABEL_BYTES || label.contains(char::is_control) {
            refuse!(
                "{} cannot name a node; use 1 to {LABEL_BYTES} printable characters",
                quoted(label)
            );
        }
        change(self.by_label.entry(label.to_owned()).or_default());
        Ok(())
    }

    /// In natural order (`n2` before `n10`), so that the order of lines changes nothing.
    fn sorted(self) -> Vec<(String, T)> {
        let mut nodes: Vec<_> = self.by_label.into_iter().collect();
        nodes.sort_by_cached_key(|(label, _)| {
            let stem = label.trim_end_matches(|it: char| it.is_ascii_digit());
            (stem.to_owned(), label[stem.len()..].parse::<u64>().ok(), label.clone())
        });
        nodes
    }
}

/// A rectangle by its least and greatest corner.
type Corners = [[f64; 2]; 2];

/// Paths, with what their file says about the whole.
pub(super) struct Movement {
    tracks: Vec<Track>,
    area: Option<Corners>,
    duration: f64,
}

impl Movement {
    /// Joins each node's timed positions with straight lines.
    pub fn from_positions(nodes: Nodes<Vec<Waypoint>>, notes: &mut Notes) -> Self {
        let times = || nodes.by_label.values().flatten().map(|at| at.time);
        let first = times().fold(f64::INFINITY, f64::min);
        let start = if (0.0..1e6).contains(&first) { 0.0 } else { first };
        let duration = time::elapsed(start, times().fold(start, f64::max));
        if start != 0.0 {
            let start = time::as_date(start).unwrap_or_else(|| format!("{start} s"));
            notes.warn(format!("Time 0 is {start}, the earliest time in the file."));
        }
        let (mut tracks, mut jumps) = (Vec::new(), 0);
        for (label, mut waypoints) in nodes.sorted() {
            waypoints.iter_mut().for_each(|at| at.time = time::elapsed(start, at.time));
            waypoints.sort_by(|a, b| a.time.total_cmp(&b.time));
            waypoints.dedup();
            jumps += waypoints.windows(2).filter(|pair| pair[0].time == pair[1].time).count();
            tracks.push(Track { label, waypoints });
        }
        notes.warn_of(
            jumps,
            "position",
            "had the same node and time as another; the node jumps there.",
        );
        let ends_early =
            |track: &&Track| track.waypoints.last().is_some_and(|at| at.time < duration);
        let ended = tracks.iter().filter(ends_early).count();
        notes.warn_of(
            ended,
            "node",
            "had no position at the end; a node stays where it was last seen.",
        );
        Self { tracks, area: None, duration }
    }

    pub fn finish(mut self, format: Format, notes: &mut Notes) -> Result<Reading> {
        if self.tracks.is_empty() {
            refuse!("the file has no positions of nodes; check that it was saved in full");
        }
        self.tracks.iter_mut().for_each(|track| merge_rests(&mut track.waypoints));
        self.note_similar_labels(notes);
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
        let Self { tracks, duration, .. } = self;
        let waypoints = tracks.iter().map(|track| track.waypoints.len()).sum();
        let content = Content::Movement { nodes: tracks.len(), waypoints, origin, width, height };
        let trace = Trace::Movement(Arc::new(MovementTrace { origin, width, height, tracks }));
        Ok(Reading { format, trace, writes: Vec::new(), content, duration, columns: None })
    }

    fn note_similar_labels(&self, notes: &mut Notes) {
        let mut seen = HashMap::new();
        let mut labels = self.tracks.iter().map(|track| &track.label);
        if let Some([a, b]) = labels.find_map(|it| Some([seen.insert(it.to_lowercase(), it)?, it]))
        {
            notes.warn(format!(
                "{} and {} differ only in letter case and were taken for two nodes; spell them \
                 alike if they are one.",
                quoted(a),
                quoted(b)
            ));
        }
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
