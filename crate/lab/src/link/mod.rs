//! Scenarios and views as links, such as `#v=1&policy=tds-t&seed=7&preset=lim`.
//!
//! A link lists what differs from its preset. Its keys open in any order, but the one that it
//! cannot do without, `preset`, is written last. A link that was cut short therefore lacks it and
//! is noticed, while one that somebody edited by hand still opens, which a checksum would prevent.

mod conflicts;
mod fragment;
mod keys;
#[cfg(test)]
mod tests;

use std::fmt;

use hopcache_sim::scenario::Value;
use hopcache_sim::{Error, Scenario};
use serde::{Deserialize, Serialize};

pub use self::fragment::LONGEST;
pub(crate) use self::keys::{params, read_pairs};
use crate::exercise::Exercise;

/// The version of links and scenario files that this release writes, and the newest that it reads.
pub const VERSION: u32 = 1;

/// Keys with their values as text, in order.
pub type Pairs = Vec<(String, String)>;

/// Everything that a link or a scenario file restores. `Display` gives the fragment, with its `#`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The scenario, with its interventions.
    pub scenario: Scenario,
    /// What the second scheme changes in the scenario, or `None` for no comparison.
    pub versus: Option<Pairs>,
    /// The view that opens.
    pub view: View,
    /// The simulated second to open at.
    pub time: Option<f64>,
    /// The keys that only the page reads: a figure, an exercise and an embed's options.
    pub params: Pairs,
}

/// A view of the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum View {
    /// One network.
    Playground,
    /// Both schemes side by side.
    Split,
    /// The papers' figures and the user's own.
    Figures,
}

/// Why a link does not open.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct LinkError {
    /// The fault and a way on.
    pub message: String,
    /// The link without its faulty parts, where enough of it is left.
    pub readable: Option<Box<Link>>,
}

impl Link {
    /// The link that opens `scenario` in the playground, beside a run without caches.
    pub fn new(scenario: Scenario) -> Self {
        let versus = Some(keys::default_versus());
        Self { scenario, versus, view: View::Playground, time: None, params: Vec::new() }
    }

    /// Reads a whole address or only its fragment. Rules that span several settings wait for
    /// [`validate`](Self::validate), so that a caller can attach files or change keys first.
    pub fn parse(text: &str) -> Result<Self, LinkError> {
        fragment::parse(text)
    }

    /// Reads a link's keys from somewhere other than an address.
    pub fn from_pairs(pairs: &[(String, String)]) -> Result<Self, Error> {
        read_pairs(pairs).strict().map_err(|fault| fault.error)
    }

    /// Checks that the scenario and its comparison can run.
    pub fn validate(&self) -> Result<(), Error> {
        self.scenario.validate()?;
        self.schemes()?.get(1).map_or(Ok(()), Scenario::validate).map_err(keys::in_versus)
    }

    /// The scenario, and then that of the second scheme if there is one.
    pub fn schemes(&self) -> Result<Vec<Scenario>, Error> {
        let second = |changes: &Pairs| {
            let mut second = self.scenario.clone();
            second.edit(changes.iter().map(|(key, value)| (&**key, &**value))).map(|()| second)
        };
        let second = self.versus.as_ref().map(second).transpose().map_err(keys::in_versus)?;
        Ok(std::iter::once(self.scenario.clone()).chain(second).collect())
    }

    /// The exercise that the link sets, if it has a goal.
    pub fn exercise(&self) -> Result<Option<Exercise>, Error> {
        Exercise::of(&self.scenario, &self.params)
    }

    /// The value of one of the [`params`](Self::params).
    pub fn param(&self, key: &str) -> Option<&str> {
        self.params.iter().find(|(name, _)| name == key).map(|(_, value)| value.as_str())
    }

    /// The names of the files that the scenario uses, whose content no link can carry.
    pub fn files(&self) -> Vec<String> {
        let names = ["mobility.file", "workload.file"].map(|key| self.scenario.get(key));
        names.iter().flatten().map(Value::to_string).filter(|name| !name.is_empty()).collect()
    }
}

impl fmt::Display for Link {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fragment::write(self, out)
    }
}

/// Whether `text` is meant as a link, rather than as a preset or the name of a file.
pub fn is_link(text: &str) -> bool {
    text.contains(['#', '=']) || text.contains("://")
}
