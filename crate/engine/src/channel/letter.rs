//! A protocol's message on its way: where it is going, and where it has been.

use rustc_hash::FxHashSet;

use crate::NodeId;
use crate::measure::{Failure, Frame, MessageKind};
use crate::scheme::{Address, Arrival};

/// A letter's arrival at a node. Step 0 is its origin, and `previous` leads back there.
#[derive(Clone, Copy)]
pub struct Step {
    pub node: NodeId,
    pub hops: u32,
    previous: u32,
}

#[derive(Clone)]
pub struct Letter {
    pub frame: Frame,
    pub address: Address,
    /// The nodes still to be passed, the next one last, where the way is known beforehand.
    pub ahead: Vec<NodeId>,
    /// The node that the routing tables are taking it to.
    pub target: Option<NodeId>,
    /// Packets that carry it, and other claims on it. At 0 its slot is free.
    pub copies: u32,
    /// How often it has been given a next hop.
    pub routed: u32,
    /// Somebody has answered it or a copy was dropped, so its end needs no other explanation.
    pub explained: bool,
    /// What has kept a flood from a node in range, other than a collision.
    pub obstacle: Option<Failure>,
    /// Its place among its request's messages, from 1.
    pub turn: u32,
    steps: Vec<Step>,
    /// Who has had a flood. Only the lowest ids have a bit each: a large network has many floods at a time.
    seen_low: [u64; 8],
    seen: FxHashSet<NodeId>,
}

impl Default for Letter {
    fn default() -> Self {
        Self {
            frame: Frame { kind: MessageKind::Data, request: None, bytes: 0 },
            address: Address::Within(0),
            ahead: Vec::new(),
            target: None,
            copies: 0,
            routed: 0,
            explained: false,
            obstacle: None,
            turn: 0,
            steps: Vec::new(),
            seen_low: [0; 8],
            seen: FxHashSet::default(),
        }
    }
}

impl Letter {
    /// Makes this a new letter, with one copy at `origin`.
    pub fn begin(&mut self, origin: NodeId, address: Address, frame: Frame) {
        (self.frame, self.address, self.target) = (frame, address, None);
        (self.copies, self.routed, self.explained, self.obstacle) = (1, 0, false, None);
        self.ahead.clear();
        self.seen_low.fill(0);
        self.seen.clear();
        self.steps.clear();
        self.steps.push(Step { node: origin, hops: 0, previous: 0 });
    }

    pub fn origin(&self) -> NodeId {
        self.steps[0].node
    }

    pub fn step(&self, step: u32) -> Step {
        self.steps[step as usize]
    }

    /// The most hops that any copy has made.
    pub fn farthest(&self) -> u32 {
        self.steps.iter().map(|step| step.hops).max().unwrap_or(0)
    }

    /// Whether a flood reaches `node` for the first time.
    pub fn is_news_to(&mut self, node: NodeId) -> bool {
        self.address == Address::Within(1) || (node != self.origin() && self.see(node))
    }

    /// False if it had been seen.
    fn see(&mut self, node: NodeId) -> bool {
        let bit = 1 << (node % 64);
        match self.seen_low.get_mut(node as usize / 64) {
            Some(word) => std::mem::replace(word, *word | bit) & bit == 0,
            None => self.seen.insert(node),
        }
    }

    /// Notes that the copy at step `previous` has reached `node`, and gives the new step.
    pub fn reach(&mut self, previous: u32, node: NodeId, at_destination: bool) -> (u32, Arrival) {
        let Step { node: sender, hops, .. } = self.step(previous);
        self.steps.push(Step { node, hops: hops + 1, previous });
        let arrival =
            Arrival { origin: self.origin(), previous: sender, hops: hops + 1, at_destination };
        (self.steps.len() as u32 - 1, arrival)
    }

    /// Appends the nodes before `step`, the origin first.
    pub fn retrace(&self, mut step: u32, way: &mut Vec<NodeId>) {
        while step != 0 {
            step = self.step(step).previous;
            way.push(self.step(step).node);
        }
        way.reverse();
    }
}
