//! The report's page: the findings, then a matrix of claims and readings for each paper.

use std::fmt::{self, Write};

use super::judgement::{Judgement, Mark};
use super::record::{PaperRecord, Recorded};
use crate::figure::markdown::{write_head, write_row};
use crate::figure::{Overall, Paper, Verdict, paper};

const KEY: &str = "\
    Each claim was tested under every reading of its paper: a whole set of settings that fills the \
    gaps in its text and contradicts none of it. A departure does contradict the paper, and counts \
    toward no verdict.\n\n\
    | Overall | The claim is |\n|---|---|\n\
    | holds | reproduced under most readings, and contradicted under none |\n\
    | depends | reproduced under some readings, and contradicted under others |\n\
    | fails | contradicted under all readings |\n\
    | undecided | none of those, or the second set of seeds did not confirm it |\n\
    | untestable | a consequence of our own choice, or in need of data that we lack |\n\n\
    In a matrix, ✓ is reproduced, ✗ contradicted and ? inconclusive, on both sets of seeds. Two \
    marks mean that the sets differ, which counts as inconclusive. ○ is a reading that forces the \
    outcome and does not count, and an empty cell was not run.";

pub(super) fn page(record: &Recorded, command: &str) -> String {
    let mut page = String::new();
    write_page(&mut page, record, command).expect("writing to a string cannot fail");
    page
}

fn write_page(out: &mut String, record: &Recorded, command: &str) -> fmt::Result {
    let Recorded { hopcache, seeds, confirm, .. } = record;
    let data = record.papers.iter().flat_map(|own| paper(&own.name));
    let all: Vec<_> = record.papers.iter().zip(data).collect();
    writeln!(
        out,
        "# Replication report\n\n\
         Which of the papers' claims hold in Hopcache {hopcache}. The claims are taken from the \
         papers' prose and put in our words. A verdict does not say what the authors' own \
         simulator did.\n\n## Findings"
    )?;
    all.iter().try_for_each(|(own, paper)| write_findings(out, record, own, paper))?;
    writeln!(out, "\n## Verdicts\n")?;
    write_totals(out, record, &all)?;
    writeln!(
        out,
        "\n{KEY}\n\n\
         A verdict on seeds {seeds} stands only if seeds {confirm} confirm it. \
         [verdicts.csv](replication/verdicts.csv) has the comparison behind each mark, and \
         [points.csv](replication/points.csv) each point's mean and 95% interval over both sets. \
         [Figures and claims](figures.md) gives the method. This command writes them all:\n\n\
         ```console\n{command}\n```"
    )?;
    for (own, paper) in &all {
        writeln!(out, "\n## {}\n\n*{}*\n", own.authors, own.title)?;
        write_readings(out, paper)?;
        write_best(out, record, own)?;
        write_matrix(out, record, paper)?;
    }
    for figure in record.figures.iter().filter(|it| it.claims.is_empty()) {
        let (id, title) = (&figure.id, &figure.title);
        writeln!(out, "\n## {id}: {title}\n\nIt tests no claim. Its numbers are in points.csv.")?;
    }
    Ok(())
}

/// Where none are written for these figures, the claims that fail speak for themselves.
fn write_findings(
    out: &mut String,
    record: &Recorded,
    own: &PaperRecord,
    paper: &Paper,
) -> fmt::Result {
    writeln!(out, "\n**{}**\n", own.authors)?;
    for finding in &own.findings {
        let mut figures: Vec<_> =
            finding.claims.iter().flat_map(|it| it.split('/').next()).collect();
        figures.dedup();
        let headline = finding.headline.trim_end_matches('.');
        writeln!(out, "- **{headline}.** {} ({})", finding.text.trim(), figures.join(", "))?;
    }
    if !own.findings.is_empty() {
        return Ok(());
    }
    let failing: Vec<_> =
        record.claims_of(paper).filter(|it| it.1.overall == Overall::Fails).collect();
    if failing.is_empty() {
        writeln!(out, "- No claim fails under every reading.")?;
    }
    failing.iter().try_for_each(|(figure, claim)| {
        writeln!(out, "- “{}” {} ({})", claim.claim, claim.why, figure.id)
    })
}

