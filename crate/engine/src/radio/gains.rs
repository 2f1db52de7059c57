//! The factors by which a frame's power differs from the threshold, as tables. A frame needs one for
//! each node around it, which leaves no time for a logarithm.

use std::f64::consts::LN_10;
use std::sync::Arc;

const BITS: u32 = 12;
const QUANTILES: usize = 1 << BITS;

/// A random factor, as the quantiles in the middle of equally likely bands, in order. Any chance that
/// is read from it is within 1/8192 of the true one.
#[derive(Clone)]
pub(super) struct Gains(Arc<[f32; QUANTILES]>);

impl Gains {
    pub fn steady() -> Self {
        Self(Arc::new([1.0; QUANTILES]))
    }

    pub fn log_normal(decibels: f64) -> Self {
        let sigma = decibels * LN_10 / 10.0;
        Self::of_density([-6.0, 6.0], sigma, |z| libm::exp(-z * z / 2.0))
    }

    /// With mean 1.
    pub fn nakagami(shape: f64) -> Self {
        let spread = 6.0 / shape.sqrt();
        let ends = [-12.0 / shape - spread, libm::log(1.0 + spread + 10.0 / shape)];
        Self::of_density(ends, 1.0, |log| libm::exp(shape * (log - libm::exp(log) + 1.0)))
    }

    /// Of a factor whose logarithm over `scale` has this density, up to a constant, between the ends.
    fn of_density([low, high]: [f64; 2], scale: f64, density: impl Fn(f64) -> f64) -> Self {
        const STEPS: usize = 2 * QUANTILES;
        let step = (high - low) / STEPS as f64;
        let masses = Vec::from_iter((0..STEPS).map(|at| density(low + (at as f64 + 0.5) * step)));
        let (total, mut at, mut below) = (masses.iter().sum::<f64>(), 0, 0.0);
        Self(Arc::new(std::array::from_fn(|band| {
            let wanted = total * (band as f64 + 0.5) / QUANTILES as f64;
            while below + masses[at] < wanted {
                (below, at) = (below + masses[at], at + 1);
            }
            libm::exp(scale * (low + (at as f64 + (wanted - below) / masses[at]) * step)) as f32
        })))
    }

    /// Of two independent factors together.
    pub fn times(&self, other: &Self) -> Self {
        const EACH: usize = 512;
        let some = |gains: &Self| {
            Vec::from_iter(gains.0.iter().copied().skip(4).step_by(QUANTILES / EACH))
        };
        let (own, others) = (some(self), some(other));
        let mut products =
            Vec::from_iter(own.iter().flat_map(|a| others.iter().map(move |b| a * b)));
        products.sort_unstable_by_key(|it| it.to_bits());
        let band = products.len() / QUANTILES;
        Self(Arc::new(std::array::from_fn(|place| products[place * band + band / 2])))
    }

    /// For uniform bits.
    #[inline]
    pub fn draw(&self, bits: u64) -> f64 {
        self.0[(bits >> (64 - BITS)) as usize].into()
    }

    /// The factor that is exceeded with this chance.
    pub fn exceeded(&self, chance: f64) -> f64 {
        self.0[(((1.0 - chance) * QUANTILES as f64) as usize).min(QUANTILES - 1)].into()
    }

    /// The chance that it lifts a power of `mean` to the threshold, which is 1.
    pub fn chance(&self, mean: f64) -> f64 {
        1.0 - self.0.partition_point(|&it| mean * f64::from(it) < 1.0) as f64 / QUANTILES as f64
    }
}

const KNOTS: usize = 256;
/// Squared distances count from 2^-40 to 2^40 squared ranges.
const OCTAVES: i32 = 40;

/// The mean power by distance, to within 1 part in 20,000.
#[derive(Clone)]
pub(super) struct PowerLaw {
    by_octave: [f64; 2 * OCTAVES as usize],
    within: [f64; KNOTS + 1],
}

impl PowerLaw {
    pub fn new(exponent: f64) -> Self {
        let power = |squared: f64| libm::pow(squared, -exponent / 2.0);
        Self {
            by_octave: std::array::from_fn(|at| power(libm::ldexp(1.0, at as i32 - OCTAVES))),
            within: std::array::from_fn(|at| power(1.0 + at as f64 / KNOTS as f64)),
        }
    }

    /// At a distance whose square is so many squared ranges. It is exactly 1 at the range.
    #[inline]
    pub fn at(&self, squared: f64) -> f64 {
        let bits = squared.to_bits();
        let octave = ((bits >> 52) as i32 - 1023 + OCTAVES).clamp(0, 2 * OCTAVES - 1);
        let (knot, rest) = ((bits >> 44) as usize % KNOTS, (bits >> 20) as u32 % (1 << 24));
        let (before, after) = (self.within[knot], self.within[knot + 1]);
        self.by_octave[octave as usize]
            * (before + (after - before) * f64::from(rest) / 16_777_216.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_give_the_closed_forms() {
        let (normal, rayleigh, third) =
            (Gains::log_normal(4.0), Gains::nakagami(1.0), Gains::nakagami(3.0));
        for decibels in -20..=30 {
            let mean = libm::pow(10.0, f64::from(decibels) / 10.0);
            let phi = libm::erfc(-f64::from(decibels) / 4.0 / 2f64.sqrt()) / 2.0;
            let x = 3.0 / mean;
            let tail = libm::exp(-x) * (1.0 + x + x * x / 2.0);
            for (gains, chance) in
                [(&normal, phi), (&rayleigh, libm::exp(-1.0 / mean)), (&third, tail)]
            {
                assert!((gains.chance(mean) - chance).abs() < 1.3e-4, "{decibels} dB: {chance}");
            }
        }
    }

    #[test]
    fn two_normal_factors_make_a_wider_one() {
        let (both, one) =
            (Gains::log_normal(3.0).times(&Gains::log_normal(4.0)), Gains::log_normal(5.0));
        for mean in [0.05, 0.3, 1.0, 2.0, 9.0] {
            assert!((both.chance(mean) - one.chance(mean)).abs() < 0.001, "{mean}");
        }
    }

    #[test]
    fn the_power_law_is_the_power() {
        for exponent in [1.5, 2.7, 8.0] {
            let law = PowerLaw::new(exponent);
            for squared in (1..2000).map(|it| f64::from(it) * 0.0137) {
                assert!((law.at(squared) * squared.powf(exponent / 2.0) - 1.0).abs() < 5e-5);
            }
            assert_eq!(law.at(1.0), 1.0);
        }
    }
}
