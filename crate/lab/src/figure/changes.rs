//! Lists of settings with their values, as figures hold them.

use hopcache_sim::scenario::{Kind, setting, settings};
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Scenario, script};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Settings and their checked, canonical values, in the order given.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Changes(Vec<(&'static str, String)>);

impl Changes {
    /// How `scenario` differs from its preset.
    pub fn of(scenario: &Scenario) -> Self {
        Self(scenario.changes().iter().map(|(it, value)| (it.key, value.to_string())).collect())
    }

    /// The values in which `scenario` differs from `other`.
    pub(super) fn between(other: &Scenario, scenario: &Scenario) -> Self {
        let dropped = other.added_keys().filter(|key| scenario.added_keys().all(|it| it != *key));
        let keys = settings().iter().map(|setting| setting.key).chain(scenario.added_keys());
        let keys = keys.chain(dropped.filter(|key| !script::is_declared_key(key)));
        let differing = keys.filter_map(|key| {
            let value = scenario.get(key).ok()?;
            (other.get(key).ok()? != value).then(|| (key, value.to_string()))
        });
        Self(differing.collect())
    }

    /// The same with one more change, which replaces any to that key.
    pub fn with(&self, key: &str, text: &str) -> Result<Self, Error> {
        let mut later = Self::default();
        later.push(key, text).map(|()| self.then(&later))
    }

    /// Each key with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &str)> {
        self.0.iter().map(|(key, value)| (*key, value.as_str()))
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.iter().any(|(own, _)| own == key)
    }

    pub(super) fn only(mut self, is_kept: impl Fn(&str) -> bool) -> Self {
        self.0.retain(|(key, _)| is_kept(key));
        self
    }

    /// These changes and then `later`, which replace those to the same keys.
    pub(super) fn then(&self, later: &Self) -> Self {
        Self(self.0.iter().filter(|(key, _)| !later.has(key)).chain(&later.0).cloned().collect())
    }

    /// Whether `scenario` has all these values.
    pub(super) fn hold_in(&self, scenario: &Scenario) -> bool {
        self.iter().all(|(key, value)| scenario.get(key).is_ok_and(|it| it.to_string() == value))
    }

    /// Makes the changes in `scenario`.
    pub fn apply(&self, scenario: &mut Scenario) -> Result<(), Error> {
        scenario.edit(self.0.iter().map(|(key, value)| (*key, value.as_str())))
    }

    fn push(&mut self, key: &str, text: &str) -> Result<(), Error> {
        let setting = setting(key)?;
        if self.has(setting.key) {
            return Err(Error::at(setting.key, "it is given twice; keep one"));
        }
        self.0.push((setting.key, setting.parse(text)?.to_string()));
        Ok(())
    }

    /// Reads `policy:tds-t;gamma:4`, the form of a series in a link.
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let mut changes = Self::default();
        let mut rest = text.trim();
        while !rest.is_empty() {
            // Interventions have semicolons of their own, but there a number follows.
            let starts_key =
                |at: &usize| rest[at + 1..].trim_start().starts_with(char::is_alphabetic);
            let end = rest.match_indices(';').map(|(at, _)| at).find(starts_key);
            let (pair, tail) = rest.split_at(end.unwrap_or(rest.len()));
            let (key, value) = pair.split_once(':').ok_or_else(|| {
                Error::new(format!("{} has no value; write key:value;key:value", quoted(pair)))
            })?;
            changes.push(key, value)?;
            rest = tail.strip_prefix(';').unwrap_or(tail);
        }
        Ok(changes)
    }

    /// Each change as `key`, `between`, `value`, with `separator` between changes.
    pub(super) fn written(&self, between: &str, separator: &str) -> String {
        let pair = |(key, value)| match key {
            script::SOURCE => [key, &script::pack(value)].join(between),
            _ => [key, value].join(between),
        };
        Vec::from_iter(self.iter().map(pair)).join(separator)
    }

    /// A name for a legend, such as `TDS_T, gamma=4`.
    pub(super) fn label(&self) -> String {
        let word = |(key, value): (&str, &str)| match key {
            "policy" if value == "auto" && self.has("protocol") => None,
            "protocol" if self.has(script::FILE) => None,
            "protocol" | "policy" => Some(value_label(key, value)),
            script::SOURCE => None,
            script::FILE => Some(value.to_owned()),
            "custom.admit" => Some(format!("admit if {value}")),
            "custom.score" => Some(format!("score {value}")),
            _ => Some(format!("{key}={value}")),
        };
        let words: Vec<_> = self.iter().filter_map(word).collect();
        if words.is_empty() { "Base scenario".into() } else { words.join(", ") }
    }

    fn flatten(&mut self, prefix: &str, table: &toml::Table) -> Result<(), Error> {
        table.iter().try_for_each(|(key, value)| match value {
            toml::Value::Table(table) => self.flatten(&format!("{prefix}{key}."), table),
            value => self.push(&format!("{prefix}{key}"), &plain_text(value)),
        })
    }
}

/// A value as a form shows it: an option by its label, anything else as it is.
pub(super) fn value_label(key: &str, value: &str) -> String {
    let options = match setting(key).map(|setting| setting.kind) {
        Ok(Kind::Choice { options }) => options,
        _ => &[],
    };
    options.iter().find(|option| option.name == value).map_or(value, |option| option.label).into()
}

fn plain_text(value: &toml::Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

/// Reads a list whose values may be written with or without quotes.
pub(super) fn texts<'de, D: Deserializer<'de>>(from: D) -> Result<Vec<String>, D::Error> {
    Ok(Vec::<toml::Value>::deserialize(from)?.iter().map(plain_text).collect())
}

/// [`texts`], for a list that may be left out.
pub(super) fn some_texts<'de, D: Deserializer<'de>>(
    from: D,
) -> Result<Option<Vec<String>>, D::Error> {
    texts(from).map(Some)
}

impl Serialize for Changes {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.iter())
    }
}

impl<'de> Deserialize<'de> for Changes {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let mut changes = Self::default();
        changes.flatten("", &toml::Table::deserialize(from)?).map_err(D::Error::custom)?;
        Ok(changes)
    }
}
