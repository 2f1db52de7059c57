//! Experiments on top of `hopcache-sim`.

pub mod document;
pub mod export;
pub mod figure;
pub mod import;
pub mod link;
pub mod plot;
pub mod stats;
pub mod sweep;
