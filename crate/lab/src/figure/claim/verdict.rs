//! From an interval to a verdict.

use serde::{Deserialize, Serialize};

use crate::stats::Estimate;

/// Two seeds can agree by chance, and would then show no spread at all.
pub(super) const FEWEST_SEEDS: usize = 3;

/// What results say of a claim. A claim's verdict is the least of its comparisons'.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
pub enum Verdict {
    /// The interval lies wholly outside what is claimed.
    #[serde(rename = "not reproduced")]
    NotReproduced,
    /// The interval allows both, or there is none.
    #[serde(rename = "inconclusive")]
    Inconclusive,
    /// The interval lies wholly inside what is claimed.
    #[serde(rename = "reproduced")]
    Reproduced,
}

impl std::fmt::Display for Verdict {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.pad(match self {
            Self::NotReproduced => "not reproduced",
            Self::Inconclusive => "inconclusive",
            Self::Reproduced => "reproduced",
        })
    }
}

/// Where a claim puts an effect: strictly between two ends, so that a tie is no lead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Region {
    pub low: f64,
    pub high: f64,
}

impl Region {
    /// The verdict on one of a claim's `comparisons`.
    ///
    /// To hold, a claim needs all of them, which is already strict. To fail it needs only one, and
    /// among many, one may fall outside by chance; so for failing they share the 5% risk.
    pub fn judge(self, effect: Option<Estimate>, comparisons: usize) -> Verdict {
        let effect = effect.filter(|effect| effect.count >= FEWEST_SEEDS);
        let interval = |risk| effect.and_then(|effect| effect.interval_at(1.0 - risk));
        match (interval(0.05), interval(0.05 / comparisons as f64)) {
            (Some((low, high)), _) if low > self.low && high < self.high => Verdict::Reproduced,
            (_, Some((low, high))) if high <= self.low || low >= self.high => {
                Verdict::NotReproduced
            }
            _ => Verdict::Inconclusive,
        }
    }

    /// How far inside the mean lies, in margins; negative if it lies outside.
    pub fn depth(self, effect: Estimate) -> f64 {
        let inside = (effect.mean - self.low).min(self.high - effect.mean);
        inside / effect.margin.unwrap_or(1.0).max(1e-12)
    }
}
