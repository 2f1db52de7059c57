//! Line charts.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Shape, Xy};
use super::frame::{Frame, value_ticks};
use super::scale::{Scale, Span, extent, reach, signed_reach};
use super::{Drawing, Marker, Pen, Point, Theme, XAxis};

/// One series of a line chart.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    /// Its name in a sheet's legend.
    pub label: String,
    /// Its look.
    pub pen: Pen,
    /// Its points, from left to right.
    pub points: Vec<Point>,
}

/// Lines with intervals.
#[derive(Clone, Debug, PartialEq)]
pub struct LineChart {
    /// The title of the bottom axis, with its unit. An empty one takes no room.
    pub x_label: String,
    /// The title of the values, with their unit. An empty one takes no room.
    pub y_label: String,
    /// What lies along the bottom.
    pub x: XAxis,
    /// Whether the values' axis reaches 0 even if the data stay far from it.
    pub from_zero: bool,
    /// The most that a value can be, such as 100 for a percentage.
    pub ceiling: Option<f64>,
    /// The series.
    pub lines: Vec<Line>,
}

impl LineChart {
    fn drawn(&self) -> impl Iterator<Item = Point> {
        self.lines.iter().flat_map(|line| &line.points).copied().filter(Point::is_drawn)
    }

    pub(super) fn span(&self, is_signed: bool) -> Span {
        let points = Vec::from_iter(self.drawn());
        let (low, high) =
            if is_signed { signed_reach(&points) } else { reach(&points, self.ceiling) };
        (if self.from_zero { low.min(0.0) } else { low }, high)
    }
}

const MARKER_RADIUS: f64 = 3.5;

impl Drawing {
    /// One line chart of a given size in CSS pixels, without a legend.
    pub fn of_lines(chart: &LineChart, theme: &Theme, width: f64, height: f64) -> Self {
        let mut drawing = Self::new(theme, width, height);
        drawing.lines(
            chart,
            chart.span(false),
            Rect { left: 0.0, top: 0.0, right: width, bottom: height },
        );
        drawing
    }

    pub(super) fn lines(&mut self, chart: &LineChart, span: Span, outer: Rect) {
        let frame = self.frame(outer, [&chart.x_label, &chart.y_label], span);
        match &chart.x {
            XAxis::Numbers(range) => {
                let (low, high) = range.unwrap_or_else(|| extent(&mut chart.drawn().map(|p| p.x)));
                let scale = Scale::exact(low, high, frame.area.width() / 55.0);
                let mut ticks = scale.ticks();
                ticks.iter_mut().for_each(|tick| tick.0 = scale.fraction(tick.0));
                self.x_axis(&frame, &ticks);
                self.series(chart, &frame, &|_, x| frame.x(scale.fraction(x)));
            }
            XAxis::Values(values) => {
                let size = self.label_type(HPos::Center).size;
                let ticks = value_ticks(values, frame.area.width(), size);
                self.x_axis(&frame, &ticks);
                // Series stand slightly apart, so that equal values and their whiskers all show.
                let count = chart.lines.len() as f64;
                let slot = frame.area.width() / values.len() as f64;
                let apart = (slot.min(80.0) * 0.45 / count).min(6.0);
                self.series(chart, &frame, &|series, x| {
                    let fraction = ticks.get(x as usize).map_or(1.0, |tick| tick.0);
                    frame.x(fraction) + (series as f64 - (count - 1.0) / 2.0) * apart
                });
            }
        }
    }

    /// Intervals, then lines, then markers, so that no series' interval hides another's values.
    fn series(&mut self, chart: &LineChart, frame: &Frame, x_of: &dyn Fn(usize, f64) -> f64) {
        let place = |series, point: &Point, y| (x_of(series, point.x), frame.y(y));
        for (series, line) in chart.lines.iter().enumerate() {
            for run in line.points.split(|point| !point.is_drawn()) {
                let edge = |end: usize| run.iter().map(move |p| place(series, p, p.ends()[end]));
                let pen = pen_for(run, line.pen);
                self.intervals(edge(0).collect(), edge(1).collect(), pen, frame.area);
            }
        }
        for (series, line) in chart.lines.iter().enumerate() {
            for run in line.points.split(|point| !point.is_drawn()) {
                let path: Vec<Xy> = run.iter().map(|p| place(series, p, p.y)).collect();
                match path[..] {
                    [] => {}
                    [alone] => self.marker(alone, pen_for(run, line.pen), MARKER_RADIUS),
                    _ => self.line(&path, line.pen),
                }
            }
        }
        for (series, line) in chart.lines.iter().enumerate() {
            for (index, point) in line.points.iter().enumerate().filter(|(_, p)| p.is_drawn()) {
                let ((x, y), r) = (place(series, point, point.y), MARKER_RADIUS);
                self.marker((x, y), line.pen, r);
                let area = Rect { left: x - r, top: y - r, right: x + r, bottom: y + r };
                self.spot(series, index, area);
            }
        }
    }

    fn intervals(&mut self, mut lows: Vec<Xy>, highs: Vec<Xy>, pen: Pen, area: Rect) {
        if pen.marker.is_some() {
            let colour = pen.colour.on(self.theme.background, 0.75);
            for (low, high) in lows.into_iter().zip(highs).filter(|(low, high)| low != high) {
                self.whisker(low, high, 2.5, colour, area);
            }
        } else if lows != highs {
            lows.extend(highs.into_iter().rev());
            self.shapes.push(Shape::Fill { points: lows, colour: pen.colour, opacity: 0.16 });
        }
    }
}

/// One point makes neither a line nor a band, so it needs a marker to be seen.
fn pen_for(run: &[Point], pen: Pen) -> Pen {
    Pen { marker: pen.marker.or((run.len() == 1).then_some(Marker::Circle)), ..pen }
}
