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

mod compat;
pub mod scenario;
mod schemes;
mod simulation;

/// The engine that runs the schemes, and the guide to writing one of your own.
pub use hopcache_engine as engine;
pub use hopcache_engine::measure::{Printed, trace};
pub use hopcache_engine::run::snapshot::{self, Snapshot};
pub use hopcache_engine::run::{Progress, Sketch, Watch};
pub use hopcache_engine::world::recording;
pub use hopcache_engine::{Error, ItemId, Metrics, NodeId, RequestId, wording};

pub use crate::scenario::Scenario;
pub use crate::simulation::{Simulation, run_together, run_watched};

/// What a run measures.
pub mod metrics {
    pub use hopcache_engine::measure::{ClassMetrics, Ending, RequestRecord, ServedMap};
    pub use hopcache_engine::measure::{Death, Failure, Measure, Metrics, Outcome, measures};
    pub use hopcache_engine::run::NodeRecord;

    /// In columns and figures, each of [`Metrics::counts`] goes by this and its name.
    pub const COUNT_PREFIX: &str = "count.";
}

/// Policies: what a cache admits, and what it evicts to make room.
pub mod policy {
    use crate::scenario::{Catalogue, Choice};
    pub use crate::schemes::custom::{Variable, variables};

    /// The built-in values of the `policy` setting.
    pub fn catalogue() -> &'static [Choice] {
        Catalogue::built_in().policy_choices
    }
}

/// Protocols: how an item is found, and where copies go.
pub mod protocol {
    pub use hopcache_engine::measure::MessageKind;

    use crate::scenario::{Catalogue, Choice};

    /// The built-in values of the `protocol` setting.
    pub fn catalogue() -> &'static [Choice] {
        Catalogue::built_in().protocol_choices
    }
}

/// Schemes written as scripts, for `protocol=script` and `policy=script`.
pub mod script {
    pub use crate::schemes::script::{Declared, FILE, SOURCE, Word, is_declared_key, pack, words};
}

/// The world that every scheme meets.
pub mod world {
    pub use hopcache_engine::world::Area;

    pub use crate::simulation::record_movement;
}

/// The release that computed a result.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");
