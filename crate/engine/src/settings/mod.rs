//! How a setting is declared, checked and read. No particular setting stands here: each is declared
//! with [`settings!`](crate::settings!) beside the code that reads it.

mod declare;
pub mod kinds;
mod setting;
mod value;

pub use self::setting::{Choice, Kind, Setting};
pub use self::value::{Check, FromValue, Value};
use crate::Error;
use crate::wording::{nearest, quoted};

/// A run's settings with their values, in the order in which forms and links list them.
#[derive(Clone, Debug)]
pub struct Values(Vec<(&'static Setting, Value)>);

impl Values {
    /// The settings at their defaults. One that is listed again counts once.
    ///
    /// Refuses a default that its own setting does not take, and two settings with one key.
    pub fn new(settings: impl IntoIterator<Item = &'static Setting>) -> Result<Self, Error> {
        let mut all: Vec<(&Setting, Value)> = Vec::new();
        for setting in settings {
            match all.iter().find(|(it, _)| it.key.eq_ignore_ascii_case(setting.key)) {
                None => all.push((setting, setting.parse(setting.default)?)),
                Some((it, _)) if (it.help, it.default) == (setting.help, setting.default) => {}
                Some(_) => {
                    return Err(Error::at(setting.key, "two settings have this key; rename one"));
                }
            }
        }
        Ok(Self(all))
    }

    /// Each setting with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&'static Setting, &Value)> {
        self.0.iter().map(|(setting, value)| (*setting, value))
    }

    /// The setting that a user means by `key`, in any letter case. The error suggests the nearest.
    pub fn setting(&self, key: &str) -> Result<&'static Setting, Error> {
        let (key, settings) = (key.trim(), || self.iter().map(|(setting, _)| setting));
        settings().find(|setting| setting.key.eq_ignore_ascii_case(key)).ok_or_else(|| {
            Error::new(match nearest(key, settings().map(|setting| setting.key)) {
                Some(guess) => format!("{} is not a setting; did you mean {guess}?", quoted(key)),
                None => format!("{} is not a setting; `hopcache settings` lists them", quoted(key)),
            })
        })
    }

    /// Sets `key` from a user's text. An error changes nothing.
    pub fn set(&mut self, key: &str, text: &str) -> Result<(), Error> {
        let setting = self.setting(key)?;
        self.store(setting.key, setting.parse(text)?);
        Ok(())
    }

    /// Gives a setting that need not be listed a value, in the order of such keys. None removes it.
    pub(crate) fn put(&mut self, setting: &'static Setting, value: Option<Value>) {
        self.0.retain(|(it, _)| it.key != setting.key);
        if let Some(value) = value {
            let is_later = |it: &Setting| it.is_added && it.key > setting.key;
            let later = self.0.iter().rev().take_while(|(it, _)| is_later(it)).count();
            self.0.insert(self.0.len() - later, (setting, value));
        }
    }

    pub(crate) fn store(&mut self, key: &str, value: Value) {
        let place = self.place(key);
        self.0[place].1 = value;
    }

    /// The value of a key, written as it is declared.
    ///
    /// # Panics
    ///
    /// If there is no such setting, as when a scheme reads settings that its kind does not list.
    pub fn value(&self, key: &str) -> &Value {
        &self.0[self.place(key)].1
    }

    /// The [`value`](Self::value) as the type that it is declared with.
    pub fn get<T: FromValue>(&self, key: &str) -> T {
        T::from_value(self.value(key))
    }

    /// Whether the [`value`](Self::value) is this option or text.
    pub fn is(&self, key: &str, text: &str) -> bool {
        self.value(key).text() == text
    }

    fn place(&self, key: &str) -> usize {
        let place = self.0.iter().position(|(setting, _)| setting.key == key);
        place.unwrap_or_else(|| {
            panic!("{key} is read but not listed; add its SETTINGS to `reading`")
        })
    }
}

impl PartialEq for Values {
    fn eq(&self, other: &Self) -> bool {
        self.iter()
            .map(|(it, value)| (it.key, value))
            .eq(other.iter().map(|(it, value)| (it.key, value)))
    }
}
