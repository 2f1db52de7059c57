//! A sweep's main results, rounded for a terminal.

use hopcache_lab::stats::Estimate;
use hopcache_sim::metrics::{Measure, measures};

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

pub(super) fn write(keys: &[String], rows: &[Row]) -> String {
    if let [row] = rows {
        return one_run(row);
    }
    let ceiling = rows.iter().any(|row| value(row, CEILING).is_some()).then_some(CEILING);
    let shown = [MAIN, ceiling.as_slice(), &counted(rows)].concat();
    let mut text = each_run(keys, &shown, rows);
    let points: Vec<_> = rows.chunk_by(|a, b| a.swept == b.swept).collect();
    if let Some(seeds @ 2..) = points.first().map(|point| point.len()) {
        text += &format!(
            "\nMeans over {seeds} seeds, with 95% intervals:\n{}",
            means(keys, &shown, &points)
        );
    }
    text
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
        vec!["Counted by the script".into(), rounded(Some(*total)), String::new(), key.clone()]
    };
    lines.extend(row.counts.iter().map(count));
    columns(&lines, |column| column == 1)
}

fn each_run(keys: &[String], shown: &[&str], rows: &[Row]) -> String {
    let mut lines = vec![[vec!["seed".into()], header(keys, shown)].concat()];
    for row in rows {
        let results = shown.iter().map(|key| rounded(value(row, key))).collect();
        lines.push([vec![row.seed.to_string()], row.swept.clone(), results].concat());
    }
    columns(&lines, |column| column == 0 || column > keys.len())
}

fn means(keys: &[String], shown: &[&str], points: &[&[Row]]) -> String {
    let mut lines = vec![header(keys, shown)];
    for rows in points {
        let mean = |key: &&str| {
            let samples: Vec<_> = rows.iter().filter_map(|row| value(row, key)).collect();
            match Estimate::of(&samples) {
                Some(estimate) if samples.len() == rows.len() => estimate.to_string(),
                Some(estimate) => format!("{estimate} (in {})", samples.len()),
                None => rounded(None),
            }
        };
        lines.push([rows[0].swept.clone(), shown.iter().map(mean).collect()].concat());
    }
    columns(&lines, |column| column >= keys.len())
}

fn header(keys: &[String], shown: &[&str]) -> Vec<String> {
    keys.iter().cloned().chain(shown.iter().map(|key| (*key).to_owned())).collect()
}

fn value(row: &Row, key: &str) -> Option<f64> {
    let measured = measures().iter().zip(&row.measures).find(|(measure, _)| measure.key == key);
    measured.map_or_else(|| row.counts.get(key).copied(), |(_, value)| *value)
}

fn rounded(value: Option<f64>) -> String {
    match value {
        None => "-".into(),
        Some(value) if value.fract() == 0.0 || value >= 1000.0 => format!("{value:.0}"),
        Some(value) if value >= 10.0 => format!("{value:.2}"),
        Some(value) => format!("{value:.3}"),
    }
}
