//! The three ways to write a cache's size.

use crate::settings;
use crate::settings::{Check, FromValue, Kind, Value};
use crate::wording::quoted;

settings! {
    /// The room in each cache.
    pub(crate) struct Room {
        "Scheme" {
            size: CacheSize = "cache.size", "16", "", Kind::CacheSize;
                "Cache size", "How much each node can keep: a number of items (16), bytes (2500B, 2MB) or a share of all the data there is (0.5%).";
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum CacheSize {
    Items(u64),
    Bytes(u64),
    /// Of the bytes of all items together.
    Percent(f64),
}

const LARGEST: f64 = 1e12;

impl CacheSize {
    pub fn counts_bytes(self) -> bool {
        !matches!(self, Self::Items(_))
    }

    fn parse(text: &str) -> Result<Self, String> {
        let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '%');
        let unit = text[number.len()..].to_ascii_lowercase();
        let amount = number.trim().parse::<f64>().ok().filter(|n| (0.0..=LARGEST).contains(n));
        let bytes = |count: f64| (count <= LARGEST).then_some(Self::Bytes(count.round() as u64));
        let size = amount.and_then(|amount| match unit.as_str() {
            "" | "items" if amount.fract() == 0.0 => Some(Self::Items(amount as u64)),
            "b" if amount.fract() == 0.0 => bytes(amount),
            "kb" => bytes(amount * 1e3),
            "mb" => bytes(amount * 1e6),
            "gb" => bytes(amount * 1e9),
            "%" if amount <= 100.0 => Some(Self::Percent(amount + 0.0)),
            _ => None,
        });
        size.ok_or_else(|| {
            format!(
                "{} is not a cache size; use whole items (16), bytes (2500B, 2MB; at most 1000GB) \
                 or a share of all bytes (0.5%)",
                quoted(text)
            )
        })
    }

    fn value(self) -> Value {
        match self {
            Self::Items(items) => Value::Number(items as f64),
            Self::Bytes(bytes) => Value::Text(format!("{bytes}B")),
            Self::Percent(percent) => Value::Text(format!("{percent}%")),
        }
    }
}

impl FromValue for CacheSize {
    const CHECK: Option<Check> = Some(|text| Self::parse(text).map(Self::value));

    fn from_value(value: &Value) -> Self {
        Self::parse(&value.to_string()).expect("the size was checked when it was set")
    }
}
