//! Figures for the page: the catalogue, one figure being computed, and the workers' share of it.

use std::ops::Range;

use hopcache_lab::figure::{COLUMN_WIDTH, Changes, Plan, Results, RunSummary, figures, papers};
use hopcache_lab::link::{Link, Pairs};
use hopcache_lab::plot::Theme;
use hopcache_sim::{Progress, Scenario, run_watched};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use crate::chart::paint;
use crate::js::{from_js, to_js};

/// The papers' figures, then the comparison of all schemes.
#[wasm_bindgen(js_name = listFigures, unchecked_return_type = "Required<Figure>[]")]
pub fn list_figures() -> Result<JsValue, JsError> {
    to_js(&figures())
}

/// Each paper's readings and departures.
#[wasm_bindgen(js_name = listPapers, unchecked_return_type = "Paper[]")]
pub fn list_papers() -> Result<JsValue, JsError> {
    to_js(&papers())
}

/// A figure with the runs of it that have finished.
#[wasm_bindgen]
pub struct Experiment {
    plan: Plan,
    summaries: Vec<Option<RunSummary>>,
    results: Results,
}

/// What there is to compute. Run `i` of the seed at index `s` has the number `s * runs.length + i`.
#[derive(Serialize, Tsify)]
struct Outline<'a> {
    seeds: &'a [u64],
    /// The runs of one seed.
    runs: Vec<PlannedRun<'a>>,
}

#[derive(Serialize, Tsify)]
struct PlannedRun<'a> {
    /// Equal for runs that give the same result with the same seed and files.
    key: &'a str,
    /// Equal for runs that are best computed together.
    world: String,
    seconds: f64,
    megabytes: f64,
}

/// A scenario as the page keeps it, and the keys of a link beyond it.
#[derive(Serialize, Tsify)]
struct Destination {
    preset: &'static str,
    #[tsify(type = "Record<string, string>")]
    values: Changes,
    params: Vec<(String, String)>,
}

impl Destination {
    fn of(scenario: &Scenario, params: Pairs) -> Self {
        Self { preset: scenario.preset_name(), values: Changes::of(scenario), params }
    }
}

