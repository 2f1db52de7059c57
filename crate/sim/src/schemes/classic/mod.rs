//! The textbook schemes, which no paper here claims as its own.

mod benefit;
mod direct;
mod on_path;
mod policies;

pub(crate) use self::benefit::BENEFIT;
pub(crate) use self::direct::DIRECT;
pub(crate) use self::on_path::{LCD, LCE, PROB_CACHE};
pub(crate) use self::policies::{FIFO, LFU, LRU, RANDOM};
