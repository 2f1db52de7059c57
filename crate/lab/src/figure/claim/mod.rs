//! Claims as predicates on results.
//!
//! A claim is a set of comparisons that must all hold. Each gives an effect for every seed, and
//! so an interval. A comparison holds if its whole 95% interval lies where the claim says, and
//! fails if its whole interval lies elsewhere. Anything between decides nothing.

mod parse;
mod verdict;
mod wording;

use serde::Serialize;

use self::verdict::Region;
pub use self::verdict::Verdict;
use super::samples::Samples;
use super::{Quantity, Series};
use crate::stats::Estimate;

/// A claim, tested.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Finding {
    /// The claim in our words.
    pub claim: String,
    /// What the results say of it, under the scenario's assumptions.
    pub verdict: Verdict,
    /// Why, in a sentence.
    pub reason: String,
    /// The comparison that decides the verdict: the one that is worst for the claim.
    pub deciding: Check,
    /// Every comparison.
    pub checks: Vec<Check>,
    /// What contradicts it at values of the axis that we chose, if nothing does at the paper's.
    #[serde(skip)]
    pub broken_by_ours: Option<Check>,
}

/// One comparison at one place on the axis.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Check {
    /// What is measured, such as `TDS_D − LRU at pause time 0 s`.
    pub subject: String,
    /// The effect, from values paired by seed. None if the runs lack the values for one.
    pub effect: Option<Estimate>,
    /// The effect with its interval and unit.
    pub measured: String,
    /// Where the claim puts the effect.
    pub expected: String,
    /// Whether it lies there.
    pub verdict: Verdict,
}

/// A claim with its names resolved and its lists spelt out.
#[derive(Clone, Debug)]
pub(super) struct Predicate {
    text: String,
    comparisons: Vec<Comparison>,
    /// If it is judged at the paper's values of the axis only, the comparisons at all values.
    with_ours: Vec<Comparison>,
}

#[derive(Clone, Debug, PartialEq)]
struct Comparison {
    left: Term,
    /// If there is one, the effect is `left` minus this.
    right: Option<Term>,
    region: Region,
}

#[derive(Clone, Debug, PartialEq)]
struct Term {
    first: Operand,
    second: Option<(Operator, Operand)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operator {
    Difference,
    Ratio,
    /// The first's change from the second, in percent.
    Change,
}

/// One measure of one series, averaged over some values of the axis.
#[derive(Clone, Debug, PartialEq)]
struct Operand {
    series: usize,
    xs: Vec<usize>,
    quantity: Quantity,
}

impl Predicate {
    pub fn test(&self, samples: &Samples, series: &[Series]) -> Finding {
        let (checks, deciding) = check_all(&self.comparisons, samples, series);
        let deciding = deciding.expect("a claim has a comparison");
        let stands = |check: &Check| check.verdict != Verdict::NotReproduced;
        let with_ours = check_all(&self.with_ours, samples, series).1;
        let broken_by_ours = with_ours.filter(|ours| stands(&deciding) && !stands(ours));
        let claim = self.text.clone();
        let mut reason = wording::reason(&deciding, &checks);
        if let Some(Check { subject, measured, .. }) = &broken_by_ours {
            reason +=
                &format!(" Only values that we chose contradict it: {subject} is {measured}.");
        }
        Finding { claim, verdict: deciding.verdict, reason, deciding, checks, broken_by_ours }
    }

    /// The same claim in each of `panels`, which have so many `series` each.
    pub fn in_panels(mut self, panels: usize, series: usize) -> Self {
        for all in [&mut self.comparisons, &mut self.with_ours] {
            let of_panel = |panel| all.iter().map(move |it| it.shifted(panel * series));
            *all = (0..panels).flat_map(of_panel).collect();
        }
        self
    }

    /// Each series and value of the axis that it reads, some more than once.
    pub fn points(&self) -> impl Iterator<Item = (usize, usize)> {
        self.operands().flat_map(|operand| operand.xs.iter().map(|&x| (operand.series, x)))
    }

    /// What it reads there.
    pub fn quantities(&self) -> impl Iterator<Item = Quantity> {
        self.operands().map(|operand| operand.quantity)
    }

