//! Results as charts.

use std::ops::Range;

use super::quantity::{CEILING, SERVED, titled};
use super::{Cell, ChartKind, Results};
use crate::plot::{
    BarChart, Bars, Chart, Drawing, Layout, Line, LineChart, Pen, Point, Ranked, Ranking, Sheet,
    Theme, XAxis,
};
use crate::stats::Estimate;

/// The width of a figure that stands alone, in CSS pixels.
const STANDALONE_WIDTH: f64 = 760.0;

impl Results {
    /// The charts and their legend, for a page that shows the words around them itself.
    pub fn drawing(&self, theme: &Theme, width: f64) -> Drawing {
        let mut drawing = self.laid_out(Sheet::default(), theme, width, false);
        drawing.revise_spots(|spot| {
            // A ceiling is no series.
            let is_series =
                self.chart == ChartKind::Heat || self.is_map() || spot.series < self.schemes();
            match &self.by {
                Some(by) => self.address_in_panels(by, spot),
                None if self.is_map() => self.address_in_maps(spot),
                None if self.is_leaderboard() => self.address_in_leaderboard(spot),
                None => {}
            }
            is_series
        });
        drawing
    }

    /// The figure for a document: titled, and with its scenario, seeds and version in print.
    pub fn standalone(&self) -> Drawing {
        let small_print = vec![self.caption.clone(), self.provenance(), self.link.clone()];
        let words = Sheet { title: self.heading(), small_print, ..Sheet::default() };
        self.laid_out(words, &Theme::paper(), STANDALONE_WIDTH, false)
    }

    /// The charts on a sheet with these `words`.
    pub(super) fn laid_out(
        &self,
        words: Sheet,
        theme: &Theme,
        width: f64,
        is_compact: bool,
    ) -> Drawing {
        let (charts, headings) = match &self.by {
            Some(by) => self.panels(by, theme),
            None if self.is_map() => self.maps(),
            None if self.is_leaderboard() => (self.leaderboard(), vec![]),
            None => (self.charted().map(|y| self.chart_of(y, 0, theme)).collect(), vec![]),
        };
        let is_signed = self.has_baseline();
        let note = match self.chart {
            _ if !is_signed => String::new(),
            ChartKind::Heat => self.comparison() + " In brackets, its interval includes 0.",
            _ => self.comparison(),
        };
        let layout = Layout { headings, note, is_signed, is_compact };
        Drawing::laid_out(&Sheet { charts, ..words }, layout, theme, width)
    }

    /// The measures that have a chart of their own. Bars stack all in that of the first.
    pub(super) fn charted(&self) -> Range<usize> {
        match self.chart {
            ChartKind::Bars => 0..1,
            _ if self.x.key.is_empty() => 0..self.y.len(),
            _ => 0..self.ceiling().map_or(self.y.len(), |(_, own)| own),
        }
    }

    /// `panel` is the value of the second factor, or 0.
    pub(super) fn chart_of(&self, y: usize, panel: usize, theme: &Theme) -> Chart {
        match self.chart {
            _ if self.x.key.is_empty() => Chart::Ranking(self.ranking(y, panel, 0)),
            ChartKind::Bars => Chart::Bars(self.bars(panel, theme)),
            _ => Chart::Lines(self.lines(y, panel, theme)),
        }
    }

    fn series_of(&self, panel: usize) -> Range<usize> {
        panel * self.schemes()..(panel + 1) * self.schemes()
    }

    pub(super) fn ticks(&self) -> Vec<String> {
        self.x.texts.iter().map(|text| text.replace('∞', "inf")).collect()
    }

    fn lines(&self, y: usize, panel: usize, theme: &Theme) -> LineChart {
        let is_course = self.x.is_course();
        let place = |x: usize| match is_course {
            true => self.x.values[x].parse().unwrap_or(f64::NAN),
            false => x as f64,
        };
        let line = |series: usize| {
            let pen = theme.pen(series % self.schemes());
            let points = (0..self.x.values.len())
                .map(|x| point(place(x), self.shown(y, series, x).estimate));
            Line {
                label: self.series[series].label.clone(),
                pen: Pen { marker: pen.marker.filter(|_| !is_course), ..pen },
                points: points.collect(),
            }
        };
        let mut lines: Vec<_> = self.series_of(panel).map(line).collect();
        if let Some((_, ceiling)) = self.ceiling().filter(|(bounded, _)| *bounded == y) {
            lines.extend(self.ceiling_lines(ceiling, panel, theme));
        }
        LineChart {
            x_label: titled(self.x.label, self.x.unit),
            y_label: self.shown_title(y),
            x: if is_course { XAxis::Numbers(None) } else { XAxis::Values(self.ticks()) },
            from_zero: self.x.clock.is_some(),
            ceiling: self.y[y].ceiling(),
            lines,
        }
    }

    /// The places of the served share and of its ceiling, if that is the last measure.
    fn ceiling(&self) -> Option<(usize, usize)> {
        let bounded = self.y.iter().position(|it| it.key == SERVED)?;
        (self.y.last()?.key == CEILING && !self.has_baseline())
            .then_some((bounded, self.y.len() - 1))
    }

    /// One line for all the series that share a ceiling, in the colour of the first if they differ.
    fn ceiling_lines(&self, y: usize, panel: usize, theme: &Theme) -> Vec<Line> {
        let mut lines: Vec<Line> = Vec::new();
        for index in self.series_of(panel) {
            let series = &self.series[index];
            let exact = |x| Point::exact(x as f64, point(0.0, self.cell(y, index, x).estimate).y);
            let points: Vec<_> = (0..self.x.values.len()).map(exact).collect();
            if points.iter().all(|it| it.y.is_finite())
                && lines.iter().all(|it| it.points != points)
            {
                let pen =
                    Pen { colour: theme.pen(index % self.schemes()).colour, ..theme.ceiling_pen() };
                lines.push(Line { label: format!("Ceiling for {}", series.label), pen, points });
            }
        }
        if let [only] = &mut lines[..] {
            (only.label, only.pen) = ("Ceiling".into(), theme.ceiling_pen());
        }
        lines
    }

    fn bars(&self, panel: usize, theme: &Theme) -> BarChart {
        let stack = |series, x| {
            let cells: Vec<&Cell> = (0..self.y.len()).map(|y| self.cell(y, series, x)).collect();
            (1..=cells.len()).map(|parts| point(0.0, total(&cells[..parts]))).collect()
        };
        let bars = |series: usize| Bars {
            label: self.series[series].label.clone(),
            pen: theme.pen(series % self.schemes()),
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
            bars: self.series_of(panel).map(bars).collect(),
        }
    }

    pub(super) fn ranking(&self, y: usize, panel: usize, x: usize) -> Ranking {
        let row = |series: usize| {
            let Cell { estimate, text, .. } = self.shown(y, series, x);
            let text = if self.seed_count == 0 && estimate.is_none() { "" } else { text };
            Ranked {
                label: self.series[series].label.clone(),
                value: point(0.0, *estimate),
                text: text.into(),
            }
        };
        Ranking {
            title: self.shown_title(y),
            ascending: self.y[y].is_cost(),
            rows: self.series_of(panel).map(row).collect(),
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
