//! What one node believes the others to hold.

use hopcache_engine::{ItemId, NodeId};
use rustc_hash::FxHashMap;

/// The most pairs of a node and an item. Beyond that, the node heard from longest ago is forgotten.
const MOST_FACTS: usize = 8192;

#[derive(Clone, Default)]
struct Peer {
    /// In order.
    items: Vec<ItemId>,
    /// The number of the news that last told of it.
    heard: u64,
}

#[derive(Clone, Default)]
pub(super) struct Directory {
    peers: FxHashMap<NodeId, Peer>,
    holders: FxHashMap<ItemId, Vec<NodeId>>,
    facts: usize,
    news: u64,
}

impl Directory {
    pub fn holders(&self, item: ItemId) -> &[NodeId] {
        self.holders.get(&item).map_or(&[], Vec::as_slice)
    }

    /// How many nodes it knows anything of.
    pub fn peers(&self) -> usize {
        self.peers.len()
    }

    /// `items`, which are in order, are all that the peer holds.
    pub fn replace(&mut self, peer: NodeId, items: &[ItemId]) {
        let old = self.peers.remove(&peer).unwrap_or_default().items;
        if old != items {
            let lacks = |list: &[ItemId], item: &ItemId| list.binary_search(item).is_err();
            old.iter().filter(|it| lacks(items, it)).for_each(|&item| self.unlist(peer, item));
            items.iter().filter(|it| lacks(&old, it)).for_each(|&item| self.list(peer, item));
        }
        self.keep(peer, if old == items { old } else { items.to_vec() });
    }

    /// Notes whether the peer holds one item.
    pub fn correct(&mut self, peer: NodeId, item: ItemId, holds: bool) {
        let mut items = self.peers.remove(&peer).unwrap_or_default().items;
        match items.binary_search(&item) {
            Err(place) if holds => {
                items.insert(place, item);
                self.list(peer, item);
            }
            Ok(place) if !holds => {
                items.remove(place);
                self.unlist(peer, item);
            }
            _ => {}
        }
        self.keep(peer, items);
    }

    pub fn pairs(&self) -> Vec<(ItemId, NodeId)> {
        let of_item = |(&item, holders): (&ItemId, &Vec<NodeId>)| Some((item, *holders.last()?));
        let mut pairs: Vec<_> = self.holders.iter().filter_map(of_item).collect();
        pairs.sort_unstable();
        pairs
    }

    fn keep(&mut self, peer: NodeId, items: Vec<ItemId>) {
        self.news += 1;
        if !items.is_empty() {
            self.peers.insert(peer, Peer { items, heard: self.news });
        }
        while self.facts > MOST_FACTS {
            let oldest = self.peers.iter().min_by_key(|(_, it)| it.heard).map(|(peer, _)| *peer);
            let Some((peer, known)) = oldest.and_then(|it| self.peers.remove_entry(&it)) else {
                break;
            };
            known.items.into_iter().for_each(|item| self.unlist(peer, item));
        }
    }

    fn list(&mut self, peer: NodeId, item: ItemId) {
        self.holders.entry(item).or_default().push(peer);
        self.facts += 1;
    }

    fn unlist(&mut self, peer: NodeId, item: ItemId) {
        let holders = self.holders.entry(item).or_default();
        holders.retain(|&other| other != peer);
        if holders.is_empty() {
            self.holders.remove(&item);
        }
        self.facts -= 1;
    }
}
