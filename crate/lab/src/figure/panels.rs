//! The charts of a figure with two factors: for each measure, a panel for each value of the second,
//! or a heat map for each series.

use super::quantity::titled;
use super::{Axis, Cell, ChartKind, Results};
use crate::plot::{Chart, HeatMap, Spot, Theme};
use crate::stats::Estimate;

impl Results {
    /// The charts, and a heading for each measure's share of them.
    pub(super) fn panels(&self, by: &Axis, theme: &Theme) -> (Vec<Chart>, Vec<String>) {
        let (mut charts, mut headings) = (Vec::new(), Vec::new());
        if self.chart == ChartKind::Heat {
            for y in 0..self.y.len() {
                headings.push(self.shown_title(y));
                charts.extend((0..self.schemes()).map(|it| Chart::Heat(self.heat_map(by, y, it))));
            }
            return (charts, headings);
        }
        for y in self.charted() {
            let mut heading = String::new();
            for panel in 0..by.values.len() {
                let mut chart = self.chart_of(y, panel, theme);
                let title = format!("{}: {}", by.label, by.phrase(panel));
                heading = std::mem::replace(chart.title_mut(), title);
                charts.push(chart);
            }
            headings.push(heading);
        }
        (charts, headings)
    }

    fn heat_map(&self, by: &Axis, y: usize, scheme: usize) -> HeatMap {
        let row = |(panel, name): (usize, &String)| {
            let cell = |x| self.heat_cell(self.shown(y, panel * self.schemes() + scheme, x));
            (name.clone(), (0..self.x.values.len()).map(cell).collect())
        };
        HeatMap {
            title: self.series[scheme].label.clone(),
            x_label: titled(self.x.label, self.x.unit),
            y_label: titled(by.label, by.unit),
            columns: self.ticks(),
            rows: by.texts.iter().enumerate().map(row).collect(),
        }
    }

    /// A cell has no room for its interval, so a difference that may be none stands in brackets.
    fn heat_cell(&self, cell: &Cell) -> (f64, String) {
        let Some(estimate) = cell.estimate else { return (f64::NAN, String::new()) };
        let mean = Estimate { margin: None, ..estimate };
        let is_sure = estimate.interval().is_some_and(|(low, high)| low > 0.0 || high < 0.0);
        let text = match self.has_baseline() {
            false => mean.to_string(),
            true if is_sure || mean.mean == 0.0 => format!("{mean:+}"),
            true => format!("({mean:+})"),
        };
        (mean.mean, text)
    }

    /// Has a spot name its measure and its series, as those of other figures do.
    pub(super) fn address_in_panels(&self, by: &Axis, spot: &mut Spot) {
        let (schemes, panels) = (self.schemes(), by.values.len());
        (spot.chart, spot.series) = match self.chart {
            ChartKind::Heat => (spot.chart / schemes, spot.series * schemes + spot.chart % schemes),
            _ => (spot.chart / panels, spot.chart % panels * schemes + spot.series),
        };
    }
}
