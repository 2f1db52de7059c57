//! AODV's constants, as ns-2.35 has them and as RFC 3561 recommends them.

use crate::channel::clock::{Nanos, SECOND};
use crate::channel::routing::settings::Standard;

pub const MILLISECOND: Nanos = SECOND / 1000;

/// A node buffers this many packets, for this long.
pub const BUFFER_PACKETS: usize = 64;
pub const BUFFER_TIME: Nanos = 30 * SECOND;
/// The gap between the packets that a reply releases.
pub const RELEASE_GAP: Nanos = 10 * MILLISECOND;

pub const TTL_STEP: u8 = 2;
/// A search that would be wider than this is network-wide.
pub const TTL_THRESHOLD: u8 = 7;
/// The RFC repairs routes of up to 0.3 diameters.
pub const LONGEST_REPAIR: u8 = 10;
/// How long a dead route's sequence number must be kept, lest a loop form.
pub const DELETE_PERIOD: Nanos = 15 * SECOND;
/// ns-2's longest wait for a reply, and its pause after it has given up.
pub const LONGEST_WAIT: Nanos = 10 * SECOND;

/// What ns-2 promises for a route in repair: a negative time, taken as unsigned.
pub const ENDLESS_LIFE: Nanos = u32::MAX as Nanos * SECOND;

#[derive(Clone, Copy)]
pub struct Constants {
    pub standard: Standard,
    /// A route lasts this long after its last use.
    pub active_life: Nanos,
    /// The lifetime in a destination's reply.
    pub reply_life: Nanos,
    /// The most hops of a search or a packet.
    pub diameter: u8,
    pub hop_time: Nanos,
    /// Network-wide searches, the first included, before a node gives up.
    pub wide_tries: u8,
    /// Routes expire, and searches are repeated, at multiples of this.
    pub sweep: Nanos,
    /// Without the IP header, which the MAC adds.
    pub request_bytes: u32,
    pub reply_bytes: u32,
    /// And 8 more for each destination.
    pub error_bytes: u32,
}

impl Constants {
    pub fn of(standard: Standard) -> Self {
        match standard {
            Standard::Ns2 => Self {
                standard,
                active_life: 10 * SECOND,
                reply_life: 10 * SECOND,
                diameter: 30,
                hop_time: 30 * MILLISECOND,
                wide_tries: 4,
                sweep: 500 * MILLISECOND,
                request_bytes: 28,
                reply_bytes: 24,
                error_bytes: 4,
            },
            // Each message also has a UDP header of 8 bytes.
            Standard::Rfc => Self {
                standard,
                active_life: 3 * SECOND,
                reply_life: 6 * SECOND,
                diameter: 35,
                hop_time: 40 * MILLISECOND,
                wide_tries: 3,
                sweep: 1,
                request_bytes: 32,
                reply_bytes: 28,
                error_bytes: 12,
            },
        }
    }

    /// The lifetime of the way back that a request of `hops` hops leaves.
    pub fn reverse_life(&self, hops: u8) -> Nanos {
        match self.standard {
            Standard::Ns2 => 6 * SECOND,
            Standard::Rfc => 2 * self.round_trip(self.diameter) - self.round_trip(hops),
        }
    }

    /// The lifetime in a relay's reply, for a route that has `left`. ns-2 sends whole seconds.
    pub fn promised(&self, left: Nanos) -> Nanos {
        if self.standard == Standard::Ns2 { left - left % SECOND } else { left }
    }

    pub fn round_trip(&self, hops: u8) -> Nanos {
        2 * self.hop_time * Nanos::from(hops)
    }

    /// The first sweep that is not before `time`.
    pub fn sweep_from(&self, time: Nanos) -> Nanos {
        time.next_multiple_of(self.sweep)
    }
}
