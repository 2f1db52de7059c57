//! A scenario: a preset plus changed keys.
//!
//! [`Scenario::set`] checks one value by itself. What depends on several keys waits for
//! [`Scenario::validate`], so that keys can be set in any order.

mod catalogue;
mod order;
mod scheme;
mod scripting;

use std::sync::Arc;

use hopcache_engine::run::Caching;
pub use hopcache_engine::run::Cost;
pub use hopcache_engine::settings::{Choice, Kind, Setting, Value};
use hopcache_engine::wording::quoted;
use hopcache_engine::world::recording::{
    ClientName, LoggedWrite, MovementTrace, Projection, RequestTrace,
};
use hopcache_engine::{Error, Setup};

pub(crate) use self::catalogue::Catalogue;
use self::catalogue::Names;
pub use self::catalogue::install;
pub use crate::schemes::Preset;
use crate::schemes::{Admitting, script};

/// Every built-in setting, in the order in which forms and links list them.
pub fn settings() -> &'static [Setting] {
    Catalogue::built_in().settings
}

/// The built-in setting named `key`, in any letter case. The error suggests the nearest key.
///
/// Any `class.NAME.KEY` is known here, and any `script.NAME`. Whether a script declares that shows on
/// validation.
pub fn setting(key: &str) -> Result<&'static Setting, Error> {
    open_ended(key).unwrap_or_else(|| Catalogue::built_in().defaults.setting(key))
}

/// What can follow `class.NAME.` in a key.
pub fn class_settings() -> impl Iterator<Item = &'static Setting> {
    Setup::class_settings()
}

fn open_ended(key: &str) -> Option<Result<&'static Setting, Error>> {
    script::declared_key(key).map(Ok).or_else(|| Setup::class_setting(key))
}

/// The five papers.
pub fn presets() -> &'static [Preset] {
    crate::schemes::PRESETS
}

