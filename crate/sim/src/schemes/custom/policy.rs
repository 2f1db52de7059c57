//! Admits by one formula, and scores by another.

use std::sync::Arc;

use hopcache_engine::prelude::*;
use hopcache_engine::settings::{Check, FromValue, Value};

use super::doubts;
use super::formula::{Formula, is_true};
use super::parser::parse;
use super::variables::Tuning;
use crate::schemes::chan::{Estimation, Knowledge, Window};
use crate::schemes::lim::{Dating, Distances, Spacing};

pub(crate) static CUSTOM: PolicyKind = PolicyKind::new(
    Choice::new("custom", "Custom", "Your own admission rule and eviction score."),
    start,
)
.reading(&[
    Formulas::SETTINGS,
    Spacing::SETTINGS,
    Dating::SETTINGS,
    Knowledge::SETTINGS,
    Window::SETTINGS,
])
.remembering(Window::outlasts_eviction)
.taking(40.0, 0.0);

settings! {
    /// What the user typed.
    struct Formulas {
        "Scheme" {
            admit: Expression = "custom.admit", "hops >= gamma", "", Kind::Expression;
                "Admission rule", "A node keeps an arriving item if this formula is true, which means not zero.";
            score: Expression = "custom.score", "hops / max(hops_age, 1)", "", Kind::Expression;
                "Eviction score", "When a cache is full, the item for which this formula is lowest is evicted.";
        }
    }
}

/// The text of a formula that is known to parse.
#[derive(Clone, Debug)]
struct Expression(String);

impl FromValue for Expression {
    const CHECK: Option<Check> = Some(|text| parse(text).map(|_| Value::Text(text.to_owned())));

    fn from_value(value: &Value) -> Self {
        Self(value.text().to_owned())
    }
}

impl Expression {
    fn formula(&self) -> Formula {
        parse(&self.0).expect("the formula was checked when it was set")
    }
}

/// What is doubtful about the formulas, by key.
pub(crate) fn warnings(values: &Values) -> impl Iterator<Item = (&'static str, &'static str)> {
    let Formulas { admit, score } = Formulas::read(values);
    let admit = doubts::about_admission(&admit.formula()).map(|it| ("custom.admit", it));
    let score = doubts::about_score(&score.formula(), &score.0).map(|it| ("custom.score", it));
    admit.into_iter().chain(score)
}

fn start(values: &Values) -> Policies {
    let Formulas { admit, score } = Formulas::read(values);
    let tuning =
        Tuning { distances: Distances::read(values), estimation: Estimation::read(values) };
    let rules = Arc::new(Rules { admit: admit.formula(), score: score.formula(), tuning });
    Policies::new(move || Custom(rules.clone()))
}

struct Rules {
    admit: Formula,
    score: Formula,
    tuning: Tuning,
}

/// All nodes share the one parse of each formula.
#[derive(Clone)]
struct Custom(Arc<Rules>);

impl Custom {
    fn evaluate(&self, formula: &Formula, entry: &Entry, view: &View) -> f64 {
        formula.evaluate(&|variable| (variable.value)(entry, view, &self.0.tuning))
    }
}

impl Policy for Custom {
    fn admit(&mut self, arrival: &Entry, view: &View) -> Decision {
        if is_true(self.evaluate(&self.0.admit, arrival, view)) {
            Decision::Stored
        } else {
            Decision::Refused
        }
    }

    fn may_refuse(&self) -> bool {
        true
    }

    fn on_hit(&mut self, entry: &mut Entry, hit: Hit, view: &View) {
        self.0.tuning.distances.on_hit(entry, hit, view);
    }

    fn scores(&self, entries: &[Entry], view: &View) -> Scores {
        // A score that is not a number, as from 0/0, counts as the lowest.
        entries
            .iter()
            .map(|entry| self.evaluate(&self.0.score, entry, view).max(f64::NEG_INFINITY) + 0.0)
            .collect()
    }
}
