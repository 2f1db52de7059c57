//! Leu, Lin and Lee, "An Energy Conserving Cooperative Caching Policy for Ad Hoc Networks".

mod planned;
mod preset;
mod replicas;

pub(crate) use self::planned::PLANNED;
pub(crate) use self::preset::LEU;
pub(crate) use self::replicas::{DAFN, ENERGY, SAF};
