//! The constants of 802.11 DSSS, and how long frames take.

use crate::channel::clock::{MICROSECOND, Nanos, to_nanos};

pub const SLOT: Nanos = 20 * MICROSECOND;
/// The gap between the frames of one exchange.
pub const SIFS: Nanos = 10 * MICROSECOND;
/// The silence needed before a backoff counts down.
pub const DIFS: Nanos = SIFS + 2 * SLOT;
/// The extra silence after a frame that could not be read: room for its acknowledgement.
pub const EIFS: Nanos = 364 * MICROSECOND;
/// How much later than due an answer may end: the longest way there and back.
pub const GRACE: Nanos = 4 * MICROSECOND;
const PREAMBLE: Nanos = 192 * MICROSECOND;

pub const MIN_WINDOW: u32 = 31;
pub const MAX_WINDOW: u32 = 1023;
/// Attempts at a data frame that follows a CTS.
pub const CLEARED_ATTEMPTS: u8 = 4;

const RTS_BYTES: u32 = 20;
/// A CTS or an ACK.
const ANSWER_BYTES: u32 = 14;
const MAC_HEADER_BYTES: u32 = 34;
const IP_HEADER_BYTES: u32 = 20;
/// The most payload in one unicast frame: 802.11 carries 2304 bytes.
pub const MAX_PAYLOAD_BYTES: u32 = 2304 - IP_HEADER_BYTES;

/// Air times at given bit rates.
#[derive(Clone, Copy)]
pub struct AirTimes {
    pub rts: Nanos,
    /// A CTS or an ACK.
    pub answer: Nanos,
    data_rate: f64,
    basic_rate: f64,
}

impl AirTimes {
    /// Rates are in bits per second.
    pub fn new(data_rate: f64, basic_rate: f64) -> Self {
        let (rts, answer) = (air_time(RTS_BYTES, basic_rate), air_time(ANSWER_BYTES, basic_rate));
        Self { rts, answer, data_rate, basic_rate }
    }

    pub fn unicast(&self, payload: u32) -> Nanos {
        air_time(with_headers(payload), self.data_rate)
    }

    pub fn broadcast(&self, payload: u32) -> Nanos {
        air_time(with_headers(payload), self.basic_rate)
    }
}

fn with_headers(payload: u32) -> u32 {
    payload.saturating_add(MAC_HEADER_BYTES + IP_HEADER_BYTES)
}

fn air_time(bytes: u32, rate: f64) -> Nanos {
    PREAMBLE + to_nanos(f64::from(bytes) * 8.0 / rate)
}
