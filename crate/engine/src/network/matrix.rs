//! The links of a small network as rows of bits.

use super::Graph;
use crate::NodeId;
use crate::bits::{Bits, or, put};

#[derive(Clone)]
pub(crate) struct Matrix {
    /// For each 256 nodes, which of them are each node's neighbours. The last row is nobody's.
    panels: Vec<Vec<Bits>>,
}

impl Matrix {
    /// Beyond this, rows are mostly empty, and lists of neighbours are quicker to read.
    pub const MOST_NODES: u32 = 768;

    pub fn new(graph: &Graph) -> Self {
        let nodes = graph.nodes() as usize;
        let mut matrix = Self { panels: vec![vec![[0; 4]; nodes + 1]; nodes.div_ceil(256)] };
        for node in 0..graph.nodes() {
            graph.neighbours(node).iter().for_each(|&other| matrix.set([node, other], true));
        }
        matrix
    }

    #[inline]
    pub fn set(&mut self, [a, b]: [NodeId; 2], up: bool) {
        for (node, other) in [(a as usize, b as usize), (b as usize, a as usize)] {
            put(&mut self.panels[other / 256][node][other / 64 % 4], other % 64, up);
        }
    }

    /// A node's neighbours among the 256 of one panel.
    #[inline(always)]
    pub fn row(&self, panel: usize, node: NodeId) -> Bits {
        self.panels[panel][node as usize]
    }

    /// The neighbours of any of `nodes` in one panel. The nodes come in fours, so that fewer loops
    /// end where the processor cannot foresee it; the graph's filler makes up the last.
    #[inline(always)]
    pub fn around(&self, panel: usize, nodes: &[[NodeId; 4]]) -> Bits {
        let (rows, mut set) = (&self.panels[panel][..], [0; 4]);
        for four in nodes {
            for &node in four {
                set = or(set, rows[node as usize]);
            }
        }
        set
    }
}
