//! Shadowing as part of the world: it follows from the seed and from where a link's two ends are.
//!
//! Each node has three grids of its own. A link draws a third of its variance for each pair of cells
//! that its ends are in. The cells' sizes make the correlation fall about as exp(-moved / distance).

use super::gains::Gains;
use crate::NodeId;
use crate::random::{Purpose, Stream};
use crate::world::Point;

/// In units of the correlation distance.
const CELLS: [f64; 3] = [0.75, 1.7, 4.5];

/// A node's cell in each grid, scrambled.
pub(super) type Cells = [u64; 3];

#[derive(Clone)]
pub(super) struct Shadows {
    third: Gains,
    per_metre: [f64; 3],
    /// By node: its key, and where its grids begin.
    grids: Vec<(u64, Point)>,
}

impl Shadows {
    pub fn new(sigma: f64, distance: f64, seed: u64, nodes: u32) -> Self {
        let grid = |node: NodeId| {
            let mut random = Stream::new(seed, Purpose::Shadows, node.into());
            // Far enough off that no place is negative, so that truncating rounds down.
            (random.bits(), [0; 2].map(|_| 1e9 + 1e6 * distance.min(1e3) * random.unit()))
        };
        Self {
            third: Gains::log_normal(sigma / 3f64.sqrt()),
            per_metre: CELLS.map(|size| 1.0 / (size * distance)),
            grids: (0..nodes).map(grid).collect(),
        }
    }

    #[inline]
    pub fn cells(&self, node: NodeId, at: Point) -> Cells {
        let (key, corner) = self.grids[node as usize];
        std::array::from_fn(|grid| {
            let [x, y] =
                [0, 1].map(|it| ((at[it] + corner[it]) * self.per_metre[grid]) as i64 as u64);
            scramble(key.wrapping_add(grid as u64) ^ x.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ y << 2)
        })
    }

    /// The same in both directions.
    #[inline]
    pub fn gain(&self, a: Cells, b: Cells) -> f64 {
        (0..3).map(|grid| self.third.draw(scramble(a[grid].wrapping_add(b[grid])))).product()
    }
}

#[inline]
fn scramble(key: u64) -> u64 {
    let key = (key ^ key >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (key ^ key >> 27).wrapping_mul(0x94d0_49bb_1331_11eb)
}
