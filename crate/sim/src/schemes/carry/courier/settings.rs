//! How much a node carries for others, and what it does with that.

use hopcache_engine::Setup;
use hopcache_engine::prelude::*;
use hopcache_engine::settings::{Check, FromValue, Value};
use hopcache_engine::wording::quoted;

settings! {
    /// Of every protocol in which nodes carry for others.
    #[derive(Copy)]
    pub(crate) struct Options {
        "Scheme" {
            room: Room = "buffer.size", "inf", "", Kind::Text, if is_in_use;
                "Buffer size", "How much a node carries for others, beside its cache: a number of requests and items (50), bytes (20kB) or inf.";
            drops: Victim = "buffer.drop", "oldest", "", one_of(Victim::OPTIONS), if |all| is_in_use(all) && !all.is("buffer.size", "inf");
                "When the buffer is full", "What a node gives up for lack of room.";
            caches: bool = "buffer.caching", "true", "", Kind::Switch, if is_in_use;
                "Carriers keep a copy", "A node that carries an item for another also offers it to its own cache.";
        }
    }
}

/// Most scripts carry nothing.
fn is_in_use(all: &Values) -> bool {
    !all.is("protocol", "script") || all.value("script.source").text().contains("carry")
}

choices! {
    pub(crate) enum Victim {
        Oldest = "oldest", "What it took first", "The bundle that has been in the buffer longest goes.";
        Newest = "newest", "What has just come", "The buffer keeps what it has.";
        Expiring = "expiring", "What expires first", "The bundle that is nearest to its deadline goes.";
    }
}

impl Options {
    /// For a protocol in which nobody carries for another.
    pub const ALONE: Self = Self { room: Room::Bundles(0), drops: Victim::Newest, caches: false };
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Room {
    Bundles(u64),
    Bytes(u64),
}

impl FromValue for Room {
    const CHECK: Option<Check> = Some(|text| {
        if ["inf", "infinity", "∞"].contains(&text.to_lowercase().as_str()) {
            return Ok(Value::Text("inf".into()));
        }
        let cache_size = Setup::settings().find(|it| it.key == "cache.size");
        let size = cache_size.and_then(|it| it.parse(text).ok()).map(|size| size.to_string());
        size.filter(|size| !size.ends_with('%')).map(Value::Text).ok_or_else(|| {
            format!("{} is not a buffer size; use a count (50), bytes (20kB) or inf", quoted(text))
        })
    });

    fn from_value(value: &Value) -> Self {
        let amount = |digits: &str| digits.parse().unwrap_or(u64::MAX);
        match value.text().strip_suffix('B') {
            Some(bytes) => Self::Bytes(amount(bytes)),
            None => Self::Bundles(amount(value.text())),
        }
    }
}
