//! The runs of many plans, each only once.

use std::collections::BTreeMap;

use hopcache_sim::Scenario;

use crate::figure::{Plan, RunSummary};

/// Distinct runs, numbered in the order in which they were first asked for.
#[derive(Debug)]
pub struct Runs<'a> {
    firsts: Vec<(&'a Plan, usize)>,
    numbers: BTreeMap<(&'a str, u64), usize>,
}

impl<'a> Runs<'a> {
    /// From plans with the numbers of their runs. Those that give the same result become one.
    pub fn of(wanted: impl IntoIterator<Item = (&'a Plan, usize)>) -> Self {
        let (mut firsts, mut numbers) = (Vec::new(), BTreeMap::new());
        for (plan, run) in wanted {
            numbers.entry(plan.key(run)).or_insert_with(|| {
                firsts.push((plan, run));
                firsts.len() - 1
            });
        }
        Self { firsts, numbers }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.firsts.len()
    }

    /// The scenario of run number `run`.
    pub fn scenario(&self, run: usize) -> Scenario {
        let (plan, own) = self.firsts[run];
        plan.scenario(own)
    }

    /// The first plan that asked for it.
    pub fn plan(&self, run: usize) -> &'a Plan {
        self.firsts[run].0
    }

    /// The number of a plan's run, if it is among these.
    pub(super) fn number(&self, plan: &Plan, run: usize) -> Option<usize> {
        self.numbers.get(&plan.key(run)).copied()
    }

    /// The summaries for [`Plan::results`], from those of all these runs in order.
    pub fn summaries(&self, plan: &Plan, all: &[RunSummary]) -> Vec<Option<RunSummary>> {
        (0..plan.runs()).map(|run| all.get(self.number(plan, run)?).cloned()).collect()
    }
}
