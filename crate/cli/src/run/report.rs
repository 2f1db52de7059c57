//! A sweep's results in each format. CSV and JSON have one row for each run.

use std::path::Path;

use anyhow::{Result, anyhow, ensure};
use hopcache_lab::figure::{Quantity, spreadsheet_text};
use hopcache_lab::sweep::{Sweep, write_seeds};
use hopcache_lab::table::Table;
use hopcache_sim::metrics::{COUNT_PREFIX, measures};
use hopcache_sim::scenario::{Value, setting};
use serde::{Deserialize, Serialize};
use serde_json::{Map, json};

use super::baseline::Baseline;
use super::differences::Differences;
use super::points::{Point, points};
use super::row::{Row, counted};
use super::table::{Tables, main_measures};
use crate::batch::Report;
use crate::output;

#[derive(Clone, Copy, clap::ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    /// The main measures, rounded, with means over seeds
    Table,
    /// Every measure in full, one row for each run
    Csv,
    /// The same rows as objects, each with its scenario's link
    Json,
    /// The means over seeds, as a table for a paper
    Latex,
    /// The same in Markdown
    Markdown,
}

#[derive(Serialize, Deserialize)]
pub struct RunReport {
    keys: Vec<String>,
    format: Format,
    until: Option<f64>,
    #[serde(default)]
    baseline: Baseline,
    /// The keys of the measures in tables and differences, if any were chosen.
    #[serde(default)]
    measures: Vec<String>,
}

impl RunReport {
    pub(super) fn new(sweep: &Sweep, format: Format, until: Option<f64>) -> Self {
        let (keys, (baseline, measures)) =
            (sweep.keys().map(String::from).collect(), Default::default());
        Self { keys, format, until, baseline, measures }
    }

    pub(super) fn comparing(self, baseline: Baseline, chosen: &[String]) -> Result<Self> {
        let key = |text: &String| {
            let it = Quantity::named(text).map_err(|it| anyhow!("--measures: {}", it.message))?;
            let (key, is_named) =
                (it.key, it.key.starts_with(COUNT_PREFIX) || it.class().is_some());
            let is_column = is_named || measures().iter().any(|it| it.key == key);
            ensure!(is_column, "--measures: only a figure can follow {key}; leave it out");
            Ok(key.to_owned())
        };
        Ok(Self { baseline, measures: chosen.iter().map(key).collect::<Result<_>>()?, ..self })
    }

    /// The measures that were chosen, or else the `usual` ones.
    fn chosen_or(&self, usual: Vec<&str>) -> Vec<Quantity> {
        let chosen = Vec::from_iter(self.measures.iter().map(String::as_str));
        if chosen.is_empty() { usual } else { chosen }
            .into_iter()
            .flat_map(Quantity::named)
            .collect()
    }

    pub fn in_format(self, format: Option<Format>) -> Self {
        Self { format: format.unwrap_or(self.format), ..self }
    }

    fn header<'a>(&'a self, counts: &[&'a str]) -> impl Iterator<Item = &'a str> {
        let swept = self.keys.iter().map(String::as_str);
        ["seed"]
            .into_iter()
            .chain(swept)
            .chain(measures().iter().map(|measure| measure.key))
            .chain(counts.iter().copied())
    }

    /// The row's values under the [`header`](Self::header).
    fn cells(&self, row: &Row, counts: &[&str]) -> Result<Vec<Option<Value>>> {
        let mut cells = vec![Some(Value::Number(row.seed as f64))];
        for (key, text) in self.keys.iter().zip(&row.swept) {
            cells.push(Some(setting(key)?.parse(text)?));
        }
        cells.extend(row.measures.iter().map(|number| number.map(Value::Number)));
        cells.extend(counts.iter().map(|&key| row.counts.get(key).copied().map(Value::Number)));
        Ok(cells)
    }

    fn csv(&self, rows: &[Row]) -> Result<String> {
        let mut csv = csv::Writer::from_writer(Vec::new());
        let counts = counted(rows);
        csv.write_record(self.header(&counts))?;
        for row in rows {
            csv.write_record(self.cells(row, &counts)?.into_iter().map(|cell| match cell {
                Some(Value::Text(text)) => spreadsheet_text(&text),
                cell => cell.map(|value| value.to_string()).unwrap_or_default(),
            }))?;
        }
        Ok(String::from_utf8(csv.into_inner()?)?)
    }

    fn json(&self, rows: &[Row], release: &str) -> Result<String> {
        let counts = counted(rows);
        let line = |row: &Row| {
            let cells = self.header(&counts).zip(self.cells(row, &counts)?);
            let mut object: Map<_, _> =
                cells.map(|(key, cell)| (key.into(), json!(cell))).collect();
            object.insert("link".into(), json!(row.link));
            object.insert("version".into(), json!(release));
            Ok(serde_json::to_string(&object)?)
        };
        Ok(format!("[\n{}\n]\n", rows.iter().map(line).collect::<Result<Vec<_>>>()?.join(",\n")))
    }
}

impl Report for RunReport {
    const KIND: &str = "run";
    type Outcome = Row;

    fn name(&self) -> String {
        Self::KIND.into()
    }

    fn files(&self) -> Vec<String> {
        let ending = ["txt", "csv", "json", "tex", "md"][self.format as usize];
        let mut files = vec![format!("run.{ending}")];
        if !self.baseline.is_empty() {
            let data = if ending == "json" { ending } else { "csv" };
            files.extend([data, "svg"].map(|ending| format!("differences.{ending}")));
        }
        files
    }

    fn until(&self) -> Option<f64> {
        self.until
    }

    fn write(self, rows: Vec<Row>, release: &str, out: Option<&Path>) -> Result<()> {
        let (keys, points) = (&self.keys[..], &points(&self.keys, &rows, &self.baseline)[..]);
        let (chosen, sampling) = (self.chosen_or(main_measures(&rows)), sampling(points));
        let tables =
            Tables { keys, points, measures: &chosen, baseline: self.baseline.to_string() };
        let document = |write: fn(&Table) -> String| {
            Vec::from_iter(tables.for_document(&sampling).iter().map(write)).join("\n")
        };
        let results = || match self.format {
            Format::Table => Ok(tables.for_terminal(&rows)),
            Format::Csv => self.csv(&rows),
            Format::Json => self.json(&rows, release),
            Format::Latex => Ok(document(Table::to_latex)),
            Format::Markdown => Ok(document(Table::to_markdown)),
        };
        let differences = Differences { keys, points, baseline: self.baseline.to_string() };
        let all =
            self.chosen_or(measures().iter().map(|it| it.key).chain(counted(&rows)).collect());
        let data = || match self.format {
            Format::Json => differences.json(&all),
            _ => differences.csv(&all),
        };
        let compares = !self.baseline.is_empty();
        let Some(folder) = out else {
            let is_data = matches!(self.format, Format::Csv | Format::Json);
            return output::print(&if compares && is_data { data() } else { results() }?);
        };
        let mut texts = vec![results()?];
        if compares {
            texts.extend([data()?, differences.svg(&chosen, &sampling)]);
        }
        output::write_all(self.files().iter().map(|file| folder.join(file)).zip(texts))
    }
}

fn sampling(points: &[Point]) -> String {
    match &Vec::from_iter(points.iter().take(1).flat_map(|it| it.runs).map(|run| run.seed))[..] {
        [seed] => format!("Seed {seed} alone, so no intervals"),
        seeds => format!("Means and 95% intervals over seeds {}", write_seeds(seeds)),
    }
}
