//! What each key of a link or a scenario file means.

use hopcache_sim::scenario::{Value, presets, setting, settings};
use hopcache_sim::wording::{nearest, quoted};
use hopcache_sim::{Error, Scenario, script};

use super::conflicts::{given_twice, no_figure, no_goal, versus_conflict};
use super::{Link, Pairs, VERSION, View};
use crate::exercise::{self, Exercise};

/// The keys that describe a figure. So do `set.KEY` and the series `s1`, `s2` and so on.
const FIGURE_KEYS: &[&str] =
    &["figure", "reading", "seeds", "x", "at", "by", "by_at", "y", "chart", "baseline"];

const PAGE_KEYS: &[&str] = &[
    "speed",
    "node",
    "item",
    "scheme",
    "story",
    "step",
    "diagram",
    "zoom",
    "centre",
    "open",
    "embed",
    "panels",
    "controls",
    "autoplay",
    "theme",
    "read.movement",
    "read.requests",
];

const OWN_KEYS: &[&str] = &["preset", "version", "view", "vs"];

/// Reading stops here, because wording a fault takes far longer than reading a sound key.
const MOST_FAULTS: usize = 20;

const VIEWS: [(&str, View); 3] =
    [("playground", View::Playground), ("split", View::Split), ("figures", View::Figures)];

/// A pair that could not be used.
pub(crate) struct Fault {
    /// Its place among the pairs, unless the fault is that one is missing.
    pub index: Option<usize>,
    pub error: Error,
}

/// What a list of pairs gives when the faulty ones are skipped.
pub(crate) struct Reading {
    pub link: Link,
    pub has_preset: bool,
    /// The fault that matters most: the version's, then the preset's, then the first.
    pub fault: Option<Fault>,
}

impl Reading {
    pub fn strict(self) -> Result<Link, Fault> {
        match self.fault {
            Some(fault) => Err(fault),
            None if self.has_preset => Ok(self.link),
            None => {
                let names: Vec<_> = presets().iter().map(|preset| preset.name).collect();
                let message = format!("it is missing; set it to one of {}", names.join(", "));
                Err(Fault { index: None, error: Error::at("preset", message) })
            }
        }
    }
}

pub(crate) fn read_pairs(pairs: &[(String, String)]) -> Reading {
    let keys: Vec<_> = pairs.iter().map(|(key, _)| key.trim().to_ascii_lowercase()).collect();
    // The preset replaces the scenario, so it has to come before the settings.
    let stage = |key: &str| match key {
        "v" | "version" => 0,
        "preset" => 1,
        _ => 2,
    };
    let home = Scenario::preset(presets()[0].name).expect("presets are known by their names");
    let mut link = Link { versus: Some(Vec::new()), ..Link::new(home) };
    let mut faults = Vec::new();
    let mut seen: Vec<(&str, &str)> = Vec::new();
    for now in 0..3 {
        for (index, key) in keys.iter().enumerate().filter(|(_, key)| stage(key) == now) {
            // A script's first lines count in its errors, even if they are empty.
            let value = pairs[index].1.trim_end();
            let value = if key.ends_with(script::SOURCE) { value } else { value.trim_start() };
            let applied = match seen.iter().find(|(earlier, _)| earlier == key) {
                Some((_, earlier)) if *earlier == value => Ok(()),
                Some((_, earlier)) => Err(given_twice(key, earlier, value)),
                None => link.apply(key, value).map(|()| seen.push((key, value))),
            };
            faults.extend(applied.err().map(|error| Fault { index: Some(index), error }));
            if faults.len() >= MOST_FAULTS {
                break;
            }
        }
    }
    let given = |key| seen.iter().any(|(name, _)| *name == key);
    if !given("vs") && link.versus.as_ref().is_some_and(Vec::is_empty) {
        link.versus = Some(default_versus());
    }
    if !given("view") && given("figure") {
        link.view = View::Figures;
    }
    let has_preset = keys.iter().any(|key| key == "preset");
    if has_preset && !given("figure") && link.view != View::Figures {
        let stray = keys.iter().position(|key| describes_figure(key));
        faults.extend(
            stray.map(|index| Fault { index: Some(index), error: no_figure(&keys[index]) }),
        );
    }
    // A link that only points to a file may take its goal from there.
    if has_preset && !keys.iter().any(|key| key == "goal") {
        let stray = keys.iter().position(|key| exercise::describes(key));
        faults
            .extend(stray.map(|index| Fault { index: Some(index), error: no_goal(&keys[index]) }));
    }
    if has_preset && link.param("goal").is_none() {
        link.params.retain(|(key, _)| !exercise::describes(key));
    }
    Reading { link, has_preset, fault: faults.into_iter().next() }
}

