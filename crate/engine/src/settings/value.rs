//! The value of a setting, and its typed readings.

use std::fmt;

use serde::{Serialize, Serializer};

/// A setting's value in canonical form. `Display` gives the text that links and `--set` take.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Possibly infinite, never NaN.
    Number(f64),
    /// On or off.
    Switch(bool),
    /// A name, a size with its unit, a formula or a list of events; empty when unset.
    Text(String),
}

impl Value {
    /// The number, if this is one.
    pub fn number(&self) -> Option<f64> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }

    /// The text, or nothing if this is a number or a switch.
    pub fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            _ => "",
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(out),
            Self::Switch(on) => on.fmt(out),
            Self::Text(text) => text.fmt(out),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match *self {
            // JSON has no infinity.
            Self::Number(number) if number.is_infinite() => out.serialize_str("inf"),
            Self::Number(number) if number.fract() == 0.0 => out.serialize_i64(number as i64),
            Self::Number(number) => out.serialize_f64(number),
            Self::Switch(on) => out.serialize_bool(on),
            Self::Text(ref text) => out.serialize_str(text),
        }
    }
}

/// Gives the canonical value of some text, or else its fault and the remedy.
pub type Check = fn(&str) -> Result<Value, String>;

/// A type that a setting can have.
pub trait FromValue {
    /// Takes the place of the kind's check, for text with a syntax of its own.
    const CHECK: Option<Check> = None;

    /// Reads a value that has passed the check.
    fn from_value(value: &Value) -> Self;
}

impl FromValue for f64 {
    fn from_value(value: &Value) -> Self {
        value.number().expect("the setting is declared as a number")
    }
}

impl FromValue for u64 {
    fn from_value(value: &Value) -> Self {
        f64::from_value(value) as u64
    }
}

impl FromValue for u32 {
    fn from_value(value: &Value) -> Self {
        f64::from_value(value) as u32
    }
}

impl FromValue for bool {
    fn from_value(value: &Value) -> Self {
        *value == Value::Switch(true)
    }
}

impl FromValue for String {
    fn from_value(value: &Value) -> Self {
        value.text().to_owned()
    }
}
