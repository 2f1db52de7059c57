//! Legends, which get rows of their own and so never cover data.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Type};
use super::{Chart, Colour, Drawing, Pen, text};

enum Sample {
    Line(Pen),
    Marker(Pen),
    Block(Colour),
}

const ROW_HEIGHT: f64 = 21.0;

impl Drawing {
    /// Draws the legend of `chart` from the top of `outer`, and returns where it ends.
    pub(super) fn legend(&mut self, chart: &Chart, outer: Rect) -> f64 {
        match chart {
            Chart::Lines(chart) => {
                let lines = chart.lines.iter().map(|line| (&line.label, Sample::Line(line.pen)));
                self.legend_rows(lines.collect(), outer)
            }
            Chart::Bars(chart) => {
                let series = chart.bars.iter().map(|bars| (&bars.label, Sample::Marker(bars.pen)));
                let top = self.legend_rows(series.collect(), outer);
                let shade = |part| self.shade(self.theme.muted, part, chart.parts.len());
                let parts = chart.parts.iter().enumerate().filter(|_| chart.parts.len() > 1);
                let parts = parts.map(|(part, name)| (name, Sample::Block(shade(part)))).collect();
                self.legend_rows(parts, Rect { top, ..outer })
            }
            Chart::Ranking(_) | Chart::Scatter(_) | Chart::Heat(_) => outer.top,
        }
    }

    fn legend_rows(&mut self, entries: Vec<(&String, Sample)>, outer: Rect) -> f64 {
        let style = Type { colour: self.theme.ink, ..self.label_type(HPos::Left) };
        let (mut x, mut bottom) = (f64::INFINITY, outer.top);
        for (label, sample) in entries {
            let indent = if matches!(sample, Sample::Line(_)) { 35.0 } else { 18.0 };
            let label = text::shortened(label, style.size, outer.width() - indent);
            let width = indent + text::width(&label, style.size);
            if x + width > outer.right {
                (x, bottom) = (outer.left, bottom + ROW_HEIGHT);
            }
            let y = bottom - ROW_HEIGHT / 2.0;
            match sample {
                Sample::Line(pen) => {
                    self.line(&[(x, y), (x + 29.0, y)], pen);
                    self.marker((x + 14.5, y), pen, 3.5);
                }
                Sample::Marker(pen) => self.marker((x + 6.0, y), pen, 5.0),
                Sample::Block(colour) => {
                    let block = Rect { left: x, top: y - 6.0, right: x + 12.0, bottom: y + 6.0 };
                    self.block(block, colour);
                }
            }
            self.text(&label, (x + indent, y), style);
            x += width + 14.0;
        }
        bottom
    }
}
