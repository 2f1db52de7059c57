//! ns-2 movement. The file is Tcl, but it is matched and never run:
//!
//! ```text
//! $node_(0) set X_ 150.0
//! $ns_ at 2.5 "$node_(0) setdest 400.0 80.0 1.5"
//! ```

use std::ops::RangeInclusive;

use hopcache_sim::recording::Track;

use super::ns2_path::{Action, Script, Setting};
use super::{FLATTENED, Movement, as_number, number};
use crate::import::error::{Result, quoted, refuse};
use crate::import::limits::{MAGNITUDE, MOVES};
use crate::import::lines::{Lines, is_comment};
use crate::import::nodes::Nodes;
use crate::import::summary::Notes;
use crate::import::time;

/// More words than any statement that is understood has.
const MOST_WORDS: usize = 10;

pub(in crate::import) fn recognises(line: &str) -> bool {
    let line = line.trim_start();
    ["$node", "$ns", "$god"].iter().any(|name| starts_with(line, name))
}

pub(in crate::import) fn read(lines: &mut Lines, notes: &mut Notes) -> Result<Movement> {
    let mut file = File::default();
    lines.for_each(|line, text| file.line(line, text))?;
    file.finish(notes)
}

#[derive(Default)]
struct File {
    nodes: Nodes<Script>,
    /// From the comment that setdest, or an export, writes.
    size: [Option<f64>; 2],
    duration: Option<f64>,
    moves: usize,
    /// The earliest time if it is negative, and the latest if there is one.
    first_time: f64,
    last_time: Option<f64>,
    /// Whether a `setdest` has four numbers, and whether something shows the third to be a height.
    has_four: bool,
    is_3d: bool,
    has_stops: bool,
    has_z: bool,
    hop_counts: u64,
    others: u64,
    first_other: u64,
}

impl File {
    fn line(&mut self, line: u64, text: &str) -> Result<()> {
        if is_comment(text) {
            self.comment(&text.to_ascii_lowercase());
            return Ok(());
        }
        // Tcl wants a semicolon before a comment, but ns-3 does not.
        let ends_command =
            |&(at, _): &(usize, &str)| text[..at].ends_with([' ', '\t', '"', '}', ';']);
        let text = text.match_indices('#').find(ends_command).map_or(text, |(at, _)| &text[..at]);
        if recognises(text) && text.matches('"').count() == 1 {
            refuse!("the command is cut short; complete or remove the line");
        }
        text.split(';').try_for_each(|statement| self.statement(line, statement))
    }

    fn comment(&mut self, text: &str) {
        let value = |key: &str| {
            let rest = text.split_once(key)?.1.trim_start().strip_prefix([':', '='])?;
            let value = as_number(rest.split_whitespace().next()?.trim_end_matches(','));
            value.filter(|&value| value > 0.0)
        };
        if let size @ [Some(_), Some(_)] = [value("max x"), value("max y")] {
            self.size = size;
            self.duration = value("duration");
        }
    }

    fn statement(&mut self, line: u64, text: &str) -> Result<()> {
        let split = text.split(|it: char| it.is_whitespace() || matches!(it, '"' | '{' | '}'));
        let words: Vec<_> = split.filter(|word| !word.is_empty()).take(MOST_WORDS).collect();
        let (time, command) = match &words[..] {
            [] => return Ok(()),
            [ns, at, time, command @ ..] if recognises(ns) && at.eq_ignore_ascii_case("at") => {
                (Some(*time), command)
            }
            command => (None, command),
        };
        if command.first().is_some_and(|object| starts_with(object, "$god")) {
            self.reach(time.and_then(as_number));
            self.hop_counts += 1;
            return Ok(());
        }
        let Some(action) = self.action(command)? else {
            self.first_other = if self.others == 0 { line } else { self.first_other };
            self.others += 1;
            return Ok(());
        };
        // Split at a semicolon, the later commands of one `at` would lose their time.
        if text.matches('"').count() == 1 || text.matches('{').count() != text.matches('}').count()
        {
            refuse!("a move shares its `$ns_ at` with other commands; give each a line of its own");
        }
        let time =
            time.map(|time| bounded(time, "the time", -MAGNITUDE..=MAGNITUDE)).transpose()?;
        self.reach(time);
        self.first_time = self.first_time.min(time.unwrap_or(0.0));
        self.moves += 1;
        MOVES.allow(self.moves)?;
        self.nodes.entry(label(command[0])?).map(|script| script.add(time, action))
    }

    fn reach(&mut self, time: Option<f64>) {
        self.last_time = self.last_time.into_iter().chain(time).reduce(f64::max);
    }

