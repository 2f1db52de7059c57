//! Solving one window of link changes after another from the nodes' paths.

use super::crossing::{Reach, Span};
use super::nearby::{Bounds, Grid};
use super::{LinkChange, MOST_LINKS, Window, lesser};
use crate::NodeId;
use crate::world::{Leg, Path, World};

const SHORTEST_WINDOW: f64 = 1e-3;
/// Bounds a window's memory when nodes turn often without getting anywhere.
const MOST_LEGS_PER_NODE: f64 = 8.0;
/// All the links of a window this short count as present at once.
const MOMENT: f64 = 1.0;
/// Meetings are solved about so many at a time, which bounds their memory.
const BATCH: usize = 1 << 14;

/// Two nodes that may be in range, and the places of their legs at the time.
#[derive(Clone, Copy)]
struct Meeting {
    ends: [NodeId; 2],
    legs: [u32; 2],
}

/// One window's changes, as they are worked out.
#[derive(Clone, Default)]
struct Findings {
    meetings: Vec<Meeting>,
    solved: Vec<([NodeId; 2], Span)>,
    unsorted: Vec<LinkChange>,
    /// The links that are up at some time in the window.
    links: usize,
    /// By node, if they differ. A pair's radius is the shorter of its two.
    ranges: Vec<f64>,
}

#[derive(Clone)]
pub(crate) struct Geometry {
    reach: Reach,
    /// How far a node should get in one window. Farther makes more pairs, nearer more windows.
    stride: f64,
    start: f64,
    length: f64,
    paths: Vec<Path>,
    /// Each node's legs from the window's start until at least its end.
    legs: Vec<Vec<Leg>>,
    /// The legs within the window, node after node, and the place at which each node's begin.
    current: Vec<Leg>,
    firsts: Vec<u32>,
    bounds: Vec<Option<Bounds>>,
    grid: Grid,
    findings: Findings,
    bucket_ends: Vec<u32>,
}

impl Geometry {
    pub fn new(world: &World, radius: f64, ranges: Vec<f64>) -> Self {
        let (area, nodes) = (world.area, world.all());
        let stride = radius.max((area.width * area.height / f64::from(nodes)).sqrt());
        Self {
            reach: Reach { area, radius },
            stride,
            start: 0.0,
            length: 1.0,
            paths: (0..nodes).map(|node| world.path(node)).collect(),
            legs: vec![Vec::new(); nodes as usize],
            current: Vec::new(),
            firsts: Vec::new(),
            bounds: Vec::new(),
            grid: Grid::new(area, nodes, radius, 2.0 * stride),
            findings: Findings { ranges, ..Findings::default() },
            bucket_ends: Vec::new(),
        }
    }

    /// Overwrites `window` with the next one.
    pub fn solve(&mut self, window: &mut Window) {
        loop {
            let span = self.choose_window();
            if self.find_changes(span) {
                self.sort_into(&mut window.changes, span);
                return (window.end, self.start) = (span.1, span.1);
            }
            if span.1 - span.0 <= MOMENT {
                self.findings = Findings::default();
                let crowded_at = Some(span.0);
                return *window = Window { end: f64::INFINITY, changes: Vec::new(), crowded_at };
            }
            self.length = (span.1 - span.0) / 4.0;
        }
    }

