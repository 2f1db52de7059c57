//! From a claim's verdicts under each reading to one verdict.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::claim::Verdict;

/// What all the readings of a paper say of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Overall {
    /// Reproduced under most readings, and contradicted under none.
    Holds,
    /// Reproduced under some, and contradicted under others.
    Depends,
    /// Contradicted under all.
    Fails,
    /// None of those, or fresh seeds did not confirm it.
    Undecided,
    /// It follows from a choice of ours, or needs data that we lack.
    Untestable,
}

impl Overall {
    pub(crate) const ALL: [Self; 5] =
        [Self::Holds, Self::Depends, Self::Fails, Self::Undecided, Self::Untestable];

    /// From the verdicts under the readings that count for a claim.
    ///
    /// ```
    /// use hopcache_lab::figure::{Overall, Verdict::*};
    ///
    /// assert_eq!(Overall::of(&[Reproduced, Inconclusive, Reproduced]), Overall::Holds);
    /// assert_eq!(Overall::of(&[Reproduced, NotReproduced, Reproduced]), Overall::Depends);
    /// ```
    pub fn of(verdicts: &[Verdict]) -> Self {
        let count = |verdict| verdicts.iter().filter(|it| **it == verdict).count();
        match (count(Verdict::Reproduced), count(Verdict::NotReproduced)) {
            _ if verdicts.is_empty() => Self::Untestable,
            (1.., 1..) => Self::Depends,
            (reproduced, 0) if 2 * reproduced > verdicts.len() => Self::Holds,
            (_, contradicted) if contradicted == verdicts.len() => Self::Fails,
            _ => Self::Undecided,
        }
    }
}

impl fmt::Display for Overall {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.pad(match self {
            Self::Holds => "holds",
            Self::Depends => "depends",
            Self::Fails => "fails",
            Self::Undecided => "undecided",
            Self::Untestable => "untestable",
        })
    }
}
