//! A chart after layout: plain shapes in CSS pixels.

use plotters::style::text_anchor::HPos;

use super::{Colour, Dash, Marker, Pen, Theme};

pub(super) type Xy = (f64, f64);

#[derive(Clone, Copy, Debug)]
pub(super) struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }
}

/// How a piece of text is set. Its position is that of its anchored end, halfway up.
#[derive(Clone, Copy)]
pub(super) struct Type {
    pub size: f64,
    pub colour: Colour,
    pub bold: bool,
    pub anchor: HPos,
}

pub(super) enum Shape {
    Stroke { points: Vec<Xy>, colour: Colour, width: f64 },
    Fill { points: Vec<Xy>, colour: Colour, opacity: f64 },
    Disc { centre: Xy, radius: f64, colour: Colour },
    Text { text: String, at: Xy, style: Type },
}

/// Where a data point was drawn, in CSS pixels, for hover and keyboard focus.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Spot {
    /// Which chart of a sheet.
    pub chart: usize,
    /// Which line, set of bars or ranked row, in the order given.
    pub series: usize,
    /// Which point of that series.
    pub index: usize,
    /// The left edge of the point's marker or bar.
    pub x: f64,
    /// Its top edge.
    pub y: f64,
    /// Its width.
    pub width: f64,
    /// Its height.
    pub height: f64,
}

/// How a sheet's charts belong together and are set.
#[derive(Clone, Default)]
pub(crate) struct Layout {
    /// If there are any, the charts are panels: equally many under each heading, on one scale.
    pub headings: Vec<String>,
    /// A line above the legend.
    pub note: String,
    /// Whether the values are differences, so that 0 and every whole interval must show.
    pub is_signed: bool,
    /// Whether room is dear, as in a paper's column.
    pub is_compact: bool,
}

/// A laid-out chart, ready to paint at any pixel density.
pub struct Drawing {
    pub(super) theme: Theme,
    pub(super) layout: Layout,
    pub(super) width: f64,
    pub(super) height: f64,
    pub(super) shapes: Vec<Shape>,
    pub(super) spots: Vec<Spot>,
    /// The chart of the sheet that is being laid out.
    pub(super) chart: usize,
}

impl Drawing {
    pub(super) fn new(theme: &Theme, width: f64, height: f64) -> Self {
        let (theme, layout) = (theme.clone(), Layout::default());
        Self { theme, layout, width, height, shapes: vec![], spots: vec![], chart: 0 }
    }

    /// The width and height in CSS pixels.
    pub fn size(&self) -> (f64, f64) {
        (self.width, self.height)
    }

    /// Every data point that was drawn.
    pub fn spots(&self) -> &[Spot] {
        &self.spots
    }

    /// Lets `revise` change each spot, and drops those for which it returns false.
    pub(crate) fn revise_spots(&mut self, revise: impl FnMut(&mut Spot) -> bool) {
        self.spots.retain_mut(revise);
    }

    pub(super) fn spot(&mut self, series: usize, index: usize, area: Rect) {
        let (x, y, width, height) = (area.left, area.top, area.width(), area.height());
        self.spots.push(Spot { chart: self.chart, series, index, x, y, width, height });
    }

    /// Small muted text, as on axes.
    pub(super) fn label_type(&self, anchor: HPos) -> Type {
        let size = if self.height < 200.0 { 11.0 } else { 12.0 };
        Type { size, colour: self.theme.muted, bold: false, anchor }
    }

    pub(super) fn text(&mut self, text: &str, at: Xy, style: Type) {
        // XML has no way to write control characters.
        let text = text.chars().map(|c| if is_printable(c) { c } else { ' ' }).collect();
        self.shapes.push(Shape::Text { text, at, style });
    }

    pub(super) fn stroke(&mut self, points: &[Xy], colour: Colour, width: f64) {
        self.shapes.push(Shape::Stroke { points: points.to_vec(), colour, width });
    }

    pub(super) fn block(&mut self, Rect { left, top, right, bottom }: Rect, colour: Colour) {
        let points = vec![(left, top), (right, top), (right, bottom), (left, bottom)];
        self.shapes.push(Shape::Fill { points, colour, opacity: 1.0 });
    }

    /// An interval from `a` to `b`, upright or level. An end that is cut off at the edge of `area`
    /// gets no cap.
    pub(super) fn whisker(&mut self, a: Xy, b: Xy, cap: f64, colour: Colour, area: Rect) {
        let (dx, dy) = if a.0 == b.0 { (cap, 0.0) } else { (0.0, cap) };
        self.stroke(&[a, b], colour, 1.0);
        let is_inside = |(x, y): &Xy| *x > area.left && *y > area.top + 1e-9 && *y < area.bottom;
        for (x, y) in [a, b].into_iter().filter(is_inside) {
            self.stroke(&[(x - dx, y - dy), (x + dx, y + dy)], colour, 1.0);
        }
    }

    /// A line through `points`, broken as the pen says.
    pub(super) fn line(&mut self, points: &[Xy], pen: Pen) {
        const WIDTH: f64 = 2.0;
        let (on, off) = match pen.dash {
            Dash::Solid => return self.stroke(points, pen.colour, WIDTH),
            Dash::Dashed => (7.0, 4.0),
            Dash::Dotted => (2.5, 2.5),
        };
        let Some(&start) = points.first() else { return };
        let (mut dash, mut inked, mut left) = (vec![start], true, on);
        for pair in points.windows(2) {
            let (dx, dy) = (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1);
            let length = (dx * dx + dy * dy).sqrt();
            while left < length {
                let at = (pair[0].0 + dx * left / length, pair[0].1 + dy * left / length);
                if inked {
                    dash.push(at);
                    self.stroke(&dash, pen.colour, WIDTH);
                }
                (dash, inked) = (vec![at], !inked);
                left += if inked { on } else { off };
            }
            left -= length;
            dash.push(pair[1]);
        }
        if inked {
            self.stroke(&dash, pen.colour, WIDTH);
        }
    }

    /// The pen's marker, with a rim of background that parts it from what lies beneath.
    pub(super) fn marker(&mut self, (x, y): Xy, pen: Pen, radius: f64) {
        let corners: &[Xy] = match pen.marker {
            None => return,
            Some(Marker::Circle) => &[],
            Some(Marker::Square) => &[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)],
            Some(Marker::Triangle) => &[(0.0, -1.35), (1.25, 0.9), (-1.25, 0.9)],
            Some(Marker::Diamond) => &[(0.0, -1.3), (1.3, 0.0), (0.0, 1.3), (-1.3, 0.0)],
            Some(Marker::Wedge) => &[(0.0, 1.35), (1.25, -0.9), (-1.25, -0.9)],
        };
        for (radius, colour) in [(radius + 1.0, self.theme.background), (radius, pen.colour)] {
            let points = corners.iter().map(|(u, v)| (x + u * radius, y + v * radius)).collect();
            self.shapes.push(match corners {
                [] => Shape::Disc { centre: (x, y), radius, colour },
                _ => Shape::Fill { points, colour, opacity: 1.0 },
            });
        }
    }
}

pub(super) fn is_printable(c: char) -> bool {
    !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}')
}
