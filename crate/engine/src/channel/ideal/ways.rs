//! The ways that one request's messages have taken, kept so that answers can retrace them.

use crate::NodeId;

/// The `previous` of the step at which a message starts.
const START: u32 = u32::MAX;

/// A message's arrival at a node, in one word so that it is copied in one instruction.
#[derive(Clone, Copy, Default)]
pub(super) struct Step(u64);

impl Step {
    pub fn new(node: NodeId, previous: u32) -> Self {
        Self(u64::from(previous) << 32 | u64::from(node))
    }

    pub fn node(self) -> NodeId {
        self.0 as u32
    }

    /// The place of the step before, which retraces the message's way.
    pub fn previous(self) -> u32 {
        (self.0 >> 32) as u32
    }
}

/// A way is named by the place of its last step.
#[derive(Clone, Default)]
pub(super) struct Ways {
    /// The first `taken` are this request's. The rest is room to write without checking.
    pub steps: Vec<Step>,
    pub taken: usize,
}

impl Ways {
    /// Starts a way at `origin`, with room for `more` steps.
    #[inline]
    pub fn begin(&mut self, origin: NodeId, more: usize) -> u32 {
        if self.steps.len() < self.taken + more + 2 {
            self.steps.resize(self.taken + more + 2, Step::default());
        }
        self.extend(START, origin)
    }

    /// The way that follows `way` and then goes to `node`.
    #[inline]
    pub fn extend(&mut self, way: u32, node: NodeId) -> u32 {
        self.steps[self.taken] = Step::new(node, way);
        self.taken += 1;
        self.taken as u32 - 1
    }

    /// The nodes of a way before its last, the nearest first.
    #[inline]
    pub fn back(&self, way: u32) -> impl Iterator<Item = NodeId> {
        let before =
            |step: &Step| (step.previous() != START).then(|| self.steps[step.previous() as usize]);
        std::iter::successors(before(&self.steps[way as usize]), before).map(Step::node)
    }

    /// The node before a way's last.
    #[inline]
    pub fn sender(&self, way: u32) -> NodeId {
        self.steps[self.steps[way as usize].previous() as usize].node()
    }
}
