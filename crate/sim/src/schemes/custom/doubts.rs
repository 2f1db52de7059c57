//! Formulas that parse, but cannot do what their author meant.
//!
//! They are pointed out and not refused, because links and files that hold them must still open.

use super::formula::Formula;
use super::variables::{Variable, variables};

/// Three items to try a formula on. The first has just arrived, and no neighbour has a copy of it.
fn example(variable: &Variable, item: usize) -> f64 {
    let values = match variable.name {
        "age" => [0.0, 47.0, 1300.0],
        "idle" => [0.0, 11.0, 290.0],
        "hops_age" => [0.0, 23.0, 710.0],
        "hops" => [2.0, 5.0, 1.0],
        "size" => [1000.0, 310.0, 52_000.0],
        "frequency" => [1.0, 3.0, 17.0],
        "popularity" => [0.013, 0.07, 0.002],
        "copies" => [0.0, 1.0, 4.0],
        "charge" => [0.9, 0.6, 0.2],
        _ => [4.0; 3],
    };
    values[item]
}

fn try_out(formula: &Formula) -> [f64; 3] {
    [0, 1, 2].map(|item| formula.evaluate(&|variable| example(variable, item)))
}

pub(super) fn about_admission(formula: &Formula) -> Option<&'static str> {
    try_out(formula)[0].is_nan().then_some(
        "this can have no value, as 0/0 has none, and then the item is not kept; an arriving item's \
         age and idle time are 0, so divide by max(…, 1)",
    )
}

pub(super) fn about_score(formula: &Formula, text: &str) -> Option<&'static str> {
    let scores = try_out(formula);
    let of_item = |name: &str| name != "charge" && name != "gamma";
    if scores.iter().all(|score| !score.is_finite()) {
        Some(
            "this gives no finite number, as when dividing by 0, so it ranks nothing; check its divisions and roots",
        )
    } else if scores.iter().any(|score| score.is_nan()) {
        Some(
            "for some items this has no value, as 0/0 has none, and those are evicted first; divide by max(…, 1)",
        )
    } else if !variables().iter().any(|it| of_item(it.name) && text.contains(it.name)) {
        Some(
            "this is the same for every item, so it ranks nothing; use a value such as idle or hops",
        )
    } else {
        None
    }
}