    /// None for a command that says nothing about movement.
    fn action(&mut self, command: &[&str]) -> Result<Option<Action>> {
        let is = |word: &str, name: &str| word.eq_ignore_ascii_case(name);
        let coordinate = |text, what| bounded(text, what, -MAGNITUDE..=MAGNITUDE);
        Ok(Some(match *command {
            [_, verb, x, y, speed] if is(verb, "setdest") => {
                let speed = bounded(speed, "the speed", 0.0..=1e18)?;
                self.has_stops |= speed == 0.0;
                Action::Head { to: [coordinate(x, "x")?, coordinate(y, "y")?], speed }
            }
            [_, verb, x, y, third, fourth] if is(verb, "setdest") => {
                let more = [number(third, "z")?, bounded(fourth, "the speed", 0.0..=1e18)?];
                self.has_four = true;
                self.is_3d |= more[0] < 0.0 || ![0.0, 1.0, 2.0].contains(&more[1]);
                Action::HeadWithMore { to: [coordinate(x, "x")?, coordinate(y, "y")?], more }
            }
            [_, _, axis, x] if is(axis, "X_") => Action::Set { axis: 0, to: coordinate(x, "x")? },
            [_, _, axis, y] if is(axis, "Y_") => Action::Set { axis: 1, to: coordinate(y, "y")? },
            [_, _, axis, z] if is(axis, "Z_") => {
                let z = number(z, "z")?;
                (self.has_z, self.is_3d) = (self.has_z || z != 0.0, true);
                Action::Height(z)
            }
            _ if command
                .iter()
                .any(|word| ["setdest", "X_", "Y_"].iter().any(|it| is(word, it))) =>
            {
                refuse!(
                    "expected `$node_(ID) setdest X Y SPEED` or `$node_(ID) set X_ VALUE` with \
                     plain numbers, as Tcl is not run; correct or remove the line"
                )
            }
            _ => return Ok(None),
        }))
    }

    fn finish(self, notes: &mut Notes) -> Result<Movement> {
        notes.skip("hop counts ($god_)", self.hop_counts);
        notes.skip("other Tcl commands", self.others);
        if self.others > 0 {
            let first = self.first_other;
            notes.warn(format!("Tcl that moves no node was not run, first on line {first}."));
        }
        if self.has_z || (self.has_four && self.is_3d) {
            notes.warn(FLATTENED);
        } else if self.has_four {
            notes.warn(
                "The last number of each setdest was taken for DisasterArea's status, and ignored.",
            );
        }
        if self.first_time < 0.0 {
            notes.warn(time::shifted(self.first_time));
        }
        let setting = Setting { start: self.first_time, is_3d: self.is_3d };
        let (mut tracks, mut unplaced, mut displaced) = (Vec::new(), 0, 0);
        for (label, _, script) in self.nodes.sorted(notes) {
            let played = script.play(setting);
            unplaced += usize::from(played.lacks_start);
            displaced += usize::from(played.is_displaced);
            tracks.push(Track { label, waypoints: played.path });
        }
        notes.warn_of(
            unplaced,
            "node",
            "had no starting place; a missing X_ or Y_ is 0, as in ns-2.",
        );
        let what =
            "had X_ or Y_ set after a setdest; as in ns-2, the node then keeps its velocity.";
        notes.warn_of(displaced, "node", what);
        let last_time = self.last_time.map_or(0.0, |time| (time - self.first_time).max(0.0));
        let ends = tracks.iter().filter_map(|track| Some(track.waypoints.last()?.time));
        let last_arrival = ends.fold(last_time, f64::max);
        // setdest and SUMO write a line at each stop until their time is up, and leave the last
        // legs running far past it. In other files the last arrival is the end.
        let cut_off = (self.has_stops || self.hop_counts > 0) && last_time > 0.0;
        let duration = self.duration.unwrap_or(if cut_off { last_time } else { last_arrival });
        let area =
            self.size[0].zip(self.size[1]).map(|(width, height)| [[0.0; 2], [width, height]]);
        Ok(Movement { tracks, area, duration, projection: None })
    }
}

/// The `7` of `$node_(7)`.
fn label(word: &str) -> Result<&str> {
    match word.split_once('(').and_then(|(_, rest)| rest.strip_suffix(')')) {
        Some(label) if !label.contains(['$', '[']) => Ok(label),
        _ => refuse!(
            "{} does not name a node, as Tcl is not run; write it like $node_(7)",
            quoted(word)
        ),
    }
}

fn bounded(text: &str, what: &str, range: RangeInclusive<f64>) -> Result<f64> {
    let value = number(text, what)?;
    if !range.contains(&value) {
        refuse!(
            "{what} is {}; use a value from {} to {:e}",
            quoted(text),
            range.start(),
            range.end()
        );
    }
    Ok(value)
}

fn starts_with(text: &str, start: &str) -> bool {
    text.get(..start.len()).is_some_and(|found| found.eq_ignore_ascii_case(start))
}
