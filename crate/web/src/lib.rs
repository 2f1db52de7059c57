//! The JavaScript API and canvas drawing.
//!
//! [`Simulation`] is the public API. The other exports serve the site in `www/`.

mod chart;
mod exercise;
#[cfg(feature = "lab")]
mod exports;
#[cfg(feature = "lab")]
mod figures;
#[cfg(feature = "lab")]
mod import;
mod js;
mod live;
#[cfg(feature = "lab")]
mod records;
mod scenario;
mod share;
mod simulation;

pub use crate::simulation::Simulation;
