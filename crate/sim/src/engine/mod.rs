//! The engine: one clock that drives the world, the protocol and the channel.

mod agenda;
mod caching;
mod inspection;
mod requests;
mod script;
mod simulation;
mod stack;
mod state;
mod together;

pub(crate) use self::agenda::Agenda;
pub(crate) use self::caching::Evicted;
pub use self::simulation::Simulation;
pub(crate) use self::stack::{AnyStack, Hosts, stack};
pub(crate) use self::state::{Frame, State};
pub use self::together::run_together;
