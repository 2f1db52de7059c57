//! The backoff counter, kept as the time at which it will reach zero so that it needs no ticks.

use super::timing::{DIFS, SLOT};
use crate::channel::clock::Nanos;

#[derive(Clone, Copy, Default)]
pub struct Backoff {
    ends: Nanos,
    /// What the counter stood at when it last started or stopped.
    slots: u32,
}

impl Backoff {
    /// Counts down `slots` once the medium has been idle for a DIFS from `idle_from`.
    pub fn new(slots: u32, idle_from: Nanos) -> Self {
        Self { ends: idle_from + DIFS + Nanos::from(slots) * SLOT, slots }
    }

    /// Stops a counter that is running, until the medium is idle again.
    pub fn freeze(&mut self, now: Nanos, idle_from: Nanos) {
        *self = Self::new(self.slots_until_the_end(now), idle_from);
    }

    pub fn ends(&self) -> Nanos {
        self.ends
    }

    /// The slots left, a begun one counting in full. `None` from the instant the counter reaches
    /// zero: a frame that starts just then comes too late to stop it, and the two collide.
    pub fn left(&self, now: Nanos) -> Option<u32> {
        (self.ends > now).then(|| self.slots_until_the_end(now))
    }

    fn slots_until_the_end(&self, now: Nanos) -> u32 {
        ((self.ends - now - 1) / SLOT + 1).min(self.slots.into()) as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_whole_idle_slots_after_a_difs_count() {
        let backoff = Backoff::new(5, 1_000);
        let counting = 1_000 + DIFS;
        assert_eq!(backoff.left(0), Some(5));
        assert_eq!(backoff.left(counting + SLOT - 1), Some(5));
        assert_eq!(backoff.left(counting + SLOT), Some(4));
        assert_eq!(backoff.left(counting + 5 * SLOT - 1), Some(1));
        assert_eq!(backoff.left(counting + 5 * SLOT), None);
    }
}
