//! What varies along a figure.

use hopcache_sim::scenario::{Kind, setting};
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, script};
use serde::Serialize;

use super::changes::value_label;
use super::quantity::Clock;
use super::worlds;
use crate::sweep::parse_values;

const MOST_VALUES: usize = 100;

/// The axis of a figure, with its values.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Axis {
    /// A setting's key, `time`, `served`, `latency`, `hops`, `place`, `world`, or empty in a ranking.
    pub key: &'static str,
    /// Its name.
    pub label: &'static str,
    /// Empty if it has none.
    pub unit: &'static str,
    /// The values as `--set` takes them. A ranking has one, which is empty.
    pub values: Vec<String>,
    /// The values as a reader sees them.
    pub texts: Vec<String>,
    /// Set if the axis follows the course of each run instead of changing a setting.
    #[serde(skip)]
    pub(super) clock: Option<Clock>,
}

impl Axis {
    /// A clock without values gets them from [`Self::spanning`], once the runs' ends are known.
    pub(super) fn new(key: &str, at: &[String]) -> Result<Self, Error> {
        let (key, label, unit, clock) = match key.trim().to_ascii_lowercase().as_str() {
            "" => ("", "", "", None),
            "time" => ("time", "Time", "s", Some(Clock::Time)),
            "served" => ("served", "Requests served", "", Some(Clock::Served)),
            "latency" => ("latency", "Latency", "", Some(Clock::Latency)),
            "hops" => ("hops", "Hops", "", Some(Clock::Hops)),
            "place" if at.is_empty() => ("place", "Place", "m", Some(Clock::Place)),
            "place" => return Err(Error::at("at", "the area gives the places; list none")),
            worlds::KEY => (worlds::KEY, "World", "", None),
            key => match setting(key).map_err(|error| Error::at("x", error.message))? {
                it if it.key == "seed" || matches!(it.kind, Kind::File) => {
                    let remedy = "every point of a figure shares its seeds and its files";
                    return Err(Error::at("x", format!("{key} cannot be the axis: {remedy}")));
                }
                it if [script::FILE, script::SOURCE].contains(&it.key) => {
                    return Err(Error::at("x", "scripts cannot be the axis; give each a series"));
                }
                it => (it.key, it.label, it.unit, None),
            },
        };
        let axis = Self { key, label, unit, values: vec![], texts: vec![], clock };
        let values = match axis.read(at)? {
            values if values.is_empty() && key.is_empty() => vec![String::new()],
            values if values.is_empty() && axis.has_worlds() => {
                worlds::all().iter().map(|world| world.name.clone()).collect()
            }
            values if values.is_empty() && clock.is_none() => {
                return Err(Error::at("at", format!("{key} has no values; list some")));
            }
            values => values,
        };
        if let Some((_, twice)) = values.iter().enumerate().find(|(i, v)| values[..*i].contains(v))
        {
            return Err(Error::at("at", format!("{} is given twice; keep one", quoted(twice))));
        }
        let counts_items =
            key == "cache.size" && values.iter().all(|size| size.parse::<u64>().is_ok());
        Ok(Self { unit: if counts_items { "items" } else { unit }, ..axis }.with(values))
    }

    pub(super) fn with(self, values: Vec<String>) -> Self {
        let has_layouts = setting(self.key).is_ok_and(|it| matches!(it.kind, Kind::Layout));
        let text = |(index, value): (usize, &String)| match value.as_str() {
            _ if has_layouts => format!("Layout {}", index + 1),
            "inf" => "∞".into(),
            _ if self.clock == Some(Clock::Latency) => match value.parse::<f64>() {
                Ok(ms @ 1e3..) => format!("{} s", ms / 1e3),
                _ => format!("{value} ms"),
            },
            name if self.has_worlds() => {
                worlds::named(name).map_or(name, |world| &world.label).into()
            }
            value => value_label(self.key, value),
        };
        Self { texts: values.iter().enumerate().map(text).collect(), values, ..self }
    }

    /// The canonical values in a list of values and ranges.
    fn read(&self, list: &[String]) -> Result<Vec<String>, Error> {
        // A clock's values obey the rules of the warm-up: a number from 0.
        let rules = if self.clock.is_some() { "warmup" } else { self.key };
        let mut values = Vec::new();
        for entry in list {
            if self.key.is_empty() {
                return Err(Error::at("at", "there is no axis for these values; name one with x"));
            }
            if self.has_worlds() {
                for name in entry.split(',') {
                    values.push(worlds::named(name)?.name.clone());
                }
            } else {
                values
                    .extend(parse_values(rules, entry).map_err(|it| Error::at("at", it.message))?);
            }
            if values.len() > MOST_VALUES {
                return Err(Error::at("at", format!("use at most {MOST_VALUES} values")));
            }
        }
        Ok(values)
    }

    /// Where each of a list of values stands on the axis.
    pub(super) fn find(&self, list: &[String]) -> Result<Vec<usize>, Error> {
        let place = |value: &String| {
            self.values.iter().position(|own| own == value).ok_or_else(|| {
                let known = self.values.join(", ");
                Error::at("at", format!("{} is not on the axis; use {known}", quoted(value)))
            })
        };
        self.read(list)?.iter().map(place).collect()
    }

    /// The setting that changes along the axis, if one does.
    pub(super) fn setting(&self) -> Option<&'static str> {
        Some(self.key).filter(|key| !key.is_empty() && self.clock.is_none() && !self.has_worlds())
    }

    /// Whether it follows a run through time, which each run does only so far.
    pub(super) fn is_course(&self) -> bool {
        matches!(self.clock, Some(Clock::Time | Clock::Served))
    }

    pub(super) fn has_worlds(&self) -> bool {
        self.key == worlds::KEY
    }

    /// Whether each value has runs of its own.
    pub(super) fn varies_runs(&self) -> bool {
        self.has_worlds() || self.setting().is_some()
    }

    /// This axis with round values up to `end`. Latencies grow by factors.
    pub(super) fn spanning(&self, end: f64) -> Self {
        let steps = (0..10).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        if self.clock == Some(Clock::Latency) {
            let count = steps.clone().take_while(|&step| (step as f64) < end).count();
            return self.clone().with(steps.take(count + 1).map(|it| it.to_string()).collect());
        }
        let step = steps.into_iter().find(|&step| step as f64 * 40.0 >= end).unwrap_or(u64::MAX);
        // A distribution must reach its last request.
        let end = if self.clock == Some(Clock::Hops) { end + step as f64 - 1.0 } else { end };
        self.clone().with((0..=end as u64 / step).map(|i| (i * step).to_string()).collect())
    }

    /// The value at `index` with its unit, as part of a sentence.
    pub(super) fn phrase(&self, index: usize) -> String {
        let text = &self.texts[index];
        if self.unit.is_empty() || text == "∞" {
            text.clone()
        } else {
            format!("{text} {}", self.unit)
        }
    }
}
