//! The `hopcache` command, run as its users run it.

mod docs;
mod run;
mod shards;
mod sharing;
mod support;
