//! What a run must reach: bounds on its measures, such as `throughput_pct>=50,energy_uj<=25000`.

use std::fmt;

use hopcache_sim::Error;
use hopcache_sim::metrics::{Measure, measures};
use hopcache_sim::wording::{nearest, quoted};

/// Measures that are undefined because the moment that they date has not come.
const MOMENTS: [&str; 2] = ["first_death_s", "half_dead_s"];

const SIGNS: [(&str, Bound); 4] =
    [(">=", Bound::AtLeast), ("≥", Bound::AtLeast), ("<=", Bound::AtMost), ("≤", Bound::AtMost)];

/// One bound on one measure of a finished run.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Target {
    /// What is measured.
    pub measure: &'static Measure,
    /// The side of the limit that the measure must be on.
    pub bound: Bound,
    /// In the measure's unit. The limit itself meets the target.
    pub limit: f64,
}

/// A side of a limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub enum Bound {
    /// The limit or more.
    #[serde(rename = ">=")]
    AtLeast,
    /// The limit or less.
    #[serde(rename = "<=")]
    AtMost,
}

impl Target {
    /// Whether a value of the measure meets it. A death that never came is later than any limit,
    /// and any other undefined value misses.
    pub fn is_met_by(&self, value: Option<f64>) -> bool {
        let never = MOMENTS.contains(&self.measure.key).then_some(f64::INFINITY);
        value.or(never).is_some_and(|value| match self.bound {
            Bound::AtLeast => value >= self.limit,
            Bound::AtMost => value <= self.limit,
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let sign = if self.bound == Bound::AtLeast { ">=" } else { "<=" };
        write!(out, "{}{sign}{}", self.measure.key, self.limit)
    }
}

pub(super) fn parse(text: &str) -> Result<Vec<Target>, Error> {
    text.split(',')
        .map(|entry| parse_one(entry).map_err(|fault| Error::at("goal", fault)))
        .collect()
}

fn parse_one(entry: &str) -> Result<Target, String> {
    let misshapen = || {
        format!(
            "{} is not a target; write MEASURE>=NUMBER or MEASURE<=NUMBER, with commas between \
             targets, as in throughput_pct>=50,energy_uj<=25000",
            quoted(entry)
        )
    };
    let split = |&(sign, bound): &(&str, Bound)| Some((entry.split_once(sign)?, bound));
    let ((key, limit), bound) = SIGNS.iter().find_map(split).ok_or_else(misshapen)?;
    let measure = measure(key.trim())?;
    match limit.trim().parse::<f64>() {
        Ok(limit) if limit.is_finite() => Ok(Target { measure, bound, limit }),
        _ => {
            let unit = if measure.unit.is_empty() { "" } else { ", which is " };
            Err(format!(
                "{} is not a number; write it without its unit{unit}{}",
                quoted(limit.trim()),
                measure.unit
            ))
        }
    }
}

fn measure(key: &str) -> Result<&'static Measure, String> {
    measures().iter().find(|it| it.key.eq_ignore_ascii_case(key)).ok_or_else(|| {
        match nearest(key, measures().iter().map(|it| it.key)) {
            Some(guess) => format!("{} is not a measure; did you mean {guess}?", quoted(key)),
            None => format!("{} is not a measure; `hopcache measures` lists them", quoted(key)),
        }
    })
}
