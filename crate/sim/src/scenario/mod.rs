//! A scenario: a preset plus changed keys.
//!
//! [`Scenario::set`] checks one value by itself. What depends on several keys waits for
//! [`Scenario::validate`], so that keys can be set in any order.

mod cache_size;
mod check;
mod choices;
mod conditions;
mod config;
mod cost;
mod events;
mod presets;
mod setting;
mod value;

use std::sync::Arc;

pub(crate) use self::cache_size::CacheSize;
pub(crate) use self::choices::*;
pub(crate) use self::config::Config;
pub use self::cost::Cost;
pub(crate) use self::events::{Action, Event};
pub use self::presets::Preset;
pub use self::setting::{Choice, Kind, Setting};
pub(crate) use self::value::FromValue;
pub use self::value::Value;
use crate::Error;
use crate::recording::{MovementTrace, RequestTrace};
use crate::wording::{nearest, quoted};

/// Every setting, in the order in which forms and links list them.
pub fn settings() -> &'static [Setting] {
    config::SETTINGS
}

/// The setting named `key`, in any letter case. The error suggests the nearest key.
pub fn setting(key: &str) -> Result<&'static Setting, Error> {
    index_of(key).map(|index| &settings()[index])
}

/// The five papers.
pub fn presets() -> &'static [Preset] {
    presets::PRESETS
}

fn index_of(key: &str) -> Result<usize, Error> {
    let key = key.trim();
    settings().iter().position(|setting| setting.key.eq_ignore_ascii_case(key)).ok_or_else(|| {
        Error::new(match nearest(key, settings().iter().map(|setting| setting.key)) {
            Some(guess) => format!("{} is not a setting; did you mean {guess}?", quoted(key)),
            None => format!("{} is not a setting; `hopcache settings` lists them", quoted(key)),
        })
    })
}

/// Everything that decides a run's result.
#[derive(Clone, Debug, PartialEq)]
pub struct Scenario {
    preset: &'static Preset,
    values: Vec<Value>,
    movement: Option<Arc<MovementTrace>>,
    requests: Option<Arc<RequestTrace>>,
}

impl Scenario {
    /// The scenario of one of the [`presets`].
    pub fn preset(name: &str) -> Result<Self, Error> {
        let name = name.trim();
        let Some(preset) = presets().iter().find(|it| it.name.eq_ignore_ascii_case(name)) else {
            let names: Vec<_> = presets().iter().map(|preset| preset.name).collect();
            let message = format!("{} is not known; use one of {}", quoted(name), names.join(", "));
            return Err(Error::at("preset", message));
        };
        let values = settings().iter().map(|setting| preset_value(preset, setting)).collect();
        Ok(Self { preset, values, movement: None, requests: None })
    }

    /// The preset that this scenario started from.
    pub fn preset_name(&self) -> &'static str {
        self.preset.name
    }

    /// Sets `key` from text, as links and `--set` write it. An error changes nothing.
    ///
    /// Naming another file, or none, detaches the content of the earlier one.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        let index = index_of(key)?;
        let setting = &settings()[index];
        let value = setting.parse(text)?;
        match setting.key {
            _ if value == self.values[index] => {}
            "mobility.file" => self.movement = None,
            "workload.file" => self.requests = None,
            _ => {}
        }
        self.values[index] = value;
        Ok(())
    }

    /// [`set`](Self::set), for chaining.
    pub fn with(mut self, key: &str, value: impl ToString) -> Result<Self, Error> {
        self.set(key, &value.to_string()).map(|()| self)
    }

    /// The value of `key`.
    pub fn get(&self, key: &str) -> Result<Value, Error> {
        index_of(key).map(|index| self.values[index].clone())
    }

    /// The settings that differ from the preset.
    pub fn changes(&self) -> Vec<(&'static Setting, Value)> {
        let all = settings().iter().zip(self.values.iter().cloned());
        all.filter(|(setting, value)| *value != preset_value(self.preset, setting)).collect()
    }

    /// The settings that can change this scenario's result, with `policy=auto` resolved.
    ///
    /// Scenarios that agree in these and in their attached files give the same result.
    pub fn effective(&self) -> Vec<(&'static Setting, Value)> {
        let config = self.config();
        let applying = settings().iter().zip(&self.values).filter(|(it, _)| (it.applies)(&config));
        let resolve = |(setting, value): (&'static Setting, &Value)| match setting.key {
            "policy" => (setting, Value::Text(config.policy().choice().name.to_owned())),
            _ => (setting, value.clone()),
        };
        applying.map(resolve).collect()
    }

    /// Whether `key` is among the [`effective`](Self::effective) settings.
    pub fn uses(&self, key: &str) -> bool {
        setting(key).is_ok_and(|setting| (setting.applies)(&self.config()))
    }

    /// Uses recorded movement. `name` becomes `mobility.file`.
    pub fn attach_movement(&mut self, name: &str, movement: Arc<MovementTrace>) {
        self.name_file("mobility.file", name);
        self.movement = Some(movement);
    }

    /// Uses recorded requests. `name` becomes `workload.file`.
    pub fn attach_requests(&mut self, name: &str, requests: Arc<RequestTrace>) {
        self.name_file("workload.file", name);
        self.requests = Some(requests);
    }

    /// Makes the run as long as the attached log, with no warm-up, so that every request counts.
    pub fn fit_to_requests(&mut self) {
        if let Some(last) = self.requests.as_ref().and_then(|log| log.requests.last()) {
            let duration = (last.time.floor() + 1.0).clamp(1.0, 1e9);
            self.store("duration", Value::Number(duration));
            self.store("warmup", Value::Number(0.0));
        }
    }

    /// The attached movement.
    pub fn movement(&self) -> Option<&Arc<MovementTrace>> {
        self.movement.as_ref()
    }

    /// The attached requests.
    pub fn requests(&self) -> Option<&Arc<RequestTrace>> {
        self.requests.as_ref()
    }

    /// Equal for scenarios whose nodes move and link alike, given the same attached movement.
    /// [`crate::run_together`] computes such a world once.
    pub fn world_key(&self) -> String {
        let shapes_world = |setting: &Setting| {
            matches!(setting.group, "Network" | "Movement")
                || matches!(setting.key, "seed" | "events")
        };
        let world = self.effective().into_iter().filter(|(setting, _)| shapes_world(setting));
        world
            .map(|(setting, value)| format!("{}={value}", setting.key))
            .collect::<Vec<_>>()
            .join("&")
    }

    pub(crate) fn config(&self) -> Config {
        Config::new(&self.values)
    }

    fn name_file(&mut self, key: &str, name: &str) {
        let name = if name.trim().is_empty() { "unnamed" } else { name.trim() };
        self.store(key, Value::Text(name.to_owned()));
    }

    fn store(&mut self, key: &str, value: Value) {
        self.values[index_of(key).expect("the key is declared")] = value;
    }
}

fn preset_value(preset: &Preset, setting: &Setting) -> Value {
    let own = preset.values.iter().find(|(key, _)| *key == setting.key);
    setting.parse(own.map_or(setting.default, |(_, text)| text)).expect("presets hold valid values")
}
