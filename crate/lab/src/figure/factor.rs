//! The second factor, `by`.
//!
//! A figure's series are repeated for each of its values, so that all else sees only more series:
//! those of the first value, then those of the second, and so on.

use hopcache_sim::Error;

use super::checks::{check_series, within};
use super::quantity::mid_sentence;
use super::{Axis, ChartKind, Figure, Series};

const MOST_PANELS: usize = 12;
const MOST_ROWS: usize = 40;
const MOST_POINTS: usize = 10_000;

impl Figure {
    /// The second factor with its values, if there is one. `x` is the first.
    pub(super) fn second_factor(&self, x: &Axis) -> Result<Option<Axis>, Error> {
        let is_map = self.chart == ChartKind::Heat;
        match (self.by.trim(), &self.by_at[..]) {
            ("", _) if is_map => {
                return Err(Error::at(
                    "chart",
                    "a heat map needs a second factor; name one with by",
                ));
            }
            ("", []) => return Ok(None),
            ("", _) => {
                return Err(Error::at(
                    "by_at",
                    "these values are of nothing; name a setting with by",
                ));
            }
            _ => {}
        }
        let renamed = |error: Error| {
            Error::at(
                if error.key.as_deref() == Some("at") { "by_at" } else { "by" },
                error.message,
            )
        };
        let by = Axis::new(&self.by, &self.by_at).map_err(renamed)?;
        let fault = match by.setting() {
            None => Some("only a setting can be the second factor; choose one"),
            Some(key) if key == x.key => Some("it is the axis already; choose another setting"),
            Some(_) if x.has_worlds() => {
                Some("the worlds are panels already; choose one of the two")
            }
            Some(_) if x.key == "place" || self.chart == ChartKind::Scatter => {
                Some("this chart has two dimensions already; give each value a series")
            }
            Some(_) => None,
        };
        fault.map_or(Ok(()), |fault| Err(Error::at("by", fault)))?;
        let fitting = MOST_POINTS / (self.series.len() * x.values.len()).max(1);
        within(
            "by_at",
            by.values.len(),
            1,
            fitting.min(if is_map { MOST_ROWS } else { MOST_PANELS }),
        )?;
        self.series.iter().try_for_each(|series| check_series(series, &by))?;
        Ok(Some(by))
    }

    /// The series, labelled, for each value of `by`.
    pub(super) fn series_by(&self, by: Option<&Axis>) -> Result<Vec<Series>, Error> {
        let labelled = self.series.iter().map(|it| Series { label: it.legend(), ..it.clone() });
        let Some(by) = by else { return Ok(labelled.collect()) };
        let at = |value| {
            labelled.clone().map(move |it| Ok(Series { set: it.set.with(by.key, value)?, ..it }))
        };
        by.values.iter().map(String::as_str).flat_map(at).collect()
    }
}

/// The series with labels that also tell the value of `by`, for sentences.
pub(super) fn told_apart(series: &[Series], by: Option<&Axis>) -> Vec<Series> {
    let Some(by) = by else { return series.to_vec() };
    let (name, schemes) = (mid_sentence(by.label), series.len() / by.values.len());
    let told = |(index, it): (usize, &Series)| Series {
        label: format!("{} with {name} {}", it.label, by.phrase(index / schemes)),
        ..it.clone()
    };
    series.iter().enumerate().map(told).collect()
}
