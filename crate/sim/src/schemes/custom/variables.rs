//! The named values that a formula can use.

use hopcache_engine::prelude::*;
use serde::Serialize;

use crate::schemes::chan::Estimation;
use crate::schemes::lim::{Distances, hops_age};

/// The papers' settings on which some of the values depend.
pub(super) struct Tuning {
    pub distances: Distances,
    pub estimation: Estimation,
}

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
    pub(super) value: fn(&Entry, &View, &Tuning) -> f64,
}

const fn variable(
    name: &'static str,
    value: fn(&Entry, &View, &Tuning) -> f64,
    help: &'static str,
) -> Variable {
    Variable { name, help, value }
}

static VARIABLES: &[Variable] = &[
    variable("age", |entry, view, _| view.now - entry.stored, "Seconds since the item was stored."),
    variable(
        "idle",
        |entry, view, _| view.now - entry.last_access(),
        "Seconds since its last access.",
    ),
    variable("hops", |entry, _, _| entry.hops.into(), "How far it came: δ in TDS."),
    variable(
        "hops_age",
        |entry, view, _| hops_age(entry, view.now),
        "Seconds since hops was last confirmed: 1/τ in TDS.",
    ),
    variable("size", |entry, _, _| entry.size.into(), "Its bytes."),
    variable(
        "frequency",
        |entry, _, _| entry.accesses.into(),
        "Its accesses since it was stored, the fetch included.",
    ),
    variable(
        "popularity",
        |entry, view, tuning| tuning.estimation.popularity(view, entry),
        "Its estimated uses a second or, where popularity is known, the true chance that it is asked for.",
    ),
    variable(
        "copies",
        |entry, view, _| view.oracle.copies_nearby(entry.item).into(),
        "Neighbours that hold it too, known for free.",
    ),
    variable(
        "charge",
        |_, view, _| view.charge(),
        "The share of the node's battery that is left, from 0 to 1.",
    ),
    variable(
        "gamma",
        |_, _, tuning| tuning.distances.spacing.gamma.into(),
        "The admission distance Γ.",
    ),
];

/// The names that `custom.admit` and `custom.score` can use.
pub fn variables() -> &'static [Variable] {
    VARIABLES
}
