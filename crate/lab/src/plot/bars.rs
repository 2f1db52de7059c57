//! Groups of stacked bars.

use super::drawing::Rect;
use super::frame::even_ticks;
use super::scale::{Span, reach};
use super::{Colour, Drawing, Pen, Point};

/// One series of a bar chart: a bar in every group.
#[derive(Clone, Debug, PartialEq)]
pub struct Bars {
    /// Its name in the legend.
    pub label: String,
    /// Its colour, and the marker above each of its bars.
    pub pen: Pen,
    /// For each group, the running total at the top of each part. `x` is not used.
    pub stacks: Vec<Vec<Point>>,
}

/// Stacked bars with an interval at the top of each part.
#[derive(Clone, Debug, PartialEq)]
pub struct BarChart {
    /// The title of the bottom axis.
    pub x_label: String,
    /// The title of the values.
    pub y_label: String,
    /// The most that a total can be, such as 100 for a percentage.
    pub ceiling: Option<f64>,
    /// The value under each group.
    pub groups: Vec<String>,
    /// The names of the parts, from the bottom up.
    pub parts: Vec<String>,
    /// The series, from left to right within a group.
    pub bars: Vec<Bars>,
}

impl BarChart {
    pub(super) fn span(&self) -> Span {
        let tops = self.bars.iter().flat_map(|bars| &bars.stacks).flatten();
        (0.0, reach(&tops.copied().collect::<Vec<_>>(), self.ceiling).1)
    }
}

impl Drawing {
    pub(super) fn bars(&mut self, chart: &BarChart, span: Span, outer: Rect) {
        let frame = self.frame(outer, [&chart.x_label, &chart.y_label], span);
        let ticks = even_ticks(&chart.groups);
        let count = chart.bars.len() as f64;
        let pitch = (frame.area.width() / ticks.len() as f64 * 0.82 / count).min(44.0);
        let half = (pitch - (pitch * 0.1).max(1.0)).max(1.0) / 2.0;
        for (series, bars) in chart.bars.iter().enumerate() {
            for (index, (stack, tick)) in bars.stacks.iter().zip(&ticks).enumerate() {
                let Some(total) = stack.last().filter(|_| stack.iter().all(Point::is_drawn)) else {
                    continue;
                };
                let x = frame.x(tick.0) + (series as f64 - (count - 1.0) / 2.0) * pitch;
                let (top, bottom) = (frame.y(total.y), frame.area.bottom);
                let bar = Rect { left: x - half, top, right: x + half, bottom };
                for (part, top) in stack.iter().enumerate().rev() {
                    let colour = self.shade(bars.pen.colour, part, chart.parts.len());
                    self.block(Rect { top: frame.y(top.y), ..bar }, colour);
                }
                for top in stack.iter().filter(|top| top.margin > 0.0) {
                    let [low, high] = top.ends().map(|value| (x, frame.y(value)));
                    self.whisker(low, high, (half * 0.5).min(3.0), self.theme.ink, frame.area);
                }
                self.marker((x, frame.y(total.ends()[1]) - 7.0), bars.pen, (half * 0.8).min(3.5));
                self.spot(series, index, bar);
            }
        }
        self.x_axis(&frame, &ticks);
    }

    /// Parts fade from the bottom of a stack to its top.
    pub(super) fn shade(&self, colour: Colour, part: usize, parts: usize) -> Colour {
        let faintest = if parts > 2 { 0.25 } else { 0.45 };
        let depth = part as f64 / (parts.max(2) - 1) as f64;
        colour.on(self.theme.background, 1.0 - depth * (1.0 - faintest))
    }
}
