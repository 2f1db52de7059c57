//! One part of a batch, and the file that holds its results.

use std::path::Path;
use std::str::FromStr;

use anyhow::Result;
use hopcache_lab::import::Recording;
use hopcache_lab::link::Link;
use hopcache_lab::sweep::{Digest, MOST_RUNS};
use hopcache_sim::Scenario;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Report;
use crate::output;

/// The version of shard files. Version 1 lists a run's measures, and 2 names them.
pub const VERSION: u64 = 2;

/// Part `index` of `count`, counting from 1.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    pub index: usize,
    pub count: usize,
}

/// What all shards of one batch agree on.
#[derive(Serialize, Deserialize, PartialEq)]
pub struct Job {
    pub hopcache: String,
    pub kind: String,
    pub name: String,
    pub shards: usize,
    pub runs: usize,
    /// A digest of every run's scenario, traces included.
    pub scenarios: String,
    pub report: Value,
}

#[derive(Serialize, Deserialize)]
pub struct ShardFile {
    pub shard_version: u64,
    pub shard: usize,
    pub job: Job,
    /// Each with the number of its run.
    pub outcomes: Vec<(usize, Value)>,
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.split_once('/').map(|(index, count)| (index.parse(), count.parse())) {
            Some((Ok(index @ 1..), Ok(count @ ..=MOST_RUNS))) if index <= count => {
                Ok(Self { index, count })
            }
            _ => Err(format!("write I/N with I from 1 to N and N at most {MOST_RUNS}, as in 2/8")),
        }
    }
}

impl Shard {
    pub(super) fn file(self, report: &impl Report) -> String {
        format!("{}.shard-{}-of-{}.json", report.name(), self.index, self.count)
    }

    /// Writes this shard's file into the folder `out`, or else to standard output.
    pub(super) fn save<R: Report>(
        self,
        report: &R,
        runs: usize,
        scenario: impl Fn(usize) -> Scenario,
        outcomes: &[(usize, R::Outcome)],
        out: Option<&Path>,
    ) -> Result<()> {
        let job = Job {
            hopcache: hopcache_sim::VERSION.into(),
            kind: R::KIND.into(),
            name: report.name(),
            shards: self.count,
            runs,
            scenarios: digest((0..runs).map(scenario)),
            report: serde_json::to_value(report)?,
        };
        let outcomes = serde_json::from_value(serde_json::to_value(outcomes)?)?;
        let file = ShardFile { shard_version: VERSION, shard: self.index, job, outcomes };
        let text = serde_json::to_string(&file)? + "\n";
        match out {
            Some(folder) => output::write(&folder.join(self.file(report)), text),
            None => output::print(&text),
        }
    }
}

fn digest(scenarios: impl Iterator<Item = Scenario>) -> String {
    let mut digest = Digest::default();
    let mut known = Vec::new();
    for scenario in scenarios {
        let link = Link::new(scenario);
        digest.add(link.scenario.identity());
        if !known.contains(&link.files()) {
            known.push(link.files());
            Recording::all_in(&link.scenario).for_each(|trace| digest.add(trace.pack()));
        }
    }
    digest.to_string()
}
