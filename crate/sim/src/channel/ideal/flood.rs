//! The rings of any flood on the ideal channel, as lists.
//!
//! How many neighbours a node has, and whether each is new, are coin tosses to a processor. So a
//! ring first lists its receptions in blocks of fixed size, and then goes through that list with
//! no branch on what it finds.

use crate::NodeId;
use crate::network::{BLOCK, Graph};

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

pub(super) struct Flood {
    /// The copies that each node has heard, plus one at the origin. All 0 between floods.
    pub copies: Vec<u32>,
    receptions: Vec<Step>,
}

impl Flood {
    pub fn new(nodes: u32) -> Self {
        Self { copies: vec![0; nodes as usize], receptions: Vec::new() }
    }

    /// Has each of `senders` broadcast, given as its node and the place of its step. Writes a step
    /// for each node that hears the flood for the first time, and tells how many those are.
    ///
    /// `ring` must have room for every node and one more.
    #[inline]
    pub fn spread(&mut self, graph: &Graph, senders: &[Step], ring: &mut [Step]) -> usize {
        loop {
            match list_receptions(graph, senders, &mut self.receptions) {
                Some(count) => {
                    return keep_first_copies(&self.receptions[..count], &mut self.copies, ring);
                }
                None => self.receptions.resize(2 * self.receptions.len() + BLOCK, Step::default()),
            }
        }
    }
}

/// None if `receptions` is too short.
#[inline(never)]
fn list_receptions(graph: &Graph, senders: &[Step], receptions: &mut [Step]) -> Option<usize> {
    let mut count = 0;
    for sender in senders {
        let (degree, padded) = graph.padded_neighbours(sender.node());
        let mut copy_block = |first: usize| {
            let block: &mut [_; BLOCK] = receptions.get_mut(count + first..)?.first_chunk_mut()?;
            *block = padded[first..].first_chunk()?.map(|node| Step::new(node, sender.previous()));
            Some(())
        };
        copy_block(0)?;
        let mut first = BLOCK;
        while first < degree {
            copy_block(first)?;
            first += BLOCK;
        }
        count += degree;
    }
    Some(count)
}

#[inline(never)]
fn keep_first_copies(receptions: &[Step], copies: &mut [u32], ring: &mut [Step]) -> usize {
    let mut kept = 0;
    for &step in receptions {
        let count = &mut copies[step.node() as usize];
        ring[kept] = step;
        kept += usize::from(*count == 0);
        *count += 1;
    }
    kept
}
