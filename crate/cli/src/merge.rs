//! `hopcache merge`: the unsharded result from the files of all shards.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use hopcache_lab::sweep::{MOST_RUNS, write_seeds};
use serde_json::{Value, from_value};

use crate::batch::Report;
use crate::batch::shard::{Job, ShardFile, VERSION};
use crate::figure::{FigureReport, ReplicationReport};
use crate::output;
use crate::run::{Format, RunReport};

#[derive(clap::Args)]
pub struct Args {
    /// Shard files, or folders that hold them
    #[arg(value_name = "FILE|DIR", required = true)]
    shards: Vec<PathBuf>,
    /// The folder to write into; a sweep goes to standard output without it
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// A sweep's format [default: the one that its shards were given]
    #[arg(long)]
    format: Option<Format>,
}

/// The shards of one batch that have been read so far.
struct Gathered {
    version: u64,
    job: Job,
    first: PathBuf,
    files: BTreeMap<usize, PathBuf>,
    outcomes: Vec<(usize, Value)>,
}

pub fn run(args: Args) -> Result<()> {
    let mut batches: BTreeMap<String, Gathered> = BTreeMap::new();
    for path in list(&args.shards)? {
        let ShardFile { shard_version: version, shard, job, outcomes } = read(&path)?;
        if let Some(batch) = batches.get(&job.name) {
            batch.check_next(version, &job, shard, &path)?;
        }
        let start = |job| Gathered {
            version,
            job,
            first: path.clone(),
            files: BTreeMap::new(),
            outcomes: Vec::new(),
        };
        let batch = batches.entry(job.name.clone()).or_insert_with(|| start(job));
        batch.files.insert(shard, path);
        batch.outcomes.extend(outcomes);
    }
    batches.values_mut().try_for_each(Gathered::check_complete)?;
    let out = args.out.as_deref();
    batches.into_values().try_for_each(|batch| match batch.job.kind.as_str() {
        RunReport::KIND => batch.finish(out, |report: RunReport| report.in_format(args.format)),
        FigureReport::KIND => batch.finish(out, |report: FigureReport| report),
        ReplicationReport::KIND => batch.finish(out, |report: ReplicationReport| report),
        _ => bail!("{} is of an unknown kind; update Hopcache", batch.first.display()),
    })
}

fn list(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        let Ok(entries) = fs::read_dir(path) else {
            files.push(path.clone());
            continue;
        };
        let is_shard =
            |entry: &fs::DirEntry| entry.file_name().to_string_lossy().contains(".shard-");
        let mut found: Vec<_> = entries.flatten().filter(is_shard).map(|it| it.path()).collect();
        ensure!(!found.is_empty(), "{} holds no NAME.shard-I-of-N.json files", path.display());
        found.sort();
        files.extend(found);
    }
    Ok(files)
}

fn read(path: &Path) -> Result<ShardFile> {
    let name = path.display();
    let file = File::open(path).with_context(|| format!("cannot read {name}"))?;
    let damaged = || format!("{name} is not a whole shard file; compute it again with --shard");
    let json: Value = serde_json::from_reader(BufReader::new(file)).with_context(damaged)?;
    let newer = json["shard_version"].as_u64().is_some_and(|version| version > VERSION);
    ensure!(!newer, "{name} was written by a newer Hopcache; update this one");
    let file: ShardFile = from_value(json).with_context(damaged)?;
    let Job { shards, name: stem, .. } = &file.job;
    let plain_name = Path::new(stem).file_name().is_some_and(|it| it == stem.as_str());
    ensure!((1..=*shards).contains(&file.shard) && *shards <= MOST_RUNS && plain_name, damaged());
    Ok(file)
}

impl Gathered {
    fn check_next(&self, version: u64, job: &Job, shard: usize, path: &Path) -> Result<()> {
        let (first, path) = (self.first.display(), path.display());
        let difference = match () {
            () if (version, &job.hopcache) != (self.version, &self.job.hopcache) => {
                "versions of Hopcache"
            }
            () if job.shards != self.job.shards => "numbers of shards",
            _ => "commands or input files",
        };
        ensure!(
            version == self.version && *job == self.job,
            "{first} and {path} come from different {difference}; compute all shards alike"
        );
        match self.files.get(&shard) {
            Some(earlier) => {
                bail!("{} and {path} are both shard {shard}; give one", earlier.display())
            }
            None => Ok(()),
        }
    }

    fn check_complete(&mut self) -> Result<()> {
        let Job { name, shards, runs, .. } = &self.job;
        let absent = (1..=*shards).filter(|shard| !self.files.contains_key(shard));
        match absent.map(|shard| shard as u64).collect::<Vec<_>>().as_slice() {
            [] => {}
            [shard] => bail!(
                "{name}: shard {shard} of {shards} is missing; compute it with --shard {shard}/{shards}"
            ),
            several => {
                let each = || several.iter().map(u64::to_string).collect::<Vec<_>>().join(", ");
                let list = if several.len() <= 20 { each() } else { write_seeds(several) };
                bail!(
                    "{name}: shards {list} of {shards} are missing; compute each with --shard I/{shards}"
                )
            }
        }
        self.outcomes.sort_by_key(|(run, _)| *run);
        let each_once = self.outcomes.iter().map(|(run, _)| *run).eq(0..*runs);
        ensure!(each_once, "{name}: the shards do not hold each run once; compute them again");
        Ok(())
    }

    fn finish<R: Report>(self, out: Option<&Path>, adjust: impl FnOnce(R) -> R) -> Result<()> {
        let damaged = || format!("the shards of {} are damaged; compute them again", self.job.name);
        let report = from_value(self.job.report.clone()).with_context(damaged)?;
        let outcomes = self.outcomes.into_iter().map(|(_, outcome)| from_value(outcome));
        let outcomes = outcomes.collect::<Result<_, _>>().with_context(damaged)?;
        let release = &self.job.hopcache;
        if self.version < VERSION {
            output::note(&format!(
                "note: Hopcache {release} computed these shards; measures added since are empty"
            ));
        }
        adjust(report).write(outcomes, release, out)
    }
}
