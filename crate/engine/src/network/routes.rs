//! Every node's shortest way to its nearest source, repaired locally as links change.

use std::collections::VecDeque;

use super::Graph;
use crate::NodeId;

const CUT_OFF: u32 = u32::MAX;

/// Among equally short ways, each node takes the neighbour with the lowest id.
#[derive(Clone)]
pub(crate) struct Routes {
    hops: Vec<u32>,
    next: Vec<NodeId>,
    queue: VecDeque<NodeId>,
    /// The nodes whose distance the current repair has changed.
    changed: Vec<NodeId>,
}

impl Routes {
    /// The sources are the nodes from `first_source` on.
    pub fn new(graph: &Graph, first_source: NodeId) -> Self {
        let mut hops = vec![CUT_OFF; graph.nodes() as usize];
        hops[first_source as usize..].fill(0);
        let queue = (first_source..graph.nodes()).collect();
        let mut routes = Self { next: vec![0; hops.len()], hops, queue, changed: Vec::new() };
        routes.spread(graph);
        routes.changed.clear();
        (0..graph.nodes()).for_each(|node| routes.choose_next(graph, node));
        routes
    }

    #[inline]
    pub fn hops(&self, node: NodeId) -> Option<u32> {
        Some(self.hops[node as usize]).filter(|&hops| hops != CUT_OFF)
    }

    /// None at a source, and where there is no way.
    #[inline]
    pub fn next_hop(&self, node: NodeId) -> Option<NodeId> {
        (1..CUT_OFF).contains(&self.hops[node as usize]).then(|| self.next[node as usize])
    }

    /// The nodes after `node` on its way, ending with the source.
    pub fn way(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(self.next_hop(node), |&node| self.next_hop(node))
    }

    /// Follows one change that `graph` already shows.
    pub fn repair(&mut self, graph: &Graph, [a, b]: [NodeId; 2], up: bool) {
        let (near, far) =
            if self.hops[a as usize] <= self.hops[b as usize] { (a, b) } else { (b, a) };
        let (low, high) = (self.hops[near as usize], self.hops[far as usize]);
        if low == high || (!up && self.next[far as usize] != near) {
            return;
        }
        if !up {
            self.withdraw(graph, far);
        } else if low + 1 < high {
            self.queue.push_back(near);
        }
        self.spread(graph);
        self.choose_next(graph, far);
        while let Some(node) = self.changed.pop() {
            self.choose_next(graph, node);
            for &other in graph.neighbours(node) {
                let current = self.next[other as usize];
                let rank = |node: NodeId| (self.hops[node as usize], node);
                if current == node {
                    self.choose_next(graph, other);
                } else if rank(node) < rank(current) {
                    self.next[other as usize] = node;
                }
            }
        }
    }

    /// Cuts off the nodes that depended on `start`'s lost link, and queues what can reconnect them.
    fn withdraw(&mut self, graph: &Graph, start: NodeId) {
        self.queue.push_back(start);
        // Level by level, so that a node is judged after all that could support it.
        while let Some(node) = self.queue.pop_front() {
            let (hops, around) = (self.hops[node as usize], graph.neighbours(node));
            if hops == CUT_OFF || around.iter().any(|&other| self.hops[other as usize] == hops - 1)
            {
                continue;
            }
            self.hops[node as usize] = CUT_OFF;
            self.changed.push(node);
            self.queue
                .extend(around.iter().filter(|&&other| self.hops[other as usize] == hops + 1));
        }
        for index in 0..self.changed.len() {
            let node = self.changed[index];
            self.choose_next(graph, node);
            let support = self.next[node as usize];
            self.queue.extend(self.hops(support).map(|_| support));
        }
        self.queue.make_contiguous().sort_unstable_by_key(|&node| self.hops[node as usize]);
    }

    /// Lowers distances outward from the queued nodes.
    fn spread(&mut self, graph: &Graph) {
        while let Some(node) = self.queue.pop_front() {
            let onward = self.hops[node as usize] + 1;
            for &other in graph.neighbours(node) {
                if onward < self.hops[other as usize] {
                    self.hops[other as usize] = onward;
                    self.queue.push_back(other);
                    self.changed.push(other);
                }
            }
        }
    }

    fn choose_next(&mut self, graph: &Graph, node: NodeId) {
        let ranks = graph
            .neighbours(node)
            .iter()
            .map(|&other| u64::from(self.hops[other as usize]) << 32 | u64::from(other));
        self.next[node as usize] = ranks.min().map_or(node, |rank| rank as u32);
    }
}
