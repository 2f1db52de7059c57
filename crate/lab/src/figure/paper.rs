//! The ways to read each paper, from `data/readings`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use hopcache_sim::Error;
use hopcache_sim::scenario::setting;
use hopcache_sim::wording::quoted;
use serde::{Deserialize, Serialize};

use super::changes::Changes;
use super::definition::Figure;
use super::overall::Overall;
use super::statement::Claim;

const FILES: [(&str, &str); 5] = [
    ("lim", include_str!("data/readings/lim.toml")),
    ("choudhary", include_str!("data/readings/choudhary.toml")),
    ("young", include_str!("data/readings/young.toml")),
    ("chan", include_str!("data/readings/chan.toml")),
    ("leu", include_str!("data/readings/leu.toml")),
];

static PAPERS: LazyLock<[Paper; 5]> = LazyLock::new(|| {
    FILES.map(|(name, text)| {
        Paper::from_toml(name, text).unwrap_or_else(|error| panic!("readings/{name}.toml: {error}"))
    })
});

/// The ways to fill the gaps in a paper's text, and what testing them all has shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Paper {
    /// The name of its preset, with which its figures' ids start.
    #[serde(default, rename(serialize = "paper"))]
    pub name: String,
    /// Those that agree with its stated method.
    #[serde(rename(deserialize = "reading"))]
    pub readings: Vec<PaperReading>,
    /// Those that contradict it. They count toward no verdict, but can explain one.
    #[serde(default, rename(deserialize = "departure"))]
    pub departures: Vec<PaperReading>,
    /// Plain words for what its readings change: a setting, `y` or `sense`.
    #[serde(default, skip_serializing)]
    pub(super) assumptions: BTreeMap<String, String>,
    /// Its findings, which a report states where its verdicts bear them out.
    #[serde(default, skip_serializing, rename = "finding")]
    pub lessons: Vec<Lesson>,
}

/// One whole reading of a paper, or a departure from it: settings for all its figures.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PaperReading {
    /// Its name in commands, links and files.
    pub name: String,
    /// Its name on a switch.
    pub label: String,
    /// The passage or silence that permits it, or the passage that a departure contradicts.
    pub basis: String,
    /// Of a departure, the words that complete "reproduced if".
    #[serde(default, rename = "if", skip_serializing_if = "String::is_empty")]
    pub condition: String,
    /// What it changes in the preset. A figure's own settings stay.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub set: Changes,
    /// What it changes in some figures' own settings.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub only: Vec<Override>,
    /// An earlier entry that it adds to.
    #[serde(default, skip_serializing)]
    like: String,
}

/// A part of a reading that concerns some figures only.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Override {
    /// Their ids.
    pub figures: Vec<String>,
    /// The names of the series that it changes; if empty, all.
    #[serde(default)]
    pub series: Vec<String>,
    /// What it changes there.
    #[serde(default)]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub set: Changes,
    /// The measures that they draw and test instead of their own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub y: Vec<String>,
    /// Another [`sense`](Claim::sense) in which it takes some claims.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub sense: String,
    /// Those claims' tests in that sense, by their ids.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string[]>"))]
    pub tests: BTreeMap<String, Vec<String>>,
}

/// What the verdicts on some claims teach, in plain words.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Lesson {
    /// In one line.
    pub headline: String,
    /// In a few sentences.
    pub text: String,
    /// The claims that it rests on, each as `FIGURE/CLAIM`.
    pub claims: Vec<String>,
    /// The verdict that it takes all of them to have.
    pub overall: Overall,
}

/// The five papers.
pub fn papers() -> &'static [Paper] {
    &*PAPERS
}

/// The paper with a name such as `lim`.
pub fn paper(name: &str) -> Result<&'static Paper, Error> {
    papers().iter().find(|paper| paper.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let known = FILES.map(|(name, _)| name).join(", ");
        Error::at("paper", format!("{} is not known; use one of {known}", quoted(name)))
    })
}

