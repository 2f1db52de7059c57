//! The short names of kinds that a declaration can use.

use super::{Choice, Kind};

/// A whole number from `min` to `max`.
pub const fn integer(min: u64, max: u64) -> Kind {
    Kind::Integer { min: min as f64, max: max as f64 }
}

/// A number from `min` to `max`.
pub const fn number(min: f64, max: f64) -> Kind {
    Kind::Number { min, max, infinite: false }
}

/// A number from `min` to `max`, or `inf`.
pub const fn number_or_inf(min: f64, max: f64) -> Kind {
    Kind::Number { min, max, infinite: true }
}

/// One of the `OPTIONS` of an enum from [`choices!`](crate::choices!).
pub const fn one_of(options: &'static [Choice]) -> Kind {
    Kind::Choice { options }
}
