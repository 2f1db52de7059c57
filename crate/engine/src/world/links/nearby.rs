//! Finding the pairs of nodes that may come in range during a window.

use super::crossing::Span;
use super::{greater, lesser};
use crate::world::{Area, Leg, Point};

/// The rectangle that a node stays in during a window. On a torus it may reach over the edge.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    centre: Point,
    half: Point,
}

impl Bounds {
    /// None if the node is absent throughout.
    pub fn of(area: &Area, window: Span, legs: &[Leg]) -> Option<Self> {
        let mut at = legs.first().map(|leg| leg.position(leg.start.max(window.0)))?;
        let (mut low, mut high) = (at, at);
        for leg in legs {
            let first = leg.position(leg.start.max(window.0));
            let last = leg.position(leg.end.min(window.1));
            // On a torus the next leg may start from another image of where the last one ended.
            for step in [area.offset(at, first), [last[0] - first[0], last[1] - first[1]]] {
                for axis in 0..2 {
                    at[axis] += step[axis];
                    (low[axis], high[axis]) = (low[axis].min(at[axis]), high[axis].max(at[axis]));
                }
            }
        }
        let centre = area.fold([0, 1].map(|axis| (low[axis] + high[axis]) / 2.0));
        Some(Self { centre, half: [0, 1].map(|axis| (high[axis] - low[axis]) / 2.0) })
    }

    pub fn extent(&self) -> f64 {
        2.0 * self.half[0].max(self.half[1])
    }
}

/// A grid over the area, each of whose cells lists the rectangles that touch it.
#[derive(Clone)]
pub(super) struct Grid {
    area: Area,
    /// The way round the area, which is endless unless it wraps.
    turn: Point,
    /// Half the radius, with a little more against rounding.
    margin: f64,
    shape: [i64; 2],
    cells: Vec<Vec<u32>>,
    /// The last node that each was paired with, since two can share several cells.
    paired_with: Vec<u32>,
    partners: Vec<u32>,
    touching: Vec<bool>,
}

impl Grid {
    pub fn new(area: Area, nodes: u32, radius: f64, cell_size: f64) -> Self {
        let shape = area.size().map(|size| ((size / cell_size) as i64).clamp(1, nodes.into()));
        let cells = vec![Vec::new(); (shape[0] * shape[1]) as usize];
        let (margin, paired_with) = (radius / 2.0 + 1e-3, vec![0; nodes as usize]);
        let turn = if area.wrap { area.size() } else { [f64::INFINITY; 2] };
        Self {
            area,
            turn,
            margin,
            shape,
            cells,
            paired_with,
            partners: Vec::new(),
            touching: Vec::new(),
        }
    }

    /// Visits each node once, with the lower-numbered nodes whose rectangles come within the radius,
    /// until `visit` says stop.
    pub fn pairs(&mut self, all: &[Option<Bounds>], mut visit: impl FnMut(u32, &[u32]) -> bool) {
        self.cells.iter_mut().for_each(Vec::clear);
        self.paired_with.fill(u32::MAX);
        for (node, bounds) in (0..).zip(all) {
            let Some(bounds) = bounds else { continue };
            let mut found = 0;
            for row in self.covered(bounds, 1) {
                for column in self.covered(bounds, 0) {
                    let cell = &mut self.cells[row * self.shape[0] as usize + column];
                    if self.partners.len() < found + cell.len() {
                        self.partners.resize(found + cell.len(), 0);
                    }
                    // Whether a node is new here is a coin toss, so no branch depends on it.
                    for &other in cell.iter() {
                        self.partners[found] = other;
                        let last = std::mem::replace(&mut self.paired_with[other as usize], node);
                        found += usize::from(last != node);
                    }
                    cell.push(node);
                }
            }
            let mut touching = std::mem::take(&mut self.touching);
            touching.clear();
            let others = self.partners[..found].iter().map(|&other| &all[other as usize]);
            touching.extend(others.map(|other| other.is_some_and(|it| self.touch(bounds, &it))));
            let mut near = 0;
            for (index, &touches) in touching.iter().enumerate() {
                self.partners[near] = self.partners[index];
                near += usize::from(touches);
            }
            self.touching = touching;
            if !visit(node, &self.partners[..near]) {
                return;
            }
        }
    }

    fn touch(&self, a: &Bounds, b: &Bounds) -> bool {
        let [x, y] = [0, 1].map(|axis| {
            let direct = (a.centre[axis] - b.centre[axis]).abs();
            greater(lesser(direct, self.turn[axis] - direct) - a.half[axis] - b.half[axis], 0.0)
        });
        x * x + y * y <= 4.0 * self.margin * self.margin
    }

    /// The columns or rows that the rectangle and its margin touch.
    fn covered(&self, bounds: &Bounds, axis: usize) -> impl Iterator<Item = usize> + use<> {
        let count = self.shape[axis];
        let cell_of = |offset: f64| {
            let share =
                (bounds.centre[axis] + offset - self.area.origin[axis]) / self.area.size()[axis];
            // Shifted by one whole turn, so that truncation rounds down.
            ((share.clamp(-1.0, 2.0) + 1.0) * count as f64) as i64 - count
        };
        let reach = bounds.half[axis] + self.margin;
        let (mut first, mut last) = (cell_of(-reach), cell_of(reach));
        if self.area.wrap {
            last = last.min(first + count - 1);
        } else {
            (first, last) = (first.clamp(0, count - 1), last.clamp(0, count - 1));
        }
        (first..last + 1).map(move |cell| match cell {
            ..0 => (cell + count) as usize,
            _ if cell >= count => (cell - count) as usize,
            _ => cell as usize,
        })
    }
}
