//! A claim's verdicts under each reading, and what they amount to.

use serde::{Deserialize, Serialize};

use crate::figure::{Figure, Finding, Overall, Paper, PaperReading, Verdict};

/// A claim, tested under every reading and departure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Judgement {
    /// Its name within its figure.
    pub id: String,
    /// The claim in our words.
    pub claim: String,
    /// Where the paper makes it, such as `§5.2`.
    pub section: String,
    /// What the readings say together.
    pub overall: Overall,
    /// Why, with the deciding assumption and the departures that would reproduce it.
    pub why: String,
    /// One for each of the paper's readings.
    pub readings: Vec<Mark>,
    /// One for each departure. They count for nothing.
    pub departures: Vec<Mark>,
}

/// A claim under one reading.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Mark {
    /// The reading's name.
    pub reading: String,
    /// The verdict that all sets of seeds give, or else inconclusive. None if it was not tested.
    pub verdict: Option<Verdict>,
    /// The verdict on each set of seeds.
    pub sets: Vec<Verdict>,
    /// How the reading settles the claim by itself, if it does. It then does not count.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub forced: String,
    #[serde(skip)]
    pub(super) findings: Vec<Finding>,
}

impl Mark {
    pub(super) fn new(
        reading: &PaperReading,
        forced: Option<&str>,
        findings: Vec<Finding>,
    ) -> Self {
        let sets: Vec<Verdict> = findings.iter().map(|finding| finding.verdict).collect();
        let agreed = |a, b| if a == b { a } else { Verdict::Inconclusive };
        Self {
            reading: reading.name.clone(),
            verdict: sets.iter().copied().reduce(agreed),
            sets,
            forced: forced.unwrap_or_default().into(),
            findings,
        }
    }
}

impl Judgement {
    /// Judges claim number `index` of `figure`. An `obstacle` makes it untestable, and `deciding`
    /// names the assumption that it depends on, if it does.
    pub(super) fn new(
        (paper, figure, index): (&Paper, &Figure, usize),
        [readings, departures]: [Vec<Mark>; 2],
        obstacle: Option<&str>,
        deciding: Option<String>,
    ) -> Self {
        let claim = &figure.claims[index];
        let (overall, why) = match obstacle {
            Some(reason) => (Overall::Untestable, reason.into()),
            None => weigh(&readings, deciding),
        };
        let section = if claim.section.is_empty() { &figure.section } else { &claim.section };
        let sign = if section.starts_with(|c: char| c.is_ascii_digit()) { "§" } else { "" };
        let mut judgement = Self {
            id: if claim.id.is_empty() { (index + 1).to_string() } else { claim.id.clone() },
            claim: figure.wording(claim),
            section: format!("{sign}{section}"),
            overall,
            why,
            readings,
            departures,
        };
        if overall != Overall::Untestable {
            let notes = [judgement.forcing(), judgement.own_values(), judgement.rescues(paper)];
            notes.into_iter().flatten().for_each(|note| judgement.why += &format!(" {note}"));
        }
        judgement
    }

    fn forcing(&self) -> Option<String> {
        let forced: Vec<_> = self.readings.iter().filter(|it| !it.forced.is_empty()).collect();
        let others = match forced.len() {
            1 => "One more reading forces the outcome and does".into(),
            count => format!("{count} more readings force the outcome and do"),
        };
        Some(format!("{others} not count. {}", forced.first()?.forced))
    }

    fn own_values(&self) -> Option<String> {
        let is_broken = |it: &&Mark| it.findings.iter().all(|it| it.broken_by_ours.is_some());
        let broken: Vec<_> =
            self.readings.iter().filter(|it| it.verdict.is_some()).filter(is_broken).collect();
        let check = broken.first()?.findings[0].broken_by_ours.as_ref()?;
        Some(format!(
            "Under {}, only axis values that we chose contradict it ({} is {}).",
            readings(broken.len()),
            check.subject,
            check.measured
        ))
    }

    fn rescues(&self, paper: &Paper) -> Option<String> {
        let tried = self.departures.iter().zip(&paper.departures);
        let rescuing = tried.filter(|(mark, _)| mark.verdict == Some(Verdict::Reproduced));
        let conditions: Vec<_> = rescuing.map(|(_, it)| it.condition.as_str()).collect();
        let is_news = self.overall != Overall::Holds && !conditions.is_empty();
        is_news.then(|| {
            format!(
                "Departing from the paper, it is reproduced if {}.",
                conditions.join(", or if ")
            )
        })
    }
}

/// The overall verdict and its reason. It stands only if each set of seeds gives it, and also the
/// marks on which the sets agree: the same readings must carry it both times.
fn weigh(marks: &[Mark], deciding: Option<String>) -> (Overall, String) {
    let verdicts: Vec<Verdict> = marks.iter().filter_map(|mark| mark.verdict).collect();
    let on_set = |set: usize| -> Vec<Verdict> {
        marks.iter().filter_map(|mark| mark.sets.get(set).copied()).collect()
    };
    let sets = (0..).map(on_set).take_while(|verdicts| !verdicts.is_empty());
    let by_set: Vec<Overall> = sets.map(|verdicts| Overall::of(&verdicts)).collect();
    let overall = Overall::of(&verdicts);
    let count = |verdict| verdicts.iter().filter(|it| **it == verdict).count();
    let tally = format!(
        "Of {}: {} for, {} against, {} inconclusive.",
        readings(verdicts.len()),
        count(Verdict::Reproduced),
        count(Verdict::NotReproduced),
        count(Verdict::Inconclusive)
    );
    let why = match (overall, &by_set[..]) {
        (Overall::Untestable, _) => {
            format!("Every reading forces the outcome. {}", marks[0].forced)
        }
        (_, [first, second]) if first != second => {
            let sets = format!("“{first}” on the first, “{second}” on the second");
            return (Overall::Undecided, format!("The seeds disagree: {sets}. {tally}"));
        }
        (_, [both, _]) if *both != overall => {
            let sets = format!("Each set of seeds gives “{both}”, but through different readings");
            return (Overall::Undecided, format!("{sets}. {tally}"));
        }
        (Overall::Holds | Overall::Fails, _) if verdicts.iter().all(|it| *it == verdicts[0]) => {
            let outcome = if overall == Overall::Holds { "Reproduced" } else { "Contradicted" };
            match verdicts.len() {
                1 => format!("{outcome} under the one reading that counts."),
                2 => format!("{outcome} under both readings."),
                all => format!("{outcome} under all {all} readings."),
            }
        }
        (Overall::Depends, _) => deciding.unwrap_or(tally),
        _ => tally,
    };
    (overall, why)
}

fn readings(count: usize) -> String {
    if count == 1 { "one reading".into() } else { format!("{count} readings") }
}
