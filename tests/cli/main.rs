//! The `hopcache` command, run as its users run it.

mod docs;
mod exercises;
mod experiments;
mod figures;
mod import;
mod lessons;
mod outputs;
mod readings;
mod recorded;
mod records;
mod run;
mod scripts;
mod series;
mod shards;
mod sharing;
mod support;
mod version_1;
