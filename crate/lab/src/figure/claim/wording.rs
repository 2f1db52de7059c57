//! Comparisons and verdicts in words.

use super::verdict::FEWEST_SEEDS;
use super::{Check, Comparison, Operand, Operator, Region, Term, Verdict};
use crate::figure::quantity::mid_sentence;
use crate::figure::{Axis, Series};
use crate::stats::Estimate;

impl Comparison {
    /// What is measured, what came out and what is expected. Whatever all operands have in common
    /// is said once.
    pub(super) fn words(
        &self,
        effect: Option<Estimate>,
        series: &[Series],
        axis: &Axis,
    ) -> (String, String, String) {
        let operands: Vec<&Operand> = self.operands().collect();
        let lead = operands[0];
        let one_measure = operands.iter().all(|it| it.quantity == lead.quantity);
        let one_place = operands.iter().all(|it| it.xs == lead.xs);
        let name = |operand: &Operand| {
            let mut name = series[operand.series].label.clone();
            if !one_measure {
                name += &format!("'s {}", mid_sentence(operand.quantity.label));
            }
            if one_place { name } else { name + &operand.place(axis, "") }
        };
        let mut subject = match &self.right {
            None => self.left.words(&name, false),
            Some(right) => {
                format!("{} − {}", self.left.words(&name, true), right.words(&name, true))
            }
        };
        if one_measure {
            subject = format!("{}: {subject}", lead.quantity.label);
        }
        if one_place {
            subject += &lead.place(axis, &(mid_sentence(axis.label) + " "));
        }
        let unit = self.unit();
        let is_level = self.right.is_none()
            && self.left.second.as_ref().is_none_or(|second| second.0 == Operator::Ratio);
        let measured = match effect {
            None => "unknown".into(),
            Some(effect) if is_level => format!("{effect}{unit}"),
            Some(effect) => format!("{effect:+}{unit}"),
        };
        (subject, measured, self.region.words(&unit))
    }

    /// With the space before it, if it takes one.
    fn unit(&self) -> String {
        let operator = self.left.second.as_ref().map(|second| second.0);
        let is_difference = self.right.is_some() || operator == Some(Operator::Difference);
        let unit = match operator {
            Some(Operator::Ratio) => return " times".into(),
            Some(Operator::Change) => "%",
            _ => self.left.first.quantity.unit,
        };
        match unit {
            "%" if is_difference => " points".into(),
            "%" | "" => unit.into(),
            _ => format!(" {unit}"),
        }
    }
}

impl Term {
    fn words(&self, name: &dyn Fn(&Operand) -> String, bracketed: bool) -> String {
        let first = name(&self.first);
        let Some((operator, second)) = &self.second else { return first };
        let operator = match operator {
            Operator::Difference => "−",
            Operator::Ratio => "÷",
            Operator::Change => "relative to",
        };
        let words = format!("{first} {operator} {}", name(second));
        if bracketed { format!("({words})") } else { words }
    }
}

impl Operand {
    fn place(&self, axis: &Axis, axis_name: &str) -> String {
        let is_whole_run = axis.clock.is_some() && self.quantity.measure.is_some();
        match self.xs[..] {
            _ if is_whole_run || axis.key.is_empty() => String::new(),
            [first, .., last] => {
                format!(" averaged over {axis_name}{} to {}", axis.texts[first], axis.phrase(last))
            }
            _ => format!(" at {axis_name}{}", axis.phrase(self.xs[0])),
        }
    }
}

impl Region {
    fn words(self, unit: &str) -> String {
        let [low, high] = [self.low, self.high].map(|end| end.to_string().replace('-', "−"));
        match (self.low, self.high) {
            (0.0, f64::INFINITY) => "above 0".into(),
            (f64::NEG_INFINITY, 0.0) => "below 0".into(),
            (_, f64::INFINITY) => format!("above {low}{unit}"),
            (f64::NEG_INFINITY, _) => format!("below {high}{unit}"),
            _ => format!("{low} to {high}{unit}"),
        }
    }
}

pub(super) fn reason(deciding: &Check, checks: &[Check]) -> String {
    let count = |verdict| checks.iter().filter(|check| check.verdict == verdict).count();
    let (all, holding) = (checks.len(), count(Verdict::Reproduced));
    match (deciding.verdict, deciding.effect) {
        (_, None) => "A run has no value to compare.".into(),
        (_, Some(effect)) if effect.count < FEWEST_SEEDS => {
            format!("A verdict needs at least {FEWEST_SEEDS} seeds.")
        }
        (Verdict::Reproduced, _) if all == 1 => "The whole interval is as claimed.".into(),
        (Verdict::Inconclusive, _) if all == 1 => "The interval allows both answers.".into(),
        (Verdict::NotReproduced, _) if all == 1 => "The whole interval is against it.".into(),
        (Verdict::Reproduced, _) => format!("All {all} comparisons hold."),
        _ => {
            let (failing, open) = (count(Verdict::NotReproduced), count(Verdict::Inconclusive));
            format!("Comparisons: {holding} for, {failing} against, {open} undecided.")
        }
    }
}
