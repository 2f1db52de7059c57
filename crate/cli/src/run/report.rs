//! A sweep's results as CSV and JSON: one row for each run.

use std::path::Path;

use anyhow::Result;
use hopcache_lab::figure::spreadsheet_text;
use hopcache_lab::sweep::Sweep;
use hopcache_sim::metrics::measures;
use hopcache_sim::scenario::{Value, setting};
use serde::{Deserialize, Serialize};
use serde_json::{Map, json};

use super::row::{Row, counted};
use super::table;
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
}

#[derive(Serialize, Deserialize)]
pub struct RunReport {
    keys: Vec<String>,
    format: Format,
    until: Option<f64>,
}

impl RunReport {
    pub(super) fn new(sweep: &Sweep, format: Format, until: Option<f64>) -> Self {
        Self { keys: sweep.keys().map(String::from).collect(), format, until }
    }

    pub fn in_format(self, format: Option<Format>) -> Self {
        Self { format: format.unwrap_or(self.format), ..self }
    }

    fn file(&self) -> &'static str {
        match self.format {
            Format::Table => "run.txt",
            Format::Csv => "run.csv",
            Format::Json => "run.json",
        }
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
        vec![self.file().into()]
    }

    fn until(&self) -> Option<f64> {
        self.until
    }

    fn write(self, rows: Vec<Row>, release: &str, out: Option<&Path>) -> Result<()> {
        let text = match self.format {
            Format::Table => table::write(&self.keys, &rows),
            Format::Csv => self.csv(&rows)?,
            Format::Json => self.json(&rows, release)?,
        };
        match out {
            Some(folder) => output::write(&folder.join(self.file()), text),
            None => output::print(&text),
        }
    }
}
