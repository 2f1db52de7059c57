//! Who is linked to whom.

use crate::NodeId;

/// Each node's list ends with this many fillers, so that it can be read in whole blocks. A filler is
/// the first number that is no node's.
pub(crate) const BLOCK: usize = 8;

/// Undirected links. Neighbours are kept in id order, so no result depends on the order in which
/// links came.
#[derive(Clone)]
pub(crate) struct Graph {
    lists: Vec<Vec<NodeId>>,
}

impl Graph {
    pub fn new(nodes: u32) -> Self {
        Self { lists: vec![vec![nodes; BLOCK]; nodes as usize] }
    }

    #[inline]
    pub fn nodes(&self) -> u32 {
        self.lists.len() as u32
    }

    #[inline]
    pub fn neighbours(&self, node: NodeId) -> &[NodeId] {
        let list = &self.lists[node as usize];
        &list[..list.len() - BLOCK]
    }

    /// The number of neighbours, and their list with a [`BLOCK`] of fillers behind it.
    #[inline]
    pub fn padded_neighbours(&self, node: NodeId) -> (usize, &[NodeId]) {
        let list = &self.lists[node as usize];
        (list.len() - BLOCK, list)
    }

    /// The neighbours in whole blocks, the last of which is made up with fillers.
    #[inline]
    pub fn blocks(&self, node: NodeId) -> &[[NodeId; BLOCK]] {
        let list = &self.lists[node as usize];
        list[..list.len() - 1].as_chunks().0
    }

    #[inline]
    pub fn linked(&self, a: NodeId, b: NodeId) -> bool {
        let list = &self.lists[a as usize];
        list[place(list, b)] == b
    }

    pub fn link_count(&self) -> usize {
        self.lists.iter().map(|list| list.len() - BLOCK).sum::<usize>() / 2
    }

    /// In order, each with the lower id first.
    pub fn links(&self) -> Vec<[NodeId; 2]> {
        let mut links = Vec::with_capacity(self.link_count());
        for node in 0..self.nodes() {
            let later = self.neighbours(node).iter().filter(|&&other| other > node);
            links.extend(later.map(|&other| [node, other]));
        }
        links
    }

    /// Makes or breaks a link, and tells whether that changed anything.
    #[inline]
    pub fn set(&mut self, [a, b]: [NodeId; 2], up: bool) -> bool {
        if up { self.add(a, b) && self.add(b, a) } else { self.remove(a, b) && self.remove(b, a) }
    }

    #[inline(always)]
    fn add(&mut self, node: NodeId, other: NodeId) -> bool {
        let (filler, list) = (self.nodes(), &mut self.lists[node as usize]);
        let place = place(list, other);
        if list[place] == other {
            return false;
        }
        if list.len() <= place + 2 * BLOCK {
            // One block holds all the neighbours that must move, and needs no call to move it.
            list.push(filler);
            list.copy_within(place..place + BLOCK, place + 1);
            list[place] = other;
        } else {
            list.insert(place, other);
        }
        true
    }

    #[inline(always)]
    fn remove(&mut self, node: NodeId, other: NodeId) -> bool {
        let list = &mut self.lists[node as usize];
        let place = place(list, other);
        if list[place] != other {
            return false;
        }
        if list.len() <= place + 2 * BLOCK {
            list.copy_within(place + 1..place + 1 + BLOCK, place);
            list.pop();
        } else {
            list.remove(place);
        }
        true
    }
}

/// Where `node` is or belongs in a padded list.
#[inline]
fn place(list: &[NodeId], node: NodeId) -> usize {
    let skipped = if list[BLOCK - 1] < node { list.partition_point(|&it| it < node) } else { 0 };
    skipped + list[skipped..][..BLOCK].iter().map(|&it| u32::from(it < node)).sum::<u32>() as usize
}
