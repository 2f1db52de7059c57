//! Charts, drawn by one code on canvases and in SVG.
//!
//! A chart is first laid out as a [`Drawing`], in CSS pixels and without touching the browser.
//! The drawing is then painted on any plotters backend, and tells where its data points are.
//!
//! ```
//! use hopcache_lab::plot::{Drawing, Line, LineChart, Point, Theme, XAxis};
//!
//! let theme = Theme::light();
//! let chart = LineChart {
//!     x_label: "Time (s)".into(),
//!     y_label: "Throughput (%)".into(),
//!     x: XAxis::Numbers(None),
//!     from_zero: true,
//!     ceiling: Some(100.0),
//!     lines: vec![Line {
//!         label: "LRU".into(),
//!         pen: theme.pen(0),
//!         points: vec![Point::exact(0.0, 10.0), Point::exact(60.0, 40.0)],
//!     }],
//! };
//! let drawing = Drawing::of_lines(&chart, &theme, 300.0, 150.0);
//! assert_eq!(drawing.spots().len(), 2);
//! assert!(drawing.to_svg("Throughput", "").contains("Time (s)"));
//! ```

mod bars;
mod drawing;
mod frame;
mod grid;
mod heat;
mod legend;
mod lines;
mod paint;
mod ranking;
mod scale;
mod scatter;
mod sheet;
#[cfg(test)]
mod tests;
mod text;
mod theme;

pub use bars::{BarChart, Bars};
pub(crate) use drawing::Layout;
pub use drawing::{Drawing, Spot};
pub use frame::XAxis;
pub use heat::HeatMap;
pub use lines::{Line, LineChart};
pub use ranking::{Ranked, Ranking};
pub use scatter::{Dot, Scatter};
pub use sheet::Sheet;
pub use theme::{Colour, Dash, Marker, Pen, Theme};

/// A chart of any kind.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Chart {
    /// Lines with intervals.
    Lines(LineChart),
    /// Groups of stacked bars.
    Bars(BarChart),
    /// Sorted level bars.
    Ranking(Ranking),
    /// One measure against another.
    Scatter(Scatter),
    /// Shaded cells over two factors.
    Heat(HeatMap),
}

impl Chart {
    /// What is written above it.
    pub(crate) fn title_mut(&mut self) -> &mut String {
        match self {
            Self::Lines(LineChart { y_label: title, .. })
            | Self::Bars(BarChart { y_label: title, .. })
            | Self::Scatter(Scatter { y_label: title, .. })
            | Self::Ranking(Ranking { title, .. })
            | Self::Heat(HeatMap { title, .. }) => title,
        }
    }

    fn lines(&self) -> usize {
        if let Self::Lines(chart) = self { chart.lines.len() } else { 0 }
    }
}

/// A value to plot. One whose `y` is not finite leaves a gap.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    /// A number on [`XAxis::Numbers`], an index on [`XAxis::Values`].
    pub x: f64,
    /// The value.
    pub y: f64,
    /// Half the width of the value's interval, or 0 to draw none.
    pub margin: f64,
}

impl Point {
    /// A point without an interval.
    pub fn exact(x: f64, y: f64) -> Self {
        Self { x, y, margin: 0.0 }
    }

    pub(crate) fn is_drawn(&self) -> bool {
        self.x.is_finite() && self.y.is_finite()
    }

    fn ends(&self) -> [f64; 2] {
        [self.y - self.margin, self.y + self.margin]
    }
}
