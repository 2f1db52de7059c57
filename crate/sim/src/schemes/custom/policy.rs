//! The user's own policy: two formulas over named values.

use serde::Serialize;

use crate::policy::{Decision, Entry, Formula, Policy, Scores, View};
use crate::scenario::Config;

/// A name that a custom policy's formulas can use.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Variable {
    /// As written in a formula.
    pub name: &'static str,
    /// What it stands for.
    pub help: &'static str,
    #[serde(skip)]
    value: fn(&Entry, &View) -> f64,
}

const fn variable(
    name: &'static str,
    value: fn(&Entry, &View) -> f64,
    help: &'static str,
) -> Variable {
    Variable { name, help, value }
}

static VARIABLES: &[Variable] = &[
    variable("age", |entry, view| view.now - entry.stored, "Seconds since the item was stored."),
    variable(
        "idle",
        |entry, view| view.now - entry.last_access(),
        "Seconds since its last access.",
    ),
    variable("hops", |entry, _| entry.hops.into(), "How far it came: δ in TDS."),
    variable(
        "hops_age",
        |entry, view| view.now - entry.hops_dated,
        "Seconds since hops was last confirmed: 1/τ in TDS.",
    ),
    variable("size", |entry, _| entry.size.into(), "Its bytes."),
    variable(
        "frequency",
        |entry, _| entry.accesses.into(),
        "Its accesses since it was stored, the fetch included.",
    ),
    variable(
        "popularity",
        |entry, view| view.popularity(view.node, entry),
        "Its estimated accesses a second, or with popularity=known its true probability.",
    ),
    variable(
        "copies",
        |entry, view| view.oracle.copies_nearby(entry.item).into(),
        "Neighbours that hold it too, known for free.",
    ),
    variable(
        "charge",
        |_, view| view.charge,
        "The share of the node's battery that is left, from 0 to 1.",
    ),
    variable("gamma", |_, view| view.config.gamma.into(), "The admission distance setting."),
];

/// The names that `custom.admit` and `custom.score` can use.
pub fn variables() -> &'static [Variable] {
    VARIABLES
}

pub(crate) struct Custom {
    admit: Formula,
    score: Formula,
}

impl Custom {
    pub fn new(config: &Config) -> Self {
        let parse = |text| Formula::parse(text).expect("the formula was checked when it was set");
        Self { admit: parse(&config.custom_admit), score: parse(&config.custom_score) }
    }
}

fn evaluate(formula: &Formula, entry: &Entry, view: &View) -> f64 {
    formula.evaluate(&|variable| (variable.value)(entry, view))
}

impl Policy for Custom {
    fn admit(&self, arrival: &Entry, view: &View) -> Decision {
        if evaluate(&self.admit, arrival, view).abs() > 0.0 {
            Decision::Stored
        } else {
            Decision::Refused
        }
    }

    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        // A score that is not a number, as from 0/0, counts as the lowest.
        entries
            .iter()
            .map(|entry| evaluate(&self.score, entry, view).max(f64::NEG_INFINITY) + 0.0)
            .collect()
    }
}
