//! A claim as a file states it.

use serde::{Deserialize, Serialize};

use super::changes::{Changes, some_texts, texts};

/// A statement about a figure, with the comparisons that must all hold for it to be true.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Claim {
    /// The statement. `{NAME}` stands for that series' label.
    pub text: String,
    /// Comparisons such as `tds > lru`.
    pub tests: Vec<String>,
    /// The values of the axis at which it is tested; if empty, all.
    #[serde(default, deserialize_with = "texts")]
    pub at: Vec<String>,
    /// Whether it speaks of the average over those values instead of each one.
    #[serde(default)]
    pub on_average: bool,
    /// What findings call it; if empty, its number in the figure.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub id: String,
    /// Where the paper makes it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub section: String,
    /// How its tests take a word that the paper leaves open, such as `a ratio`.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub sense: String,
    /// Replaces the figure's `paper_at` for this claim.
    #[serde(default, deserialize_with = "some_texts", skip_serializing_if = "Option::is_none")]
    pub paper_at: Option<Vec<String>>,
    /// The choices of ours that settle it whatever the schemes do.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub forced: Vec<Forced>,
    /// Why no reading can test it, if none can.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub untestable: String,
}

/// Settings under which a claim's outcome is no evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Forced {
    /// Values that the base scenario must all have.
    #[cfg_attr(feature = "typescript", tsify(type = "Record<string, string>"))]
    pub when: Changes,
    /// How they settle it.
    pub why: String,
}