impl Link {
    fn apply(&mut self, key: &str, value: &str) -> Result<(), Error> {
        match key {
            "v" | "version" => check_version(key, value)?,
            "$schema" => {}
            "preset" => self.scenario = Scenario::preset(value)?,
            "view" => self.view = read_view(value)?,
            "t" => self.time = Some(read_time(value)?),
            "vs" if self.versus.as_ref().is_some_and(|changes| !changes.is_empty()) => {
                return Err(versus_conflict());
            }
            "vs" if value.eq_ignore_ascii_case("off") => self.versus = None,
            "vs" if value.eq_ignore_ascii_case("same") => {}
            "vs" => {
                let remedy = "write vs=off, or what the second scheme changes, as in vs.policy=lru";
                return Err(Error::at(key, format!("{} is not known; {remedy}", quoted(value))));
            }
            _ if describes_figure(key) || PAGE_KEYS.contains(&key) => {
                self.params.push((key.to_owned(), value.to_owned()));
            }
            _ if exercise::describes(key) => {
                let pair = (key.to_owned(), value.to_owned());
                Exercise::of(&self.scenario, std::slice::from_ref(&pair))?;
                self.params.push(pair);
            }
            _ => match key.strip_prefix("vs.") {
                Some(key) => self.compare(key, value)?,
                None => self.scenario.set(key, value).map_err(|error| suggest(key, error))?,
            },
        }
        Ok(())
    }

    fn compare(&mut self, key: &str, value: &str) -> Result<(), Error> {
        let value = setting(key).and_then(|it| it.parse(value)).map_err(in_versus)?;
        let changes = self.versus.as_mut().ok_or_else(versus_conflict)?;
        changes.push((key.to_owned(), value.to_string()));
        Ok(())
    }

    /// Every key but the version and the preset, leaving out what a reader would assume.
    pub(crate) fn entries(&self) -> Vec<(String, Value)> {
        let text = |value: &str| Value::Text(value.to_owned());
        let changes = self.scenario.changes().into_iter();
        let mut entries: Vec<_> = changes.map(|(it, value)| (it.key.to_owned(), value)).collect();
        match &self.versus {
            None => entries.push(("vs".into(), text("off"))),
            Some(changes) if changes.is_empty() => entries.push(("vs".into(), text("same"))),
            Some(changes) if *changes == default_versus() => {}
            Some(changes) => entries.extend(changes.iter().map(|(key, value)| {
                let typed = setting(key).and_then(|it| it.parse(value));
                (format!("vs.{key}"), typed.unwrap_or_else(|_| text(value)))
            })),
        }
        let assumed = if self.param("figure").is_some() { View::Figures } else { View::Playground };
        let stated = VIEWS.iter().filter(|(_, view)| *view == self.view && *view != assumed);
        entries.extend(stated.map(|(name, _)| ("view".into(), text(name))));
        entries.extend(self.time.map(|time| ("t".into(), Value::Number(time))));
        entries.extend(self.params.iter().map(|(key, value)| (key.clone(), text(value))));
        entries
    }
}

pub(super) fn default_versus() -> Pairs {
    vec![("policy".into(), "none".into())]
}

/// Points an error in the second scheme at its `vs.` key.
pub(super) fn in_versus(error: Error) -> Error {
    Error::at(&error.key.map_or("vs".into(), |key| format!("vs.{key}")), error.message)
}

/// The named keys that pass to the page as text.
pub(crate) fn params() -> impl Iterator<Item = &'static str> {
    FIGURE_KEYS.iter().chain(PAGE_KEYS).copied().chain(exercise::KEYS)
}

fn describes_figure(key: &str) -> bool {
    let series = key.strip_prefix('s').is_some_and(|number| number.parse::<u8>().is_ok());
    let switch = key.strip_prefix("set.").is_some_and(|key| setting(key).is_ok());
    series || switch || FIGURE_KEYS.contains(&key)
}

/// Widens the simulator's guess at an unknown key to the keys that are not settings.
fn suggest(key: &str, error: Error) -> Error {
    if error.key.is_some() {
        return error;
    }
    if let Some(Err(error)) = key.strip_prefix("set.").map(setting) {
        return Error::at("set", error.message);
    }
    let others = || OWN_KEYS.iter().copied().chain(params());
    match nearest(key, settings().iter().map(|setting| setting.key).chain(others())) {
        Some(guess) if others().any(|other| other == guess) => {
            Error::new(format!("{} is not a key; did you mean {guess}?", quoted(key)))
        }
        _ => error,
    }
}

fn check_version(key: &str, value: &str) -> Result<(), Error> {
    let fault = match value.parse::<u64>() {
        Ok(version) if version > VERSION.into() => format!(
            "version {version} is newer than this Hopcache, which reads version {VERSION}; open it \
             where it was made, or update Hopcache"
        ),
        Ok(1..) => return Ok(()),
        _ => format!("{} is not a version; write {VERSION}", quoted(value)),
    };
    Err(Error::at(key, fault))
}

fn read_view(value: &str) -> Result<View, Error> {
    let found = VIEWS.iter().find(|(name, _)| name.eq_ignore_ascii_case(value));
    found.map(|(_, view)| *view).ok_or_else(|| {
        Error::at(
            "view",
            format!("{} is not known; use playground, split or figures", quoted(value)),
        )
    })
}

fn read_time(value: &str) -> Result<f64, Error> {
    let time = value.parse::<f64>().ok().filter(|time| (0.0..=1e9).contains(time));
    time.map(f64::abs).ok_or_else(|| {
        Error::at("t", format!("{} is not a time; use seconds from 0 to 1e9", quoted(value)))
    })
}
