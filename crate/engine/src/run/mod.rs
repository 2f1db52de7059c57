//! A run: what it is made from, the clock that drives it, and ways to look at it.

mod ceiling;
mod clock;
mod cost;
mod cues;
mod equipment;
mod inspection;
mod kinds;
mod overrides;
mod pairs;
mod results;
mod setup;
mod sketch;
pub mod snapshot;
mod stack;
mod together;
mod watching;

pub use self::clock::Run;
pub use self::cost::Cost;
pub use self::kinds::{ConsistencyKind, PolicyKind, ProtocolKind};
pub use self::results::NodeRecord;
pub use self::setup::{Caching, Setup};
pub use self::sketch::Sketch;
pub use self::stack::Protocols;
pub use self::together::{run_together, run_watched};
pub use self::watching::{Progress, Watch};
