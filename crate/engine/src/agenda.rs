//! Things to do, in time order.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use slab::Slab;

/// Tasks for one time come out in the order in which they went in.
#[derive(Clone)]
pub(crate) struct Agenda<T> {
    heap: BinaryHeap<Due>,
    /// Kept apart from the heap, which so moves less.
    tasks: Slab<T>,
    pushed: u64,
}

#[derive(Clone, PartialEq, Eq)]
struct Due {
    /// The bits of a time that is not negative, which order as the time does.
    time: u64,
    number: u64,
    slot: usize,
}

impl Ord for Due {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.time, other.number).cmp(&(self.time, self.number))
    }
}

impl PartialOrd for Due {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Agenda<T> {
    pub fn new() -> Self {
        Self { heap: BinaryHeap::new(), tasks: Slab::new(), pushed: 0 }
    }

    pub fn push(&mut self, time: f64, task: T) {
        let slot = self.tasks.insert(task);
        self.pushed += 1;
        self.heap.push(Due { time: (time + 0.0).to_bits(), number: self.pushed, slot });
    }

    /// Infinite if there is nothing to do.
    pub fn next_time(&self) -> f64 {
        self.heap.peek().map_or(f64::INFINITY, |due| f64::from_bits(due.time))
    }

    pub fn pop(&mut self) -> Option<T> {
        self.heap.pop().map(|due| self.tasks.remove(due.slot))
    }
}
