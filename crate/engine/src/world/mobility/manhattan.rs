//! The Manhattan grid (Bai, Sadagopan and Helmy, "IMPORTANT: A Framework to Systematically Analyze
//! the Impact of Mobility on Performance of Routing Protocols for Adhoc Networks").
//!
//! A leg is one block, at a speed of its own, and pauses are spent at crossings. Nodes do not hold
//! each other up, and never turn back.

use super::Motion;
use crate::random::Stream;
use crate::world::{Leg, Point};

/// A crossing by the numbers of its two streets, or the step to the next one.
type Crossing = [i64; 2];

#[derive(Clone)]
pub(super) struct Streets {
    motion: Motion,
    random: Stream,
    /// Blocks along each axis. They are stretched a little, so that the grid fills the area.
    blocks: Crossing,
    turn: f64,
    time: f64,
    /// The crossing behind the node, and the share of the block that it has covered.
    behind: Crossing,
    covered: f64,
    heading: Crossing,
    pause_next: bool,
}

impl Streets {
    /// Starts on a uniformly drawn block, facing either way.
    pub fn new(motion: Motion, mut random: Stream, block: f64, turn: f64) -> Self {
        let blocks = motion.area.size().map(|size| ((size / block).round() as i64).max(1));
        let crossings = blocks.map(|count| count as u32 + u32::from(!motion.area.wrap));
        let (covered, pause_next) = (random.unit(), motion.pause_first);
        let (behind, heading) = Default::default();
        let mut node =
            Self { motion, random, blocks, turn, time: 0.0, behind, covered, heading, pause_next };
        loop {
            node.behind = crossings.map(|count| node.random.below(count).into());
            node.heading = [[1, 0], [0, 1], [-1, 0], [0, -1]][node.random.below(4) as usize];
            if node.ahead(node.heading).is_some() {
                return node;
            }
        }
    }

    /// The next crossing in the direction `heading`, unless the street ends here.
    fn ahead(&self, heading: Crossing) -> Option<Crossing> {
        let next = [0, 1].map(|axis| self.behind[axis] + heading[axis]);
        if self.motion.area.wrap {
            return Some([0, 1].map(|axis| next[axis].rem_euclid(self.blocks[axis])));
        }
        (0..2).all(|axis| (0..=self.blocks[axis]).contains(&next[axis])).then_some(next)
    }

    /// At the edge, a node that cannot do as it drew does the other.
    fn choose_heading(&mut self) -> Crossing {
        let straight @ [x, y] = self.heading;
        let (turns, left_first) = (self.random.unit() < self.turn, self.random.unit() < 0.5);
        let [near, far] = if left_first { [[-y, x], [y, -x]] } else { [[y, -x], [-y, x]] };
        let wishes = if turns { [near, far, straight] } else { [straight, near, far] };
        let open = wishes.into_iter().find(|&heading| self.ahead(heading).is_some());
        open.expect("every crossing has a side street")
    }

    /// Metres from a number of blocks along each axis.
    fn metres(&self, blocks: impl Fn(usize) -> f64) -> Point {
        [0, 1].map(|axis| blocks(axis) / self.blocks[axis] as f64 * self.motion.area.size()[axis])
    }

    fn next_leg(&mut self) -> Leg {
        let along = |axis: usize| self.heading[axis] as f64;
        let from = self.metres(|axis| self.behind[axis] as f64 + along(axis) * self.covered);
        let from = self.motion.area.fold(from);
        let offset = self.metres(|axis| along(axis) * (1.0 - self.covered));
        let due = std::mem::take(&mut self.pause_next);
        if let Some(rest) = self.motion.rest(due, self.time, from, &mut self.random) {
            return rest;
        }
        let duration = (offset[0] + offset[1]).abs() / self.motion.speed(&mut self.random);
        self.behind = self.ahead(self.heading).expect("headings follow streets");
        (self.heading, self.covered, self.pause_next) = (self.choose_heading(), 0.0, true);
        Leg::travel(self.time, duration, from, offset)
    }

    pub fn legs(mut self) -> impl Iterator<Item = Leg> + Clone {
        std::iter::from_fn(move || {
            let leg = self.time.is_finite().then(|| self.next_leg())?;
            self.time = leg.end;
            Some(leg)
        })
    }
}
