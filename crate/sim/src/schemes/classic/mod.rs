//! The textbook schemes, which no paper here claims as its own.

mod direct;
mod policies;

pub(crate) use self::direct::DIRECT;
pub(crate) use self::policies::{FIFO, LFU, LRU, RANDOM};
