//! Each node's uses of every item, cached or not, for the policies that ask for them.

use rustc_hash::FxHashMap;

use super::uses::Uses;
use crate::{ItemId, NodeId};

#[derive(Clone, Default)]
pub(crate) struct History(FxHashMap<(NodeId, ItemId), Uses>);

impl History {
    pub fn note(&mut self, node: NodeId, item: ItemId, now: f64) {
        let uses = self.0.entry((node, item)).or_insert(Uses::NONE);
        *uses = uses.and_another(now);
    }

    pub fn of(&self, node: NodeId, item: ItemId) -> Uses {
        self.0.get(&(node, item)).copied().unwrap_or(Uses::NONE)
    }
}
