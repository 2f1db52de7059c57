//! The keys `class.NAME.KEY`: which there can be, and when they have an effect.

use std::sync::{Mutex, PoisonError};

use super::Setup;
use crate::Error;
use crate::settings::Setting;
use crate::wording::{nearest, quoted};
use crate::world::classes::{Class, PREFIX, RESERVED, Traits, split_key};

/// The scenario's settings that a class can override.
const OVERRIDABLE: &str = "cache.size range battery workload.interval workload.zipf mobility.model \
    mobility.speed_min mobility.speed_max mobility.pause mobility.pause_model mobility.pause_first \
    mobility.block mobility.turn mobility.group_size mobility.group_radius churn.on churn.off";

/// A setting lasts as long as the program, so their number is bounded.
const MOST_KEYS: usize = 20_000;

impl Setup {
    /// What can follow `class.NAME.` in a key: a class's own settings, and those that it overrides.
    pub fn class_settings() -> impl Iterator<Item = &'static Setting> {
        let overridable = OVERRIDABLE.split_whitespace();
        let overridable = overridable.filter_map(|key| Self::settings().find(|it| it.key == key));
        Traits::SETTINGS.iter().chain(overridable)
    }

    /// The setting for a key that begins with `class.`, in any letter case. None for any other key.
    pub fn class_setting(key: &str) -> Option<Result<&'static Setting, Error>> {
        static MET: Mutex<Vec<&Setting>> = Mutex::new(Vec::new());
        let key = Some(key.trim().to_ascii_lowercase()).filter(|key| key.starts_with(PREFIX))?;
        let mut met = MET.lock().unwrap_or_else(PoisonError::into_inner);
        Some(match met.iter().find(|setting| setting.key == key) {
            Some(setting) => Ok(setting),
            None if met.len() == MOST_KEYS => {
                Err(Error::at(&key, "too many classes have been named; use an earlier name"))
            }
            None => template(&key).map(|template| {
                met.push(Box::leak(Box::new(template.overriding(key.leak()))));
                met[met.len() - 1]
            }),
        })
    }

    /// The classes' keys that can change the result, given the scenario's settings that are `read`.
    pub(super) fn effective_overrides(&self, read: &[&'static Setting]) -> Vec<&'static str> {
        let classes = Class::list(self.values());
        let has_effect = |key: &&str| {
            let Some((name, key)) = split_key(key) else { return false };
            let setting = read.iter().copied().chain(Traits::SETTINGS).find(|it| it.key == key);
            let class = classes.iter().find(|class| class.name == name);
            setting.zip(class).is_some_and(|(setting, class)| setting.applies(&class.values))
        };
        self.values().iter().map(|(setting, _)| setting.key).filter(has_effect).collect()
    }
}

fn template(key: &str) -> Result<&'static Setting, Error> {
    let example = "write class.NAME.KEY, as in class.bus.count";
    let (name, rest) = split_key(key)
        .ok_or_else(|| Error::new(format!("{} is not a setting; {example}", quoted(key))))?;
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "_-".contains(c);
    let is_name =
        name.len() <= 24 && name.starts_with(char::is_alphabetic) && name.chars().all(is_plain);
    if !is_name || RESERVED.contains(&name) {
        return Err(Error::new(format!(
            "{} cannot name a class; use up to 24 of a to z, digits, - and _, a letter first, and \
             neither default nor source",
            quoted(name)
        )));
    }
    Setup::class_settings().find(|it| it.key == rest).ok_or_else(|| {
        let keys = Vec::from_iter(Setup::class_settings().map(|it| it.key));
        let guess = nearest(rest, keys.iter().copied()).map(|it| format!(" (did you mean {it}?)"));
        let (rest, guess) = (quoted(rest), guess.unwrap_or_default());
        Error::new(format!(
            "a class cannot set {rest}{guess}; after class.{name}. use one of {}",
            keys.join(", ")
        ))
    })
}
