//! Which nodes are cut off from the sources, and with whom, repaired as links change.
//!
//! Every node has a height, and a lower neighbour unless it is a root: a source, or one node of
//! each island. So a node that loses a link need only search until it finds lower ground, which is
//! mostly next to it, however large the network is.

use super::{BLOCK, Graph};
use crate::NodeId;

/// The label of all the nodes that can reach a source.
const MAINLAND: u32 = 0;
/// A root's height. No other comes near it.
const ROOT: i64 = i64::MIN / 2;
/// The rise of a hop, which leaves room for detours to be fitted in later.
const RISE: i64 = 1 << 16;

#[derive(Clone)]
pub(super) struct Islands {
    /// Each node's place in `sizes`.
    labels: Vec<u32>,
    sizes: Vec<u32>,
    unused_labels: Vec<u32>,
    /// The last is the graph's filler's, above all.
    heights: Vec<i64>,
    /// The nodes that a search has found, each with the place of its finder, and room for a block more.
    found: Vec<(NodeId, u32)>,
    /// False between searches, but for the filler.
    is_found: Vec<bool>,
}

impl Islands {
    pub fn new(graph: &Graph, first_source: NodeId) -> Self {
        let all = graph.nodes();
        let alone = |node| if node < first_source { node + 1 } else { MAINLAND };
        let mut islands = Self {
            labels: (0..all).map(alone).collect(),
            sizes: vec![1; first_source as usize + 1],
            unused_labels: Vec::new(),
            heights: vec![ROOT; all as usize + 1],
            found: vec![(0, 0); all as usize + BLOCK],
            is_found: vec![false; all as usize + 1],
        };
        islands.sizes[MAINLAND as usize] = all - first_source;
        (islands.heights[all as usize], islands.is_found[all as usize]) = (i64::MAX, true);
        for node in 0..all {
            graph
                .neighbours(node)
                .iter()
                .for_each(|&other| islands.repair(graph, [node, other], true));
        }
        islands
    }

    /// How many nodes are on a node's island. None if it can reach a source.
    #[inline]
    pub fn size(&self, node: NodeId) -> Option<u32> {
        let label = self.labels[node as usize];
        (label != MAINLAND).then(|| self.sizes[label as usize])
    }

    /// Whether both are on one island, or both on the mainland.
    #[inline]
    pub fn are_joined(&self, a: NodeId, b: NodeId) -> bool {
        self.labels[a as usize] == self.labels[b as usize]
    }

    /// Follows one change that `graph` already shows.
    #[inline]
    pub fn repair(&mut self, graph: &Graph, [a, b]: [NodeId; 2], up: bool) {
        if up {
            if !self.are_joined(a, b) {
                let [ours, theirs] = [a, b].map(|end| self.size(end).unwrap_or(u32::MAX));
                self.join(graph, if ours < theirs { [a, b] } else { [b, a] });
            }
            return;
        }
        let height = |node: NodeId| self.heights[node as usize];
        let upper = if height(a) > height(b) { a } else { b };
        let around = graph.blocks(upper).as_flattened();
        let lowest = around.iter().fold(i64::MAX, |lowest, &other| lowest.min(height(other)));
        if lowest >= height(upper) && height(upper) != ROOT {
            self.find_lower_ground(graph, upper);
        }
    }

    /// Makes the island of `small` a slope up from `large`.
    fn join(&mut self, graph: &Graph, [small, large]: [NodeId; 2]) {
        let [old, new] = [small, large].map(|it| self.labels[it as usize]);
        let gained = self.sizes[old as usize];
        self.sizes[new as usize] += gained;
        self.unused_labels.push(old);
        let (found, mut read, mut count) = (&mut self.found, 0, 1);
        (found[0].0, self.labels[small as usize]) = (small, new);
        while count < gained as usize {
            for &other in graph.neighbours(found[read].0) {
                let label = &mut self.labels[other as usize];
                let is_new = *label == old;
                (found[count].0, *label) = (other, if is_new { new } else { *label });
                count += usize::from(is_new);
            }
            read += 1;
        }
        let mut height = Some(self.heights[large as usize]).filter(|&it| it != ROOT).unwrap_or(0);
        for &(node, _) in &found[..count] {
            height += RISE;
            self.heights[node as usize] = height;
        }
    }

    /// Gives `start` a way down, or else makes it the root of a new island. No branch depends on
    /// whether a neighbour is new.
    fn find_lower_ground(&mut self, graph: &Graph, start: NodeId) {
        let Self { heights, found, is_found, .. } = self;
        (found[0], is_found[start as usize]) = ((start, 0), true);
        let (top, mut read, mut count) = (heights[start as usize], 0, 1);
        // The way to a node has at most `read` hops, and each must fall.
        while read < count && heights[found[read].0 as usize] >= top - read as i64 {
            for &other in graph.blocks(found[read].0).as_flattened() {
                found[count] = (other, read as u32);
                count += usize::from(!std::mem::replace(&mut is_found[other as usize], true));
            }
            read += 1;
        }
        found[..count].iter().for_each(|&(node, _)| is_found[node as usize] = false);
        if read < count { self.dig_way_to(read) } else { self.split(count) }
    }

    /// Lowers the way from the search's start to a node that it found. Nobody loses a lower
    /// neighbour by that.
    fn dig_way_to(&mut self, place: usize) {
        let Self { heights, found, .. } = self;
        let back = |&place: &usize| (place > 0).then(|| found[place].1 as usize);
        let way = std::iter::successors(Some(place), back).map(|place| found[place].0 as usize);
        let [top, bottom] = [0, place].map(|place| heights[found[place].0 as usize]);
        let hops = way.clone().count() as i64 - 1;
        let fall = ((top - bottom) / hops).min(RISE);
        for (node, hop) in way.zip((0..=hops).rev()) {
            heights[node] = heights[node].min(top - hop * fall);
        }
    }

    fn split(&mut self, nodes: usize) {
        let (root, new) = (self.found[0].0 as usize, self.unused_labels.pop());
        let new = new.expect("a node that is not alone leaves a label unused");
        self.sizes[self.labels[root] as usize] -= nodes as u32;
        (self.sizes[new as usize], self.heights[root]) = (nodes as u32, ROOT);
        self.found[..nodes].iter().for_each(|&(node, _)| self.labels[node as usize] = new);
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
                let is_cut_off = set >> 21 == 0;
                assert_eq!(islands.size(node), is_cut_off.then_some(set.count_ones()));
                let is_right = |it| islands.are_joined(node, it) == (set >> it & 1 == 1);
                assert!(!is_cut_off || (0..NODES).all(is_right));
            }
        }
    }
}
