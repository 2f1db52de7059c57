//! What a figure is: the format of the papers' figures and of users' experiment files.

use hopcache_sim::scenario::setting;
use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Scenario};
use serde::{Deserialize, Serialize};

use super::changes::{Changes, texts};
use super::statement::Claim;
use super::worlds;

/// The version of experiment files and of results that this release writes, and the newest that
/// it reads.
pub(super) const FORMAT: u32 = 1;

/// The id of an experiment that names none.
pub(super) const CUSTOM: &str = "custom";

/// A base scenario, an axis, series, measures and claims.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Figure {
    /// The version of the format.
    #[serde(default = "format")]
    #[cfg_attr(feature = "typescript", tsify(type = "number"))]
    pub version: u32,
    /// The name of its files: letters, digits, `-` and `_`.
    #[serde(default = "custom")]
    pub id: String,
    /// What it shows, in a few words. If empty, one is made from the axis and the measures.
    #[serde(default)]
    pub title: String,
    /// What a reader needs to know to read it rightly.
    #[serde(default)]
    pub caption: String,
    /// The preset that its scenarios start from.
    pub preset: String,
    /// What all its runs change in the preset.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub set: Changes,
    /// A setting's key, `time` or `served` to follow the live nodes, `latency`, `hops` or `place` for
    /// the share served, `world` for a ranking in each of several worlds, or empty for one ranking.
    #[serde(default)]
    pub x: String,
    /// The values on the axis. Each entry may be a range such as `1..6`.
    #[serde(default, deserialize_with = "texts")]
    pub at: Vec<String>,
    /// The key of a second setting to vary, in panels or down the side of a heat map.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub by: String,
    /// Its values.
    #[serde(default, deserialize_with = "texts", skip_serializing_if = "Vec::is_empty")]
    pub by_at: Vec<String>,
    /// What all points are compared with, seed by seed: a series' name, or `KEY=VALUE` of a series or
    /// of either factor.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub baseline: String,
    /// The keys of the measures.
    pub y: Vec<String>,
    /// How several measures are shown.
    #[serde(default)]
    pub chart: ChartKind,
    /// What stacked measures add up to.
    #[serde(default)]
    pub total: String,
    /// The schemes that are compared.
    pub series: Vec<Series>,
    /// What is said of it.
    #[serde(default)]
    pub claims: Vec<Claim>,
    /// The choices that its results depend on most.
    #[serde(default)]
    pub assumptions: Vec<Assumption>,
    /// Whether its workload stands in for a real log, which `workload.file` can supply.
    #[serde(default)]
    pub stand_in: bool,
    /// Where the paper makes those claims that name no section of their own.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub section: String,
    /// The values of the axis that the paper gives, if it gives only some. Claims are judged there.
    #[serde(default, deserialize_with = "texts", skip_serializing_if = "Vec::is_empty")]
    pub paper_at: Vec<String>,
    /// The reading of its paper that it has been given, or empty for the preset.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub reading: String,
}

/// How a figure with an axis shows its measures.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ChartKind {
    /// A line chart for each measure.
    #[default]
    Lines,
    /// Bars, with the measures stacked on each other.
    Bars,
    /// A heat map over both factors, for each measure and series.
    Heat,
    /// A ranking by the first measure, and a plot of each other measure against it.
    Scatter,
}

/// One scheme in a figure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Series {
    /// What claims call it: one word.
    #[serde(default)]
    pub name: String,
    /// Its name in the legend. If empty, one is made from its settings.
    #[serde(default)]
    pub label: String,
    /// What it changes in the base scenario.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub set: Changes,
}

/// Something that a paper leaves open and that moves the results.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Assumption {
    /// Its name.
    pub label: String,
    /// Why it is open, and what hangs on it.
    pub help: String,
    /// The ways to settle it.
    pub readings: Vec<Reading>,
}

/// One way to settle an [`Assumption`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Reading {
    /// Its name on the switch.
    pub label: String,
    /// The settings that express it.
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub set: Changes,
}

fn format() -> u32 {
    FORMAT
}

fn custom() -> String {
    CUSTOM.into()
}

impl Figure {
    /// Reads an experiment file. An error names the line where there is one.
    pub fn from_toml(text: &str) -> Result<Self, Error> {
        let located = |error: toml::de::Error| {
            let before = error.span().and_then(|span| text.as_bytes().get(..span.start));
            let line = before.map(|before| memchr::memchr_iter(b'\n', before).count() + 1);
            let line = line.map(|line| format!("line {line}: ")).unwrap_or_default();
            Error::new(format!("{line}{}", error.message().trim()))
        };
        // A newer file may have keys that this release does not know, so its version comes first.
        let table: toml::Table = toml::from_str(text).map_err(located)?;
        match table.get("version").and_then(toml::Value::as_integer) {
            Some(version) if version > FORMAT.into() => Err(Error::at(
                "version",
                format!("this Hopcache reads version {FORMAT}, not {version}; update Hopcache"),
            )),
            _ if table.contains_key("reading") => Err(Error::at(
                "reading",
                "only the papers' figures have readings; put its settings under set",
            )),
            _ => toml::from_str(text).map_err(located),
        }
    }

    /// The scenario that its series and axis start from.
    pub fn scenario(&self) -> Result<Scenario, Error> {
        let mut scenario = Scenario::preset(&self.preset)?;
        self.set.apply(&mut scenario)?;
        Ok(scenario)
    }

    /// Refuses a change to `key` in the base scenario if the figure would override it.
    pub fn allows_change(&self, key: &str) -> Result<(), Error> {
        let key = setting(key)?.key;
        let reason = match key {
            "seed" => "a figure runs several seeds; choose them with seeds",
            _ if self.x.eq_ignore_ascii_case(key) || self.by.eq_ignore_ascii_case(key) => {
                "it is this figure's axis; choose other values in an experiment of your own"
            }
            _ if self.x.eq_ignore_ascii_case(worlds::KEY) && worlds::decide(key) => {
                "each world has its own; choose one world in an experiment of your own"
            }
            _ if self.series.iter().any(|series| series.set.has(key)) => {
                "this figure's series set it; choose other series in an experiment of your own"
            }
            _ => return Ok(()),
        };
        Err(Error::at(key, reason))
    }

    /// A claim's text, with the series' labels in place of their names.
    pub(crate) fn wording(&self, claim: &Claim) -> String {
        self.series.iter().fold(claim.text.clone(), |text, series| {
            text.replace(&format!("{{{}}}", series.name), &series.legend())
        })
    }

    pub(super) fn check_id(&self) -> Result<(), Error> {
        let is_plain = |c: char| c.is_ascii_alphanumeric() || matches!(c, '-' | '_');
        if (1..=64).contains(&self.id.len()) && self.id.chars().all(is_plain) {
            return Ok(());
        }
        let remedy = "use up to 64 letters, digits, - and _";
        Err(Error::at("id", format!("{} cannot name a file; {remedy}", quoted(&self.id))))
    }
}

impl Series {
    /// Its name in the legend.
    pub fn legend(&self) -> String {
        if self.label.is_empty() { self.set.label() } else { self.label.clone() }
    }
}
