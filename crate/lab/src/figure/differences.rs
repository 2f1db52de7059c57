//! A figure's points less their counterparts in its baseline.

use super::baseline::Baseline;
use super::quantity::mid_sentence;
use super::{Axis, Cell, Results};
use crate::stats::Estimate;

impl Results {
    /// Adds each point's difference from its counterpart.
    pub(super) fn compare_with(&mut self, baseline: Baseline) {
        let schemes = self.schemes();
        let difference = |cell: &Cell| {
            let (panel, scheme) = (cell.series / schemes, cell.series % schemes);
            let base = match baseline {
                Baseline::Series(scheme) => self.cell(cell.y, panel * schemes + scheme, cell.x),
                Baseline::X(x) => self.cell(cell.y, cell.series, x),
                Baseline::By(panel) => self.cell(cell.y, panel * schemes + scheme, cell.x),
            };
            let pairs = cell.values.iter().zip(&base.values);
            let values: Vec<_> = pairs.map(|(&own, &base)| Some(own? - base?)).collect();
            let estimate = Estimate::of(&Vec::from_iter(values.iter().flatten().copied()));
            let estimate = estimate.filter(|_| cell.estimate.and(base.estimate).is_some());
            let text = match estimate {
                Some(_) if std::ptr::eq(cell, base) => "baseline".into(),
                _ => Cell::words(estimate, values.len(), |it| format!("{it:+}")),
            };
            Cell { values, estimate, text, ..*cell }
        };
        let value = |axis: &Axis, at| format!("{} {}", mid_sentence(axis.label), axis.phrase(at));
        self.differences = self.points.iter().map(difference).collect();
        self.baseline = match (baseline, &self.by) {
            (Baseline::Series(scheme), _) => self.series[scheme].label.clone(),
            (Baseline::By(at), Some(by)) => value(by, at),
            (Baseline::X(at) | Baseline::By(at), _) => value(&self.x, at),
        };
    }

    pub(super) fn has_baseline(&self) -> bool {
        !self.differences.is_empty()
    }

    /// The point as charts show it: its difference, if there is a baseline.
    pub(super) fn shown(&self, y: usize, series: usize, x: usize) -> &Cell {
        let place = self.place(y, series, x);
        self.differences.get(place).unwrap_or(&self.points[place])
    }

    /// The title of a measure as charts show it.
    pub(super) fn shown_title(&self, y: usize) -> String {
        if self.has_baseline() { self.y[y].title_of_difference() } else { self.y[y].title() }
    }
}
