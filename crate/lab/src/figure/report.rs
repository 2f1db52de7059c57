//! A page on figures under one reading each. [`crate::replication`] reports on all readings.

use std::fmt::{self, Write};

use hopcache_sim::scenario::presets;

use super::markdown::{write_head, write_row};
use super::quantity::titled;
use super::{Results, Verdict};

/// Every claim, verdict and number of `figures` as one Markdown page. `command` is what wrote it.
pub fn report(figures: &[Results], command: &str) -> String {
    let mut page = String::new();
    write_report(&mut page, figures, command).expect("writing to a string cannot fail");
    page
}

fn write_report(out: &mut String, figures: &[Results], command: &str) -> fmt::Result {
    let seeds = figures.first().map_or("", |figure| &figure.seeds);
    writeln!(
        out,
        "# Replication report\n\n\
         Which claims of the five papers hold in Hopcache {}. A verdict is about our readings of a \
         paper, which fill the gaps in its text; it does not say what its authors' own simulator \
         did. The claims are taken from the papers' prose and put in our words. No plotted point of \
         theirs is used.\n\n\
         Values are means ± 95% intervals over seeds {seeds}, and effects are paired by seed. Each \
         claim shows the comparison that is worst for it. [Figures](figures.md) explains the \
         verdicts. This command writes the whole page:\n\n```console\n{command}\n```\n",
        figures.first().map_or(hopcache_sim::VERSION, |figure| figure.hopcache)
    )?;
    let of_paper = |name: &str| -> Vec<&Results> {
        figures.iter().filter(|it| it.id.split('-').next() == Some(name)).collect()
    };
    let papers = presets().iter().map(|paper| (paper, of_paper(paper.name)));
    let papers: Vec<_> = papers.filter(|(_, own)| !own.is_empty()).collect();
    write_head(out, ["Paper", "Reproduced", "Not reproduced", "Inconclusive"])?;
    for (paper, own) in &papers {
        let claims = || own.iter().flat_map(|figure| &figure.claims);
        let counts = [Verdict::Reproduced, Verdict::NotReproduced, Verdict::Inconclusive]
            .map(|verdict| claims().filter(|claim| claim.verdict == verdict).count().to_string());
        write_row(out, [paper.authors, &counts[0], &counts[1], &counts[2]])?;
    }
    for (paper, own) in &papers {
        writeln!(out, "\n## {}\n\n*{}*", paper.authors, paper.title)?;
        own.iter().try_for_each(|figure| write_figure(out, figure))?;
    }
    for figure in figures.iter().filter(|it| !papers.iter().any(|(_, own)| own.contains(it))) {
        writeln!(out, "\n## Beyond the papers")?;
        write_figure(out, figure)?;
    }
    Ok(())
}

fn write_figure(out: &mut String, figure: &Results) -> fmt::Result {
    writeln!(out, "\n### {}", figure.heading())?;
    if !figure.caption.is_empty() {
        writeln!(out, "\n{}", figure.caption)?;
    }
    if !figure.claims.is_empty() {
        writeln!(out)?;
        write_head(out, ["Claim", "Verdict", "Deciding comparison", "Measured", "Claimed"])?;
    }
    for finding in &figure.claims {
        let check = &finding.deciding;
        let mut verdict = format!("**{}**", finding.verdict);
        if finding.checks.len() > 1 {
            let holding =
                finding.checks.iter().filter(|it| it.verdict == Verdict::Reproduced).count();
            write!(verdict, " ({holding} of {} hold)", finding.checks.len())?;
        }
        write_row(
            out,
            [&finding.claim, &verdict, &check.subject, &check.measured, &check.expected],
        )?;
    }
    write_numbers(out, figure)
}

fn write_numbers(out: &mut String, figure: &Results) -> fmt::Result {
    let titles: Vec<String> = figure.y.iter().map(|it| titled(it.label, it.unit)).collect();
    let labels = || figure.series.iter().map(|series| series.label.as_str());
    let text = |y, series, x| figure.cell(y, series, x).text.as_str();
    if figure.x.key.is_empty() {
        writeln!(out)?;
        write_head(out, ["Scheme"].into_iter().chain(titles.iter().map(String::as_str)))?;
        return labels().enumerate().try_for_each(|(series, label)| {
            write_row(out, [label].into_iter().chain((0..titles.len()).map(|y| text(y, series, 0))))
        });
    }
    let axis = titled(figure.x.label, figure.x.unit);
    for (y, title) in titles.iter().enumerate() {
        writeln!(out, "\n{title}:\n")?;
        write_head(out, [axis.as_str()].into_iter().chain(labels()))?;
        for (x, value) in figure.x.texts.iter().enumerate() {
            let cells = (0..figure.series.len()).map(|series| text(y, series, x));
            write_row(out, [value.as_str()].into_iter().chain(cells))?;
        }
    }
    Ok(())
}
