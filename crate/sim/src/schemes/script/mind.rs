//! A node's `this`, which its protocol's handlers and its policy's take turns to hold.

use hopcache_engine::prelude::Entry;
use hopcache_engine::scheme::Memo;
use rhai::{Dynamic, Map};

use super::limits::Memory;
use super::text::listed;

/// What has happened in the cache.
#[derive(Clone, Copy)]
pub(super) enum News {
    Stored(Entry),
    /// True if the node's own user was served.
    Hit(Entry, bool),
    Evicted(Entry),
}

#[derive(Clone)]
pub(super) struct Mind {
    /// None while a handler holds it.
    pub state: Option<Dynamic>,
    /// The state's share of the run's memory. None until `on_start`.
    pub memory: Option<Memory>,
    /// What the policy is to hear once the state is free.
    pub news: Vec<News>,
}

impl Default for Mind {
    fn default() -> Self {
        Self { state: Some(Map::new().into()), memory: None, news: Vec::new() }
    }
}

impl Mind {
    /// Takes the state back from a handler, and tells whether the run has room for it.
    pub fn restore(&mut self, state: Dynamic) -> Result<(), String> {
        let state = self.state.insert(state);
        self.memory.as_mut().map_or(Ok(()), |memory| memory.hold(state))
    }
}

impl Memo for Mind {
    fn describe(&self) -> Option<String> {
        self.state.as_ref().map(listed)
    }
}

impl News {
    /// Its handler, and what that is given.
    pub fn call(self) -> (&'static str, Dynamic) {
        match self {
            Self::Stored(entry) => ("on_store", fields_of(&entry).into()),
            Self::Evicted(entry) => ("on_evict", fields_of(&entry).into()),
            Self::Hit(entry, is_local) => {
                let mut fields = fields_of(&entry);
                fields.insert("local".into(), is_local.into());
                ("on_hit", fields.into())
            }
        }
    }
}

/// An entry as a script gets it.
pub(super) fn fields_of(entry: &Entry) -> Map {
    let whole = |number: u32| Dynamic::from(i64::from(number));
    Map::from([
        ("item".into(), whole(entry.item)),
        ("size".into(), whole(entry.size)),
        ("hops".into(), whole(entry.hops)),
        ("uses".into(), whole(entry.accesses)),
        ("stored".into(), entry.stored.into()),
        ("used".into(), entry.last_access().into()),
    ])
}
