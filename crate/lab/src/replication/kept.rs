//! Finished runs outside memory: those that a report resumes from, and the sample that shows
//! whether a recorded report is stale.

use std::collections::{BTreeMap, BTreeSet};

use hopcache_sim::scenario::{Setting, Value};
use hopcache_sim::{Error, Simulation};
use serde::{Deserialize, Serialize};

use super::runs::Runs;
use super::study::Study;
use crate::figure::RunSummary;
use crate::link::Link;

/// A run with those of its measures that a report reads.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Probe {
    /// A link that `hopcache run` takes.
    pub scenario: String,
    /// The values, by their measures' keys.
    pub measures: BTreeMap<String, Option<f64>>,
}

impl Probe {
    /// Simulates the run again, and tells whether this engine gives the same to the bit.
    pub fn is_fresh(&self) -> Result<bool, Error> {
        let link = Link::parse(&self.scenario).map_err(|error| Error::new(error.message))?;
        let run = RunSummary::of(&Simulation::new(&link.scenario)?.run());
        Ok(self.measures.iter().all(|(key, value)| run.measure(key) == *value))
    }
}

/// The runs of some studies, as a file keeps them: one line of JSON for each.
#[derive(Debug)]
pub struct Kept<'a> {
    runs: &'a Runs<'a>,
    /// For each run, the measures that are read of it.
    read: Vec<BTreeSet<&'static str>>,
}

#[derive(Serialize, Deserialize)]
struct Line<Run> {
    settings: String,
    run: Run,
}

impl<'a> Kept<'a> {
    /// `runs` are those that `studies` need.
    pub fn new(studies: &[Study], runs: &'a Runs<'a>) -> Self {
        let mut read = vec![BTreeSet::new(); runs.count()];
        for plan in studies.iter().flat_map(Study::plans) {
            let measures = plan.measures_read();
            let numbers = (0..plan.runs()).filter_map(|run| runs.number(plan, run));
            numbers.for_each(|number| read[number].extend(&measures));
        }
        Self { runs, read }
    }

    /// The line that keeps run number `run`.
    pub fn line(&self, run: usize, summary: &RunSummary) -> String {
        let line = Line { settings: self.runs.scenario(run).identity(), run: summary };
        serde_json::to_string(&line).expect("a summary is plain data") + "\n"
    }

    /// Each run's summary, if `lines` have it with all that is read of it. The later of two lines
    /// counts, and one that was cut short is passed over.
    pub fn read<'t>(&self, lines: impl Iterator<Item = &'t str>) -> Vec<Option<RunSummary>> {
        let name = |run| (self.runs.scenario(run).identity(), run);
        let numbers: BTreeMap<String, usize> = (0..self.runs.count()).map(name).collect();
        let mut found = vec![None; self.runs.count()];
        for Line::<serde_json::Value> { settings, run } in lines.flat_map(serde_json::from_str) {
            let Some(&number) = numbers.get(&settings) else { continue };
            if self.read[number].iter().all(|key| run["measures"].get(key).is_some()) {
                found[number] = serde_json::from_value(run).ok();
            }
        }
        found
    }

    /// Simulates one of the `found` runs of each scheme again. Where this engine gives another
    /// result, forgets all that scheme's runs. Returns the names of those schemes.
    pub fn forget_stale(&self, found: &mut [Option<RunSummary>]) -> Result<Vec<String>, Error> {
        let mut stale = Vec::new();
        for (scheme, runs) in self.by_scheme((0..found.len()).filter(|&it| found[it].is_some())) {
            let summary = found[runs[0]].as_ref().expect("only found runs are grouped");
            if !self.probe(runs[0], summary).is_fresh()? {
                runs.iter().for_each(|&run| found[run] = None);
                stale.push(scheme);
            }
        }
        Ok(stale)
    }

    /// One run of each scheme, and one of each paper's every reading.
    pub(super) fn sample(&self, all: &[RunSummary]) -> Vec<Probe> {
        let by_reading = group(0..all.len(), |run| {
            let figure = self.runs.plan(run).figure();
            format!("{} {}", figure.preset, figure.reading)
        });
        let firsts = self.by_scheme(0..all.len()).into_values().map(|runs| runs[0]);
        let middles = by_reading.into_values().map(|runs| runs[runs.len() / 2]);
        let chosen: BTreeSet<usize> = firsts.chain(middles).collect();
        chosen.into_iter().map(|run| self.probe(run, &all[run])).collect()
    }

    fn probe(&self, run: usize, summary: &RunSummary) -> Probe {
        let measures = self.read[run].iter().map(|&key| (key.into(), summary.measure(key)));
        let scenario = Link::new(self.runs.scenario(run)).to_string();
        Probe { scenario, measures: measures.collect() }
    }

    fn by_scheme(&self, runs: impl Iterator<Item = usize>) -> BTreeMap<String, Vec<usize>> {
        let names =
            |(it, _): &(&Setting, Value)| matches!(it.key, "protocol" | "policy" | "channel");
        group(runs, |run| {
            let chosen = self.runs.scenario(run).effective().into_iter().filter(names);
            chosen.map(|(_, name)| format!("{name} ")).collect()
        })
    }
}

fn group(
    runs: impl Iterator<Item = usize>,
    name: impl Fn(usize) -> String,
) -> BTreeMap<String, Vec<usize>> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    runs.for_each(|run| groups.entry(name(run)).or_default().push(run));
    groups
}
