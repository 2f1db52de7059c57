//! BonnMotion's own format: a line per node of `time x y` triples, and a `.params` file beside it.
//! DisasterArea and its relatives put each value on a line of its own, and add a status.

use hopcache_sim::recording::Waypoint;

use super::{Corners, FLATTENED, Positions, TITLE, as_number, number, waypoint};
use crate::import::decode_text;
use crate::import::error::{Result, refuse};
use crate::import::lines::{Line, Lines, is_comment};
use crate::import::summary::Notes;

/// Where the data begins, and how many numbers make a waypoint.
#[derive(Clone, Copy)]
pub(in crate::import) struct Shape {
    first_line: u64,
    width: usize,
    is_column: bool,
    /// Whether the lines are written as BonnMotion's are, and as no table's are.
    pub is_sure: bool,
    /// Whether no line has more than one waypoint, as those of a cache's trace do not.
    pub is_bare: bool,
}

/// `lines` are the sample's from the first that starts with a number.
pub(in crate::import) fn recognise(sample: &[Line], lines: &[&Line]) -> Option<Shape> {
    let numbers = |line: &&Line| line.text.split_whitespace().map(as_number).collect();
    let paths: Vec<Vec<f64>> = lines.iter().filter_map(numbers).collect();
    let first_line = lines.first()?.number;
    // Java writes every number with a fraction.
    let has_fractions = lines
        .iter()
        .all(|line| line.text.split_whitespace().take(3).all(|it| it.contains(['.', ','])));
    if paths.len() == lines.len() && paths.iter().all(|path| path.len() == 1) {
        let width = [4, 3].into_iter().find(|&width| is_column(&paths.concat(), width))?;
        return Some(Shape {
            first_line,
            width,
            is_column: true,
            is_sure: has_fractions,
            is_bare: true,
        });
    }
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
    let from_zero = paths.iter().all(|path| path.first() == Some(&0.0));
    let is_ragged = paths.iter().any(|path| path.len() != paths[0].len());
    let is_sure = marked || (from_zero && (has_fractions || is_ragged || paths.len() == 1));
    // Rows of one length that start at different times are some table, even an unknown one.
    let is_table = !from_zero && !is_ragged && !has_fractions && paths.len() > 2;
    let is_bare = paths.iter().all(|path| path.len() <= width);
    let shape = Shape { first_line, width, is_column: false, is_sure, is_bare };
    (marked || (fits(&width) >= needed && !is_table)).then_some(shape)
}

/// Whether the times among `values` start at 0 and rise until the next node's do.
fn is_column(values: &[f64], width: usize) -> bool {
    let times: Vec<_> = values.iter().step_by(width).collect();
    let is_status = |value: &f64| [0.0, 1.0, 2.0].contains(value);
    // Ids that are given out in order of first use rise from 0 too.
    let next_id =
        |next: f64, &id: &f64| (id <= next && id.fract() == 0.0).then_some(next.max(id + 1.0));
    times.len() > 1
        && values.iter().try_fold(0.0, next_id).is_none()
        && *times[0] == 0.0
        && times.windows(2).all(|pair| pair[1] >= pair[0] || *pair[1] == 0.0)
        && (width == 3 || values.iter().skip(3).step_by(4).all(is_status) || !is_column(values, 3))
}

pub(in crate::import) fn read(
    lines: &mut Lines,
    Shape { first_line, width, is_column, .. }: Shape,
    params: Option<&[u8]>,
    positions: &mut Positions,
    notes: &mut Notes,
) -> Result<()> {
    positions.begin(None)?;
    let (mut count, mut values, mut last_time) = (0u32, Vec::new(), f64::INFINITY);
    lines.for_each(|line, text| {
        if is_comment(text) {
        } else if line < first_line {
            notes.skip(TITLE, 1);
        } else if is_column {
            values.push(number(text.trim(), "the value")?);
            if let [time, x, y, ..] = values[..]
                && values.len() == width
            {
                count += u32::from(time < last_time || time == 0.0);
                last_time = time;
                values.clear();
                positions.add(&(count - 1).to_string(), Waypoint { time, x, y })?;
            }
        } else {
            let fields: Vec<_> = text.split_whitespace().collect();
            if !fields.len().is_multiple_of(width) {
                let found = fields.len();
                refuse!("{found} values do not make waypoints of {width} each; check that the line is whole");
            }
            let label = count.to_string();
            for fields in fields.chunks(width) {
                positions.add(&label, waypoint(fields[0], fields[1], fields[2])?)?;
            }
            count += 1;
        }
        Ok(())
    })?;
    if !values.is_empty() {
        refuse!("the last waypoint lacks some of its {width} values; check that the file is whole");
    }
    if width == 4 {
        notes.warn(if is_column { "Each waypoint's fourth value was ignored." } else { FLATTENED });
    }
    match params.map(Params::parse) {
        Some(Some(params)) if params.nodes == f64::from(count) => {
            (positions.area, positions.duration) = (Some(params.area), Some(params.duration));
        }
        Some(_) => notes.warn("The .params file was ignored: it does not describe these nodes."),
        None => {}
    }
    Ok(())
}

pub(in crate::import) fn names_model(line: &str) -> bool {
    line.trim_start().get(..6).is_some_and(|start| start.eq_ignore_ascii_case("model="))
}

/// Whether `bytes` are a BonnMotion `.params` file, which belongs in [`Options::params`](crate::import::Options::params).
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
