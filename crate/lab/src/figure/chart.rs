//! Results as charts.

use super::quantity::{CEILING, SERVED, titled};
use super::{Cell, ChartKind, Results};
use crate::plot::{
    BarChart, Bars, Chart, Drawing, Line, LineChart, Pen, Point, Ranked, Ranking, Sheet, Theme,
    XAxis,
};
use crate::stats::Estimate;

/// The width of a figure that stands alone, in CSS pixels.
const STANDALONE_WIDTH: f64 = 760.0;

impl Results {
    /// The charts and their legend, for a page that shows the words around them itself.
    pub fn drawing(&self, theme: &Theme, width: f64) -> Drawing {
        let sheet = Sheet { charts: self.charts(theme), ..Sheet::default() };
        let mut drawing = Drawing::of_sheet(&sheet, theme, width);
        drawing.revise_spots(|spot| {
            if self.x.has_worlds() {
                self.address_in_leaderboard(spot);
            }
            // A ceiling is no series.
            spot.series < self.series.len()
        });
        drawing
    }

    /// The figure for a document: titled, and with its scenario, seeds and version in print.
    pub fn standalone(&self) -> Drawing {
        let theme = Theme::paper();
        let sheet = Sheet {
            title: self.heading(),
            charts: self.charts(&theme),
            small_print: vec![self.caption.clone(), self.provenance(), self.link.clone()],
        };
        Drawing::of_sheet(&sheet, &theme, STANDALONE_WIDTH)
    }

    fn charts(&self, theme: &Theme) -> Vec<Chart> {
        let measures = 0..self.y.len();
        match self.chart {
            _ if self.x.key.is_empty() => {
                measures.map(|y| Chart::Ranking(self.ranking(y, 0))).collect()
            }
            _ if self.x.has_worlds() => self.leaderboard(),
            ChartKind::Lines => {
                let is_drawn_in_another = |y| self.ceiling().is_some_and(|(_, own)| own == y);
                let own = measures.filter(|&y| !is_drawn_in_another(y));
                own.map(|y| Chart::Lines(self.lines(y, theme))).collect()
            }
            ChartKind::Bars => vec![Chart::Bars(self.bars(theme))],
        }
    }

    fn ticks(&self) -> Vec<String> {
        self.x.texts.iter().map(|text| text.replace('∞', "inf")).collect()
    }

    fn lines(&self, y: usize, theme: &Theme) -> LineChart {
        let is_course = self.x.clock.is_some();
        let place = |x: usize| match is_course {
            true => self.x.values[x].parse().unwrap_or(f64::NAN),
            false => x as f64,
        };
        let line = |series: usize| {
            let pen = theme.pen(series);
            let points =
                (0..self.x.values.len()).map(|x| point(place(x), self.cell(y, series, x).estimate));
            Line {
                label: self.series[series].label.clone(),
                pen: Pen { marker: pen.marker.filter(|_| !is_course), ..pen },
                points: points.collect(),
            }
        };
        let mut lines: Vec<_> = (0..self.series.len()).map(line).collect();
        if let Some((_, ceiling)) = self.ceiling().filter(|(bounded, _)| *bounded == y) {
            lines.extend(self.ceiling_lines(ceiling, theme));
        }
        LineChart {
            x_label: titled(self.x.label, self.x.unit),
            y_label: titled(self.y[y].label, self.y[y].unit),
            x: if is_course { XAxis::Numbers(None) } else { XAxis::Values(self.ticks()) },
            from_zero: is_course,
            ceiling: self.y[y].ceiling(),
            lines,
        }
    }

    /// The places of the served share and of its ceiling, if that is the last measure.
    fn ceiling(&self) -> Option<(usize, usize)> {
        let bounded = self.y.iter().position(|it| it.key == SERVED)?;
        (self.y.last()?.key == CEILING).then_some((bounded, self.y.len() - 1))
    }

    /// One line for all the series that share a ceiling, in the colour of the first if they differ.
    fn ceiling_lines(&self, y: usize, theme: &Theme) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for (index, series) in self.series.iter().enumerate() {
            let exact = |x| Point::exact(x as f64, point(0.0, self.cell(y, index, x).estimate).y);
            let points: Vec<_> = (0..self.x.values.len()).map(exact).collect();
            if points.iter().all(|it| it.y.is_finite())
                && lines.iter().all(|it| it.points != points)
            {
                let pen = Pen { colour: theme.pen(index).colour, ..theme.ceiling_pen() };
                lines.push(Line { label: format!("Ceiling for {}", series.label), pen, points });
            }
        }
        if let [only] = &mut lines[..] {
            (only.label, only.pen) = ("Ceiling".into(), theme.ceiling_pen());
        }
        lines
    }

    fn bars(&self, theme: &Theme) -> BarChart {
        let stack = |series, x| {
            let cells: Vec<&Cell> = (0..self.y.len()).map(|y| self.cell(y, series, x)).collect();
            (1..=cells.len()).map(|parts| point(0.0, total(&cells[..parts]))).collect()
        };
        let bars = |series: usize| Bars {
            label: self.series[series].label.clone(),
            pen: theme.pen(series),
            stacks: (0..self.x.values.len()).map(|x| stack(series, x)).collect(),
        };
        let name = match self.y[..] {
            [only] => only.label,
            _ if self.total.is_empty() => "Sum of the parts",
            _ => &self.total,
        };
        BarChart {
            x_label: titled(self.x.label, self.x.unit),
            y_label: titled(name, self.y[0].unit),
            // Parts that overlap can add up to more than a whole.
            ceiling: self.y[0].ceiling().filter(|_| !self.total.is_empty()),
            groups: self.ticks(),
            parts: self.y.iter().map(|measure| measure.label.into()).collect(),
            bars: (0..self.series.len()).map(bars).collect(),
        }
    }

    pub(super) fn ranking(&self, y: usize, x: usize) -> Ranking {
        let row = |series: usize| {
            let Cell { estimate, text, .. } = self.cell(y, series, x);
            let text = if self.seed_count == 0 && estimate.is_none() { "" } else { text };
            Ranked {
                label: self.series[series].label.clone(),
                value: point(0.0, *estimate),
                text: text.into(),
            }
        };
        Ranking {
            title: titled(self.y[y].label, self.y[y].unit),
            ascending: self.y[y].is_cost(),
            rows: (0..self.series.len()).map(row).collect(),
        }
    }
}

pub(super) fn point(x: f64, estimate: Option<Estimate>) -> Point {
    let margin = estimate.and_then(|it| it.margin).unwrap_or(0.0);
    Point { x, y: estimate.map_or(f64::NAN, |it| it.mean), margin }
}

/// The sum of parts, added within each seed: they rise and fall together, so margins do not add.
fn total(parts: &[&Cell]) -> Option<Estimate> {
    let of_seed = |seed: usize| parts.iter().map(|cell| cell.values[seed]).sum::<Option<f64>>();
    Estimate::of(&(0..parts[0].values.len()).filter_map(of_seed).collect::<Vec<_>>())
}
