//! What one radio makes of the frames that reach it: locking on, capture, collision and the NAV.
//!
//! A frame's length is known when it starts, so all that it will do to a bystander is worked out
//! then. Only those it is meant for need a visit when it ends.

use std::hint::select_unpredictable;

use super::timing::EIFS;
use crate::NodeId;
use crate::channel::clock::Nanos;

/// A frame as one radio meets it.
#[derive(Clone, Copy)]
pub struct Signal {
    pub from: NodeId,
    pub ends: Nanos,
    /// Strong enough to be read, not only sensed.
    pub readable: bool,
    /// How long after its end the frame asks its readers to keep quiet.
    pub reserves: Nanos,
}

#[derive(Clone, Copy, Default)]
pub struct Radio {
    /// The sender of the frame last locked on.
    pub locked_on: NodeId,
    /// That frame is readable, and nothing has spoilt it so far.
    intact: bool,
    lock_began: Nanos,
    lock_ends: Nanos,
    /// The silence that the frame asks for. A collision may yet shorten it, so it is not in `nav`.
    quiet_until: Nanos,
    nav: Nanos,
    sending_until: Nanos,
}

impl Radio {
    /// Whether a frame that starts now would meet another.
    pub fn is_locked(&self, now: Nanos) -> bool {
        self.lock_ends > now
    }

    /// Locks on a frame that starts now. The radio must be free.
    pub fn lock(&mut self, signal: Signal, now: Nanos) {
        self.nav = self.nav.max(self.quiet_until);
        self.locked_on = signal.from;
        self.lock_began = now;
        self.lock_ends = signal.ends;
        self.intact = signal.readable & (self.sending_until <= now);
        self.quiet_until =
            select_unpredictable(self.intact, signal.ends + signal.reserves, self.after_noise());
    }

    /// Meets a frame while locked on another. The later frame is always lost; the earlier survives
    /// if it is `capture` times stronger. The losses are those of the paths from their senders.
    #[inline]
    pub fn overlap(
        &mut self,
        signal: Signal,
        now: Nanos,
        capture: f64,
        [mut first_loss, mut later_loss]: [f64; 2],
    ) {
        let mut later = (signal.from, signal.ends);
        // Of two frames sent in the same slot, the nearer arrives first.
        if self.lock_began == now && later_loss < first_loss {
            later = (self.locked_on, self.lock_ends);
            std::mem::swap(&mut first_loss, &mut later_loss);
            self.quiet_until = 0;
            self.lock(signal, now);
        }
        let (later_from, later_ends) = later;
        if later_loss > 0.0 && later_loss >= capture * first_loss {
            self.nav = self.nav.max(later_ends + EIFS);
            return;
        }
        if later_ends > self.lock_ends {
            (self.locked_on, self.lock_ends) = (later_from, later_ends);
        }
        self.spoil();
    }

    /// Starts to send, which deafens the radio.
    pub fn send(&mut self, now: Nanos, ends: Nanos) {
        self.sending_until = ends;
        if self.is_locked(now) {
            self.spoil();
        }
    }

    /// Whether the frame from `sender` that ends now was read.
    pub fn has_read(&self, sender: NodeId, now: Nanos) -> bool {
        self.intact && self.locked_on == sender && self.lock_ends == now
    }

    /// Drops the reservation of the frame just read: it binds everyone but its addressee.
    pub fn claim_reservation(&mut self) {
        self.quiet_until = self.lock_ends;
    }

    /// When the medium falls idle, if nothing else is sent.
    pub fn busy_until(&self) -> Nanos {
        self.nav.max(self.quiet_until)
    }

    /// Carrier sense. A frame that starts at this very instant has not arrived yet.
    pub fn senses_busy(&self, now: Nanos) -> bool {
        self.nav > now || (self.quiet_until > now && self.lock_began < now)
    }

    fn spoil(&mut self) {
        self.intact = false;
        self.quiet_until = self.after_noise();
    }

    /// A frame that ends while the radio is sending goes unnoticed, and so earns no EIFS.
    fn after_noise(&self) -> Nanos {
        self.lock_ends + if self.lock_ends < self.sending_until { 0 } else { EIFS }
    }
}
