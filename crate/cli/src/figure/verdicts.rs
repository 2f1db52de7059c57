//! Verdicts, for a terminal.

use hopcache_lab::figure::{Check, Finding, Verdict};
use hopcache_lab::replication::{Judgement, Mark};

/// A claim under one reading, with the comparison that decides it.
pub fn under_one(finding: &Finding) -> String {
    let words =
        |it: &Check| format!("{} is {} (claimed: {})", it.subject, it.measured, it.expected);
    let ours = finding.broken_by_ours.iter().map(|it| format!("at our own values, {}", words(it)));
    entry(finding.verdict, &finding.claim, [words(&finding.deciding)].into_iter().chain(ours))
}

/// A claim with its overall verdict, and the readings and departures that give each verdict.
pub fn under_all(claim: &Judgement) -> String {
    let groups = |marks: &[Mark], kind: &str| {
        let outcomes = [Verdict::Reproduced, Verdict::NotReproduced, Verdict::Inconclusive];
        let group = |verdict: Option<Verdict>| {
            let alike = marks.iter().filter(|mark| mark.verdict == verdict);
            let names = alike.map(|mark| mark.reading.clone()).reduce(|a, b| a + ", " + &b)?;
            let outcome = verdict.map_or("forced".into(), |verdict| verdict.to_string());
            Some(format!("{kind}{outcome}: {names}"))
        };
        outcomes.map(Some).into_iter().chain([None]).filter_map(group).collect::<Vec<_>>()
    };
    let lines = [
        vec![claim.why.clone()],
        groups(&claim.readings, ""),
        groups(&claim.departures, "departures, "),
    ];
    entry(claim.overall, &claim.claim, lines.concat())
}

fn entry(
    verdict: impl std::fmt::Display,
    claim: &str,
    details: impl IntoIterator<Item = String>,
) -> String {
    let details: String = details.into_iter().map(|line| format!("{:18}{line}\n", "")).collect();
    format!("  {verdict:<16}{claim}\n{details}")
}
