//! BonnMotion's own format: a line per node of `time x y` triples, and a `.params` file beside it.

use super::{Corners, FLATTENED, Movement, Nodes, TITLE, as_number, waypoint};
use crate::import::error::{Result, refuse};
use crate::import::lines::{Line, Lines, is_comment};
use crate::import::summary::Notes;
use crate::import::{Format, Options, Reading, decode_text};

/// Where the data begins, and how many numbers make a waypoint.
#[derive(Clone, Copy)]
pub(in crate::import) struct Shape {
    first_line: u64,
    width: usize,
}

/// `lines` are the sample's from the first that starts with a number.
pub(in crate::import) fn recognise(sample: &[Line], lines: &[&Line]) -> Option<Shape> {
    let numbers = |line: &&Line| line.text.split_whitespace().map(as_number).collect();
    let paths: Vec<Vec<f64>> = lines.iter().filter_map(numbers).collect();
    // Lone waypoints are nodes that never move only if they are at time 0; else it is a table.
    let is_path = |path: &[f64], width: usize| {
        let timed = path.len() > width || (path.first() == Some(&0.0) && width == 3);
        timed && path.len().is_multiple_of(width) && path.iter().step_by(width).is_sorted()
    };
    let fits = |width: &usize| paths.iter().filter(|path| is_path(path, *width)).count();
    // The `.params` file says dim=3 for flat movement too, so only this mark counts.
    let marked = sample.iter().any(|line| line.text.trim().eq_ignore_ascii_case("#3D"));
    let width = if marked { 4 } else { [4, 3].into_iter().max_by_key(fits)? };
    // A few bad lines are left for the reader to point at.
    let needed = if paths.iter().any(|path| path.len() > width) {
        lines.len().div_ceil(2)
    } else {
        lines.len()
    };
    (marked || fits(&width) >= needed).then_some(Shape { first_line: lines.first()?.number, width })
}

pub(in crate::import) fn read(
    lines: &mut Lines,
    Shape { first_line, width }: Shape,
    options: &Options,
    notes: &mut Notes,
) -> Result<Reading> {
    let (mut nodes, mut count) = (Nodes::<Vec<_>>::default(), 0);
    lines.for_each(|number, text| {
        if is_comment(text) {
        } else if number < first_line {
            notes.skip(TITLE, 1);
        } else {
            let fields: Vec<_> = text.split_whitespace().collect();
            if !fields.len().is_multiple_of(width) {
                let found = fields.len();
                refuse!("{found} values do not make waypoints of {width} each; check that the line is whole");
            }
            let label = count.to_string();
            for fields in fields.chunks(width) {
                let at = waypoint(fields[0], fields[1], fields[2])?;
                nodes.update(&label, |path| path.push(at))?;
            }
            count += 1;
        }
        Ok(())
    })?;
    if width == 4 {
        notes.warn(FLATTENED);
    }
    let mut movement = Movement::from_positions(nodes, notes);
    match options.params.as_deref().map(Params::parse) {
        Some(Some(params)) if params.nodes == f64::from(count) => {
            movement.area = Some(params.area);
            movement.duration = params.duration;
        }
        Some(_) => notes.warn("The .params file was ignored: it does not describe these nodes."),
        None => {}
    }
    movement.finish(Format::Bonnmotion, notes)
}

pub(in crate::import) fn names_model(line: &str) -> bool {
    line.trim_start().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("model="))
}

/// Whether `bytes` are a BonnMotion `.params` file, which belongs in [`Options::params`].
pub fn is_params(bytes: &[u8]) -> bool {
    Params::parse(bytes).is_some()
}

struct Params {
    area: Corners,
    duration: f64,
    nodes: f64,
}

impl Params {
    fn parse(bytes: &[u8]) -> Option<Self> {
        let text = decode_text(bytes).ok()?;
        let value = |wanted: &str| {
            let mut pairs = text.lines().filter_map(|line| line.split_once('='));
            let (_, value) = pairs.find(|(key, _)| key.trim().eq_ignore_ascii_case(wanted))?;
            as_number(value.trim()).filter(|&value| value >= 0.0)
        };
        let area = [[0.0; 2], [value("x")?, value("y")?]];
        Some(Self { area, duration: value("duration")?, nodes: value("nn")? })
    }
}
