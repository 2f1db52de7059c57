//! A sweep's differences from its baseline, as data and as a chart.

use anyhow::Result;
use hopcache_lab::figure::{Quantity, spreadsheet_text};
use hopcache_lab::plot::{self, Chart, Drawing, Ranked, Ranking, Sheet, Theme};
use hopcache_sim::scenario::setting;
use serde_json::{Map, Value, json};

use super::points::Point;

const WIDTH: f64 = 760.0;

/// More bars than this are no picture.
const MOST_BARS: usize = 200;

pub(super) struct Differences<'a> {
    pub keys: &'a [String],
    pub points: &'a [Point<'a>],
    pub baseline: String,
}

impl Differences<'_> {
    /// A row for each measure of each point but the baseline's own.
    fn rows(&self, measures: &[Quantity]) -> Result<Vec<Map<String, Value>>> {
        let mut rows = Vec::new();
        for point in self.points.iter().filter(|point| !point.is_baseline()) {
            let typed = |(key, text): (&String, &String)| {
                Ok((key.clone(), json!(setting(key)?.parse(text)?)))
            };
            let swept: Map<_, _> =
                self.keys.iter().zip(point.values()).map(typed).collect::<Result<_>>()?;
            for &Quantity { key, .. } in measures {
                let (base, difference) =
                    (Point { runs: point.base, ..*point }, point.difference(key));
                let (low, high) = difference.and_then(|it| it.interval()).unzip();
                let cells = [
                    ("baseline", json!(self.baseline)),
                    ("measure", json!(key)),
                    ("mean", json!(point.mean(key).map(|it| it.mean))),
                    ("baseline_mean", json!(base.mean(key).map(|it| it.mean))),
                    ("difference", json!(difference.map(|it| it.mean))),
                    ("low", json!(low)),
                    ("high", json!(high)),
                    ("n", json!(difference.map_or(0, |it| it.count))),
                ];
                rows.push(
                    swept
                        .clone()
                        .into_iter()
                        .chain(cells.map(|(key, it)| (key.into(), it)))
                        .collect(),
                );
            }
        }
        Ok(rows)
    }

    pub fn csv(&self, measures: &[Quantity]) -> Result<String> {
        let (rows, mut csv) = (self.rows(measures)?, csv::Writer::from_writer(Vec::new()));
        rows.first().map(|row| csv.write_record(row.keys())).transpose()?;
        for row in &rows {
            csv.write_record(row.values().map(|cell| match cell {
                Value::Null => String::new(),
                Value::String(text) => spreadsheet_text(text),
                other => other.to_string(),
            }))?;
        }
        Ok(String::from_utf8(csv.into_inner()?)?)
    }

    pub fn json(&self, measures: &[Quantity]) -> Result<String> {
        let lines = self.rows(measures)?.into_iter().map(|row| Value::Object(row).to_string());
        Ok(format!("[\n{}\n]\n", Vec::from_iter(lines).join(",\n")))
    }

    /// Sorted bars with their intervals, for each measure in which anything differs.
    pub fn svg(&self, measures: &[Quantity], sampling: &str) -> String {
        let compared = || self.points.iter().filter(|point| !point.is_baseline());
        let differs = |measure: &&Quantity| {
            compared().filter_map(|it| it.difference(measure.key)).any(|it| it.mean != 0.0)
        };
        let chart = |measure: &Quantity| {
            let bar = |point: &Point| {
                let estimate = point.difference(measure.key);
                let (y, margin) = estimate.map_or((f64::NAN, None), |it| (it.mean, it.margin));
                Ranked {
                    label: point.values().join(", "),
                    value: plot::Point { x: 0.0, y, margin: margin.unwrap_or(0.0) },
                    text: point.difference_in_words(measure.key),
                }
            };
            let rows = compared().take(MOST_BARS).map(bar).collect();
            Chart::Ranking(Ranking { title: measure.title_of_difference(), ascending: false, rows })
        };
        let mut small_print =
            vec![format!("By {}. Paired by seed. {sampling}.", self.keys.join(", "))];
        if compared().count() > MOST_BARS {
            small_print.push(format!("Only the first {MOST_BARS} combinations are shown."));
        }
        let title = format!("Differences from {}", self.baseline);
        let sheet = Sheet {
            title,
            charts: measures.iter().filter(differs).map(chart).collect(),
            small_print,
        };
        Drawing::of_differences(&sheet, &Theme::paper(), WIDTH).to_svg(&sheet.title, sampling)
    }
}
