//! The link changes of a contact trace.

use std::sync::Arc;

use super::{LinkChange, Window};
use crate::NodeId;
use crate::agenda::Agenda;
use crate::world::World;
use crate::world::recording::MovementTrace;

const CHANGES_PER_WINDOW: usize = 1024;

/// Merges the tracks' contacts into one order of time.
#[derive(Clone)]
pub(crate) struct Recorded {
    trace: Arc<MovementTrace>,
    /// The node that each track is.
    ids: Vec<NodeId>,
    /// A track, one of its contacts, and whether that starts or ends.
    due: Agenda<(u32, usize, bool)>,
    end: f64,
}

impl Recorded {
    pub fn new(world: &World, trace: Arc<MovementTrace>) -> Self {
        let mut ids = vec![0; trace.tracks.len()];
        for node in 0..world.all() {
            world.track(node).into_iter().for_each(|(_, track)| ids[track] = node);
        }
        let mut recorded = Self { trace, ids, due: Agenda::new(), end: 0.0 };
        (0..world.all()).for_each(|track| recorded.await_start(track, 0));
        recorded
    }

    fn await_start(&mut self, track: u32, index: usize) {
        if let Some(contact) = self.trace.contact(track, index) {
            self.due.push(contact.start, (track, index, true));
        }
    }

    /// Overwrites `window` with the next one, which never ends between changes of one instant.
    pub fn solve(&mut self, window: &mut Window) {
        window.changes.clear();
        loop {
            let time = self.due.next_time();
            let is_full = window.changes.len() >= CHANGES_PER_WINDOW && time > self.end;
            let next = if is_full { None } else { self.due.pop() };
            let Some((track, index, up)) = next else {
                self.end = time.min(self.end + 1e12);
                return window.end = self.end;
            };
            let contact = self.trace.contact(track, index).expect("only contacts are awaited");
            if up {
                self.due.push(contact.end, (track, index, false));
                self.await_start(track, index + 1);
            }
            let ends = contact.nodes.map(|track| self.ids[track as usize]);
            window.changes.push(LinkChange { time, ends, up });
            self.end = time;
        }
    }
}
