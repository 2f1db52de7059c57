//! Writing movement for other simulators.

mod ns2;

pub use self::ns2::Ns2Movement;
