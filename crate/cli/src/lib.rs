//! The `hopcache` command, for a program of your own that adds schemes to it.
//!
//! They then stand beside the built-in ones in runs, sweeps, experiment files, links and shards.
//!
//! ```no_run
//! use hopcache_sim::engine::prelude::*;
//!
//! #[derive(Clone)]
//! struct Largest;
//!
//! impl Policy for Largest {
//!     fn scores(&self, entries: &[Entry], _: &View) -> Scores {
//!         entries.iter().map(|entry| -f64::from(entry.size)).collect()
//!     }
//! }
//!
//! static LARGEST: PolicyKind = PolicyKind::new(
//!     Choice::new("largest", "Largest first", "Evicts the largest item."),
//!     |_| Policies::new(|| Largest),
//! );
//!
//! fn main() -> std::process::ExitCode {
//!     hopcache_cli::Command::default().with_policy(&LARGEST).run(std::env::args_os())
//! }
//! ```

#![warn(missing_docs)]

mod batch;
mod check;
mod commands;
mod export;
mod figure;
mod input;
mod inspect;
mod listing;
mod merge;
mod output;
mod run;
mod series;
mod share;
mod source;
mod watch;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::Parser;
use hopcache_sim::engine::{ConsistencyKind, PolicyKind, ProtocolKind};
use hopcache_sim::scenario::install;

use self::commands::Cli;

/// The command, with the built-in schemes and any of your own.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Command {
    protocols: Vec<&'static ProtocolKind>,
    policies: Vec<&'static PolicyKind>,
    consistencies: Vec<&'static ConsistencyKind>,
}

impl Command {
    /// Adds a protocol, with its settings and its own policy.
    pub fn with_protocol(mut self, protocol: &'static ProtocolKind) -> Self {
        self.protocols.push(protocol);
        self
    }

    /// Adds a policy, with its settings.
    pub fn with_policy(mut self, policy: &'static PolicyKind) -> Self {
        self.policies.push(policy);
        self
    }

    /// Adds a consistency scheme, with its settings.
    pub fn with_consistency(mut self, consistency: &'static ConsistencyKind) -> Self {
        self.consistencies.push(consistency);
        self
    }

    /// Does what `arguments` say, the first of which is the program's name. An error goes to
    /// standard error, and gives the code 2.
    ///
    /// The schemes are [installed](install) for the whole program, so make no scenario before.
    pub fn run(&self, arguments: impl IntoIterator<Item = impl Into<OsString>>) -> ExitCode {
        let cli = match Cli::try_parse_from(arguments.into_iter().map(Into::into)) {
            Ok(cli) => cli,
            Err(help_or_fault) => {
                help_or_fault.print().ok();
                return ExitCode::from(if help_or_fault.use_stderr() { 2 } else { 0 });
            }
        };
        let installed = install(&self.protocols, &self.policies, &self.consistencies);
        match installed.map_err(Into::into).and_then(|()| cli.run()) {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => {
                output::note(&format!("error: {error:#}"));
                ExitCode::from(2)
            }
        }
    }
}
