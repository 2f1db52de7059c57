//! Scenarios to and from JavaScript, and what the page's form needs to know about them.

mod source;

use hopcache_sim::metrics::{Measure, measures};
use hopcache_sim::policy::{self, Variable};
use hopcache_sim::scenario::{Choice, Cost, Preset, Setting, Value, presets, setting, settings};
use hopcache_sim::{Scenario, protocol};
use serde::{Serialize, Serializer};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

pub(crate) use self::source::{from_js, pairs_of};
use crate::js::to_js;

/// Settings by key as text, which JavaScript gets as an object.
pub(crate) struct Values(Vec<(&'static Setting, Value)>);

impl Values {
    /// The settings of `scenario` that differ from its preset.
    pub fn changed_in(scenario: &Scenario) -> Self {
        Self(scenario.changes())
    }
}

impl Serialize for Values {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(setting, value)| (setting.key, value.to_string())))
    }
}

/// What the form shows of a scenario.
#[derive(Serialize, Tsify)]
struct Description {
    /// Every setting.
    #[tsify(type = "Record<string, string>")]
    values: Values,
    /// The settings that differ from the preset.
    #[tsify(type = "Record<string, string>")]
    changes: Values,
    /// The keys that can change the result.
    applying: Vec<&'static str>,
    /// The settings that its script declares.
    #[tsify(type = "Declared[]")]
    declared: Vec<hopcache_sim::script::Declared>,
    /// The names of the measures that its script counts.
    counts: Vec<String>,
    /// The protocol's label.
    protocol: &'static str,
    /// The label of the policy in force; empty where the protocol needs none.
    policy: &'static str,
    cost: Cost,
    /// Whether it needs the script language, which the page's first module lacks.
    scripted: bool,
    /// Why the scenario cannot run.
    #[tsify(type = "string | null")]
    refusal: Option<String>,
    /// The keys whose values are unlikely to do what was meant, each with the reason.
    warnings: Vec<(String, String)>,
}

/// Describes a scenario. Throws if one of its values is wrong in itself.
#[wasm_bindgen(js_name = describeScenario, unchecked_return_type = "Description")]
pub fn describe_scenario(scenario: &JsValue) -> Result<JsValue, JsError> {
    let scenario = from_js(scenario)?;
    let effective = scenario.effective();
    let label = |key: &str, options: &'static [Choice]| {
        let name = effective.iter().find(|(setting, _)| setting.key == key)?.1.to_string();
        options.iter().find(|it| it.name == name && name != "auto").map(|it| it.label)
    };
    let declared = scenario.script_settings();
    let own = || declared.iter().flat_map(|it| setting(&it.key));
    let of_classes = scenario
        .added_keys()
        .filter(|key| !hopcache_sim::script::is_declared_key(key))
        .flat_map(setting);
    let values = settings()
        .iter()
        .chain(own())
        .chain(of_classes)
        .filter_map(|it| Some((it, scenario.get(it.key).ok()?)));
    let mut applying: Vec<_> = effective.iter().map(|(setting, _)| setting.key).collect();
    if applying.contains(&hopcache_sim::script::SOURCE) {
        applying.retain(|key| own().all(|it| it.key != *key));
        applying.extend(own().map(|it| it.key));
    }
    to_js(&Description {
        values: Values(values.collect()),
        changes: Values::changed_in(&scenario),
        applying,
        declared,
        counts: scenario.script_counts(),
        protocol: label("protocol", protocol::catalogue()).unwrap_or_default(),
        policy: label("policy", policy::catalogue()).unwrap_or_default(),
        cost: scenario.cost(),
        scripted: scenario.uses(hopcache_sim::script::SOURCE),
        refusal: scenario.validate().err().map(|error| error.to_string()),
        warnings: scenario
            .warnings()
            .into_iter()
            .filter_map(|it| Some((it.key?, it.message)))
            .collect(),
    })
}

/// The settings that differ from the preset once a user has made some changes. It is not validated.
#[wasm_bindgen(js_name = editScenario, unchecked_return_type = "Record<string, string>")]
pub fn edit_scenario(scenario: &JsValue, changes: &JsValue) -> Result<JsValue, JsError> {
    let mut scenario = from_js(scenario)?;
    scenario.edit(pairs_of(changes)?.iter().map(|(key, text)| (key.as_str(), text.as_str())))?;
    to_js(&Values::changed_in(&scenario))
}

/// What the engine offers.
#[derive(Serialize, Tsify)]
struct Catalogue {
    /// The release, which a result should be quoted with.
    version: &'static str,
    #[tsify(type = "Setting[]")]
    settings: &'static [Setting],
    /// The settings that each class has as `class.NAME.KEY`, under their KEY.
    #[tsify(type = "Setting[]")]
    class_settings: Vec<&'static Setting>,
    #[tsify(type = "Preset[]")]
    presets: &'static [Preset],
    #[tsify(type = "Measure[]")]
    measures: &'static [Measure],
    /// The names that a custom policy's formulas can use.
    #[tsify(type = "Variable[]")]
    variables: &'static [Variable],
}

/// Lists the settings, presets, measures and formula variables.
#[wasm_bindgen(unchecked_return_type = "Catalogue")]
pub fn catalogue() -> Result<JsValue, JsError> {
    to_js(&Catalogue {
        version: hopcache_sim::VERSION,
        settings: settings(),
        class_settings: hopcache_sim::scenario::class_settings().collect(),
        presets: presets(),
        measures: measures(),
        variables: policy::variables(),
    })
}

/// The handlers and functions of a script, with their help.
#[cfg(feature = "lab")]
#[wasm_bindgen(js_name = scriptWords, unchecked_return_type = "Word[]")]
pub fn script_words() -> Result<JsValue, JsError> {
    to_js(&hopcache_sim::script::words())
}

/// A random seed, short enough to read out.
#[wasm_bindgen(js_name = newSeed)]
pub fn new_seed() -> Result<u32, JsError> {
    let random = getrandom::u32().map_err(|error| JsError::new(&error.to_string()))?;
    Ok(random % 1_000_000)
}