/// Everything that decides a run's result.
#[derive(Clone)]
pub struct Scenario {
    preset: &'static Preset,
    catalogue: &'static Catalogue,
    pub(crate) setup: Setup,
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
        let catalogue = Catalogue::built_in();
        let mut setup = Setup::with_values(
            catalogue.schemes.protocols[0],
            Caching::Off,
            catalogue.defaults.clone(),
        );
        preset.values.iter().try_for_each(|(key, text)| setup.set(key, text))?;
        let mut scenario = Self { preset, catalogue, setup };
        scenario.choose_schemes();
        Ok(scenario)
    }

    /// The preset that this scenario started from.
    pub fn preset_name(&self) -> &'static str {
        self.preset.name
    }

    /// Sets `key` from text, as links and `--set` write it. An error changes nothing.
    ///
    /// Naming another file, or none, detaches the content of the earlier one.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        if let Some(setting) = script::declared_key(key) {
            return self.set_declared(setting, text);
        }
        self.setup.set(key, text)?;
        self.choose_schemes();
        Ok(())
    }

    /// [`set`](Self::set), for chaining.
    pub fn with(mut self, key: &str, value: impl ToString) -> Result<Self, Error> {
        self.set(key, &value.to_string()).map(|()| self)
    }

    /// Changes some keys of a finished scenario, as a form or `--set` does. An error changes nothing.
    ///
    /// Sources are numbered after the nodes, so when the nodes change in number, interventions on a
    /// source follow it. `events` among the changes is taken as it is written. A new script drops the
    /// values of the old one's settings, unless it takes them too.
    pub fn edit<'a>(
        &mut self,
        changes: impl IntoIterator<Item = (&'a str, &'a str)>,
    ) -> Result<(), Error> {
        let (mut edited, mut stated) = (self.clone(), Vec::new());
        for (key, text) in changes {
            edited.set(key, text)?;
            stated.push(self.setting(key)?.key);
        }
        edited.follow_script(self, &stated);
        if !stated.contains(&"events") {
            edited.setup.follow_sources(&self.setup)?;
        }
        *self = edited;
        Ok(())
    }

    /// The setting named `key`, which may be one of a scheme of your own.
    pub fn setting(&self, key: &str) -> Result<&'static Setting, Error> {
        open_ended(key).unwrap_or_else(|| self.setup.values().setting(key))
    }

    /// The value of `key`. It is empty text where a class leaves it to the scenario.
    pub fn get(&self, key: &str) -> Result<Value, Error> {
        if let Some(setting) = script::declared_key(key) {
            return Ok(self.declared_value(setting));
        }
        let key = self.setting(key)?.key;
        let value = self.setup.values().iter().find(|(setting, _)| setting.key == key);
        Ok(value.map_or(Value::Text(String::new()), |(_, value)| value.clone()))
    }

    /// The keys beyond [`settings`] that have a value: those of classes, and of the script.
    pub fn added_keys(&self) -> impl Iterator<Item = &'static str> {
        self.setup.values().iter().map(|(it, _)| it.key).filter(|key| open_ended(key).is_some())
    }

    /// The settings that differ from the preset.
    pub fn changes(&self) -> Vec<(&'static Setting, Value)> {
        let all = self.setup.values().iter().map(|(setting, value)| (setting, value.clone()));
        all.filter(|(setting, value)| *value != preset_value(self.preset, setting)).collect()
    }

    /// The settings that can change this scenario's result, with `policy=auto` resolved.
    ///
    /// Scenarios that agree in these and in their attached files give the same result.
    pub fn effective(&self) -> Vec<(&'static Setting, Value)> {
        let keys = self.effective_keys();
        let applying =
            self.setup.values().iter().filter(|(setting, _)| keys.contains(&setting.key));
        let resolve = |(setting, value): (&'static Setting, &Value)| match setting.key {
            "policy" => (setting, Value::Text(self.policy_name().to_owned())),
            _ => (setting, value.clone()),
        };
        applying.map(resolve).collect()
    }

    /// Equal for scenarios that give the same result with the same files: the
    /// [`effective`](Self::effective) settings that are not at their defaults, so that a new setting
    /// renames no run.
    pub fn identity(&self) -> String {
        let is_default =
            |(it, value): &(&Setting, Value)| it.parse(it.default).as_ref() == Ok(value);
        let stated = self.effective().into_iter().filter(|pair| !is_default(pair));
        let mut pairs: Vec<_> = stated.map(|(it, value)| format!("{}={value}", it.key)).collect();
        pairs.sort();
        pairs.join(" ")
    }

    /// Whether `key` is among the [`effective`](Self::effective) settings.
    pub fn uses(&self, key: &str) -> bool {
        self.setting(key).is_ok_and(|setting| self.effective_keys().contains(&setting.key))
    }

    /// Checks what no single value shows: contradictions, combinations that mean nothing, missing
    /// files and the size limits. It allocates nothing of the run's size.
    pub fn validate(&self) -> Result<(), Error> {
        self.check_choices()?;
        self.setup.validate()
    }

    /// Estimates the run's size. The scenario need not be valid.
    pub fn cost(&self) -> Cost {
        self.setup.cost()
    }

    /// Uses recorded movement. `name` becomes `mobility.file`.
    pub fn attach_movement(&mut self, name: &str, movement: Arc<MovementTrace>) {
        self.setup.attach_movement(name, movement);
    }

    /// Uses recorded requests. `name` becomes `workload.file`.
    pub fn attach_requests(&mut self, name: &str, requests: Arc<RequestTrace>) {
        self.setup.attach_requests(name, requests);
    }

    /// Adds the writes of the attached log. Attaching another log drops them.
    pub fn attach_writes(&mut self, writes: Arc<[LoggedWrite]>) -> Result<(), Error> {
        self.setup.attach_writes(writes)
    }

    /// Says how the attached movement was made from degrees, so that sources can be placed by them.
    pub fn attach_projection(&mut self, projection: Projection) {
        self.setup.attach_projection(projection);
    }

    /// Names the attached log's clients, by their numbers. One that bears a node's name is that node.
    pub fn attach_clients(&mut self, clients: Arc<[ClientName]>) {
        self.setup.attach_clients(clients);
    }

    /// How the attached movement was made from degrees.
    pub fn projection(&self) -> Option<Projection> {
        self.setup.projection()
    }

    /// The names of the attached log's clients, or none.
    pub fn clients(&self) -> &Arc<[ClientName]> {
        self.setup.clients()
    }

    /// Makes the run as long as the attached log, with no warm-up, so that every request counts.
    pub fn fit_to_requests(&mut self) {
        if let Some(last) = self.requests().and_then(|log| log.requests.last()) {
            let end = last.time.floor() + 1.0;
            let duration = if end >= 1.0 { end.min(1e9) } else { 1.0 };
            for (key, seconds) in [("duration", duration), ("warmup", 0.0)] {
                self.set(key, &seconds.to_string()).expect("the time is within the range");
            }
        }
    }

    /// The attached movement.
    pub fn movement(&self) -> Option<&Arc<MovementTrace>> {
        self.setup.movement()
    }

    /// The attached requests.
    pub fn requests(&self) -> Option<&Arc<RequestTrace>> {
        self.setup.requests()
    }

    /// The attached log's writes, in time order.
    pub fn writes(&self) -> &Arc<[LoggedWrite]> {
        self.setup.writes()
    }

    /// Equal for scenarios whose nodes move and link alike, given the same attached movement.
    /// [`crate::run_together`] computes such a world once.
    pub fn world_key(&self) -> String {
        self.setup.world_key()
    }

    /// The rules that the engine cannot know of.
    pub(crate) fn check_choices(&self) -> Result<(), Error> {
        self.check_scheme()?;
        // A preset's DSDV may lie unused, so that `channel=ideal` needs no second key.
        let values = self.setup.values();
        script::check(values)?;
        let asked_for = ["dsdv", "aodv", "etx"].into_iter().find(|&routing| {
            values.is("routing", routing) && !self.preset.values.contains(&("routing", routing))
        });
        if let Some(routing) = asked_for.filter(|_| values.is("channel", "ideal")) {
            let fault = format!(
                "the ideal channel always takes a shortest path; set channel=wifi or channel=timed to run {}",
                routing.to_ascii_uppercase()
            );
            return Err(Error::at("routing", fault));
        }
        Ok(())
    }

    fn effective_keys(&self) -> Vec<&'static str> {
        let admission = self.evicts().then(|| Admitting::effective(self.setup.values()));
        let names = Names::SETTINGS.iter().map(|setting| setting.key);
        let caches = !matches!(self.setup.caching, Caching::Off);
        let names = names.filter(|&key| caches || key != "consistency");
        let names = names.chain(self.declared_keys().filter(|_| self.runs_script()));
        let read =
            self.setup.effective().filter(|&it| self.evicts() || it != "cache.serving_counts");
        names.chain(admission.into_iter().flatten()).chain(read).collect()
    }
}

impl PartialEq for Scenario {
    fn eq(&self, other: &Self) -> bool {
        (self.preset, self.setup.values(), self.movement(), self.requests())
            == (other.preset, other.setup.values(), other.movement(), other.requests())
            && self.writes() == other.writes()
            && (self.projection(), self.clients()) == (other.projection(), other.clients())
    }
}

impl std::fmt::Debug for Scenario {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let changes = self.changes().into_iter().map(|(setting, value)| (setting.key, value));
        out.debug_struct("Scenario")
            .field("preset", &self.preset.name)
            .field("changes", &changes.collect::<Vec<_>>())
            .field("movement", &self.movement())
            .field("requests", &self.requests())
            .finish()
    }
}

fn preset_value(preset: &Preset, setting: &Setting) -> Value {
    let own = preset.values.iter().find(|(key, _)| *key == setting.key);
    setting.parse(own.map_or(setting.default, |(_, text)| text)).expect("presets hold valid values")
}
