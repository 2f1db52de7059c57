//! A deterministic simulator of cooperative caching in mobile ad hoc networks.
//!
//! A [`Scenario`] is one of five papers' presets plus changed keys. A [`Simulation`] runs it, and
//! gives the same [`Metrics`] to the bit on any platform, whether it is stepped or run.
//!
//! ```
//! use hopcache_sim::{Scenario, Simulation};
//!
//! let world = Scenario::preset("lim")?.with("warmup", 20_000)?.with("duration", 30_000)?;
//! let cached = Simulation::new(&world.clone().with("policy", "lru")?)?.run();
//! let bare = Simulation::new(&world.with("policy", "none")?)?.run();
//!
//! // One seed gives every scheme the same movement and the same requests.
//! assert_eq!(cached.requests, bare.requests);
//! assert!(cached.served > bare.served);
//! # Ok::<(), hopcache_sim::Error>(())
//! ```
//!
//! To watch a run, turn on the [`trace`] and take it one request at a time:
//!
//! ```
//! use hopcache_sim::trace::TraceEvent;
//! use hopcache_sim::{Scenario, Simulation};
//!
//! let mut simulation = Simulation::new(&Scenario::preset("chan")?)?;
//! simulation.set_tracing(true);
//! simulation.step();
//! assert!(matches!(simulation.take_trace()[0], TraceEvent::Ask { .. }));
//! assert_eq!(simulation.snapshot().nodes.len(), 51);
//! # Ok::<(), hopcache_sim::Error>(())
//! ```
//!
//! [`scenario::settings`] lists the keys and [`metrics::measures`] the results. The crate does no
//! I/O; `hopcache-lab` reads files and links, and runs sweeps and figures.

#![warn(missing_docs)]

mod bits;
mod cache;
mod channel;
mod engine;
mod error;
pub mod metrics;
mod network;
mod oracle;
pub mod policy;
pub mod protocol;
mod random;
pub mod recording;
pub mod scenario;
mod schemes;
pub mod snapshot;
pub mod trace;
pub mod wording;
pub mod world;

pub use crate::engine::{Simulation, run_together};
pub use crate::error::Error;
pub use crate::metrics::Metrics;
pub use crate::scenario::Scenario;
pub use crate::snapshot::Snapshot;

/// The release that computed a result.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// Mobile nodes count from 0, and the sources follow them.
#[cfg_attr(feature = "typescript", tsify::declare)]
pub type NodeId = u32;

/// Items count from 0, the most popular first unless each node has its own pattern.
#[cfg_attr(feature = "typescript", tsify::declare)]
pub type ItemId = u32;

/// Requests count from 0 in the order in which they are made.
#[cfg_attr(feature = "typescript", tsify::declare)]
pub type RequestId = u32;
