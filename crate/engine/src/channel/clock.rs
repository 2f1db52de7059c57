//! Time in whole nanoseconds, so that two backoffs that end in the same slot end at exactly the
//! same instant, and alarms that are cheap to put off.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use crate::NodeId;

/// An instant or a span.
pub(super) type Nanos = u64;

pub(super) const MICROSECOND: Nanos = 1_000;
pub(super) const SECOND: Nanos = 1_000_000_000;
pub(super) const NEVER: Nanos = Nanos::MAX;

pub(super) fn to_nanos(seconds: f64) -> Nanos {
    (seconds * SECOND as f64 + 0.5) as Nanos
}

pub(super) fn to_seconds(nanos: Nanos) -> f64 {
    if nanos == NEVER { f64::INFINITY } else { nanos as f64 / SECOND as f64 }
}

/// One alarm for each node.
///
/// Every frame puts off the backoff of all who sense it, so putting off is a single store: the
/// heap keeps the early entry, and corrects it only if it comes to the top.
#[derive(Clone)]
pub(super) struct Alarms {
    alarms: Vec<Alarm>,
    heap: BinaryHeap<Reverse<(Nanos, NodeId)>>,
}

#[derive(Clone, Copy)]
struct Alarm {
    due: Nanos,
    /// The time of the heap entry that stands for this alarm; never later than `due`.
    queued: Nanos,
}

impl Alarms {
    pub fn new(nodes: usize) -> Self {
        Self { alarms: vec![Alarm { due: NEVER, queued: NEVER }; nodes], heap: BinaryHeap::new() }
    }

    /// Replaces the node's alarm; `NEVER` cancels it.
    pub fn set(&mut self, node: NodeId, due: Nanos) {
        let alarm = &mut self.alarms[node as usize];
        alarm.due = due;
        if due < alarm.queued {
            alarm.queued = due;
            self.heap.push(Reverse((due, node)));
        }
    }

    /// A time before which no alarm rings.
    pub fn earliest(&self) -> Nanos {
        self.heap.peek().map_or(NEVER, |entry| entry.0.0)
    }

    /// Moves past [`Self::earliest`], and returns the node if its alarm does ring then.
    pub fn ring(&mut self) -> Option<NodeId> {
        let mut top = self.heap.peek_mut()?;
        let Reverse((time, node)) = *top;
        let alarm = &mut self.alarms[node as usize];
        if alarm.queued != time {
            PeekMut::pop(top);
            return None;
        }
        let rings = alarm.due == time;
        if rings {
            alarm.due = NEVER;
        }
        alarm.queued = alarm.due;
        if alarm.due == NEVER {
            PeekMut::pop(top);
        } else {
            top.0.0 = alarm.due;
        }
        rings.then_some(node)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn only_the_last_setting_of_each_alarm_rings(
            settings in prop::collection::vec((0..5u32, prop_oneof![0..20u64, Just(NEVER)]), 0..40),
        ) {
            let mut alarms = Alarms::new(5);
            let mut last = [NEVER; 5];
            for (node, due) in settings {
                alarms.set(node, due);
                last[node as usize] = due;
            }
            let mut rung = Vec::new();
            while alarms.earliest() != NEVER {
                let time = alarms.earliest();
                rung.extend(alarms.ring().map(|node| (time, node)));
            }
            let mut expected: Vec<_> = last.into_iter().zip(0..).filter(|a| a.0 != NEVER).collect();
            expected.sort_unstable();
            prop_assert_eq!(rung, expected);
        }
    }
}
