//! A paper's world, as changes to the settings' defaults.

use serde::Serialize;

/// One paper's world and scheme.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Preset {
    /// The name in links and on the command line.
    pub name: &'static str,
    /// The idea in a few words, by which the playground names it.
    pub idea: &'static str,
    /// The keys of the measures by which the paper judges its scheme, which the playground shows first.
    #[cfg_attr(feature = "typescript", tsify(type = "string[]"))]
    pub measures: &'static [&'static str],
    /// The paper's authors.
    pub authors: &'static str,
    /// The paper's title.
    pub title: &'static str,
    /// The idea, in a sentence.
    pub summary: &'static str,
    #[serde(skip)]
    pub(crate) values: &'static [(&'static str, &'static str)],
}
