//! The axis `world`: a few whole scenarios, across which schemes are ranked.

use std::sync::LazyLock;

use hopcache_sim::scenario::settings;
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Scenario};
use serde::Deserialize;

use super::Changes;

pub(super) const KEY: &str = "world";

#[derive(Deserialize)]
pub(super) struct World {
    pub name: String,
    pub label: String,
    preset: String,
    set: Changes,
}

static WORLDS: LazyLock<Vec<World>> = LazyLock::new(|| {
    #[derive(Deserialize)]
    struct File {
        world: Vec<World>,
    }
    toml::from_str::<File>(include_str!("data/worlds.toml")).expect("the data are worlds").world
});

/// The keys in which the worlds differ, apart from the scheme.
static OWN_KEYS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let all: Vec<_> = WORLDS.iter().map(World::own_scenario).collect();
    let differs = |key: &&str| all.iter().any(|it| it.get(key).ok() != all[0].get(key).ok());
    let keys = settings().iter().map(|setting| setting.key);
    keys.filter(|key| *key != "protocol").filter(differs).collect()
});

pub(super) fn all() -> &'static [World] {
    &WORLDS
}

pub(super) fn named(name: &str) -> Result<&'static World, Error> {
    all().iter().find(|world| world.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names = Vec::from_iter(all().iter().map(|world| world.name.as_str())).join(", ");
        Error::at("at", format!("{} is not a world; use {names}", quoted(name)))
    })
}

/// Whether each world has its own value for `key`.
pub(super) fn decide(key: &str) -> bool {
    OWN_KEYS.contains(&key) || matches!(key, "mobility.file" | "workload.file")
}

impl World {
    /// The world, with the values of `base` for all that the worlds leave open.
    pub fn on(&self, base: &Scenario) -> Result<Scenario, Error> {
        let mut scenario = self.own_scenario();
        let differences = Changes::between(&scenario, base);
        differences.only(|key| !decide(key)).apply(&mut scenario)?;
        Ok(scenario)
    }

    fn own_scenario(&self) -> Scenario {
        let mut scenario = Scenario::preset(&self.preset).expect("a world has a preset");
        self.set.apply(&mut scenario).expect("a world's settings are valid");
        scenario
    }
}
