//! The papers' claims, tested under every reading.
//!
//! A [`Study`] is one figure under each reading and departure of its paper. [`Runs`] lists once
//! each run that some studies need, and from their summaries a study gives a [`Judgement`] of each
//! claim. A [`Replication`] does that for many figures on two sets of seeds, and writes the report.

mod assumption;
mod judgement;
mod kept;
mod markdown;
mod record;
mod report;
mod runs;
mod study;
mod tables;
#[cfg(test)]
mod tests;

pub use judgement::{Judgement, Mark};
pub use kept::{Kept, Probe};
pub use record::{BestReading, FigureRecord, PaperRecord, Recorded, Thumbnail};
pub use report::{Replication, Written};
pub use runs::Runs;
pub use study::Study;
