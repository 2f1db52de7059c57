//! Random numbers: xoshiro256++, with a stream per purpose.
//!
//! Separate streams keep the world the same whatever the scheme draws. The conversions to floats
//! and ranges are written here so that no platform or library update can change a result.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

/// What a stream is drawn for. The numbers are part of every published result.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Movement = 1,
    Placement = 2,
    Arrivals = 3,
    Choices = 4,
    Sizes = 5,
    Rankings = 6,
    Eviction = 7,
    GroupMovement = 8,
    Backoff = 9,
    Jitter = 10,
    Routing = 11,
    Protocol = 12,
    Beacons = 13,
    Losses = 14,
    Fading = 15,
    Updates = 16,
    UpdateRanks = 17,
    Shadows = 18,
    Churn = 19,
    Regions = 20,
}

fn scramble(key: u64) -> u64 {
    Xoshiro256PlusPlus::seed_from_u64(key).next_u64()
}

/// Random numbers that follow from the seed, the same on every platform.
#[derive(Clone)]
pub struct Stream(Xoshiro256PlusPlus);

impl Stream {
    /// The stream number `index` (usually a node) for `purpose`.
    pub(crate) fn new(seed: u64, purpose: Purpose, index: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(scramble(scramble(seed) ^ purpose as u64) ^ index))
    }

    /// One of many streams within the stream number `index`.
    pub(crate) fn part(seed: u64, purpose: Purpose, index: u64, part: u64) -> Self {
        Self::new(scramble(seed) ^ index, purpose, part)
    }

    /// A stream apart from any run, as for a scheme's own tests.
    pub fn seeded(seed: u64) -> Self {
        Self::new(seed, Purpose::Sizes, 0)
    }

    #[inline]
    pub(crate) fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// Uniform in [0, 1).
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as i64 as f64 / (1u64 << 53) as f64
    }

    /// Uniform in [low, high).
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.unit()
    }

    /// Uniform in 0..bound. The bias is below 2^-32.
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        let (bits, bound) = (self.0.next_u64(), u64::from(bound));
        (((bits >> 32) * bound + (((bits & 0xffff_ffff) * bound) >> 32)) >> 32) as u32
    }

    /// Exponential with this mean.
    #[inline]
    pub fn exponential(&mut self, mean: f64) -> f64 {
        -mean * libm::log(1.0 - self.unit())
    }

    /// Standard normal, by the Box-Muller transform.
    pub fn normal(&mut self) -> f64 {
        self.exponential(2.0).sqrt() * libm::cos(std::f64::consts::TAU * self.unit())
    }

    /// Puts the values in a uniformly drawn order.
    pub fn shuffle<T>(&mut self, values: &mut [T]) {
        for last in (1..values.len()).rev() {
            values.swap(last, self.below(last as u32 + 1) as usize);
        }
    }
}
