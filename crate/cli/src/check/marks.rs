//! The verdicts on a class's answers, as a table, CSV or JSON.

use anyhow::Result;
use hopcache_lab::exercise::Exercise;
use hopcache_lab::figure::spreadsheet_text;
use hopcache_sim::scenario::Value;
use serde_json::{Map, json};

use crate::output::columns;

/// A terminal shows no more of a name or a value.
const WIDEST_CELL: usize = 60;

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// Rounded, with a count of each verdict
    Table,
    /// In full, one row for each answer
    Csv,
    /// The same rows as objects
    Json,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Met,
    NotMet,
    /// It changes a setting that the exercise fixes.
    NotAllowed,
    /// It cannot be read or run.
    Unchecked,
}

impl Verdict {
    const ALL: [Self; 4] = [Self::Met, Self::NotMet, Self::NotAllowed, Self::Unchecked];

    fn name(self) -> &'static str {
        ["met", "not-met", "not-allowed", "unchecked"][self as usize]
    }
}

pub struct Mark {
    name: String,
    pub verdict: Verdict,
    /// The value of each target's measure, if the answer was run.
    pub reached: Vec<Option<f64>>,
    /// The value of each allowed setting, if the answer was read.
    pub chosen: Vec<Value>,
    pub note: String,
}

impl Mark {
    pub fn new(name: String) -> Self {
        let (reached, chosen, note) = Default::default();
        Self { name, verdict: Verdict::Unchecked, reached, chosen, note }
    }

    /// Each column's name and value. A measure with two targets has one column.
    fn cells(&self, exercise: &Exercise) -> Vec<(&'static str, Option<Value>)> {
        let text = |text: &str| Some(Value::Text(text.to_owned()));
        let mut cells = vec![("answer", text(&self.name)), ("verdict", text(self.verdict.name()))];
        for (place, target) in exercise.goal.iter().enumerate() {
            let reached = self.reached.get(place).copied().flatten();
            if cells.iter().all(|(key, _)| *key != target.measure.key) {
                cells.push((target.measure.key, reached.map(Value::Number)));
            }
        }
        let allowed = exercise.allowed.iter().enumerate();
        cells.extend(allowed.map(|(place, it)| (it.key, self.chosen.get(place).cloned())));
        cells.push(("note", text(&self.note)));
        cells
    }
}

pub fn write(exercise: &Exercise, marks: &[Mark], format: Format) -> Result<String> {
    let rows = marks.iter().map(|mark| mark.cells(exercise));
    let lines = |show: fn(&str, Option<Value>) -> String| {
        let header = Mark::new(String::new()).cells(exercise).into_iter();
        let header = header.map(|(key, _)| key.to_owned()).collect();
        let shown = |row: Vec<_>| row.into_iter().map(|(key, cell)| show(key, cell)).collect();
        std::iter::once(header).chain(rows.clone().map(shown)).collect::<Vec<Vec<_>>>()
    };
    Ok(match format {
        Format::Table => {
            format!("{}\n{}\n", columns(&lines(for_terminal), |_| false), tally(marks))
        }
        Format::Csv => {
            let mut csv = csv::Writer::from_writer(Vec::new());
            lines(for_spreadsheet).iter().try_for_each(|line| csv.write_record(line))?;
            String::from_utf8(csv.into_inner()?)?
        }
        Format::Json => {
            let entry = |(key, cell): (&str, Option<Value>)| (key.to_owned(), json!(cell));
            let object = |row: Vec<_>| row.into_iter().map(entry).collect::<Map<_, _>>();
            format!("{:#}\n", json!(rows.map(object).collect::<Vec<_>>()))
        }
    })
}

fn for_spreadsheet(_: &str, cell: Option<Value>) -> String {
    match cell {
        Some(Value::Text(text)) => spreadsheet_text(&text),
        cell => cell.map(|value| value.to_string()).unwrap_or_default(),
    }
}

fn for_terminal(key: &str, cell: Option<Value>) -> String {
    let text = match cell {
        None => "-".into(),
        Some(Value::Number(number)) if number.fract() != 0.0 => format!("{number:.3}"),
        Some(value) => value.to_string(),
    };
    match matches!(key, "answer" | "note") || text.chars().count() <= WIDEST_CELL {
        true => text,
        false => text.chars().take(WIDEST_CELL - 1).chain(['…']).collect(),
    }
}

fn tally(marks: &[Mark]) -> String {
    let count = |verdict: Verdict| {
        let count = marks.iter().filter(|mark| mark.verdict == verdict).count();
        (count > 0).then(|| format!("{count} {}", verdict.name()))
    };
    Verdict::ALL.into_iter().filter_map(count).collect::<Vec<_>>().join(", ")
}
