//! A JSON object as a row. Nested keys are joined with dots, and lists are passed over,
//! but for GeoJSON's coordinates.

use std::borrow::Cow;
use std::fmt;

use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use crate::import::limits::{COLUMNS, LABEL_BYTES};

/// The line's object, if it has one. A list with an object on each line is read too.
pub(super) fn object(line: &str) -> Option<&str> {
    let bare = line.trim().trim_start_matches('[').trim_end_matches([',', ']']).trim();
    bare.starts_with('{').then_some(bare)
}

/// Adds the keys of `line` that are new. False if it is no object.
pub(super) fn add_keys(line: &str, keys: &mut Vec<String>) -> bool {
    for_each_value(line, &mut |key, _| {
        if keys.len() < COLUMNS && key.len() <= LABEL_BYTES && !keys.iter().any(|it| it == key) {
            keys.push(key.to_owned());
        }
    })
}

/// The values of these `keys`, each empty if the line lacks it.
pub(super) fn split<'a>(line: &'a str, keys: &[String]) -> Option<Vec<Cow<'a, str>>> {
    let (mut cells, mut next) = (vec![Cow::from(""); keys.len()], 0);
    let is_whole = for_each_value(line, &mut |key, value| {
        // Keys nearly always come in the same order.
        if let Some(at) = (next..keys.len()).chain(0..next).find(|&at| keys[at] == key) {
            (cells[at], next) = (value, at + 1);
        }
    });
    is_whole.then_some(cells)
}

fn for_each_value<'a>(line: &'a str, visit: &mut dyn FnMut(&str, Cow<'a, str>)) -> bool {
    object(line).is_some_and(|text| {
        let mut reader = serde_json::Deserializer::from_str(text);
        let value = Value { path: &mut String::with_capacity(64), visit };
        value.deserialize(&mut reader).and_then(|()| reader.end()).is_ok()
    })
}

struct Value<'v, 'a> {
    path: &'v mut String,
    visit: &'v mut dyn FnMut(&str, Cow<'a, str>),
}

impl<'a> Value<'_, 'a> {
    fn is<E>(self, text: impl Into<Cow<'a, str>>) -> Result<(), E> {
        (self.visit)(self.path, text.into());
        Ok(())
    }
}

impl<'a> DeserializeSeed<'a> for Value<'_, 'a> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, reader: D) -> Result<(), D::Error> {
        reader.deserialize_any(self)
    }
}

impl<'a> Visitor<'a> for Value<'_, 'a> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("any value")
    }

    fn visit_borrowed_str<E>(self, text: &'a str) -> Result<(), E> {
        self.is(text.trim())
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.is(text.trim().to_owned())
    }

    fn visit_u64<E>(self, number: u64) -> Result<(), E> {
        self.is(number.to_string())
    }

    fn visit_i64<E>(self, number: i64) -> Result<(), E> {
        self.is(number.to_string())
    }

    fn visit_f64<E>(self, number: f64) -> Result<(), E> {
        self.is(number.to_string())
    }

    fn visit_bool<E>(self, on: bool) -> Result<(), E> {
        self.is(if on { "true" } else { "false" })
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.is("")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<(), A::Error> {
        let Self { path, visit } = self;
        let (outer, is_point) = (path.len(), path.ends_with("coordinates"));
        for axis in [" (lon)", " (lat)"].into_iter().filter(|_| is_point) {
            path.push_str(axis);
            list.next_element_seed(Value { path, visit })?;
            path.truncate(outer);
        }
        IgnoredAny.visit_seq(list).map(drop)
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> Result<(), A::Error> {
        let Self { path, visit } = self;
        let outer = path.len();
        while map.next_key_seed(Key(path))?.is_some() {
            map.next_value_seed(Value { path, visit })?;
            path.truncate(outer);
        }
        Ok(())
    }
}

/// Appends a key to the path.
struct Key<'v>(&'v mut String);

impl<'a> DeserializeSeed<'a> for Key<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'a>>(self, reader: D) -> Result<(), D::Error> {
        reader.deserialize_str(self)
    }
}

impl Visitor<'_> for Key<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a key")
    }

    fn visit_str<E>(self, key: &str) -> Result<(), E> {
        if !self.0.is_empty() {
            self.0.push('.');
        }
        self.0.push_str(key);
        Ok(())
    }
}
