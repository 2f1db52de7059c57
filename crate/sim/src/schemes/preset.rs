//! A paper's world, as changes to the settings' defaults.

use serde::Serialize;

/// One paper's world and scheme.
#[derive(Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Preset {
    /// The name in links and on the command line.
    pub name: &'static str,
    /// The paper's authors.
    pub authors: &'static str,
    /// The paper's title.
    pub title: &'static str,
    /// The idea, in a sentence.
    pub summary: &'static str,
    #[serde(skip)]
    pub(crate) values: &'static [(&'static str, &'static str)],
}
