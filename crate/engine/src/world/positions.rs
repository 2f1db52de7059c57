//! Where the nodes are now.

use super::{Area, Leg, Path, Point, World};
use crate::NodeId;

/// Follows each node's path only as far as somebody asks about it.
#[derive(Clone)]
pub(crate) struct Positions {
    area: Area,
    legs: Vec<Leg>,
    paths: Vec<Path>,
}

impl Positions {
    pub fn new(world: &World) -> Self {
        let mut paths: Vec<_> = (0..world.all()).map(|node| world.path(node)).collect();
        let legs = paths.iter_mut().map(|path| path.next().expect("a path has a leg")).collect();
        Self { area: world.area, legs, paths }
    }

    /// The leg that the node is on, or its first if it has yet to enter. Time must not go back.
    #[inline(always)]
    pub fn leg(&mut self, node: NodeId, time: f64) -> &Leg {
        if self.legs[node as usize].end <= time {
            self.catch_up(node, time);
        }
        &self.legs[node as usize]
    }

    #[cold]
    fn catch_up(&mut self, node: NodeId, time: f64) {
        let leg = &mut self.legs[node as usize];
        while leg.end <= time {
            *leg = self.paths[node as usize].next().expect("a path's last leg lasts for ever");
        }
    }

    /// A node that has yet to enter is where it will enter. Time must not go back.
    #[inline(always)]
    pub fn at(&mut self, node: NodeId, time: f64) -> Point {
        let leg = *self.leg(node, time);
        self.area.fold(leg.position(if time < leg.start { leg.start } else { time }))
    }
}
