//! Figures in links.
//!
//! A figure of the catalogue is `figure=ID`, with `reading=NAME` and `set.KEY` for each changed
//! assumption. Any other is `figure=custom`, with `x`, `at`, `by`, `by_at`, `y`, `chart` and the series
//! `s1`, `s2` and so on, on top of the link's scenario. Either may have a `baseline`.

use hopcache_sim::wording::quoted;
use hopcache_sim::{Error, Scenario};

use super::baseline::Baseline;
use super::catalogue::{figure_under, no_readings};
use super::definition::{CUSTOM, FORMAT};
use super::{Changes, ChartKind, DEFAULT_SEEDS, Figure, Plan, Series};
use crate::link::{Link, View};
use crate::sweep::{parse_seeds, write_seeds};

const LOG: &str = "workload.file";

/// The first is the default.
const CHARTS: [(&str, ChartKind); 4] = [
    ("lines", ChartKind::Lines),
    ("bars", ChartKind::Bars),
    ("heat", ChartKind::Heat),
    ("scatter", ChartKind::Scatter),
];

impl Plan {
    /// The figure that a link describes, with the files that are attached to its scenario.
    pub fn from_link(link: &Link) -> Result<Self, Error> {
        let reading = link.param("reading").unwrap_or_default();
        let (mut figure, mut base) = match link.param("figure") {
            None => {
                return Err(Error::new("the link has no figure; copy one from the Figures view"));
            }
            Some(CUSTOM) if !reading.is_empty() => return Err(no_readings(CUSTOM)),
            Some(CUSTOM) => (custom_figure(link)?, link.scenario.clone()),
            Some(id) => {
                let figure = figure_under(id, reading)?;
                let base = with_log(&figure, &link.scenario)?;
                (figure, base)
            }
        };
        figure.baseline = link.param("baseline").unwrap_or_default().into();
        let changes = link.params.iter();
        let changes =
            changes.filter_map(|(key, value)| Some((key.strip_prefix("set.")?, &**value)));
        for (key, _) in changes.clone() {
            // In the reader's own experiment, it counts for the series that lack it.
            let sets = |series: &Series| series.set.has(key);
            let is_partial = figure.series.iter().any(sets) && !figure.series.iter().all(sets);
            if figure.id != CUSTOM || !is_partial {
                figure.allows_change(key)?;
            }
        }
        base.edit(changes)?;
        Self::new(figure, base, parse_seeds(link.param("seeds").unwrap_or(DEFAULT_SEEDS))?)
    }

    /// The link that computes this figure in the page. An experiment file's title, labels and
    /// claims stay behind.
    pub fn link(&self) -> Link {
        if !self.figure.is_catalogued() {
            return self.link_as_custom();
        }
        let mut link =
            self.link_from(Scenario::preset("lim").expect("lim is a preset"), &self.figure.id);
        if !self.figure.reading.is_empty() {
            link.params.push(("reading".into(), self.figure.reading.clone()));
        }
        if self.baseline.is_some() {
            link.params.push(("baseline".into(), self.figure.baseline.clone()));
        }
        let changed = self.changed();
        link.params.extend(changed.iter().map(|(key, value)| (format!("set.{key}"), value.into())));
        link
    }

    /// The link that opens this figure as the reader's own experiment, for changing it.
    pub fn link_as_custom(&self) -> Link {
        let Figure { at, by_at, baseline, y, chart, series, .. } = &self.figure;
        let mut link = self.link_from(self.base.clone(), CUSTOM);
        let chart = CHARTS.iter().skip(1).find(|(_, kind)| kind == chart).map_or("", |it| it.0);
        // The series' own names stay behind.
        let baseline = match self.baseline {
            Some(Baseline::Series(index)) => format!("s{}", index + 1),
            _ => baseline.clone(),
        };
        let shape = [
            ("x", self.axis.key),
            ("at", &at.join(",")),
            ("by", self.by.as_ref().map_or("", |by| by.key)),
            ("by_at", &by_at.join(",")),
            ("y", &y.join(",")),
            ("chart", chart),
            ("baseline", &baseline),
        ];
        let given = shape.into_iter().filter(|(_, value)| !value.is_empty());
        link.params.extend(given.map(|(key, value)| (key.into(), value.into())));
        let written = series.iter().map(|series| series.set.written(":", ";"));
        link.params.extend(written.enumerate().map(|(i, set)| (format!("s{}", i + 1), set)));
        link
    }

    fn link_from(&self, scenario: Scenario, id: &str) -> Link {
        let mut link = Link::new(scenario);
        link.view = View::Figures;
        link.params =
            vec![("figure".into(), id.into()), ("seeds".into(), write_seeds(&self.seeds))];
        link
    }
}

/// The figure's own scenario, with the request log of `source` in place of a stand-in.
fn with_log(figure: &Figure, source: &Scenario) -> Result<Scenario, Error> {
    let mut base = figure.scenario()?;
    if figure.stand_in {
        let name = source.get(LOG)?.to_string();
        match source.requests() {
            Some(log) => {
                base.attach_requests(&name, log.clone());
                base.attach_writes(source.writes().clone())?;
                base.attach_clients(source.clients().clone());
            }
            None => base.set(LOG, &name)?,
        }
        base.fit_to_requests();
    }
    Ok(base)
}

fn custom_figure(link: &Link) -> Result<Figure, Error> {
    let param = |key| link.param(key).unwrap_or_default().trim();
    let mut numbered = Vec::new();
    for (key, text) in &link.params {
        if let Some(Ok(number)) = key.strip_prefix('s').map(str::parse::<u8>) {
            let set = Changes::parse(text).map_err(|error| Error::at(key, error.to_string()))?;
            numbered.push((number, Series { name: key.clone(), label: String::new(), set }));
        }
    }
    numbered.sort_by_key(|(number, _)| *number);
    let name = param("chart");
    let Some(&(_, chart)) = CHARTS.iter().find(|it| name.is_empty() || it.0 == name) else {
        let fault = format!("{} is not known; use lines, bars, heat or scatter", quoted(name));
        return Err(Error::at("chart", fault));
    };
    let list =
        |key| [param(key)].into_iter().filter(|it| !it.is_empty()).map(String::from).collect();
    Ok(Figure {
        version: FORMAT,
        id: CUSTOM.into(),
        title: String::new(),
        caption: String::new(),
        preset: link.scenario.preset_name().into(),
        set: Changes::of(&link.scenario),
        x: param("x").into(),
        at: list("at"),
        by: param("by").into(),
        by_at: list("by_at"),
        baseline: String::new(),
        y: param("y").split(',').filter(|key| !key.is_empty()).map(String::from).collect(),
        chart,
        total: String::new(),
        series: numbered.into_iter().map(|(_, series)| series).collect(),
        claims: vec![],
        assumptions: vec![],
        stand_in: false,
        section: String::new(),
        paper_at: vec![],
        reading: String::new(),
    })
}