impl Paper {
    pub(crate) fn from_toml(name: &str, text: &str) -> Result<Self, toml::de::Error> {
        let mut paper = Self { name: name.into(), ..toml::from_str(text)? };
        let mut earlier: Vec<PaperReading> = Vec::new();
        for entry in paper.readings.iter_mut().chain(&mut paper.departures) {
            if !entry.like.is_empty() {
                let model = earlier.iter().find(|it| it.name == entry.like);
                let model = model.ok_or_else(|| {
                    <toml::de::Error as serde::de::Error>::custom(format!(
                        "{} must come before {}",
                        entry.like, entry.name
                    ))
                })?;
                entry.set = model.set.then(&entry.set);
                entry.only = [&model.only[..], &entry.only].concat();
            }
            earlier.push(entry.clone());
        }
        Ok(paper)
    }

    /// Its readings, then its departures.
    pub fn entries(&self) -> impl Iterator<Item = &PaperReading> {
        self.readings.iter().chain(&self.departures)
    }

    /// The reading or departure with that name.
    pub fn reading(&self, name: &str) -> Result<&PaperReading, Error> {
        self.entries().find(|it| it.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
            let known: Vec<_> = self.entries().map(|it| it.name.as_str()).collect();
            let (name, paper, known) = (quoted(name), &self.name, known.join(", "));
            Error::at("reading", format!("{name} is not a reading of {paper}; use one of {known}"))
        })
    }

    /// Whether the figure with that id is one of its own.
    pub fn has_figure(&self, id: &str) -> bool {
        id.split_once('-').is_some_and(|(paper, _)| paper == self.name)
    }

    /// What a setting stands for, as part of a sentence.
    pub(crate) fn assumption(&self, key: &str) -> String {
        let label = || format!("“{}”", setting(key).map_or(key, |setting| setting.label));
        self.assumptions.get(key).cloned().unwrap_or_else(label)
    }
}

impl PaperReading {
    /// Whether it is the paper's preset as it stands.
    pub fn is_preset(&self) -> bool {
        self.set == Changes::default() && self.only.is_empty()
    }

    /// The settings that it changes in any figure.
    pub(crate) fn keys(&self) -> impl Iterator<Item = &'static str> {
        let sets = [&self.set].into_iter().chain(self.only.iter().map(|only| &only.set));
        sets.flat_map(|set| set.iter().map(|(key, _)| key))
    }

    /// Everything that it changes, such as `hop_limit=7; gamma=3 in lim-5a`.
    pub fn settings(&self) -> String {
        let special = self.only.iter().map(Override::written);
        let parts = [self.set.written("=", " ")].into_iter().chain(special);
        parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join("; ")
    }

    /// `figure` as this reading has it.
    pub fn apply(&self, figure: &Figure) -> Figure {
        let reading = if self.is_preset() { String::new() } else { self.name.clone() };
        let mut figure = Figure { reading, set: self.set.then(&figure.set), ..figure.clone() };
        let id = figure.id.clone();
        self.only.iter().filter(|it| it.figures.contains(&id)).for_each(|it| it.apply(&mut figure));
        figure
    }
}

impl Override {
    fn apply(&self, figure: &mut Figure) {
        let is_meant = |name: &String| self.series.is_empty() || self.series.contains(name);
        for series in figure.series.iter_mut().filter(|series| is_meant(&series.name)) {
            series.set = series.set.then(&self.set);
        }
        if !self.y.is_empty() {
            figure.y.clone_from(&self.y);
        }
        for claim in &mut figure.claims {
            if let Some(tests) = self.tests.get(&claim.id) {
                *claim = Claim { tests: tests.clone(), sense: self.sense.clone(), ..claim.clone() };
            }
        }
    }

    fn written(&self) -> String {
        let measures = if self.y.is_empty() { "" } else { "y=" }.to_owned() + &self.y.join(",");
        let mut changes = vec![self.set.written("=", " "), measures, self.sense.clone()];
        changes.retain(|change| !change.is_empty());
        let of = if self.series.is_empty() { "" } else { " of " };
        let [series, figures] = [&self.series, &self.figures].map(|names| names.join(", "));
        format!("{} in {series}{of}{figures}", changes.join(" "))
    }
}
