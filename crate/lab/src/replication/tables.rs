//! A report's numbers as CSV.

use super::judgement::{Judgement, Mark};
use crate::figure::{Results, papers, spreadsheet_text};
use crate::stats::Estimate;

/// A row for each claim, reading and set of `seeds`, with the comparison that decides it. A reading
/// under which a claim was not tested has one row, without those.
pub(super) fn verdicts<'a>(
    figures: impl IntoIterator<Item = (&'a str, &'a [Judgement])>,
    seeds: &[&str],
) -> String {
    let mut rows = Vec::new();
    for (figure, claims) in figures {
        for claim in claims {
            let readings = claim.readings.iter().map(|mark| (mark, "reading"));
            let marks = readings.chain(claim.departures.iter().map(|mark| (mark, "departure")));
            for (mark, kind) in marks {
                let overall = claim.overall.to_string();
                let start = [figure, &claim.id, &claim.claim, &overall, &mark.reading, kind];
                let start = start.map(spreadsheet_text);
                rows.extend(outcomes(mark, seeds).into_iter().map(|it| [&start[..], &it].concat()));
            }
        }
    }
    let header =
        "figure id claim overall reading kind seeds verdict comparison claimed mean low high n";
    write(header, rows)
}

fn outcomes(mark: &Mark, seeds: &[&str]) -> Vec<Vec<String>> {
    let row = |words: [&str; 4], effect| [words.map(spreadsheet_text), numbers(effect)].concat();
    if mark.findings.is_empty() {
        let verdict = if mark.forced.is_empty() { "not run" } else { "forced" };
        return vec![row(["", verdict, "", ""], None)];
    }
    let checks = mark.findings.iter().map(|finding| &finding.deciding).zip(seeds);
    checks
        .map(|(it, seeds)| {
            row([seeds, &it.verdict.to_string(), &it.subject, &it.expected], it.effect)
        })
        .collect()
}

/// A row for each point that was run.
pub(super) fn points(figures: impl Iterator<Item = Results>) -> String {
    let mut rows = Vec::new();
    for figure in figures {
        let reading = preset_or_reading(&figure);
        for cell in figure.points.iter().filter(|cell| cell.estimate.is_some()) {
            let (series, x) = (&figure.series[cell.series].label, &figure.x.values[cell.x]);
            let words = [&figure.id, reading, series, figure.x.key, x, figure.y[cell.y].key];
            rows.push([&words.map(spreadsheet_text)[..], &numbers(cell.estimate)].concat());
        }
    }
    write("figure reading series axis x measure mean low high n", rows)
}

/// The name of a figure's reading, which its results leave out if that is the preset.
fn preset_or_reading(figure: &Results) -> &str {
    let own = papers().iter().filter(|paper| paper.has_figure(&figure.id));
    let preset = own.flat_map(|paper| paper.entries()).find(|reading| reading.is_preset());
    preset.filter(|_| figure.reading.is_empty()).map_or(&figure.reading, |preset| &preset.name)
}

/// The mean, the ends of its interval and the number of seeds. Six digits are more than any
/// interval supports, and keep the files small.
fn numbers(estimate: Option<Estimate>) -> [String; 4] {
    let interval = estimate.and_then(|it| it.interval());
    let count = estimate.map(|it| it.count as f64);
    let all = [estimate.map(|it| it.mean), interval.map(|it| it.0), interval.map(|it| it.1), count];
    let rounded = |value: f64| format!("{value:.5e}").parse().unwrap_or(value).to_string();
    all.map(|value| value.map(rounded).unwrap_or_default())
}

fn write(header: &str, rows: Vec<Vec<String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let header = header.split(' ').map(String::from).collect();
    for row in [header].into_iter().chain(rows) {
        writer.write_record(row).expect("rows have one length");
    }
    let bytes = writer.into_inner().expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("the fields are text")
}
