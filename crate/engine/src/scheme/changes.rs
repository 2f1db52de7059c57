//! The sources' record of the updates that have outdated a copy which they handed out.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::ItemId;
use crate::agenda::Agenda;

#[derive(Clone)]
pub(crate) struct Changes {
    /// The seconds for which an update is remembered.
    memory: f64,
    /// The next update of each item that has been handed out since its last.
    coming: Agenda<ItemId>,
    watched: FxHashSet<ItemId>,
    /// The latest last.
    past: VecDeque<(ItemId, f64)>,
}

impl Changes {
    pub fn new(memory: f64) -> Self {
        Self { memory, coming: Agenda::new(), watched: FxHashSet::default(), past: VecDeque::new() }
    }

    /// A copy is handed out now that an update at `outdated_at` will make stale.
    pub fn watch(&mut self, item: ItemId, outdated_at: f64, now: f64) {
        if self.memory > 0.0 && outdated_at.is_finite() {
            self.advance(now);
            if self.watched.insert(item) {
                self.coming.push(outdated_at, item);
            }
        }
    }

    /// Each item's latest update after `time`, by item.
    pub fn since(&mut self, time: f64, now: f64) -> Vec<(ItemId, f64)> {
        self.advance(now);
        let recent = self.past.iter().rev().take_while(|(_, at)| *at > time);
        let mut listed: Vec<_> = recent.copied().collect();
        listed.sort_by_key(|(item, _)| *item);
        listed.dedup_by_key(|(item, _)| *item);
        listed
    }

    fn advance(&mut self, now: f64) {
        while self.coming.next_time() <= now {
            let time = self.coming.next_time();
            let Some(item) = self.coming.pop() else { break };
            self.watched.remove(&item);
            self.past.push_back((item, time));
        }
        while self.past.front().is_some_and(|(_, at)| *at < now - self.memory) {
            self.past.pop_front();
        }
    }
}
