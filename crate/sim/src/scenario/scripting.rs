//! The settings that a scenario's script declares.

use hopcache_engine::Error;
use hopcache_engine::settings::{Setting, Value};

use super::Scenario;
use crate::schemes::script::{self, Declared, FILE, SOURCE};

impl Scenario {
    /// The settings that its script declares, whether or not the script is chosen to run. There are
    /// none if the script is broken.
    pub fn script_settings(&self) -> Vec<Declared> {
        let values = self.setup.values();
        let declared = (!values.is(SOURCE, "")).then(|| script::declared(values));
        declared.flatten().unwrap_or_default()
    }

    /// The keys `script.NAME` that have been given a value.
    pub fn declared_keys(&self) -> impl Iterator<Item = &'static str> {
        let keys = self.setup.values().iter().map(|(setting, _)| setting.key);
        keys.filter(|key| script::is_declared_key(key))
    }

    /// The names that a running script writes out in its calls of `count`. Each is one of
    /// [`Metrics::counts`](crate::Metrics::counts).
    pub fn script_counts(&self) -> Vec<String> {
        if self.runs_script() { script::counted(self.setup.values()) } else { Vec::new() }
    }

    /// Whether its script has a handler of a policy, whether or not that is chosen to run.
    pub fn has_script_policy(&self) -> bool {
        script::has_policy(self.setup.values())
    }

    pub(super) fn runs_script(&self) -> bool {
        std::ptr::eq(self.setup.protocol, &script::SCRIPT) || script::is_policy(self.setup.values())
    }

    /// Empty text leaves the setting to the script's default.
    pub(super) fn set_declared(
        &mut self,
        setting: &'static Setting,
        text: &str,
    ) -> Result<(), Error> {
        let value = setting.parse(text)?;
        self.setup.put(setting, Some(value).filter(|it| !matches!(it, Value::Text(_))));
        Ok(())
    }

    pub(super) fn declared_value(&self, setting: &Setting) -> Value {
        if self.declared_keys().any(|key| key == setting.key) {
            return self.setup.values().value(setting.key).clone();
        }
        let declared = self.script_settings().into_iter().find(|it| it.key == setting.key);
        declared.map_or(Value::Text(String::new()), |it| it.default)
    }

    /// Drops what belonged to the script of `before`, apart from the keys that were just `stated`.
    pub(super) fn follow_script(&mut self, before: &Self, stated: &[&str]) {
        if self.setup.values().value(SOURCE) == before.setup.values().value(SOURCE) {
            return;
        }
        if !stated.contains(&FILE) {
            self.setup.set(FILE, "").expect("a file may have no name");
        }
        let Some(declared) = script::declared(self.setup.values()) else { return };
        for key in Vec::from_iter(self.declared_keys().filter(|key| !stated.contains(key))) {
            let value = self.setup.values().value(key);
            let is_kept = declared.iter().any(|it| it.key == key && it.takes(value));
            if let Some(setting) = script::declared_key(key).filter(|_| !is_kept) {
                self.setup.put(setting, None);
            }
        }
    }
}
