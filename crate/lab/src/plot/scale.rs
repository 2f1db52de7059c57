//! Round ticks on a numeric axis.

use super::Point;

/// The least and the greatest of some values.
pub(super) type Span = (f64, f64);

/// A range of values and the round step between its ticks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    pub low: f64,
    pub high: f64,
    step: f64,
}

impl Scale {
    /// Exactly `low..high`, with at most about `steps` steps.
    pub fn exact(low: f64, high: f64, steps: f64) -> Self {
        let size = low.abs().max(high.abs());
        let (low, high) = match high - low {
            span if !span.is_finite() || size < 1e-12 => (0.0, 1.0),
            span if span <= size * 1e-9 => (low - size / 10.0, low + size / 10.0),
            _ => (low, high),
        };
        let rough = (high - low) / steps.max(2.0);
        let decade = libm::pow(10.0, libm::log10(rough).floor());
        let factor = [1.0, 2.0, 5.0].into_iter().find(|f| f * decade >= rough * 0.999);
        Self { low, high, step: factor.unwrap_or(10.0) * decade }
    }

    /// The least range that holds `low..high` and ends on ticks.
    pub fn around((low, high): (f64, f64), steps: f64) -> Self {
        let Self { low, high, step } = Self::exact(low, high, steps);
        let low = (low / step + 1e-9).floor() * step;
        Self { low, high: (high / step - 1e-9).ceil() * step, step }
    }

    /// How far along the range `value` lies, kept within 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        ((value - self.low) / (self.high - self.low)).clamp(0.0, 1.0)
    }

    /// Each tick's value and label. Large values are written as `200k` and `3M`.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let (unit, suffix) = match self.low.abs().max(self.high.abs()) {
            size if size >= 1e9 && self.step >= 1e8 => (1e9, "G"),
            size if size >= 1e6 && self.step >= 1e5 => (1e6, "M"),
            size if size >= 1e4 && self.step >= 1e3 => (1e3, "k"),
            _ => (1.0, ""),
        };
        let decimals = (-libm::log10(self.step / unit) - 1e-9).ceil().max(0.0) as usize;
        let first = (self.low / self.step - 1e-6).ceil() as i64;
        let last = (self.high / self.step + 1e-6).floor() as i64;
        let tick = |index: i64| {
            let value = index as f64 * self.step;
            let sign = if index < 0 { "−" } else { "" };
            match index {
                0 => (0.0, "0".into()),
                _ => (value, format!("{sign}{:.decimals$}{suffix}", value.abs() / unit)),
            }
        };
        (first..=last).map(tick).collect()
    }
}

/// The values that an axis must hold to show `points`.
///
/// The interval of two or three seeds can be many times wider than the data. It may neither
/// flatten the curves nor pull the axis to values that cannot occur, and runs off the chart instead.
pub(super) fn reach(points: &[Point], ceiling: Option<f64>) -> (f64, f64) {
    let (least, most) = extent(&mut points.iter().map(|point| point.y));
    let (low, high) = extent(&mut points.iter().flat_map(Point::ends));
    let leeway = (most - least).max(most.abs() / 4.0);
    let floor = if least >= 0.0 { 0.0 } else { f64::NEG_INFINITY };
    let ceiling = ceiling.map_or(f64::INFINITY, |ceiling| ceiling.max(most));
    (low.max(least - leeway).max(floor), high.min(most + leeway).min(ceiling))
}

/// The values that an axis must hold to show differences. Whether an interval reaches 0 is what the
/// reader looks for, so none is cut off.
pub(super) fn signed_reach(points: &[Point]) -> Span {
    extent(&mut points.iter().flat_map(Point::ends).chain([0.0]))
}

/// The least and greatest of the finite `values`.
pub(super) fn extent(values: &mut dyn Iterator<Item = f64>) -> (f64, f64) {
    let widen = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
    values.filter(|value| value.is_finite()).fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}