    fn operands(&self) -> impl Iterator<Item = &Operand> {
        self.comparisons.iter().chain(&self.with_ours).flat_map(Comparison::operands)
    }
}

/// Every comparison's check, and the one that is worst for the claim.
fn check_all(
    comparisons: &[Comparison],
    samples: &Samples,
    series: &[Series],
) -> (Vec<Check>, Option<Check>) {
    let check = |comparison: &Comparison| {
        let effect = comparison.effects(samples).and_then(|effects| Estimate::of(&effects));
        let (mut subject, measured, expected) = comparison.words(effect, series, &samples.axis);
        if let Some(effect) = effect.filter(|it| it.count < samples.seed_count()) {
            subject += &format!(" ({} of {} seeds)", effect.count, samples.seed_count());
        }
        let verdict = comparison.region.judge(effect, comparisons.len());
        Check { subject, effect, measured, expected, verdict }
    };
    let checks: Vec<Check> = comparisons.iter().map(check).collect();
    let standing = |index: usize| {
        let Check { verdict, effect, .. } = checks[index];
        (verdict, effect.map_or(f64::NEG_INFINITY, |it| comparisons[index].region.depth(it)))
    };
    let worst = (0..checks.len()).reduce(|a, b| if standing(b) < standing(a) { b } else { a });
    let deciding = worst.map(|index| checks[index].clone());
    (checks, deciding)
}

impl Comparison {
    /// The same of the series that stand `offset` later.
    fn shifted(&self, offset: usize) -> Self {
        let mut shifted = self.clone();
        for Term { first, second } in [&mut shifted.left].into_iter().chain(&mut shifted.right) {
            first.series += offset;
            second.iter_mut().for_each(|(_, operand)| operand.series += offset);
        }
        shifted
    }

    fn operands(&self) -> impl Iterator<Item = &Operand> {
        let terms = [&self.left].into_iter().chain(&self.right);
        let seconds = terms.clone().filter_map(|term| Some(&term.second.as_ref()?.1));
        terms.map(|term| &term.first).chain(seconds)
    }

    /// The effect for each seed that has the values to compare.
    ///
    /// A world in which nothing is served has no mean hops, and says nothing about them. One in
    /// which nobody dies says much about lifetimes, so leaving that out would bias the rest.
    fn effects(&self, samples: &Samples) -> Option<Vec<f64>> {
        let mut usable = vec![true; samples.seed_count()];
        for operand in self.operands() {
            let values = operand.values(samples);
            if operand.quantity.awaits_an_event() && values.contains(&None) {
                return None;
            }
            usable.iter_mut().zip(values).for_each(|(usable, it)| *usable &= it.is_some());
        }
        let values = |operand: &Operand| {
            let all = operand.values(samples).into_iter().zip(&usable);
            all.filter_map(|(value, &usable)| value.filter(|_| usable)).collect()
        };
        let left = self.left.values(&values)?;
        let Some(right) = &self.right else { return Some(left) };
        Some(left.iter().zip(right.values(&values)?).map(|(a, b)| a - b).collect())
    }
}

impl Term {
    fn values(&self, values_of: &dyn Fn(&Operand) -> Vec<f64>) -> Option<Vec<f64>> {
        let first = values_of(&self.first);
        let Some((operator, second)) = &self.second else { return Some(first) };
        let second = values_of(second);
        Some(match operator {
            Operator::Difference => first.iter().zip(second).map(|(a, b)| a - b).collect(),
            Operator::Ratio => ratios(&first, &second)?,
            Operator::Change => {
                ratios(&first, &second)?.iter().map(|r| 100.0 * (r - 1.0)).collect()
            }
        })
    }
}

/// Values whose mean is the ratio of the means and whose spread is that ratio's, to first order.
/// The mean of each seed's own ratio would be swayed by one seed with a small divisor.
fn ratios(tops: &[f64], bottoms: &[f64]) -> Option<Vec<f64>> {
    let (top, bottom) = (Estimate::of(tops)?.mean, Estimate::of(bottoms)?.mean);
    let ratio = top / bottom;
    let linear = tops.iter().zip(bottoms).map(|(a, b)| ratio + (a - ratio * b) / bottom);
    ratio.is_finite().then(|| linear.collect())
}

impl Operand {
    /// For each seed.
    fn values(&self, samples: &Samples) -> Vec<Option<f64>> {
        let mut sums = vec![Some(0.0); samples.seed_count()];
        for &x in &self.xs {
            for (sum, value) in sums.iter_mut().zip(samples.values(self.quantity, self.series, x)) {
                *sum = sum.zip(value).map(|(sum, value)| sum + value);
            }
        }
        sums.iter().map(|&sum| Some(sum? / self.xs.len() as f64)).collect()
    }
}