    /// Pairs the legs that nodes near each other are on together, a pair's in time order, and solves
    /// them. False if that makes too many links.
    fn find_changes(&mut self, span: Span) -> bool {
        let Self { reach, grid, bounds, current, firsts, findings, .. } = self;
        findings.unsorted.clear();
        findings.links = 0;
        grid.pairs(bounds, |node, others| {
            for &other in others {
                let ends = [other, node];
                let [mut a, mut b] = ends.map(|end| firsts[end as usize]);
                let [after_a, after_b] = ends.map(|end| firsts[end as usize + 1]);
                while (a < after_a) & (b < after_b) {
                    findings.meetings.push(Meeting { ends, legs: [a, b] });
                    let (a_ends, b_ends) = (current[a as usize].end, current[b as usize].end);
                    (a, b) = (a + u32::from(a_ends <= b_ends), b + u32::from(b_ends <= a_ends));
                }
            }
            findings.meetings.len() < BATCH || findings.solve(reach, current, span)
        });
        findings.solve(reach, current, span)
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
        let mut extents = 0.0;
        self.current.clear();
        self.firsts.clear();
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
            self.firsts.push(self.current.len() as u32);
            self.current.extend(legs.iter().copied());
            self.bounds.push(bounds);
        }
        self.firsts.push(self.current.len() as u32);
        (extents / self.stride).max(self.current.len() as f64 / MOST_LEGS_PER_NODE)
            / self.legs.len() as f64
    }

    /// Times are spread evenly over the window, so a bucket sort leaves little to compare.
    fn sort_into(&mut self, sorted: &mut Vec<LinkChange>, (start, end): Span) {
        let unsorted = &self.findings.unsorted;
        let count = unsorted.len();
        let scale = count as f64 / (end - start);
        let bucket =
            |change: &LinkChange| (((change.time - start) * scale) as u32 as usize).min(count - 1);
        let ends = &mut self.bucket_ends;
        ends.clear();
        ends.resize(count, 0);
        unsorted.iter().for_each(|change| ends[bucket(change)] += 1);
        let (mut total, mut fullest) = (0, 0);
        for slot in ends.iter_mut() {
            fullest = fullest.max(*slot);
            total += std::mem::replace(slot, total);
        }
        sorted.resize(count, LinkChange::default());
        for change in unsorted {
            let slot = &mut ends[bucket(change)];
            sorted[*slot as usize] = *change;
            *slot += 1;
        }
        if fullest > 32 {
            return sorted.sort_by(|a, b| a.time.total_cmp(&b.time));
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

impl Findings {
    /// Turns the meetings into changes. False once the window has too many links.
    ///
    /// Pairing, solving and sifting are passes of their own. No branch then waits for a root, so
    /// the processor can take many roots at once.
    fn solve(&mut self, reach: &Reach, current: &[Leg], span: Span) -> bool {
        let Self { meetings, solved, ranges, .. } = self;
        solved.clear();
        for Meeting { ends, legs } in meetings.drain(..) {
            let legs = legs.map(|leg| &current[leg as usize]);
            let range = |end: NodeId| ranges.get(end as usize).copied().unwrap_or(reach.radius);
            let reach = Reach { radius: lesser(range(ends[0]), range(ends[1])), ..*reach };
            reach.spans(span, legs, |in_range| solved.push((ends, in_range)));
        }
        self.list_changes(span);
        self.links <= MOST_LINKS
    }

    /// Joins each pair's spans that touch, and lists the starts and ends within the window.
    fn list_changes(&mut self, (start, end): Span) {
        let Self { solved, unsorted, links, .. } = self;
        // `retain` would branch on each span, and which are void is a coin toss.
        let mut kept = 0;
        for index in 0..solved.len() {
            let (ends, span) = solved[index];
            solved[kept] = (ends, span);
            kept += usize::from(span.0 < span.1);
        }
        solved.truncate(kept);
        solved.dedup_by(|(ends, later), (earlier_ends, earlier)| {
            let touches = (ends == earlier_ends) & (later.0 <= earlier.1);
            if touches {
                earlier.1 = earlier.1.max(later.1);
            }
            touches
        });
        *links += solved.len();
        let mut count = unsorted.len();
        unsorted.resize(count + 2 * solved.len(), LinkChange::default());
        for &(ends, (comes, goes)) in solved.iter() {
            for (time, up) in [(comes, true), (goes, false)] {
                unsorted[count] = LinkChange { time, ends, up };
                count += usize::from((start <= time) & (time < end));
            }
        }
        unsorted.truncate(count);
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
