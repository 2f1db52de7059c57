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

/// What the queue keeps of a member, in few bytes so that a long one stays near the processor.
#[derive(Clone, Copy)]
struct Seat {
    ticket: u32,
    weight: u32,
    hits: u8,
}

#[derive(Clone, Default)]
pub(super) struct Queue {
    /// The oldest first. A ticket that its item no longer holds marks a gap.
    order: VecDeque<(ItemId, u32)>,
    members: FxHashMap<ItemId, Seat>,
    /// Gaps are cleared long before this comes round again.
    tickets: u32,
    pub weight: u64,
}

impl Queue {
    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    pub fn push(&mut self, Member { item, weight, hits }: Member) {
        if self.order.len() > 2 * self.members.len() + 16 {
            let members = &self.members;
            self.order
                .retain(|(item, ticket)| members.get(item).is_some_and(|it| it.ticket == *ticket));
        }
        self.tickets = self.tickets.wrapping_add(1);
        self.order.push_back((item, self.tickets));
        self.members.insert(item, Seat { ticket: self.tickets, weight, hits });
        self.weight += u64::from(weight);
    }

    pub fn pop(&mut self) -> Option<Member> {
        loop {
            let (item, ticket) = self.order.pop_front()?;
            if self.members.get(&item).is_some_and(|it| it.ticket == ticket) {
                return self.remove(item);
            }
        }
    }

    pub fn remove(&mut self, item: ItemId) -> Option<Member> {
        let Seat { weight, hits, .. } = self.members.remove(&item)?;
        self.weight -= u64::from(weight);
        Some(Member { item, weight, hits })
    }

    /// Counts a hit, if the item is here.
    pub fn touch(&mut self, item: ItemId) {
        if let Some(seat) = self.members.get_mut(&item) {
            seat.hits = seat.hits.saturating_add(1);
        }
    }
}
