//! Level bars in order of merit.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Type};
use super::scale::{Scale, Span, extent, signed_reach};
use super::{Drawing, Point, text};

/// One row of a ranking.
#[derive(Clone, Debug, PartialEq)]
pub struct Ranked {
    /// The name before the bar.
    pub label: String,
    /// The length of the bar. `x` is not used.
    pub value: Point,
    /// The value as written after the bar.
    pub text: String,
}

/// Named values as sorted bars.
#[derive(Clone, Debug, PartialEq)]
pub struct Ranking {
    /// What is ranked, with its unit.
    pub title: String,
    /// Whether the least value comes first.
    pub ascending: bool,
    /// The rows in any order. Those without a value come last.
    pub rows: Vec<Ranked>,
}

const TITLE_HEIGHT: f64 = 24.0;
const ROW_HEIGHT: f64 = 22.0;

impl Ranking {
    pub(crate) fn height(&self) -> f64 {
        TITLE_HEIGHT + ROW_HEIGHT * self.rows.len() as f64
    }

    pub(super) fn span(&self, is_signed: bool) -> Span {
        let (low, high) = signed_reach(&Vec::from_iter(self.rows.iter().map(|row| row.value)));
        (if is_signed { low } else { 0.0 }, high)
    }

    /// Where each row stands. Ties keep the order given.
    pub(crate) fn place(&self, row: usize) -> usize {
        let key = |row: usize| match self.rows[row].value {
            value if !value.is_drawn() => (f64::INFINITY, row),
            value => (if self.ascending { value.y } else { -value.y }, row),
        };
        (0..self.rows.len()).filter(|&other| key(other) < key(row)).count()
    }
}

impl Drawing {
    pub(super) fn ranking(&mut self, chart: &Ranking, (least, most): Span, outer: Rect) {
        self.chart_title(&chart.title, outer);
        let name = Type { colour: self.theme.ink, ..self.label_type(HPos::Right) };
        let widest = |text_of: fn(&Ranked) -> &str| {
            extent(&mut chart.rows.iter().map(|row| text::width(text_of(row), name.size))).1
        };
        let name_room = widest(|row| &row.label).min(outer.width() * 0.45);
        let left = outer.left + name_room + 8.0;
        // Panels keep the same room for their texts, so that their bars compare.
        let text_room =
            widest(|row| &row.text).max(if self.layout.headings.is_empty() { 0.0 } else { 115.0 });
        let room = (outer.right - left - text_room - 10.0).max(1.0);
        let scale = Scale::exact(least, most, 2.0);
        let x_of = |value| left + scale.fraction(value) * room;
        // Panels show one measure, and so have one colour.
        let hue = if self.layout.headings.is_empty() { self.chart % 8 } else { 0 };
        let (colour, zero) = (self.theme.series[hue].on(self.theme.background, 0.7), x_of(0.0));
        if self.layout.is_signed {
            let ends = [outer.top + TITLE_HEIGHT, outer.bottom].map(|y| (zero, y));
            self.stroke(&ends, self.theme.muted, 1.0);
        }
        for (series, row) in chart.rows.iter().enumerate() {
            let y = outer.top + TITLE_HEIGHT + ROW_HEIGHT * (chart.place(series) as f64 + 0.5);
            self.text(&text::shortened(&row.label, name.size, name_room), (left - 8.0, y), name);
            let mut end = zero;
            if row.value.is_drawn() {
                let (start, tip) = (x_of(row.value.y.min(0.0)), x_of(row.value.y.max(0.0)));
                let bar = Rect {
                    left: start,
                    top: y - 7.0,
                    right: tip.max(start + 1.0),
                    bottom: y + 7.0,
                };
                self.block(bar, colour);
                self.spot(series, 0, bar);
                let [low, high] = row.value.ends().map(|value| (x_of(value), y));
                if high.0 - low.0 >= 1.0 {
                    self.whisker(low, high, 3.0, self.theme.ink, Rect { left, ..outer });
                }
                end = high.0.max(zero);
            }
            self.text(&row.text, (end + 6.0, y), self.label_type(HPos::Left));
        }
    }
}