fn write_totals(
    out: &mut String,
    record: &Recorded,
    all: &[(&PaperRecord, &Paper)],
) -> fmt::Result {
    let names = Overall::ALL.map(|overall| overall.to_string());
    let names = names.iter().map(String::as_str);
    write_head(out, ["Paper"].into_iter().chain(names).chain(["Best single reading reproduces"]))?;
    let mut totals = [0; Overall::ALL.len() + 2];
    let mut write = |name: &str, [counts @ .., reproduced, tested]: [usize; 7]| {
        let counts = counts.map(|count| count.to_string());
        let best = format!("{reproduced} of {tested}");
        write_row(out, [name.into()].into_iter().chain(counts).chain([best]))
    };
    for (own, paper) in all {
        let count = |overall| record.claims_of(paper).filter(|it| it.1.overall == overall).count();
        let [a, b, c, d, e] = Overall::ALL.map(count);
        let row = [a, b, c, d, e, own.best.reproduced, own.best.tested];
        totals.iter_mut().zip(row).for_each(|(total, count)| *total += count);
        write(&own.authors, row)?;
    }
    if all.len() > 1 { write("All", totals) } else { Ok(()) }
}

/// What heads each column of marks: letters for the readings, and numbers for the departures.
fn codes(paper: &Paper) -> impl Iterator<Item = String> {
    let letters = ('A'..).take(paper.readings.len()).map(String::from);
    letters.chain((1..=paper.departures.len()).map(|number| format!("*d{number}*")))
}

fn write_readings(out: &mut String, paper: &Paper) -> fmt::Result {
    write_head(out, ["", "Reading", "Changes to the preset", "Basis"])?;
    for (index, (code, reading)) in codes(paper).zip(paper.entries()).enumerate() {
        let kind = if index < paper.readings.len() { "" } else { "Departure: " };
        let name = format!("{kind}{} (`{}`)", reading.label, reading.name);
        let settings = match reading.settings() {
            none if none.is_empty() => "none".into(),
            some => format!("`{some}`"),
        };
        write_row(out, [&code, &name, &settings, &reading.basis])?;
    }
    Ok(())
}

fn write_best(out: &mut String, record: &Recorded, own: &PaperRecord) -> fmt::Result {
    let best = &own.best;
    let contradicts = match best.contradicted.len() {
        0 => "contradicts none.".into(),
        count => format!("still contradicts {count}:\n"),
    };
    writeln!(
        out,
        "\nThe best single reading is `{}`. Of the {} claims that it can test, it reproduces {} \
         and {contradicts}",
        best.reading, best.tested, best.reproduced
    )?;
    let figure = |name: &String| name.split('/').next().unwrap_or_default().to_owned();
    for names in best.contradicted.chunk_by(|a, b| figure(a) == figure(b)) {
        let claims = names.iter().filter_map(|name| record.claim(name));
        let texts: Vec<_> = claims.map(|it| format!("“{}”", it.claim)).collect();
        writeln!(out, "- {}: {}", figure(&names[0]), texts.join(" "))?;
    }
    Ok(())
}

fn write_matrix(out: &mut String, record: &Recorded, paper: &Paper) -> fmt::Result {
    let codes: Vec<_> = codes(paper).collect();
    let (readings, departures) = codes.split_at(paper.readings.len());
    let row = |claim: String, readings: &[String], overall: String, departures: &[String], why| {
        [&[claim], readings, &[overall], departures, &[why]].concat()
    };
    let head = row("Claim".into(), readings, "Overall".into(), departures, "Why".to_owned());
    writeln!(out)?;
    write_head(out, head.iter().map(String::as_str))?;
    for figure in record.figures.iter().filter(|figure| paper.has_figure(&figure.id)) {
        write_row(out, [format!("**{}: {}**", figure.id, figure.title)])?;
        for Judgement { claim, section, overall, why, readings, departures, .. } in &figure.claims {
            let text =
                if section.is_empty() { claim.clone() } else { format!("{claim} ({section})") };
            let [readings, departures] =
                [readings, departures].map(|marks| marks.iter().map(sign).collect::<Vec<_>>());
            write_row(
                out,
                row(text, &readings, format!("**{overall}**"), &departures, why.clone()),
            )?;
        }
    }
    Ok(())
}

fn sign(mark: &Mark) -> String {
    let mut sets = mark.sets.clone();
    sets.dedup();
    let sign = |verdict| match verdict {
        Verdict::Reproduced => '✓',
        Verdict::NotReproduced => '✗',
        Verdict::Inconclusive => '?',
    };
    if mark.forced.is_empty() { sets.into_iter().map(sign).collect() } else { "○".into() }
}
