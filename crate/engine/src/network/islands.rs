//! Which nodes can reach each other, repaired as links change.
//!
//! Only the smaller side of a join or a split is ever walked.

use super::{BLOCK, Graph};
use crate::NodeId;

#[derive(Clone, Copy, Default)]
pub(super) struct Island {
    pub nodes: u32,
    pub sources: u32,
}

#[derive(Clone)]
pub(super) struct Islands {
    first_source: NodeId,
    /// Each node's place in `islands`.
    labels: Vec<u32>,
    islands: Vec<Island>,
    unused_labels: Vec<u32>,
    /// The nodes found from each end of a lost link, with room for all and a block more.
    sides: [Vec<NodeId>; 2],
    /// The last search to find each node, plus its side.
    marks: Vec<u64>,
    search: u64,
}

impl Islands {
    pub fn new(graph: &Graph, first_source: NodeId) -> Self {
        let all = graph.nodes();
        let alone = |node| Island { nodes: 1, sources: u32::from(node >= first_source) };
        let mut islands = Self {
            first_source,
            labels: (0..all).collect(),
            islands: (0..all).map(alone).collect(),
            unused_labels: Vec::new(),
            sides: [0; 2].map(|_| vec![0; all as usize + BLOCK]),
            marks: vec![0; all as usize + 1],
            search: 0,
        };
        for node in 0..all {
            graph
                .neighbours(node)
                .iter()
                .for_each(|&other| islands.repair(graph, [node, other], true));
        }
        islands
    }

    #[inline]
    pub fn of(&self, node: NodeId) -> Island {
        self.islands[self.labels[node as usize] as usize]
    }

    #[inline]
    pub fn are_joined(&self, a: NodeId, b: NodeId) -> bool {
        self.labels[a as usize] == self.labels[b as usize]
    }

    /// Follows one change that `graph` already shows.
    #[inline]
    pub fn repair(&mut self, graph: &Graph, [a, b]: [NodeId; 2], up: bool) {
        if up {
            if !self.are_joined(a, b) {
                self.join(graph, if self.of(a).nodes < self.of(b).nodes { [a, b] } else { [b, a] });
            }
        } else if !graph.surely_share_a_neighbour(a, b)
            && let Some((side, nodes)) = self.side_cut_off(graph, [a, b])
        {
            self.split(side, nodes);
        }
    }

    fn join(&mut self, graph: &Graph, [small, large]: [NodeId; 2]) {
        let ([old, new], gained) =
            ([small, large].map(|it| self.labels[it as usize]), self.of(small));
        let island = &mut self.islands[new as usize];
        (island.nodes, island.sources) =
            (island.nodes + gained.nodes, island.sources + gained.sources);
        self.unused_labels.push(old);
        let (found, mut read, mut count) = (&mut self.sides[0], 0, 1);
        (found[0], self.labels[small as usize]) = (small, new);
        while count < gained.nodes as usize {
            for &other in graph.neighbours(found[read]) {
                let label = &mut self.labels[other as usize];
                let is_new = *label == old;
                (found[count], *label) = (other, if is_new { new } else { *label });
                count += usize::from(is_new);
            }
            read += 1;
        }
    }

    /// Searches from both ends in turn, until they meet or one side is all found. Gives that side,
    /// and its number of nodes. No branch depends on whether a neighbour is new.
    fn side_cut_off(&mut self, graph: &Graph, ends: [NodeId; 2]) -> Option<(usize, usize)> {
        self.search += 2;
        let (search, marks, mut counts) = (self.search, &mut self.marks[..], [1; 2]);
        for side in 0..2 {
            (self.sides[side][0], marks[ends[side] as usize]) = (ends[side], search + side as u64);
        }
        let mut read = 0;
        loop {
            for side in 0..2 {
                let (found, mark, mut have_met) =
                    (&mut self.sides[side], search + side as u64, false);
                marks[graph.nodes() as usize] = mark;
                for block in graph.blocks(found[read]) {
                    for &other in block {
                        let last = std::mem::replace(&mut marks[other as usize], mark);
                        found[counts[side]] = other;
                        counts[side] += usize::from(last < search);
                        have_met |= last == mark ^ 1;
                    }
                }
                if have_met || counts[side] == read + 1 {
                    return (!have_met).then_some((side, counts[side]));
                }
            }
            read += 1;
        }
    }

    fn split(&mut self, side: usize, nodes: usize) {
        let (members, new) = (&self.sides[side][..nodes], self.unused_labels.pop());
        let new = new.expect("an island of several nodes leaves a label unused");
        let sources = members.iter().filter(|&&node| node >= self.first_source).count() as u32;
        let rest = &mut self.islands[self.labels[members[0] as usize] as usize];
        (rest.nodes, rest.sources) = (rest.nodes - nodes as u32, rest.sources - sources);
        self.islands[new as usize] = Island { nodes: nodes as u32, sources };
        members.iter().for_each(|&node| self.labels[node as usize] = new);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Stream;

    #[test]
    fn islands_follow_the_transitive_closure() {
        const NODES: u32 = 24;
        let (mut graph, mut random) = (Graph::new(NODES), Stream::seeded(7));
        let mut islands = Islands::new(&graph, 21);
        for step in 0..20_000 {
            // Sparse spells and dense ones take turns.
            let up = random.below(if step / 4000 % 2 == 0 { 14 } else { 3 }) == 0;
            let ends = [random.below(NODES), random.below(NODES)];
            if ends[0] == ends[1] || !graph.set(ends, up) {
                continue;
            }
            islands.repair(&graph, ends, up);
            if step % 50 == 0 {
                islands = Islands::new(&graph, 21);
            }
            let mut reach: [u32; NODES as usize] = std::array::from_fn(|node| {
                graph.neighbours(node as u32).iter().fold(1 << node, |set, other| set | 1 << other)
            });
            for via in 0..reach.len() {
                let onward = reach[via];
                reach.iter_mut().filter(|set| **set >> via & 1 == 1).for_each(|set| *set |= onward);
            }
            for (node, set) in (0..).zip(reach) {
                let Island { nodes, sources } = islands.of(node);
                assert_eq!((nodes, sources), (set.count_ones(), (set >> 21).count_ones()));
                assert!((0..NODES).all(|it| islands.are_joined(node, it) == (set >> it & 1 == 1)));
            }
        }
    }
}
