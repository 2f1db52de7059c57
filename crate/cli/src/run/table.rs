//! A sweep's main results, rounded for a terminal or a document.

use hopcache_lab::figure::Quantity;
use hopcache_lab::table::Table;
use hopcache_sim::metrics::{COUNT_PREFIX, Measure, measures};

use super::points::Point;
use super::row::{Row, counted};
use crate::output::columns;

/// The columns of a sweep, few enough to fit a terminal.
const MAIN: &[&str] = &[
    "requests",
    "throughput_pct",
    "hit_ratio",
    "hops",
    "latency_ms",
    "energy_uj",
    "first_death_s",
];

/// What a single run shows besides them and besides the causes of failure that occurred.
const DETAILS: &[&str] = &["served", "local_hits", "neighbour_hits", "remote_hits", "source_hits"];

/// Shown where it was asked for.
const CEILING: &str = "ceiling_pct";

/// The keys of what tables show unless the user chooses.
pub(super) fn main_measures(rows: &[Row]) -> Vec<&str> {
    let ceiling = rows.iter().any(|row| row.value(CEILING).is_some()).then_some(CEILING);
    let mut named = counted(rows);
    named.retain(|key| key.starts_with(COUNT_PREFIX) || key.ends_with(".throughput_pct"));
    [MAIN, ceiling.as_slice(), &named].concat()
}

pub(super) struct Tables<'a> {
    pub keys: &'a [String],
    pub points: &'a [Point<'a>],
    pub measures: &'a [Quantity],
    /// Empty if there is none.
    pub baseline: String,
}

impl Tables<'_> {
    pub fn for_terminal(&self, rows: &[Row]) -> String {
        let keys = Vec::from_iter(self.measures.iter().map(|it| it.key.to_owned()));
        let mut text = match rows {
            [row] if keys == main_measures(rows) => return one_run(row),
            _ => self.each_run(&keys, rows),
        };
        let table = |lines: Vec<_>| columns(&lines, |column| column >= self.keys.len());
        let seeds = self.points.first().map_or(0, |point| point.runs.len());
        if seeds > 1 {
            let means = table(self.means(keys.clone()));
            text += &format!("\nMeans over {seeds} seeds, with 95% intervals:\n{means}");
        }
        if !self.baseline.is_empty() {
            let sure = if seeds > 1 { "with 95% intervals" } else { "of which there is one" };
            let differences = table(self.differences(keys));
            text += &format!(
                "\nDifferences from {}, paired by seed, {sure}:\n{differences}",
                self.baseline
            );
        }
        text
    }

    /// The means, and then any differences.
    pub fn for_document(&self, sampling: &str) -> Vec<Table> {
        let titles = |title: fn(&Quantity) -> String| self.measures.iter().map(title).collect();
        let table = |caption, lines| Table::new(caption, lines, self.keys.len());
        let mut tables = vec![table(format!("{sampling}."), self.means(titles(Quantity::title)))];
        if !self.baseline.is_empty() {
            let caption =
                format!("Differences from {}, paired by seed. {sampling}.", self.baseline);
            tables.push(table(caption, self.differences(titles(Quantity::title_of_difference))));
        }
        tables
    }

    fn each_run(&self, titles: &[String], rows: &[Row]) -> String {
        let mut lines = vec![[&["seed".to_owned()], self.keys, titles].concat()];
        for row in rows {
            let results = self.measures.iter().map(|it| rounded(row.value(it.key))).collect();
            lines.push([vec![row.seed.to_string()], row.swept.clone(), results].concat());
        }
        columns(&lines, |column| column == 0 || column > self.keys.len())
    }

    fn means(&self, titles: Vec<String>) -> Vec<Vec<String>> {
        self.lines(titles, self.points.iter(), |point, key| point.mean_in_words(key))
    }

    fn differences(&self, titles: Vec<String>) -> Vec<Vec<String>> {
        let compared = self.points.iter().filter(|point| !point.is_baseline());
        self.lines(titles, compared, |point, key| point.difference_in_words(key))
    }

    fn lines<'p>(
        &self,
        titles: Vec<String>,
        points: impl Iterator<Item = &'p Point<'p>>,
        cell: fn(&Point, &str) -> String,
    ) -> Vec<Vec<String>> {
        let line = |point: &Point| {
            let cells = self.measures.iter().map(|it| cell(point, it.key));
            point.values().iter().cloned().chain(cells).collect()
        };
        std::iter::once([self.keys, &titles].concat()).chain(points.map(line)).collect()
    }
}

fn one_run(row: &Row) -> String {
    let shown = |(measure, value): &(&Measure, &Option<f64>)| {
        let failures = measure.key.starts_with("fail_") && **value > Some(0.0);
        MAIN.contains(&measure.key)
            || DETAILS.contains(&measure.key)
            || failures
            || (measure.key == CEILING && value.is_some())
    };
    let line = |(measure, value): (&Measure, &Option<f64>)| {
        let unit = if value.is_some() { measure.unit } else { "" };
        vec![measure.label.into(), rounded(*value), unit.into(), measure.key.into()]
    };
    let mut lines = vec![vec!["Seed".into(), row.seed.to_string(), String::new(), "seed".into()]];
    lines.extend(measures().iter().zip(&row.measures).filter(shown).map(line));
    let count = |(key, total): (&String, &f64)| {
        let of_class = Quantity::named(key).ok().filter(|it| it.class().is_some());
        let (label, unit) =
            of_class.map_or(("Counted by the script", ""), |it| (it.label, it.unit));
        vec![label.into(), rounded(Some(*total)), unit.into(), key.clone()]
    };
    lines.extend(row.counts.iter().map(count));
    columns(&lines, |column| column == 1)
}

fn rounded(value: Option<f64>) -> String {
    match value {
        None => "-".into(),
        Some(value) if value.fract() == 0.0 || value >= 1000.0 => format!("{value:.0}"),
        Some(value) if value >= 10.0 => format!("{value:.2}"),
        Some(value) => format!("{value:.3}"),
    }
}
