//! A first-in, first-out queue of items from which any can be taken in constant time.

use std::collections::VecDeque;

use hopcache_engine::ItemId;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub item: ItemId,
    pub weight: u32,
    pub hits: u8,
}

#[derive(Clone, Default)]
pub(super) struct Queue {
    /// The oldest first. A ticket that its item no longer holds marks a gap.
    order: VecDeque<(ItemId, u64)>,
    members: FxHashMap<ItemId, (Member, u64)>,
    tickets: u64,
    pub weight: u64,
}

impl Queue {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    pub fn push(&mut self, member: Member) {
        if self.order.len() > 2 * self.members.len() + 16 {
            let members = &self.members;
            self.order.retain(|(item, ticket)| members.get(item).is_some_and(|it| it.1 == *ticket));
        }
        self.tickets += 1;
        self.order.push_back((member.item, self.tickets));
        self.members.insert(member.item, (member, self.tickets));
        self.weight += u64::from(member.weight);
    }

    pub fn pop(&mut self) -> Option<Member> {
        loop {
            let (item, ticket) = self.order.pop_front()?;
            if self.members.get(&item).is_some_and(|it| it.1 == ticket) {
                return self.remove(item);
            }
        }
    }

    pub fn remove(&mut self, item: ItemId) -> Option<Member> {
        let (member, _) = self.members.remove(&item)?;
        self.weight -= u64::from(member.weight);
        Some(member)
    }

    /// Counts a hit, if the item is here.
    pub fn touch(&mut self, item: ItemId) {
        if let Some((member, _)) = self.members.get_mut(&item) {
            member.hits = member.hits.saturating_add(1);
        }
    }
}
