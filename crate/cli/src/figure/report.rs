//! `hopcache report`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hopcache_lab::figure::RunSummary;
use hopcache_lab::replication::{Kept, Replication, Runs};
use hopcache_lab::sweep::{parse_seeds, write_seeds};
use hopcache_sim::{Error, Metrics, VERSION};
use serde::{Deserialize, Serialize};

use super::job::OTHER_RUNS;
use super::journal::Journal;
use super::source;
use crate::batch::{Batch, Report};
use crate::output;

/// Those of the recorded report: as many as its runs allow within an hour on two cores.
const SEEDS: &str = "1..8";

#[derive(clap::Args)]
pub struct Args {
    /// The figures to report on: ids, papers or all
    #[arg(value_name = "ID", default_value = "all")]
    figures: Vec<String>,
    /// The seeds, such as 1..10 or 3,7
    #[arg(long, default_value = SEEDS)]
    seeds: String,
    /// Other seeds, which must give a verdict too for it to stand [default: as many, following on]
    #[arg(long, value_name = "SEEDS")]
    confirm: Option<String>,
    /// The folder for replication.md and, in replication/, its numbers
    #[arg(long, value_name = "DIR", default_value = ".")]
    out: PathBuf,
    /// Where finished runs are kept, to resume from [default: DIR/replication/runs.jsonl]
    #[arg(long, value_name = "FILE", conflicts_with = "shard")]
    runs: Option<PathBuf>,
    /// Only tell how many runs are left to compute, and roughly how long they take
    #[arg(long, conflicts_with = "shard")]
    estimate: bool,
    #[command(flatten)]
    batch: Batch,
}

/// The report to write once all runs are there.
#[derive(Serialize, Deserialize)]
pub struct ReplicationReport {
    ids: Vec<String>,
    seeds: [Vec<u64>; 2],
    command: String,
    /// Of the figures' data, which a shard does not carry.
    digests: Vec<String>,
    /// The runs that were finished before. The batch computes the others.
    #[serde(skip)]
    found: Vec<Option<RunSummary>>,
}

pub fn run(args: Args) -> Result<()> {
    let (ids, [seeds, confirm]) = (args.ids()?, args.seed_sets()?);
    let replication = Replication::new(&ids, &seeds, &confirm)?;
    let runs = replication.runs();
    let kept = Kept::new(replication.studies(), &runs);
    let path = args.runs.clone().unwrap_or_else(|| args.out.join("replication/runs.jsonl"));
    // A shard must hold its whole share, and many may be written into one folder at once.
    let journal = (!args.batch.is_shard()).then(|| Journal::at(path));
    let earlier = journal.as_ref().map(Journal::read).transpose()?.unwrap_or_default();
    let mut found = kept.read(earlier.lines());
    if args.estimate {
        return output::print(&estimate(&runs, &missing(&found)));
    }
    for scheme in kept.forget_stale(&mut found)? {
        output::note(&format!("note: the kept runs of {scheme} are stale, and are computed again"));
    }
    let left = missing(&found);
    if left.len() < found.len() {
        output::note(&format!("note: resuming, with {} of {} runs left", left.len(), found.len()));
    }
    let finish = |index: usize, metrics: &Metrics| {
        let summary = RunSummary::of(metrics);
        journal.iter().for_each(|journal| journal.add(&kept.line(left[index], &summary)));
        summary
    };
    let (command, digests) = (args.command(&confirm), replication.digests());
    let report = ReplicationReport { ids, seeds: [seeds, confirm], command, digests, found };
    args.batch.run(
        report,
        left.len(),
        |index| runs.scenario(left[index]),
        finish,
        Some(&args.out),
        None,
    )
}

impl Args {
    fn ids(&self) -> Result<Vec<String>> {
        let mut ids = Vec::new();
        for name in &self.figures {
            for id in source::from_catalogue(name)?.into_iter().map(|opened| opened.figure.id) {
                ensure!(!ids.contains(&id), "{id} is named twice; leave one out");
                ids.push(id);
            }
        }
        Ok(ids)
    }

    fn seed_sets(&self) -> Result<[Vec<u64>; 2]> {
        let seeds = parse_seeds(&self.seeds)?;
        let confirm = match &self.confirm {
            Some(text) => parse_seeds(text).map_err(|error| Error::at("confirm", error.message))?,
            None => (seeds.iter().max().map_or(1, |last| last + 1)..).take(seeds.len()).collect(),
        };
        Ok([seeds, confirm])
    }

    fn command(&self, confirm: &[u64]) -> String {
        let (ids, seeds, confirm) = (self.figures.join(" "), &self.seeds, write_seeds(confirm));
        format!(
            "hopcache report {ids} --seeds {seeds} --out {} --confirm {confirm}",
            self.out.display()
        )
    }
}

fn missing(found: &[Option<RunSummary>]) -> Vec<usize> {
    (0..found.len()).filter(|&run| found[run].is_none()).collect()
}

/// A run that several readings share is counted for the first.
fn estimate(runs: &Runs, left: &[usize]) -> String {
    let mut parts: Vec<([&str; 2], usize, f64)> = Vec::new();
    for &run in left {
        let (figure, seconds) = (runs.plan(run).figure(), runs.scenario(run).cost().seconds);
        let name = [figure.id.split('-').next().unwrap_or_default(), &figure.reading];
        match parts.iter_mut().find(|part| part.0 == name) {
            Some(part) => *part = (name, part.1 + 1, part.2 + seconds),
            None => parts.push((name, 1, seconds)),
        }
    }
    parts.push((["total", ""], left.len(), parts.iter().fold(0.0, |sum, part| sum + part.2)));
    let mut rows = vec![["paper", "reading", "runs", "core-seconds"].map(String::from).to_vec()];
    rows.extend(parts.iter().map(|([paper, reading], count, seconds)| {
        vec![paper.to_string(), reading.to_string(), count.to_string(), format!("{seconds:.0}")]
    }));
    output::columns(&rows, |column| column > 1)
}

impl Report for ReplicationReport {
    const KIND: &str = "replication";
    type Outcome = RunSummary;

    fn name(&self) -> String {
        Self::KIND.into()
    }

    fn files(&self) -> Vec<String> {
        Replication::FILES.map(String::from).to_vec()
    }

    fn write(mut self, outcomes: Vec<RunSummary>, release: &str, out: Option<&Path>) -> Result<()> {
        let out = out.context("a report is several files; name a folder for them with --out")?;
        let replication = Replication::new(&self.ids, &self.seeds[0], &self.seeds[1])?;
        ensure!(release == VERSION, "Hopcache {release} computed these shards; merge them with it");
        self.found.resize(replication.runs().count(), None);
        let is_whole = missing(&self.found).len() == outcomes.len();
        ensure!(is_whole && replication.digests() == self.digests, OTHER_RUNS);
        let mut new = outcomes.into_iter();
        let all: Vec<_> =
            self.found.into_iter().filter_map(|it| it.or_else(|| new.next())).collect();
        let written = replication.write(&all, &self.command);
        for headline in &written.refuted {
            output::note(&format!(
                "note: left out a finding that these verdicts do not bear out: {headline}"
            ));
        }
        output::write_all(written.files.iter().map(|(name, text)| (out.join(name), text)))?;
        output::print(&format!("Wrote {}\n", out.join(written.files[0].0).display()))
    }
}
