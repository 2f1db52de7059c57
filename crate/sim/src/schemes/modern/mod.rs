//! The policies that a reviewer expects beside LRU today. On one node they count libCacheSim's hits.

mod gdsf;
mod ordered;
mod queue;
mod s3_fifo;
mod sieve;
mod sketch;

pub(crate) use self::gdsf::GDSF;
pub(crate) use self::s3_fifo::S3_FIFO;
pub(crate) use self::sieve::SIEVE;
pub(crate) use self::sketch::Sketch;
