//! How the page's scenario stands with the exercise that its link sets.

use hopcache_lab::exercise::{Bound, Departure, Target};
use hopcache_lab::link::Link;
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::js::{property, to_js};
use crate::scenario;

#[derive(Serialize, Tsify)]
struct Review {
    targets: Vec<TargetReview>,
    /// The keys that an answer may change.
    allowed: Vec<&'static str>,
    /// The keys that it has changed although it may not.
    departures: Vec<&'static str>,
}

#[derive(Serialize, Tsify)]
struct TargetReview {
    measure: &'static str,
    bound: Bound,
    limit: f64,
    #[tsify(type = "number | null")]
    value: Option<f64>,
    met: bool,
}

/// Holds a scenario and its `measures` against the goal in a link's `params`, if they have one.
#[wasm_bindgen(js_name = reviewExercise, unchecked_return_type = "Review | null")]
pub fn review_exercise(
    scenario: &JsValue,
    params: &JsValue,
    measures: &JsValue,
) -> Result<JsValue, JsError> {
    let mut link = Link::new(scenario::from_js(scenario)?);
    link.params = scenario::pairs_of(params)?;
    let review = |target: &Target| {
        let Target { measure, bound, limit, .. } = *target;
        let value = property(measures, measure.key).as_f64();
        TargetReview { measure: measure.key, bound, limit, value, met: target.is_met_by(value) }
    };
    let key = |departure: Departure| departure.setting.key;
    to_js(&link.exercise()?.map(|exercise| Review {
        targets: exercise.goal.iter().map(review).collect(),
        allowed: exercise.allowed.iter().map(|setting| setting.key).collect(),
        departures: exercise.departures(&link.scenario).into_iter().map(key).collect(),
    }))
}
