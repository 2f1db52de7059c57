//! One measure against another.

use plotters::style::text_anchor::HPos;

use super::drawing::{Rect, Type, Xy};
use super::scale::{Scale, extent};
use super::{Drawing, Point, text};

/// One point of a scatter plot.
#[derive(Clone, Debug, PartialEq)]
pub struct Dot {
    /// A few characters, written beside it if there is room.
    pub label: String,
    /// Its value along the bottom. `x` is not used.
    pub across: Point,
    /// Its value upward. `x` is not used.
    pub up: Point,
}

/// Labelled points with intervals both ways. A bottom axis that spans over a factor of four is
/// logarithmic.
#[derive(Clone, Debug, PartialEq)]
pub struct Scatter {
    /// The title of the bottom axis, with its unit.
    pub x_label: String,
    /// The title of the values, with their unit.
    pub y_label: String,
    /// The most that a value upward can be.
    pub ceiling: Option<f64>,
    /// In CSS pixels, if that is more than a chart's usual height.
    pub height: f64,
    /// The points.
    pub dots: Vec<Dot>,
}

const RADIUS: f64 = 3.5;

/// Where a value lies along the bottom from 0 to 1, and the ticks.
type Bottom = (Box<dyn Fn(f64) -> f64>, Vec<(f64, String)>);

fn bottom((low, high): (f64, f64), steps: f64) -> Bottom {
    if !(low > 0.0 && high > 4.0 * low) {
        let scale = Scale::around((low, high), steps);
        return (Box::new(move |value| scale.fraction(value)), scale.ticks());
    }
    let (low, high) = (low / 1.1, high * 1.1);
    let decades = libm::log10(low).floor() as i32..=libm::log10(high) as i32;
    let round = decades.flat_map(|it| [1.0, 2.0, 5.0].map(|digit| digit * libm::exp10(it.into())));
    let tick = |value: f64| match value {
        1e6.. => (value, format!("{}M", value / 1e6)),
        1e3.. => (value, format!("{}k", value / 1e3)),
        _ => (value, format!("{}", value as f32)),
    };
    let fraction = move |it: f64| libm::log(it.clamp(low, high) / low) / libm::log(high / low);
    (Box::new(fraction), round.filter(|it| (low..=high).contains(it)).map(tick).collect())
}

impl Drawing {
    pub(super) fn scatter(&mut self, chart: &Scatter, outer: Rect) {
        let is_drawn = |(_, dot): &(usize, &Dot)| dot.across.is_drawn() && dot.up.is_drawn();
        let mut dots: Vec<_> = chart.dots.iter().enumerate().filter(is_drawn).collect();
        // The leftmost get the first choice of room for their labels.
        dots.sort_by(|a, b| a.1.across.y.total_cmp(&b.1.across.y));
        // The axes span the means. Wide intervals run off the plot instead of crowding the dots.
        let (low, high) = extent(&mut dots.iter().map(|(_, dot)| dot.up.y));
        let room = (high - low) / 20.0;
        let least = if low < 0.0 { low - room } else { (low - room).max(0.0) };
        let values = (least, (high + room).min(chart.ceiling.unwrap_or(f64::INFINITY)));
        let frame = self.frame(outer, [&chart.x_label, &chart.y_label], values);
        let span = extent(&mut dots.iter().map(|(_, dot)| dot.across.y));
        let (fraction, mut ticks) = bottom(span, frame.area.width() / 55.0);
        ticks.iter_mut().for_each(|tick| tick.0 = fraction(tick.0));
        self.x_axis(&frame, &ticks);

        let place = |across, up| (frame.x(fraction(across)), frame.y(up));
        let pen = self.theme.pen(0);
        let faint = pen.colour.on(self.theme.background, 0.25);
        for (_, Dot { across, up, .. }) in &dots {
            self.stroke(&across.ends().map(|it| place(it, up.y)), faint, 1.0);
            self.stroke(&up.ends().map(|it| place(across.y, it)), faint, 1.0);
        }
        let mut taken = Vec::new();
        for &(series, dot) in &dots {
            let centre = place(dot.across.y, dot.up.y);
            self.marker(centre, pen, RADIUS);
            taken.push(around(centre, RADIUS, RADIUS));
            self.spot(series, 0, around(centre, RADIUS, RADIUS));
        }
        let style = Type { colour: self.theme.ink, size: 10.5, ..self.label_type(HPos::Center) };
        for (_, dot) in dots {
            let (x, y) = place(dot.across.y, dot.up.y);
            let half = (text::width(&dot.label, style.size) / 2.0 + 1.0, style.size / 2.0);
            let (dx, dy) = (RADIUS + half.0 + 3.0, RADIUS + half.1 + 2.0);
            let beside = [(x, y - dy), (x, y + dy), (x + dx, y), (x - dx, y)];
            // Two ranks that touch read as one number, and the axes have labels of their own.
            let is_free = |at: &Xy| {
                let room = around(*at, half.0 + 2.0, half.1 + 1.0);
                room.left >= frame.area.left - 4.0
                    && room.bottom <= frame.area.bottom
                    && taken.iter().all(|it| !overlap(it, &room))
            };
            if let Some(at) = beside.into_iter().find(is_free) {
                self.text(&dot.label, at, style);
                taken.push(around(at, half.0, half.1));
            }
        }
    }
}

fn around((x, y): Xy, half_width: f64, half_height: f64) -> Rect {
    Rect {
        left: x - half_width,
        top: y - half_height,
        right: x + half_width,
        bottom: y + half_height,
    }
}

fn overlap(a: &Rect, b: &Rect) -> bool {
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}
