//! One measure over two factors, as shaded cells.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Type};
use super::frame::{Frame, even_ticks};
use super::scale::{Scale, Span, extent};
use super::{Colour, Drawing, text};

/// A grid of values, each shaded and, where there is room, written out.
#[derive(Clone, Debug, PartialEq)]
pub struct HeatMap {
    pub(crate) title: String,
    pub(crate) x_label: String,
    pub(crate) y_label: String,
    pub(crate) columns: Vec<String>,
    /// From the bottom up, each with its name and its cells' values and texts.
    pub(crate) rows: Vec<(String, Vec<(f64, String)>)>,
}

const ABOVE: f64 = 38.0;
const BELOW: f64 = 39.0;
const NUMBER_SIZE: f64 = 10.5;

impl HeatMap {
    pub(super) fn height(&self) -> f64 {
        let rows = self.rows.len() as f64;
        ABOVE + rows * (200.0 / rows).clamp(16.0, 32.0).round() + BELOW
    }

    /// The least at which its numbers fit.
    pub(super) fn width(&self) -> f64 {
        (50.0 + self.columns.len() as f64 * (self.widest_number() + 4.0)).max(150.0)
    }

    /// Differences get as much room below 0 as above, so that equal shades mean equal sizes.
    pub(super) fn span(&self, is_signed: bool) -> Span {
        let (low, high) = extent(&mut self.cells().map(|cell| cell.0));
        if is_signed { (low.min(-high), high.max(-low)) } else { (low, high) }
    }

    fn cells(&self) -> impl Iterator<Item = &(f64, String)> {
        self.rows.iter().flat_map(|row| &row.1)
    }

    fn widest_number(&self) -> f64 {
        self.cells().map(|cell| text::width(&cell.1, NUMBER_SIZE)).fold(0.0, f64::max)
    }
}

/// With round ends, and tight enough to use most of the shades.
fn shades(span: Span) -> Scale {
    Scale::around(span, 16.0)
}

impl Drawing {
    pub(super) fn heat_map(&mut self, map: &HeatMap, span: Span, outer: Rect) {
        self.chart_title(&map.title, outer);
        let name = self.label_type(HPos::Right);
        let y_label = text::shortened(&map.y_label, name.size, outer.width());
        self.text(&y_label, (outer.left, outer.top + 27.0), self.label_type(HPos::Left));
        let widest = extent(&mut map.rows.iter().map(|row| text::width(&row.0, name.size))).1;
        let room = widest.min(outer.width() * 0.35);
        let (left, top) = (outer.left + room + 8.0, outer.top + ABOVE);
        let area = Rect { left, top, right: outer.right - 6.0, bottom: outer.bottom - BELOW };
        let width = area.width() / map.columns.len() as f64;
        let height = area.height() / map.rows.len() as f64;
        let (scale, has_room) = (shades(span), map.widest_number() <= width - 1.0);
        for (row, (label, cells)) in map.rows.iter().enumerate() {
            let bottom = area.bottom - row as f64 * height;
            let middle = bottom - height / 2.0;
            self.text(&text::shortened(label, name.size, room), (left - 7.0, middle), name);
            for (column, (value, number)) in
                cells.iter().enumerate().filter(|it| it.1.0.is_finite())
            {
                let left = left + column as f64 * width;
                let cell =
                    Rect { left, top: bottom - height + 1.0, right: left + width - 1.0, bottom };
                let shade = self.heat(scale.fraction(*value));
                self.block(cell, shade);
                self.spot(row, column, cell);
                if has_room {
                    let colour = shade.legible_ink();
                    let style =
                        Type { size: NUMBER_SIZE, colour, bold: false, anchor: HPos::Center };
                    self.text(number, (left + width / 2.0, middle), style);
                }
            }
        }
        let frame = Frame::without_values(area);
        self.x_axis(&frame, &even_ticks(&map.columns));
        self.x_title(&map.x_label, &frame, outer);
    }

    /// Draws what the shades mean from the top of `free`, and returns where that ends.
    pub(super) fn colour_key(&mut self, span: Span, free: Rect) -> f64 {
        const STEPS: u32 = 30;
        const STEP: f64 = 4.0;
        let (ticks, style) = (shades(span).ticks(), self.label_type(HPos::Left));
        let [(_, least), .., (_, most)] = &ticks[..] else { return free.top };
        let (start, middle) = (free.left + text::width(least, style.size) + 6.0, free.top + 9.0);
        self.text(least, (free.left, middle), style);
        let end = start + f64::from(STEPS) * STEP;
        for step in 0..STEPS {
            // Each lies over the one before, which leaves no seams.
            let left = start + f64::from(step) * STEP;
            let patch = Rect { left, top: middle - 5.0, right: end, bottom: middle + 5.0 };
            self.block(patch, self.heat(f64::from(step) / f64::from(STEPS - 1)));
        }
        self.text(most, (end + 6.0, middle), style);
        free.top + 22.0
    }

    /// One hue that deepens with the value, and so survives grey. Differences have two, from 0 outward.
    fn heat(&self, fraction: f64) -> Colour {
        let [up, down, ..] = self.theme.series;
        let (hue, depth) = match self.layout.is_signed {
            true if fraction < 0.5 => (down, 1.0 - 2.0 * fraction),
            true => (up, 2.0 * fraction - 1.0),
            false => (up, 0.06 + 0.94 * fraction),
        };
        hue.on(self.theme.grid.on(self.theme.background, 0.35), depth)
    }
}
