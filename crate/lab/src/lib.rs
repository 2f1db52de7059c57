//! Experiments on top of `hopcache-sim`.

#![warn(missing_docs)]

pub mod document;
pub mod exercise;
pub mod export;
pub mod figure;
pub mod import;
pub mod link;
pub mod plot;
pub mod records;
pub mod replication;
pub mod series;
pub mod stats;
pub mod sweep;
pub mod table;
