//! Solving one window of link changes after another.

use super::crossing::{Reach, Span};
use super::nearby::{Bounds, Grid};
use super::{LinkChange, Window};
use crate::NodeId;
use crate::world::{Leg, Path, World};

const SHORTEST_WINDOW: f64 = 1e-3;
/// Bounds a window's memory when nodes turn often without getting anywhere.
const MOST_LEGS_PER_NODE: f64 = 8.0;

pub(crate) struct Solver {
    reach: Reach,
    /// How far a node should get in one window. Farther makes more pairs, nearer more windows.
    stride: f64,
    start: f64,
    length: f64,
    paths: Vec<Path>,
    /// Each node's legs from the window's start until at least its end.
    legs: Vec<Vec<Leg>>,
    bounds: Vec<Option<Bounds>>,
    grid: Grid,
    spans: Vec<Span>,
    solved: Vec<([NodeId; 2], Span)>,
    unsorted: Vec<LinkChange>,
    bucket_ends: Vec<u32>,
}

impl Solver {
    pub fn new(world: &World, radius: f64) -> Self {
        let (area, nodes) = (world.area, world.all());
        let stride = radius.max((area.width * area.height / f64::from(nodes)).sqrt());
        Self {
            reach: Reach { area, radius },
            stride,
            start: 0.0,
            length: 1.0,
            paths: (0..nodes).map(|node| world.path(node)).collect(),
            legs: vec![Vec::new(); nodes as usize],
            bounds: Vec::new(),
            grid: Grid::new(area, nodes, radius, 2.0 * stride),
            spans: Vec::new(),
            solved: Vec::new(),
            unsorted: Vec::new(),
            bucket_ends: Vec::new(),
        }
    }

    /// Overwrites `window` with the next one.
    pub fn solve(&mut self, window: &mut Window) {
        let (start, end) = self.choose_window();
        let Self { reach, legs, bounds, grid, spans, solved, unsorted, .. } = self;
        // All spans are solved before any is sifted. Where a span is stored then never depends on
        // a root, so the processor can take many roots at once.
        solved.clear();
        grid.pairs(bounds, |node, others| {
            let ours = until(&legs[node as usize], end);
            for &other in others {
                let (ends, theirs) = ([other, node], until(&legs[other as usize], end));
                if let ([theirs], [ours]) = (theirs, ours)
                    && let Some(span) = reach.of_legs((start, end), theirs, ours)
                {
                    solved.push((ends, span));
                } else {
                    reach.of_paths((start, end), [theirs, ours], spans);
                    solved.extend(spans.iter().map(|&span| (ends, span)));
                }
            }
        });
        unsorted.resize(2 * solved.len(), LinkChange::default());
        let mut count = 0;
        for &(ends, (comes, goes)) in solved.iter() {
            for (time, up) in [(comes, true), (goes, false)] {
                unsorted[count] = LinkChange { time, ends, up };
                count += usize::from((comes < goes) & (start <= time) & (time < end));
            }
        }
        unsorted.truncate(count);
        self.sort_into(&mut window.changes, (start, end));
        (window.end, self.start) = (end, end);
    }

    fn choose_window(&mut self) -> Span {
        loop {
            let window = (self.start, self.start + self.length);
            let load = self.survey(window);
            if load > 2.0 && self.length > SHORTEST_WINDOW {
                self.length /= 2.0;
                continue;
            }
            self.length = (self.length * (1.0 / load).clamp(0.5, 4.0)).clamp(SHORTEST_WINDOW, 1e12);
            return window;
        }
    }

    /// Gathers the window's legs and bounds, and tells how long it is against the ideal.
    fn survey(&mut self, (start, end): Span) -> f64 {
        let (mut extents, mut count) = (0.0, 0);
        self.bounds.clear();
        for (legs, path) in self.legs.iter_mut().zip(&mut self.paths) {
            // A leg that ends right at the start stays: it tells which links were up before.
            if legs.first().is_some_and(|leg| leg.end < start) {
                legs.retain(|leg| leg.end >= start);
            }
            while legs.last().is_none_or(|leg| leg.end < end) {
                legs.push(path.next().expect("a path's last leg lasts for ever"));
            }
            let legs = until(legs, end);
            let bounds = Bounds::of(&self.reach.area, (start, end), legs);
            // One node that jumps far should not shorten the window for all.
            extents += bounds.map_or(0.0, |it| it.extent().min(16.0 * self.stride));
            count += legs.len();
            self.bounds.push(bounds);
        }
        (extents / self.stride).max(count as f64 / MOST_LEGS_PER_NODE) / self.legs.len() as f64
    }

    /// Times are spread evenly over the window, so a bucket sort leaves little to compare.
    fn sort_into(&mut self, sorted: &mut Vec<LinkChange>, (start, end): Span) {
        let count = self.unsorted.len();
        let scale = count as f64 / (end - start);
        let bucket =
            |change: &LinkChange| (((change.time - start) * scale) as u32 as usize).min(count - 1);
        let ends = &mut self.bucket_ends;
        ends.clear();
        ends.resize(count, 0);
        self.unsorted.iter().for_each(|change| ends[bucket(change)] += 1);
        let (mut total, mut fullest) = (0, 0);
        for slot in ends.iter_mut() {
            fullest = fullest.max(*slot);
            total += std::mem::replace(slot, total);
        }
        sorted.resize(count, LinkChange::default());
        for change in &self.unsorted {
            let slot = &mut ends[bucket(change)];
            sorted[*slot as usize] = *change;
            *slot += 1;
        }
        if fullest > 32 {
            return sorted.sort_unstable_by(|a, b| a.time.total_cmp(&b.time));
        }
        for placed in 1..count {
            let mut at = placed;
            while at > 0 && sorted[at - 1].time > sorted[at].time {
                sorted.swap(at - 1, at);
                at -= 1;
            }
        }
    }
}

/// The legs that start before `end`.
fn until(mut legs: &[Leg], end: f64) -> &[Leg] {
    while let [earlier @ .., last] = legs
        && last.start >= end
    {
        legs = earlier;
    }
    legs
}
