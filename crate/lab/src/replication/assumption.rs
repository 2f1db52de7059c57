//! Which assumption decides a claim that some readings reproduce and others contradict.

use std::collections::{BTreeMap, BTreeSet};

use crate::figure::{Paper, PaperReading, Plan, Verdict};

/// How one reading settles each assumption: its name, and settings such as `hop_limit=7`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Choices(pub BTreeMap<String, String>);

/// Subsets are tried one by one. Ten readings need no more than nine assumptions to part them.
const MOST_ASSUMPTIONS: usize = 16;

impl Choices {
    /// For each of `plans`, what the paper's readings settle in the runs that a claim reads.
    /// A setting that none of those runs uses cannot decide anything, and is left out.
    pub fn of(paper: &Paper, plans: &[&Plan], claim: usize) -> Vec<Self> {
        let runs_of = |plan: &&Plan| -> Vec<_> {
            plan.read_by(claim).into_iter().map(|run| plan.scenario(run)).collect()
        };
        let runs: Vec<_> = plans.iter().map(runs_of).collect();
        let mut keys: BTreeSet<_> = paper.readings.iter().flat_map(PaperReading::keys).collect();
        keys.retain(|key| runs.iter().flatten().any(|run| run.uses(key)));
        let mut all = vec![Self::default(); plans.len()];
        for ((choices, runs), plan) in all.iter_mut().zip(&runs).zip(plans) {
            let figure = plan.figure();
            choices.0.insert(paper.assumption("y"), plan.measures_tested(claim).join(" and "));
            choices.0.insert(paper.assumption("sense"), figure.claims[claim].sense.clone());
            for key in &keys {
                let values = runs.iter().flat_map(|run| run.get(key)).map(|it| it.to_string());
                let values = Vec::from_iter(values.collect::<BTreeSet<_>>()).join("/");
                let settings = choices.0.entry(paper.assumption(key)).or_default();
                *settings = format!("{settings} {key}={values}").trim_start().into();
            }
        }
        all
    }
}

/// A sentence that names the fewest assumptions which part the readings that reproduce a claim
/// from those that contradict it. None unless there are both kinds.
pub(super) fn deciding(tried: &[(Choices, Option<Verdict>)]) -> Option<String> {
    let with = |verdict| -> Vec<_> {
        tried.iter().filter(|it| it.1 == Some(verdict)).map(|it| &it.0.0).collect()
    };
    let (good, bad) = (with(Verdict::Reproduced), with(Verdict::NotReproduced));
    let pairs = || good.iter().flat_map(|a| bad.iter().map(move |b| (*a, *b)));
    let differs = |name: &&String| pairs().any(|(a, b)| a[*name] != b[*name]);
    let names: Vec<&String> = good.first()?.keys().filter(differs).take(MOST_ASSUMPTIONS).collect();
    let members = |set: u32| names.iter().enumerate().filter(move |(i, _)| set >> i & 1 == 1);
    let parts = |&set: &u32| pairs().all(|(a, b)| members(set).any(|(_, it)| a[*it] != b[*it]));
    let mut sets: Vec<u32> = (1..1 << names.len()).filter(parts).collect();
    let fewest = sets.iter().map(|set| set.count_ones()).min()?;
    sets.retain(|set| set.count_ones() == fewest);
    let named: Vec<&str> =
        members(sets.iter().fold(0, |all, set| all | set)).map(|it| it.1.as_str()).collect();
    let settings = |side: &[&BTreeMap<String, String>]| {
        Vec::from_iter(side.iter().map(|it| it[named[0]].as_str()).collect::<BTreeSet<_>>())
            .join(" or ")
    };
    Some(match (fewest, sets.len()) {
        (1, 1) => format!(
            "It depends on {}: reproduced with {}, contradicted with {}.",
            named[0],
            settings(&good),
            settings(&bad)
        ),
        (_, 1) => format!("It depends on {}.", named.join(" and on ")),
        (1, _) => format!(
            "It depends on {}; these readings do not tell them apart.",
            named.join(" or on ")
        ),
        _ => format!("It depends on at least {fewest} of these: {}.", named.join("; ")),
    })
}
