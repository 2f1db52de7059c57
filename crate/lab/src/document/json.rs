//! The JSON syntax of scenario files.

use std::borrow::Cow;
use std::fmt;

use hopcache_sim::scenario::Value;
use serde::Deserialize;
use serde::de::{self, DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::{Entry, Located, nested, not_one_value};

pub(super) fn read(text: &str) -> Result<Vec<Entry>, Located> {
    let mut entries = Vec::new();
    let mut reader = serde_json::Deserializer::from_str(text);
    let root = Flatten { text, key: String::new(), offset: None, entries: &mut entries };
    root.deserialize(&mut reader).and_then(|()| reader.end()).map_err(|error| {
        let before = text.split_inclusive('\n').take(error.line().saturating_sub(1));
        let whole = error.to_string();
        let fault = whole.rsplit_once(" at line ").map_or(whole.as_str(), |(fault, _)| fault);
        let message = match () {
            () if error.is_data() => fault.to_owned(),
            () if error.is_eof() => "the JSON ends too early; copy the whole file again".to_owned(),
            () => format!(
                "this is not valid JSON ({fault}); check the quotes and commas, and remove comments"
            ),
        };
        (Some(before.map(str::len).sum()), message)
    })?;
    Ok(entries)
}

pub(super) fn write(entries: &[(String, Value)]) -> String {
    let pair = |(key, value): &(String, Value)| (key.clone(), serde_json::json!(value));
    format!("{:#}\n", serde_json::Value::Object(entries.iter().map(pair).collect()))
}

/// Collects the values under `key`. Unlike a parsed tree, it keeps repeated keys and their places.
struct Flatten<'a> {
    text: &'a str,
    key: String,
    offset: Option<usize>,
    entries: &'a mut Vec<Entry>,
}

/// Borrowed from the text unless it has escapes, so that its address tells its offset.
#[derive(Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl Flatten<'_> {
    fn keep<E>(self, value: impl ToString) -> Result<(), E> {
        self.entries.push(Entry { key: self.key, value: value.to_string(), offset: self.offset });
        Ok(())
    }
}

impl<'de> DeserializeSeed<'de> for Flatten<'_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, reader: D) -> Result<(), D::Error> {
        reader.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Flatten<'_> {
    type Value = ();

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a setting's value")
    }

    fn visit_bool<E>(self, on: bool) -> Result<(), E> {
        self.keep(on)
    }

    fn visit_i64<E>(self, number: i64) -> Result<(), E> {
        self.keep(number)
    }

    fn visit_u64<E>(self, number: u64) -> Result<(), E> {
        self.keep(number)
    }

    fn visit_f64<E>(self, number: f64) -> Result<(), E> {
        self.keep(number)
    }

    fn visit_str<E>(self, text: &str) -> Result<(), E> {
        self.keep(text)
    }

    fn visit_unit<E: de::Error>(self) -> Result<(), E> {
        let key = hopcache_sim::wording::quoted(&self.key);
        Err(E::custom(format!("{key} is null; leave it out, or write \"inf\" for infinity")))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, _: A) -> Result<(), A::Error> {
        Err(de::Error::custom(not_one_value(&self.key)))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        while let Some(Key(name)) = map.next_key()? {
            let offset = match name {
                Cow::Borrowed(name) => name.as_ptr().addr().checked_sub(self.text.as_ptr().addr()),
                Cow::Owned(_) => None,
            };
            let (text, key) = (self.text, nested(&self.key, &name));
            map.next_value_seed(Flatten { text, key, offset, entries: self.entries })?;
        }
        Ok(())
    }
}
