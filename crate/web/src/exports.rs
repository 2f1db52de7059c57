//! The playground's curves and their numbers as files.

use hopcache_lab::plot::{Chart, Drawing, Sheet, Theme};
use hopcache_lab::series::Series;
use serde::Deserialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::chart::{line_chart, paint};
use crate::js::from_js;

const WIDTH: f64 = 900.0;

/// The live curves of one run, to stand alone in a document.
#[derive(Deserialize, Tsify)]
struct CurveSheet {
    title: String,
    /// The schemes' names.
    names: Vec<String>,
    /// For the charts that have none of their own.
    #[serde(default)]
    x_label: String,
    charts: Vec<CurveChart>,
    small_print: Vec<String>,
}

#[derive(Deserialize, Tsify)]
struct CurveChart {
    #[tsify(optional)]
    x_label: Option<String>,
    /// The labels of evenly spaced places, which points then name by their index.
    #[serde(default)]
    x_values: Vec<String>,
    y_label: String,
    /// Pairs of place and value for each scheme.
    lines: Vec<Vec<(f64, f64)>>,
    /// Empty unless a bound is shown.
    ceiling: Vec<(f64, f64)>,
}

impl CurveSheet {
    fn drawing(self) -> Drawing {
        let Self { title, names, x_label, charts, small_print } = self;
        let theme = Theme::paper();
        let chart = |CurveChart { x_label: own, x_values, y_label, lines, ceiling }| {
            let x_label = own.unwrap_or_else(|| x_label.clone());
            let mut chart = line_chart(x_label, x_values, y_label, lines, ceiling, &theme);
            for (line, name) in chart.lines.iter_mut().rev().zip(&names) {
                line.label.clone_from(name);
            }
            Chart::Lines(chart)
        };
        let charts = charts.into_iter().map(chart).collect();
        Drawing::of_sheet(&Sheet { title, charts, small_print }, &theme, WIDTH)
    }
}

/// The curves as an SVG file.
#[wasm_bindgen(js_name = curvesSvg)]
pub fn curves_svg(
    #[wasm_bindgen(unchecked_param_type = "CurveSheet")] sheet: &JsValue,
    description: &str,
) -> Result<String, JsError> {
    let sheet: CurveSheet = from_js(sheet)?;
    let title = sheet.title.clone();
    Ok(sheet.drawing().to_svg(&title, description))
}

/// Sizes `canvas` and draws the curves as their SVG shows them.
#[wasm_bindgen(js_name = drawCurves)]
pub fn draw_curves(
    #[wasm_bindgen(unchecked_param_type = "CurveSheet")] sheet: &JsValue,
    canvas: HtmlCanvasElement,
    scale: f64,
) -> Result<(), JsError> {
    paint(&from_js::<CurveSheet>(sheet)?.drawing(), canvas, scale)
}

/// Runs each scheme up to `until`, and gives what `hopcache series` prints.
#[wasm_bindgen(js_name = seriesCsv)]
pub fn series_csv(schemes: Vec<JsValue>, until: f64) -> Result<String, JsError> {
    let series = |scheme| Ok(Series::of(&crate::scenario::from_js(scheme)?, Some(until), None)?);
    Ok(Series::csv(&schemes.iter().map(series).collect::<Result<Vec<_>, JsError>>()?))
}
