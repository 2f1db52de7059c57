//! Means over seeds with 95% intervals, by Student's t.
//!
//! To compare two schemes, estimate from their differences seed by seed. Both then meet the same
//! movement and requests, so the luck of the seed cancels and the interval is far narrower.

use std::f64::consts::FRAC_PI_2;

/// A mean and its 95% confidence interval.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Estimate {
    /// The mean of the samples.
    pub mean: f64,
    /// Half the width of the interval. One sample gives none.
    pub margin: Option<f64>,
    /// How many samples there were.
    pub count: usize,
}

impl Estimate {
    /// The estimate from independent samples, or `None` if there are none.
    ///
    /// ```
    /// let estimate = hopcache_lab::stats::Estimate::of(&[1.0, 2.0, 3.0]).unwrap();
    /// assert_eq!(estimate.to_string(), "2.0 ± 2.5");
    /// ```
    pub fn of(samples: &[f64]) -> Option<Self> {
        // Measuring from the first sample makes equal samples give exactly no spread.
        let (first, count) = (*samples.first()?, samples.len());
        let n = count as f64;
        let mean = first + samples.iter().map(|sample| sample - first).sum::<f64>() / n;
        let margin = (count > 1).then(|| {
            let squares: f64 = samples.iter().map(|sample| (sample - mean) * (sample - mean)).sum();
            critical_t(0.95, count - 1) * (squares / (n - 1.0) / n).sqrt()
        });
        Some(Self { mean, margin, count })
    }

    /// The ends of the 95% interval.
    pub fn interval(&self) -> Option<(f64, f64)> {
        self.margin.map(|margin| (self.mean - margin, self.mean + margin))
    }

    /// The ends of the interval at another `confidence`, such as 0.99.
    pub fn interval_at(&self, confidence: f64) -> Option<(f64, f64)> {
        let t = |confidence| critical_t(confidence, self.count - 1);
        let margin = self.margin.map(|margin| margin * (t(confidence) / t(0.95)));
        Self { margin, ..*self }.interval()
    }

    /// The decimals worth showing: two digits of the margin, or without one three of the mean.
    fn decimals(&self) -> usize {
        let (size, digits) = match self.margin {
            Some(margin) if margin > 0.0 => (margin, 1.0),
            _ if self.mean == 0.0 => return 0,
            _ => (self.mean.abs(), 2.0),
        };
        (digits - libm::log10(size).floor()).clamp(0.0, 4.0) as usize
    }
}

/// `mean ± margin`, rounded to what the interval supports. `{:+}` always shows the sign.
impl std::fmt::Display for Estimate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let decimals = self.decimals();
        let size = format!("{:.decimals$}", self.mean.abs());
        let sign = match size.bytes().any(|digit| matches!(digit, b'1'..=b'9')) {
            true if self.mean < 0.0 => "−",
            true if f.sign_plus() => "+",
            _ => "",
        };
        write!(f, "{sign}{size}")?;
        self.margin.map_or(Ok(()), |margin| write!(f, " ± {margin:.decimals$}"))
    }
}

/// The t within which a Student variable stays with probability `confidence`, by bisection.
fn critical_t(confidence: f64, freedom: usize) -> f64 {
    let (mut low, mut high) = (0.0, FRAC_PI_2);
    for _ in 0..48 {
        let angle = (low + high) / 2.0;
        *(if central_mass(angle, freedom) < confidence { &mut low } else { &mut high }) = angle;
    }
    (freedom as f64).sqrt() * libm::tan(low)
}

/// P(|T| < √freedom · tan(angle)), a finite series for whole degrees of freedom (Abramowitz and
/// Stegun, Handbook of Mathematical Functions, 26.7.3 and 26.7.4).
fn central_mass(angle: f64, freedom: usize) -> f64 {
    let (sin, cos) = libm::sincos(angle);
    let odd = freedom % 2 == 1;
    let (mut sum, mut term) = (0.0, if odd { cos } else { 1.0 });
    for k in (2 + freedom % 2..=freedom).step_by(2) {
        sum += term;
        term *= cos * cos * (k - 1) as f64 / k as f64;
    }
    if odd { (angle + sin * sum) / FRAC_PI_2 } else { sin * sum }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn critical_values_match_the_published_table() {
        let table = [
            (1, 12.706205),
            (2, 4.302653),
            (3, 3.182446),
            (4, 2.776445),
            (9, 2.262157),
            (19, 2.093024),
            (30, 2.042272),
            (120, 1.979930),
            (1000, 1.962339),
        ];
        for (freedom, t) in table {
            assert!((critical_t(0.95, freedom) - t).abs() < 1e-6, "{freedom}");
        }
        assert!((critical_t(0.99, 4) - 4.604095).abs() < 1e-6);
        assert!((critical_t(0.999, 9) - 4.780913).abs() < 1e-6);
    }

    /// Student's own example: extra hours of sleep of ten patients under two drugs.
    #[test]
    fn pairing_finds_the_effect_in_students_sleep_data() {
        let first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
        let second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
        let gains: Vec<f64> = second.iter().zip(first).map(|(b, a)| b - a).collect();
        let (low, high) = Estimate::of(&gains).unwrap().interval().unwrap();
        assert!((low - 0.7001142).abs() < 1e-6 && (high - 2.4598858).abs() < 1e-6);
    }

    #[test]
    fn one_sample_has_no_interval_and_equal_samples_have_no_spread() {
        assert_eq!(Estimate::of(&[]), None);
        assert_eq!(Estimate::of(&[4.0]).unwrap().margin, None);
        assert_eq!(Estimate::of(&[0.1; 7]).unwrap().interval(), Some((0.1, 0.1)));
    }

    #[test]
    fn text_keeps_the_digits_that_the_interval_supports() {
        let text = |mean, margin| format!("{:+}", Estimate { mean, margin, count: 5 });
        assert_eq!(text(6798.4, Some(200.2)), "+6798 ± 200");
        assert_eq!(text(-0.5612, Some(0.113)), "−0.56 ± 0.11");
        assert_eq!(text(-0.001, Some(0.37)), "0.00 ± 0.37");
        assert_eq!(text(43.04, None), "+43.0");
        assert_eq!(text(0.0, Some(0.0)), "0 ± 0");
    }
}
