//! The shortest path between any two nodes.

use super::Graph;
use crate::NodeId;

/// Which nodes one search has met. Starting the next costs nothing.
#[derive(Clone)]
struct Visits {
    marks: Vec<u32>,
    round: u32,
}

impl Visits {
    pub fn new(nodes: u32) -> Self {
        Self { marks: vec![0; nodes as usize], round: 0 }
    }

    pub fn restart(&mut self) {
        if self.round == u32::MAX {
            self.marks.fill(0);
            self.round = 0;
        }
        self.round += 1;
    }

    /// Whether this is the node's first visit.
    #[inline]
    pub fn visit(&mut self, node: NodeId) -> bool {
        std::mem::replace(&mut self.marks[node as usize], self.round) != self.round
    }
}

/// Breadth-first search that reuses its memory.
#[derive(Clone)]
pub(super) struct Search {
    visits: Visits,
    /// Each node found, and the place in this list of the node that found it.
    found: Vec<(NodeId, usize)>,
}

impl Search {
    pub fn new(nodes: u32) -> Self {
        Self { visits: Visits::new(nodes), found: Vec::new() }
    }

    /// The nodes after `from` on a shortest path to `to`, if it has at most `limit` hops.
    pub fn path(
        &mut self,
        graph: &Graph,
        from: NodeId,
        to: NodeId,
        limit: u32,
    ) -> Option<impl Iterator<Item = NodeId>> {
        // Searching backward leaves the path in forward order.
        let last = self.find(graph, to, from, limit)?;
        let found = &self.found;
        let places =
            std::iter::successors(Some(last), |&place| (place > 0).then(|| found[place].1));
        Some(places.skip(1).map(|place| found[place].0))
    }

    /// Goes on while `visit` returns true.
    pub fn explore(
        &mut self,
        graph: &Graph,
        start: NodeId,
        limit: u32,
        mut visit: impl FnMut(NodeId, u32) -> bool,
    ) {
        self.begin(start);
        let mut level = 0..1;
        for hops in 1..=limit {
            for place in level.clone() {
                let node = self.found[place].0;
                for &other in graph.neighbours(node).iter().filter(|&&it| self.visits.visit(it)) {
                    if !visit(other, hops) {
                        return;
                    }
                    self.found.push((other, place));
                }
            }
            level = level.end..self.found.len();
            if level.is_empty() {
                return;
            }
        }
    }

    fn begin(&mut self, start: NodeId) {
        self.visits.restart();
        self.visits.visit(start);
        self.found.clear();
        self.found.push((start, 0));
    }

    fn find(&mut self, graph: &Graph, start: NodeId, goal: NodeId, limit: u32) -> Option<usize> {
        self.begin(start);
        if start == goal {
            return Some(0);
        }
        let (mut level, mut hops) = (0..1, 0);
        loop {
            if level.is_empty() || hops == limit {
                return None;
            }
            for place in level.clone() {
                let node = self.found[place].0;
                if graph.linked(node, goal) {
                    self.found.push((goal, place));
                    return Some(self.found.len() - 1);
                }
            }
            hops += 1;
            for place in level.clone().filter(|_| hops < limit) {
                let fresh = graph
                    .neighbours(self.found[place].0)
                    .iter()
                    .filter(|&&it| self.visits.visit(it));
                self.found.extend(fresh.map(|&other| (other, place)));
            }
            level = level.end..self.found.len();
        }
    }
}
