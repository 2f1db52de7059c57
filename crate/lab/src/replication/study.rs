//! One figure under every reading of its paper.

use std::collections::BTreeSet;

use hopcache_sim::Error;
use serde_json::{Map, Value, json};

use super::assumption::{self, Choices};
use super::judgement::{Judgement, Mark};
use super::runs::Runs;
use super::tables;
use crate::figure::{Figure, Paper, PaperReading, Plan, Results, RunSummary};

const STAND_IN: &str = "It needs the request log that the paper used, and we have only a stand-in.";

/// A figure that is drawn under one reading, and whose claims may be tested under all.
#[derive(Clone, Debug)]
pub struct Study {
    /// The first is drawn.
    plans: Vec<Plan>,
    /// Set if there is a plan for each of its readings and departures.
    paper: Option<&'static Paper>,
    /// In a report, how many of the seeds come before those that confirm them.
    first_set: Option<usize>,
}

impl Study {
    /// A figure under one reading alone.
    pub fn single(plan: Plan) -> Self {
        Self { plans: vec![plan], paper: None, first_set: None }
    }

    /// A paper's figure, drawn as in `drawn`. `under` plans it alike for another reading's name.
    pub fn across<E: From<Error>>(
        drawn: Plan,
        mut under: impl FnMut(&str) -> Result<Plan, E>,
    ) -> Result<Self, E> {
        let paper = drawn.figure().paper()?;
        let others = paper.entries().filter(|reading| !is_under(&drawn, reading));
        let mut plans: Vec<_> = others.map(|it| under(&it.name)).collect::<Result<_, _>>()?;
        plans.insert(0, drawn);
        Ok(Self::of(paper, plans))
    }

    pub(super) fn of(paper: &'static Paper, plans: Vec<Plan>) -> Self {
        Self { plans, paper: Some(paper), first_set: None }
    }

    /// For a report: the seeds after the first `count` must confirm each verdict, and untestable
    /// claims cost no runs.
    pub(super) fn confirmed_after(self, count: usize) -> Self {
        Self { first_set: Some(count), ..self }
    }

    /// Its plans, the one that is drawn first.
    pub fn plans(&self) -> &[Plan] {
        &self.plans
    }

    /// Whether its claims are tested under every reading.
    pub fn is_across(&self) -> bool {
        self.paper.is_some()
    }

    pub(super) fn figure(&self) -> &Figure {
        self.plans[0].figure()
    }

    /// The runs that it needs: all that are drawn, and of the others those that a claim reads.
    pub fn runs(&self) -> impl Iterator<Item = (&Plan, usize)> {
        self.plans.iter().enumerate().flat_map(|(index, plan)| {
            let tested = (0..plan.figure().claims.len()).filter(|&claim| self.tests(plan, claim));
            let read: BTreeSet<usize> = tested.flat_map(|claim| plan.read_by(claim)).collect();
            let needs = move |run: &usize| index == 0 || read.contains(&(run % plan.runs_a_seed()));
            (0..plan.runs()).filter(needs).map(move |run| (plan, run))
        })
    }

    fn tests(&self, plan: &Plan, claim: usize) -> bool {
        let is_spared = self.first_set.is_some() && !std::ptr::eq(plan, &self.plans[0]);
        plan.forces(claim).is_none() && !(is_spared && self.obstacle(claim).is_some())
    }

    /// Why no reading can test a claim, if none can.
    fn obstacle(&self, claim: usize) -> Option<&str> {
        match self.figure().claims[claim].untestable.as_str() {
            "" => self.plans[0].lacks_its_log().then_some(STAND_IN),
            reason => Some(reason),
        }
    }

    /// The figure that is drawn, from the summaries of all `runs` in order.
    pub fn results(&self, runs: &Runs, all: &[RunSummary]) -> Results {
        self.plans[0].results(&runs.summaries(&self.plans[0], all))
    }

    /// Each claim under every reading. A [`single`](Self::single) figure gives none.
    pub fn judge(&self, runs: &Runs, all: &[RunSummary]) -> Vec<Judgement> {
        let Some(paper) = self.paper else { return vec![] };
        let planned = |reading| {
            let plan = self.plans.iter().find(|plan| is_under(plan, reading));
            let plan = plan.expect("each reading has a plan");
            (reading, plan, runs.summaries(plan, all))
        };
        let entries: Vec<_> = paper.entries().map(planned).collect();
        let judge = |claim: usize| {
            let mark = |(reading, plan, summaries): &(&PaperReading, &Plan, Vec<_>)| {
                self.mark(reading, plan, claim, summaries)
            };
            let mut marks: Vec<Mark> = entries.iter().map(mark).collect();
            let departures = marks.split_off(paper.readings.len());
            let plans: Vec<&Plan> = entries[..marks.len()].iter().map(|it| it.1).collect();
            let verdicts = marks.iter().map(|mark| mark.verdict);
            let tried: Vec<_> =
                Choices::of(paper, &plans, claim).into_iter().zip(verdicts).collect();
            let (which, deciding) = ((paper, self.figure(), claim), assumption::deciding(&tried));
            Judgement::new(which, [marks, departures], self.obstacle(claim), deciding)
        };
        (0..self.figure().claims.len()).map(judge).collect()
    }

    fn mark(
        &self,
        reading: &PaperReading,
        plan: &Plan,
        claim: usize,
        summaries: &[Option<RunSummary>],
    ) -> Mark {
        let first = self.first_set.map_or(summaries.len(), |seeds| seeds * plan.runs_a_seed());
        let sets = <[_; 2]>::from(summaries.split_at(first)).into_iter();
        let sets = sets.filter(|set| !set.is_empty() && self.tests(plan, claim));
        Mark::new(reading, plan.forces(claim), sets.map(|set| plan.test(claim, set)).collect())
    }

    /// The figure's JSON file, in which each claim gains `overall`, `readings` and `departures`.
    /// A reading that forces a claim gives no verdict on it, and is left out.
    pub fn to_json(results: &Results, claims: &[Judgement]) -> String {
        let verdicts = |marks: &[Mark]| -> Map<String, Value> {
            marks.iter().filter_map(|it| Some((it.reading.clone(), json!(it.verdict?)))).collect()
        };
        let mut file = json!(results);
        for (index, claim) in claims.iter().enumerate() {
            let entry = &mut file["claims"][index];
            entry["overall"] = json!(claim.overall);
            entry["readings"] = verdicts(&claim.readings).into();
            entry["departures"] = verdicts(&claim.departures).into();
        }
        format!("{file:#}\n")
    }

    /// A row for each claim and reading, with the comparison that decides it.
    pub fn to_csv(results: &Results, claims: &[Judgement]) -> String {
        tables::verdicts([(results.id.as_str(), claims)], &[&results.seeds])
    }
}

fn is_under(plan: &Plan, reading: &PaperReading) -> bool {
    match plan.figure().reading.as_str() {
        "" => reading.is_preset(),
        name => name == reading.name,
    }
}
