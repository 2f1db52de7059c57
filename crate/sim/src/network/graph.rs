//! Who is linked to whom.

use crate::NodeId;

/// Undirected links. Neighbours are kept in id order, so no result depends on the order in which
/// links came.
pub(crate) struct Graph {
    neighbours: Vec<Vec<NodeId>>,
}

impl Graph {
    pub fn new(nodes: u32) -> Self {
        Self { neighbours: vec![Vec::new(); nodes as usize] }
    }

    pub fn nodes(&self) -> u32 {
        self.neighbours.len() as u32
    }

    #[inline]
    pub fn neighbours(&self, node: NodeId) -> &[NodeId] {
        &self.neighbours[node as usize]
    }

    pub fn linked(&self, a: NodeId, b: NodeId) -> bool {
        self.neighbours(a).binary_search(&b).is_ok()
    }

    /// Makes or breaks a link.
    #[inline]
    pub fn set(&mut self, [a, b]: [NodeId; 2], up: bool) {
        for (node, other) in [(a, b), (b, a)] {
            let list = &mut self.neighbours[node as usize];
            match (list.binary_search(&other), up) {
                (Err(place), true) => list.insert(place, other),
                (Ok(place), false) => drop(list.remove(place)),
                _ => {}
            }
        }
    }
}
