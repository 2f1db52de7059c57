//! The playground's live curves, drawn with plotters on a canvas.

use hopcache_lab::plot::{Drawing, Line, LineChart, Pen, Point, Theme, XAxis};
use plotters_canvas::CanvasBackend;
use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::js::from_js;

/// More markers than this would hide the lines of a small chart.
const MOST_MARKED: usize = 12;

/// One measure, for each scheme.
#[derive(Deserialize, Tsify)]
struct LiveChart {
    x_label: String,
    /// The labels of evenly spaced places, which points then name by their index.
    #[serde(default)]
    x_values: Vec<String>,
    y_label: String,
    /// Pairs of place and value. The second line is grey and dashed.
    lines: Vec<Vec<(f64, f64)>>,
    /// Empty unless a bound is shown.
    ceiling: Vec<(f64, f64)>,
    dark: bool,
    /// In CSS pixels.
    width: f64,
    height: f64,
    /// Device pixels to a CSS pixel.
    scale: f64,
}

/// Sizes `canvas` for the chart and draws it.
#[wasm_bindgen(js_name = drawLiveChart)]
pub fn draw_live_chart(
    canvas: HtmlCanvasElement,
    #[wasm_bindgen(unchecked_param_type = "LiveChart")] chart: &JsValue,
) -> Result<(), JsError> {
    let LiveChart { x_label, x_values, y_label, lines, ceiling, dark, width, height, scale } =
        from_js(chart)?;
    let theme = if dark { Theme::dark() } else { Theme::light() };
    let chart = line_chart(x_label, x_values, y_label, lines, ceiling, &theme);
    paint(&Drawing::of_lines(&chart, &theme, width, height), canvas, scale)
}

/// The schemes' curves, the first of them last so that it lies on top.
pub(crate) fn line_chart(
    x_label: String,
    x_values: Vec<String>,
    y_label: String,
    lines: Vec<Vec<(f64, f64)>>,
    ceiling: Vec<(f64, f64)>,
    theme: &Theme,
) -> LineChart {
    let pens = [theme.pen(0), Pen { colour: theme.series[7], ..theme.pen(1) }];
    let is_marked = (1..=MOST_MARKED).contains(&x_values.len());
    let line = |(points, pen): (Vec<(f64, f64)>, Pen)| Line {
        label: String::new(),
        pen: Pen { marker: pen.marker.filter(|_| is_marked), ..pen },
        points: points.into_iter().map(|(time, value)| Point::exact(time, value)).collect(),
    };
    let bound = Line { label: "Ceiling".into(), ..line((ceiling, theme.ceiling_pen())) };
    let bound = Some(bound).filter(|it| !it.points.is_empty());
    let lines = bound.into_iter().chain(lines.into_iter().zip(pens).rev().map(line)).collect();
    let x = if x_values.is_empty() { XAxis::Numbers(None) } else { XAxis::Values(x_values) };
    LineChart { x_label, y_label, x, from_zero: true, ceiling: None, lines }
}

/// Sizes `canvas` for a drawing, at `scale` device pixels to a CSS pixel, and paints it.
pub(crate) fn paint(
    drawing: &Drawing,
    canvas: HtmlCanvasElement,
    scale: f64,
) -> Result<(), JsError> {
    let (width, height) = drawing.size();
    canvas.set_width((width * scale).round() as u32);
    canvas.set_height((height * scale).round() as u32);
    let backend = CanvasBackend::with_canvas_object(canvas)
        .ok_or_else(|| JsError::new("the browser gave no 2D canvas"))?;
    drawing.paint(backend, scale).map_err(|error| JsError::new(&error.to_string()))
}
