//! The charts of a figure across worlds, or of a scatter plot in one. Each world has a ranking by the
//! first measure, and a plot of each other measure against it, in which schemes go by their ranks.

use super::chart::point;
use super::{ChartKind, Results};
use crate::plot::{Chart, Dot, Scatter, Spot};

impl Results {
    pub(super) fn is_leaderboard(&self) -> bool {
        self.x.has_worlds() || self.chart == ChartKind::Scatter
    }

    pub(super) fn leaderboard(&self) -> Vec<Chart> {
        let mut charts = Vec::new();
        for (x, world) in self.x.texts.iter().enumerate() {
            let world = if world.is_empty() { String::new() } else { format!("{world}: ") };
            let mut ranking = self.ranking(0, 0, x);
            let ranks: Vec<_> = (0..self.series.len()).map(|row| ranking.place(row) + 1).collect();
            let x_label = ranking.title.clone();
            ranking.title = format!("{world}{x_label}");
            for (row, rank) in ranking.rows.iter_mut().zip(&ranks) {
                if row.value.is_drawn() {
                    row.label = format!("{rank}. {}", row.label);
                }
            }
            let height = ranking.height();
            charts.push(Chart::Ranking(ranking));
            for (y, measure) in self.y.iter().enumerate().skip(1) {
                let dot = |(series, rank): (usize, &usize)| Dot {
                    label: rank.to_string(),
                    across: point(0.0, self.shown(0, series, x).estimate),
                    up: point(0.0, self.shown(y, series, x).estimate),
                };
                charts.push(Chart::Scatter(Scatter {
                    x_label: x_label.clone(),
                    y_label: format!("{world}{}", self.shown_title(y)),
                    ceiling: measure.ceiling().filter(|_| !self.has_baseline()),
                    height,
                    dots: ranks.iter().enumerate().map(dot).collect(),
                }));
            }
        }
        charts
    }

    /// Has a spot name its measure and its world, as those of other figures do.
    pub(super) fn address_in_leaderboard(&self, spot: &mut Spot) {
        (spot.chart, spot.index) = (spot.chart % self.y.len(), spot.chart / self.y.len());
    }
}
