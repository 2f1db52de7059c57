//! Figures as data, and the papers' claims tested on them.
//!
//! A [`Figure`] says what to plot. A [`Plan`] turns it into the distinct runs that it needs, which
//! the caller may perform anywhere and in any order. Their summaries give the [`Results`].
//!
//! ```
//! use hopcache_lab::figure::{Figure, Plan, RunSummary, Verdict};
//! use hopcache_sim::Simulation;
//!
//! let figure = Figure::from_toml(r#"
//!     preset = "chan"
//!     set = { duration = 1000 }
//!     y = ["hops"]
//!     series = [
//!         { name = "lru", set = { policy = "lru" } },
//!         { name = "none", set = { policy = "none" } },
//!     ]
//!     claims = [{ text = "Caching shortens paths.", tests = ["lru < none"] }]
//! "#)?;
//! let plan = Plan::new(figure.clone(), figure.scenario()?, vec![1, 2, 3, 4, 5])?;
//! let mut summaries = Vec::new();
//! for run in 0..plan.runs() {
//!     let mut simulation = Simulation::new(&plan.scenario(run))?;
//!     simulation.run();
//!     summaries.push(Some(RunSummary::of(&simulation.metrics())));
//! }
//! assert_eq!(plan.results(&summaries).claims[0].verdict, Verdict::Reproduced);
//! # Ok::<(), hopcache_sim::Error>(())
//! ```

mod axis;
mod baseline;
mod catalogue;
mod changes;
mod chart;
mod checks;
mod claim;
mod classes;
mod definition;
mod differences;
mod entrant;
mod factor;
mod files;
mod leaderboard;
pub(crate) mod markdown;
mod overall;
mod panels;
mod paper;
mod params;
mod places;
mod plan;
mod print;
mod quantity;
mod report;
mod results;
mod samples;
mod statement;
mod summary;
#[cfg(test)]
mod tests;
mod worlds;

pub use axis::Axis;
pub use catalogue::{figure, figure_under, figures};
pub use changes::Changes;
pub use claim::{Check, Finding, Verdict};
pub use classes::by_class;
pub use definition::{Assumption, ChartKind, Figure, Reading, Series};
pub use files::spreadsheet_text;
pub use overall::Overall;
pub use paper::{Lesson, Override, Paper, PaperReading, paper, papers};
pub use plan::{DEFAULT_SEEDS, Plan};
pub use print::COLUMN_WIDTH;
pub use quantity::Quantity;
pub use report::report;
pub use results::{Cell, Results};
pub use statement::{Claim, Forced};
pub use summary::RunSummary;
