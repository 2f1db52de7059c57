//! The one error that a scenario can give.

use serde::Serialize;

/// Why a scenario was refused, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[error("{}{message}", key.as_ref().map(|key| format!("{key}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct Error {
    /// The setting at fault, where there is one, so that a form can point at its field.
    pub key: Option<String>,
    /// The fault and its remedy.
    pub message: String,
}

impl Error {
    /// An error that belongs to no setting.
    pub fn new(message: impl Into<String>) -> Self {
        Self { key: None, message: message.into() }
    }

    /// An error in the setting `key`.
    pub fn at(key: &str, message: impl Into<String>) -> Self {
        Self { key: Some(key.to_owned()), message: message.into() }
    }
}

/// Refuses a run in the name of `key` unless the rule `holds`.
pub(crate) fn require(holds: bool, key: &str, fault: impl FnOnce() -> String) -> Result<(), Error> {
    if holds { Ok(()) } else { Err(Error::at(key, fault())) }
}
