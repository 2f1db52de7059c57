//! Who is linked to whom.

use crate::NodeId;

/// Each node's list ends with this many fillers, so that it can be read in whole blocks.
pub(crate) const BLOCK: usize = 8;
const FILLER: NodeId = NodeId::MAX;

/// Undirected links. Neighbours are kept in id order, so no result depends on the order in which
/// links came.
#[derive(Clone)]
pub(crate) struct Graph {
    lists: Vec<Vec<NodeId>>,
}

impl Graph {
    pub fn new(nodes: u32) -> Self {
        Self { lists: vec![vec![FILLER; BLOCK]; nodes as usize] }
    }

    pub fn nodes(&self) -> u32 {
        self.lists.len() as u32
    }

    #[inline]
    pub fn neighbours(&self, node: NodeId) -> &[NodeId] {
        let (degree, padded) = self.padded_neighbours(node);
        &padded[..degree]
    }

    /// The number of neighbours, and their list with a [`BLOCK`] of fillers behind it.
    #[inline]
    pub fn padded_neighbours(&self, node: NodeId) -> (usize, &[NodeId]) {
        let list = &self.lists[node as usize];
        (list.len() - BLOCK, list)
    }

    #[inline]
    pub fn linked(&self, a: NodeId, b: NodeId) -> bool {
        let list = &self.lists[a as usize];
        list[place(list, b)] == b
    }

    /// Makes or breaks a link.
    #[inline]
    pub fn set(&mut self, [a, b]: [NodeId; 2], up: bool) {
        if up {
            self.add(a, b);
            self.add(b, a);
        } else {
            self.remove(a, b);
            self.remove(b, a);
        }
    }

    #[inline]
    fn add(&mut self, node: NodeId, other: NodeId) {
        let list = &mut self.lists[node as usize];
        let place = place(list, other);
        if list[place] == other {
            return;
        }
        if list.len() <= place + 2 * BLOCK {
            // One block holds all the neighbours that must move, and needs no call to move it.
            list.push(FILLER);
            list.copy_within(place..place + BLOCK, place + 1);
            list[place] = other;
        } else {
            list.insert(place, other);
        }
    }

    #[inline]
    fn remove(&mut self, node: NodeId, other: NodeId) {
        let list = &mut self.lists[node as usize];
        let place = place(list, other);
        if list[place] != other {
            return;
        }
        if list.len() <= place + 2 * BLOCK {
            list.copy_within(place + 1..place + 1 + BLOCK, place);
            list.pop();
        } else {
            list.remove(place);
        }
    }
}

/// Where `node` is or belongs in a padded list.
#[inline]
fn place(list: &[NodeId], node: NodeId) -> usize {
    let skipped = if list[BLOCK - 1] < node { list.partition_point(|&it| it < node) } else { 0 };
    skipped + list[skipped..][..BLOCK].iter().map(|&it| u32::from(it < node)).sum::<u32>() as usize
}
