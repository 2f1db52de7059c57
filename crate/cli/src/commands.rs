//! The subcommands.

use anyhow::Result;
use clap::{Parser, Subcommand};

use crate::{check, export, figure, inspect, listing, merge, output, run, series, share};

const EXAMPLES: &str = "\
Examples:
  hopcache run lim
  hopcache run lim --set policy=none,lru,tds-d --seeds 1..10 --format csv
  hopcache figure lim-5a --out figures";

/// Simulates cooperative caching in mobile ad hoc networks.
#[derive(Parser)]
#[command(name = "hopcache", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run a scenario, or a sweep over values and seeds
    Run(run::Args),
    /// Write a run's measures over time as CSV
    Series(series::Args),
    /// Check students' links against your exercise
    Check(check::Args),
    /// List the papers' figures
    Figures,
    /// Compute a figure, test its claims, and write it as SVG, CSV and JSON
    Figure(figure::Args),
    /// List the ways to read a paper, under which its claims are tested
    Readings(figure::readings::Args),
    /// Test the papers' claims under every reading, and write the replication report
    Report(figure::report::Args),
    /// Join the shards of a sweep or a figure
    Merge(merge::Args),
    /// Print the link that opens a scenario in the playground
    Link(share::LinkArgs),
    /// Write a scenario as one self-contained TOML or JSON file
    Save(share::SaveArgs),
    /// Tell what a movement file, a contact trace or a request log holds
    Inspect(inspect::Args),
    /// Write a scenario's movement as an ns-2 file
    Export(export::Args),
    /// List the settings with their values
    Settings(listing::SettingsArgs),
    /// List the presets
    Presets,
    /// List the columns of results, with their definitions
    Measures,
    /// Print the JSON Schema of scenario files
    Schema,
}

impl Cli {
    pub fn run(self) -> Result<()> {
        match self.command {
            Command::Run(args) => run::run(args),
            Command::Series(args) => series::run(args),
            Command::Check(args) => check::run(args),
            Command::Figures => figure::list(),
            Command::Figure(args) => figure::run(args),
            Command::Readings(args) => figure::readings::run(args),
            Command::Report(args) => figure::report::run(args),
            Command::Merge(args) => merge::run(args),
            Command::Link(args) => share::link(args),
            Command::Save(args) => share::save(args),
            Command::Inspect(args) => inspect::run(args),
            Command::Export(args) => export::run(args),
            Command::Settings(args) => listing::settings(args),
            Command::Presets => listing::presets(),
            Command::Measures => listing::measures(),
            Command::Schema => output::print(&hopcache_lab::document::schema()),
        }
    }
}
