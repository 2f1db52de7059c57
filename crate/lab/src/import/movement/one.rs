//! The ONE's external movement: `minTime maxTime minX maxX minY maxY`, then `time id x y`.

use super::{FLATTENED, Positions, TITLE, as_number, waypoint};
use crate::import::error::{Result, refuse};
use crate::import::lines::{Line, Lines, is_comment};
use crate::import::summary::Notes;

/// The header's numbers. Two more, for z, are optional.
fn bounds(text: &str) -> Option<[f64; 6]> {
    let numbers: Vec<_> = text.split_whitespace().take(9).map(as_number).collect::<Option<_>>()?;
    numbers.first_chunk().copied().filter(|_| matches!(numbers.len(), 6 | 8))
}

pub(in crate::import) fn recognises(lines: &[&Line]) -> bool {
    let [header, first, ..] = lines else { return false };
    let fields = |line: &Line| line.text.split_whitespace().count();
    bounds(&header.text).is_some() && matches!((fields(header), fields(first)), (_, 4) | (8, 5))
}

/// `header` is the number of the header's line.
pub(in crate::import) fn read(
    lines: &mut Lines,
    header: u64,
    positions: &mut Positions,
    notes: &mut Notes,
) -> Result<()> {
    positions.begin(None)?;
    let (mut stated, mut has_z) = (None, false);
    lines.for_each(|number, text| {
        if is_comment(text) {
        } else if number < header {
            notes.skip(TITLE, 1);
        } else if number == header {
            stated = bounds(text);
        } else {
            let mut fields = text.split_whitespace();
            let [Some(time), Some(id), Some(x), Some(y), z, None] = [(); 6].map(|()| fields.next())
            else {
                refuse!("expected `time id x y`; correct or remove the line")
            };
            has_z |= z.and_then(as_number).is_some_and(|z| z != 0.0);
            positions.add(id, waypoint(time, x, y)?)?;
        }
        Ok(())
    })?;
    if has_z {
        notes.warn(FLATTENED);
    }
    if let Some([first, last, min_x, max_x, min_y, max_y]) = stated {
        positions.area = Some([[min_x, min_y], [max_x, max_y]]);
        positions.span = Some([first, last]);
    }
    Ok(())
}