#[wasm_bindgen]
impl Experiment {
    /// The figure that a link's `params` describe. Throws if any of its runs is impossible.
    #[wasm_bindgen(constructor)]
    pub fn new(
        scenario: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "[string, string][]")] params: &JsValue,
    ) -> Result<Experiment, JsError> {
        let mut link = Link::new(crate::scenario::from_js(scenario)?);
        link.params = from_js(params)?;
        let plan = Plan::from_link(&link)?;
        plan.validate()?;
        Ok(Self { summaries: vec![None; plan.runs()], results: plan.results(&[]), plan })
    }

    /// The figure's seeds and runs.
    #[wasm_bindgen(unchecked_return_type = "Outline")]
    pub fn outline(&self) -> Result<JsValue, JsError> {
        let seeds = self.plan.seeds();
        let planned = |run| {
            let scenario = self.plan.scenario(run);
            let (key, world, cost) = (self.plan.key(run).0, scenario.world_key(), scenario.cost());
            PlannedRun { key, world, seconds: cost.seconds, megabytes: cost.megabytes }
        };
        let runs = (0..self.plan.runs() / seeds.len()).map(planned).collect();
        to_js(&Outline { seeds, runs })
    }

    /// Simulates some runs, which takes a while: call it in a worker. Every second, `report` is
    /// told the share of them that is done.
    #[wasm_bindgen(unchecked_return_type = "RunSummary[]")]
    pub fn simulate(
        &self,
        runs: Vec<usize>,
        report: Option<js_sys::Function>,
    ) -> Result<JsValue, JsError> {
        runs.iter().try_for_each(|&run| check("run", run, 0..self.plan.runs()))?;
        let scenarios: Vec<_> = runs.iter().map(|&run| self.plan.scenario(run)).collect();
        let end = |it: &Scenario| Ok(it.get("duration")?.number().unwrap_or_default());
        let ends = scenarios.iter().map(end).collect::<Result<Vec<_>, JsError>>()?;
        let (mut shares, mut last) = (vec![0.0; runs.len()], js_sys::Date::now());
        let mut watch = |Progress { run, time, .. }| {
            shares[run] = (time / ends[run]).min(1.0);
            if let Some(report) = report.as_ref().filter(|_| js_sys::Date::now() - last > 1000.0) {
                last = js_sys::Date::now();
                let share = shares.iter().sum::<f64>() / shares.len() as f64;
                _ = report.call1(&JsValue::NULL, &share.into());
            }
            Ok(())
        };
        to_js(&run_watched(&scenarios, &mut watch)?.iter().map(RunSummary::of).collect::<Vec<_>>())
    }

    /// Takes in a finished run. It shows after the next [`update`](Self::update).
    pub fn record(
        &mut self,
        run: usize,
        #[wasm_bindgen(unchecked_param_type = "RunSummary")] summary: &JsValue,
    ) -> Result<(), JsError> {
        check("run", run, 0..self.plan.runs())?;
        self.summaries[run] = Some(from_js(summary)?);
        Ok(())
    }

    /// Works out the results of the runs so far, which drawings and files then show.
    #[wasm_bindgen(unchecked_return_type = "Results")]
    pub fn update(&mut self) -> Result<JsValue, JsError> {
        self.results = self.plan.results(&self.summaries);
        to_js(&self.results)
    }

    /// Sizes `canvas` for `width` CSS pixels at `scale`, draws the charts and tells where their
    /// points are.
    #[wasm_bindgen(unchecked_return_type = "Spot[]")]
    pub fn draw(
        &self,
        canvas: HtmlCanvasElement,
        width: f64,
        scale: f64,
        dark: bool,
    ) -> Result<JsValue, JsError> {
        let drawing =
            self.results.drawing(&if dark { Theme::dark() } else { Theme::light() }, width);
        paint(&drawing, canvas, scale)?;
        to_js(&drawing.spots())
    }

    /// Sizes `canvas` and draws the figure as its SVG shows it.
    #[wasm_bindgen(js_name = drawStandalone)]
    pub fn draw_standalone(&self, canvas: HtmlCanvasElement, scale: f64) -> Result<(), JsError> {
        paint(&self.results.standalone(), canvas, scale)
    }

    /// The SVG file.
    pub fn svg(&self) -> String {
        self.results.to_svg()
    }

    /// The picture for one column of a paper.
    #[wasm_bindgen(js_name = printSvg)]
    pub fn print_svg(&self) -> String {
        self.results.to_print_svg(COLUMN_WIDTH)
    }

    /// What that picture leaves out.
    pub fn provenance(&self) -> String {
        self.results.to_provenance()
    }

    /// The tables as LaTeX.
    pub fn latex(&self) -> String {
        self.results.to_latex()
    }

    /// The tables as Markdown.
    pub fn markdown(&self) -> String {
        self.results.to_markdown()
    }

    /// The CSV file.
    pub fn csv(&self) -> String {
        self.results.to_csv()
    }

    /// The JSON file.
    pub fn json(&self) -> String {
        self.results.to_json()
    }

    /// The first seed's run behind a point.
    #[wasm_bindgen(unchecked_return_type = "Destination")]
    pub fn point(&self, series: usize, x: usize) -> Result<JsValue, JsError> {
        check("series", series, 0..self.results.series.len())?;
        check("x", x, 0..self.results.x.values.len())?;
        to_js(&Destination::of(&self.plan.point(series, x)?, vec![]))
    }

    /// This figure as the reader's own experiment.
    #[wasm_bindgen(js_name = asCustom, unchecked_return_type = "Destination")]
    pub fn as_custom(&self) -> Result<JsValue, JsError> {
        let link = self.plan.link_as_custom();
        to_js(&Destination::of(&link.scenario, link.params))
    }
}

fn check(name: &str, index: usize, range: Range<usize>) -> Result<(), JsError> {
    let fault = || JsError::new(&format!("the figure has no {name} {index}"));
    range.contains(&index).then_some(()).ok_or_else(fault)
}
