//! The axes, grid and labels around the data.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Type};
use super::scale::{Scale, extent};
use super::{Drawing, text};

/// The least room between two labels of the bottom axis, in pixels.
const LABEL_GAP: f64 = 3.0;

/// What lies along the bottom of a chart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum XAxis {
    /// A number line over a fixed range, or over the data.
    Numbers(Option<(f64, f64)>),
    /// One tick for each value, to scale where the values are numbers that have room.
    /// `inf` is written ∞ and stands beyond a break in the axis.
    Values(Vec<String>),
}

/// The part of a chart that holds the data, and the range of values that it spans upward.
pub(super) struct Frame {
    pub area: Rect,
    y: Scale,
}

impl Frame {
    /// For a chart that labels its own rows.
    pub fn without_values(area: Rect) -> Self {
        Self { area, y: Scale::exact(0.0, 1.0, 1.0) }
    }

    pub fn y(&self, value: f64) -> f64 {
        self.area.bottom - self.y.fraction(value) * self.area.height()
    }

    pub fn x(&self, fraction: f64) -> f64 {
        self.area.left + fraction * self.area.width()
    }
}

impl Drawing {
    /// Draws the grid and both axes' titles. The value's title lies level above the chart, where
    /// it is easier to read than on its side and leaves a phone's width to the data.
    pub(super) fn frame(
        &mut self,
        outer: Rect,
        [x_label, y_label]: [&str; 2],
        values: (f64, f64),
    ) -> Frame {
        let label = self.label_type(HPos::Right);
        let row = label.size + 5.0;
        let top = outer.top + if y_label.is_empty() { 8.0 } else { row + 12.0 };
        let bottom = outer.bottom - row - 3.0 - if x_label.is_empty() { 0.0 } else { row + 2.0 };
        let y = Scale::around(values, ((bottom - top) / 28.0).min(7.0));
        let ticks = y.ticks();
        let widest = extent(&mut ticks.iter().map(|(_, tick)| text::width(tick, label.size))).1;
        let left = outer.left + widest.max(18.0) + 8.0;
        let frame = Frame { area: Rect { left, top, right: outer.right - 6.0, bottom }, y };
        for (value, tick) in &ticks {
            let at = frame.y(*value);
            let is_level = self.layout.is_signed && *value == 0.0;
            let colour = if is_level { self.theme.muted } else { self.theme.grid };
            self.stroke(&[(left, at), (frame.area.right, at)], colour, 1.0);
            self.text(tick, (left - 7.0, at), label);
        }
        self.chart_title(y_label, outer);
        self.x_title(x_label, &frame, outer);
        frame
    }

    pub(super) fn x_title(&mut self, title: &str, frame: &Frame, outer: Rect) {
        let style = self.label_type(HPos::Center);
        let title = text::shortened(title, style.size, outer.width());
        let centre = frame.x(0.5).min(outer.right - text::width(&title, style.size) / 2.0);
        self.text(&title, (centre, outer.bottom - (style.size + 5.0) / 2.0), style);
    }

    pub(super) fn chart_title(&mut self, title: &str, outer: Rect) {
        // Above panels, it is their heading that stands out.
        let bold = self.layout.headings.is_empty();
        let style = Type { colour: self.theme.ink, bold, ..self.label_type(HPos::Left) };
        let title =
            text::shortened(title, style.size * if bold { 1.05 } else { 1.0 }, outer.width());
        self.text(&title, (outer.left, outer.top + 9.0), style);
    }

    /// Draws the bottom axis with `ticks` at fractions of its length. Labels that would touch are
    /// thinned out if they are numbers, and shortened if they are names.
    pub(super) fn x_axis(&mut self, frame: &Frame, ticks: &[(f64, String)]) {
        let Rect { left, right, bottom, .. } = frame.area;
        let style = self.label_type(HPos::Center);
        self.stroke(&[(left, bottom), (right, bottom)], style.colour, 1.0);
        let slot = frame.area.width() / ticks.len() as f64 - 5.0;
        let mut taken = f64::NEG_INFINITY;
        for (index, (fraction, tick)) in ticks.iter().enumerate() {
            let x = frame.x(*fraction);
            self.stroke(&[(x, bottom), (x, bottom + 4.0)], style.colour, 1.0);
            let (tick, size) = match tick.as_str() {
                "inf" => ("∞".into(), style.size * 1.35),
                name if name.starts_with(char::is_alphabetic) => {
                    (text::shortened(name, style.size, slot.max(36.0)), style.size)
                }
                number => (number.into(), style.size),
            };
            let half = text::width(&tick, size) / 2.0;
            let centre = x.min(right + 6.0 - half);
            if centre - half >= taken + LABEL_GAP {
                self.text(&tick, (centre, bottom + 7.0 + style.size / 2.0), Type { size, ..style });
                taken = centre + half;
            }
            if tick == "∞" && index > 0 {
                self.axis_break((x + frame.x(ticks[index - 1].0)) / 2.0, bottom);
            }
        }
    }

    fn axis_break(&mut self, x: f64, y: f64) {
        let gap = Rect { left: x - 2.0, top: y - 2.0, right: x + 2.0, bottom: y + 2.0 };
        self.block(gap, self.theme.background);
        for x in [x - 2.0, x + 2.0] {
            self.stroke(&[(x - 2.0, y + 4.0), (x + 2.0, y - 4.0)], self.theme.muted, 1.0);
        }
    }
}

/// Ticks in the middle of equal slots.
pub(super) fn even_ticks(values: &[String]) -> Vec<(f64, String)> {
    let count = values.len() as f64;
    values.iter().enumerate().map(|(i, value)| ((i as f64 + 0.5) / count, value.clone())).collect()
}

/// Ticks to scale if the values are rising numbers in one unit and none crowds the next, on an axis
/// of `length` pixels with labels of `size`.
pub(super) fn value_ticks(values: &[String], length: f64, size: f64) -> Vec<(f64, String)> {
    let mut ticks = even_ticks(values);
    let number = |value: &String| value.trim_end_matches(['%', 'B']).parse().unwrap_or(f64::NAN);
    let numbers: Vec<f64> = values.iter().map(number).collect();
    let [first, .., last] = numbers[..] else { return ticks };
    let least_gap = (last - first) / (3.0 * values.len() as f64);
    let one_unit = |unit| values.iter().all(|v| v.ends_with(unit) == values[0].ends_with(unit));
    let spaced = least_gap > 0.0 && numbers.windows(2).all(|pair| pair[1] - pair[0] >= least_gap);
    if spaced && least_gap.is_finite() && one_unit('%') && one_unit('B') {
        let inset = ticks[0].0.min(0.07);
        for (tick, number) in ticks.iter_mut().zip(numbers) {
            tick.0 = inset + (1.0 - 2.0 * inset) * (number - first) / (last - first);
        }
    }
    let touch = |pair: &[(f64, String)]| {
        let labels = text::width(&pair[0].1, size) + text::width(&pair[1].1, size);
        (pair[1].0 - pair[0].0) * length < labels / 2.0 + LABEL_GAP
    };
    let even = even_ticks(values);
    if ticks.windows(2).any(touch) && !even.windows(2).any(touch) { even } else { ticks }
}
