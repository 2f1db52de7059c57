//! Where sources stand.

use super::settings::{Deployment, Placement};
use super::{Area, Point};
use crate::random::{Purpose, Stream};

/// The place of source number `index`.
pub(super) fn source(deployment: &Deployment, seed: u64, area: &Area, index: u32) -> Point {
    let share = match deployment.placement {
        Placement::Grid => cell_centre(deployment.sources, index),
        Placement::Corner => [[0.0, 1.0], [1.0, 0.0], [1.0, 1.0], [0.0, 0.0]][index as usize],
        Placement::Random => {
            let mut random = Stream::new(seed, Purpose::Placement, index.into());
            [random.unit(), random.unit()]
        }
    };
    [0, 1].map(|axis| area.origin[axis] + share[axis] * area.size()[axis])
}

/// Rows share the sources as evenly as they can, so a square count makes a square grid.
fn cell_centre(count: u32, index: u32) -> Point {
    let (count, index) = (u64::from(count), u64::from(index));
    let rows = (count as f64).sqrt().round() as u64;
    let row = index * rows / count;
    let first_of = |row: u64| (row * count).div_ceil(rows);
    let (column, columns) = (index - first_of(row), first_of(row + 1) - first_of(row));
    [(column as f64 + 0.5) / columns as f64, (row as f64 + 0.5) / rows as f64]
}
