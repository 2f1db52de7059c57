//! Judgements of made-up results.

use std::collections::BTreeMap;

use hopcache_sim::Scenario;
use serde_json::{Value, json};

use super::assumption::{Choices, deciding};
use super::*;
use crate::figure::Verdict::{Inconclusive, NotReproduced, Reproduced};
use crate::figure::{Figure, Overall, Paper, PaperReading, Plan, RunSummary};

const PAPER: &str = r#"
    assumptions = { hop_limit = "how far a search goes" }
    reading = [
        { name = "preset", label = "", basis = "" },
        { name = "far", label = "", basis = "", set = { hop_limit = 7 } },
        { name = "wide", label = "", basis = "", set = { range = 300 } },
    ]
    departure = [{ name = "few", label = "", basis = "", if = "nodes are few", set = { nodes = 9 } }]
"#;

/// The claim `a > b` with more keys, on three seeds and on three more if `confirmed`.
fn study(claim: &str, confirmed: bool) -> Study {
    study_of(PAPER, claim, confirmed)
}

fn study_of(paper: &str, claim: &str, confirmed: bool) -> Study {
    let figure = Figure::from_toml(&format!(
        r#"id = "lim-0"
        preset = "lim"
        x = "cache.size"
        at = [10, 20]
        y = ["hops"]
        series = [
            {{ name = "a", label = "A", set = {{ gamma = 1 }} }},
            {{ name = "b", label = "B", set = {{ gamma = 2 }} }},
            {{ name = "c", label = "C", set = {{ gamma = 3 }} }},
        ]
        claims = [{{ text = "{{a}} wins.", tests = ["a > b"], {claim} }}]"#
    ));
    let paper: &Paper = Box::leak(Box::new(Paper::from_toml("lim", paper).unwrap()));
    let plan = |reading: &PaperReading| {
        let figure = reading.apply(figure.as_ref().unwrap());
        let seeds = (0..if confirmed { 6 } else { 3 }).collect();
        Plan::new(figure.clone(), figure.scenario().unwrap(), seeds).unwrap()
    };
    let study = Study::of(paper, paper.entries().map(plan).collect());
    if confirmed { study.confirmed_after(3) } else { study }
}

/// `marks` has a word for each set of seeds, and in it a sign for each reading and the departure:
/// `a` leads (+), trails (-), differs by noise (?), or trails with the smaller cache only (<).
fn made_up(marks: &str, scenario: &Scenario) -> RunSummary {
    let get = |key| scenario.get(key).unwrap().to_string().parse::<usize>().unwrap();
    let changed = [get("hop_limit") == 7, get("range") == 300, get("nodes") == 9];
    let reading = changed.iter().position(|&it| it).map_or(0, |index| index + 1);
    let lead = match marks.split(' ').nth(get("seed") / 3).unwrap().as_bytes()[reading] {
        _ if get("gamma") != 1 => 0.0,
        b'+' => 1.0,
        b'<' if get("cache.size") == 20 => 1.0,
        b'?' => (get("seed") % 3) as f64 - 1.0,
        _ => -1.0,
    };
    let measures = json!({ "hops": 5.0 + lead, "served": 5.0 - lead });
    let run = json!({ "measures": measures, "nodes": 1, "end": [0, 0], "deaths": [] });
    serde_json::from_value(run).unwrap()
}

fn summaries(marks: &str, runs: &Runs) -> Vec<RunSummary> {
    (0..runs.count()).map(|run| made_up(marks, &runs.scenario(run))).collect()
}

fn judge(claim: &str, marks: &str) -> Judgement {
    let study = study(claim, marks.contains(' '));
    let runs = Runs::of(study.runs());
    study.judge(&runs, &summaries(marks, &runs)).remove(0)
}

const FORCED: &str = r#"forced = [{ when = { hop_limit = 5 }, why = "We chose 5." }]"#;

#[test]
fn the_overall_verdict_follows_from_the_readings_and_never_from_a_departure() {
    for (marks, overall) in [
        ("+++-", Overall::Holds),
        ("+?+-", Overall::Holds),
        ("+??+", Overall::Undecided),
        ("++-+", Overall::Depends),
        ("+?-?", Overall::Depends),
        ("---+", Overall::Fails),
        ("--?-", Overall::Undecided),
    ] {
        assert_eq!(judge("", marks).overall, overall, "{marks}");
    }
    assert_eq!(Overall::of(&[Reproduced, Inconclusive]), Overall::Undecided);
}

#[test]
fn a_departure_explains_a_failure() {
    let why = "Contradicted under all 3 readings. Departing from the paper, it is reproduced if \
               nodes are few.";
    assert_eq!(judge("", "---+").why, why);
    assert_eq!(judge("", "++++").why, "Reproduced under all 3 readings.");
}

#[test]
fn a_verdict_stands_only_if_the_second_seeds_confirm_it_through_the_same_readings() {
    for (marks, overall) in [
        ("+++- ++?-", Overall::Holds),
        ("+++- ++--", Overall::Undecided),
        ("---- --?-", Overall::Undecided),
        ("+-?- +-+-", Overall::Depends),
        ("+-?- -+?-", Overall::Undecided),
        ("++?- ?++-", Overall::Undecided),
    ] {
        assert_eq!(judge("", marks).overall, overall, "{marks}");
    }
    let mark = judge("", "+++- ++--").readings.remove(2);
    assert_eq!((mark.verdict, mark.sets), (Some(Inconclusive), vec![Reproduced, NotReproduced]));
}

#[test]
fn a_reading_that_forces_a_claim_does_not_count() {
    let claim = judge(FORCED, "+-++");
    assert_eq!(claim.overall, Overall::Fails);
    assert!(claim.why.contains("2 more readings force the outcome") && claim.why.ends_with("5."));
    let always = judge(r#"forced = [{ when = { area.wrap = true }, why = "So." }]"#, "++++");
    assert_eq!(always.overall, Overall::Untestable);
    let lacking = judge(r#"untestable = "We lack the plot.""#, "---+");
    assert_eq!((lacking.overall, lacking.why.as_str()), (Overall::Untestable, "We lack the plot."));
}

#[test]
fn values_that_only_we_chose_break_no_claim_but_are_named() {
    assert_eq!(judge("", "<<<<").overall, Overall::Fails);
    let claim = judge("paper_at = [20]", "<<++ <+++");
    assert_eq!(claim.overall, Overall::Holds);
    assert!(
        claim.why.contains("Under one reading, only axis values that we chose"),
        "{}",
        claim.why
    );
    assert!(claim.why.contains("at cache size 10 items"), "{}", claim.why);
}

#[test]
fn the_deciding_assumption_is_named() {
    let far = "It depends on how far a search goes: reproduced with hop_limit=7, contradicted with \
               hop_limit=5.";
    assert_eq!(judge("", "-+--").why, far);
    assert!(
        judge("", "+?--").why.contains("reproduced with range=250, contradicted with range=300")
    );
}

#[test]
fn a_reading_may_take_a_claim_in_another_sense_or_by_another_measure_at_no_cost_in_runs() {
    let why = |only: &str| {
        let paper = format!(
            r#"assumptions = {{ sense = "what a win is", y = "the measure" }}
            reading = [
                {{ name = "preset", label = "", basis = "" }},
                {{ name = "other", label = "", basis = "", only = [{{ figures = ["lim-0"], {only} }}] }},
            ]"#
        );
        let study = study_of(&paper, r#"id = "wins", sense = "any lead""#, false);
        let runs = Runs::of(study.runs());
        assert_eq!(runs.count(), 3 * 6);
        study.judge(&runs, &summaries("+", &runs)).remove(0).why
    };
    assert_eq!(
        why(r#"sense = "twice as much", tests.wins = ["a / b > 2"]"#),
        "It depends on what a win is: reproduced with any lead, contradicted with twice as much."
    );
    assert_eq!(
        why(r#"y = ["served"]"#),
        "It depends on the measure: reproduced with hops, contradicted with served."
    );
}

#[test]
fn assumptions_that_decide_together_or_change_together_are_all_named() {
    let of = |good: &[&str], bad: &[&str]| {
        let choices = |digits: &&str| {
            let named = ["x", "y", "z"].into_iter().zip(digits.chars());
            Choices(BTreeMap::from_iter(named.map(|(name, it)| (name.into(), it.into()))))
        };
        let good = good.iter().map(|it| (choices(it), Some(Reproduced)));
        deciding(
            &good
                .chain(bad.iter().map(|it| (choices(it), Some(NotReproduced))))
                .collect::<Vec<_>>(),
        )
    };
    assert_eq!(of(&["110"], &["100", "010", "001"]).unwrap(), "It depends on x and on y.");
    assert!(of(&["110"], &["000"]).unwrap().starts_with("It depends on x or on y; these"));
    assert!(of(&["110", "101"], &["000", "011"]).unwrap().starts_with("It depends on x: "));
    assert_eq!(of(&["110"], &[]), None);
}

#[test]
fn beyond_the_drawn_reading_only_the_points_that_a_claim_reads_are_run() {
    let count = |claim, confirmed| Runs::of(study(claim, confirmed).runs()).count();
    assert_eq!(count("", false), 3 * (6 + 3 * 4));
    assert_eq!(count("at = [10]", false), 3 * (6 + 3 * 2));
    assert_eq!(count(FORCED, false), 3 * (6 + 4));
    assert_eq!(count(r#"untestable = "No data.""#, true), 6 * 6);
}

#[test]
fn a_figures_json_gains_three_keys_for_each_claim() {
    let study = study(r#"forced = [{ when = { range = 300 }, why = "So." }]"#, false);
    let runs = Runs::of(study.runs());
    let all = summaries("+-+?", &runs);
    let (results, claims) = (study.results(&runs, &all), study.judge(&runs, &all));
    assert_eq!(Study::to_json(&results, &[]), results.to_json());
    let mut expected = json!(results);
    let claim = &mut expected["claims"][0];
    claim["overall"] = json!("depends");
    claim["readings"] = json!({ "preset": "reproduced", "far": "not reproduced" });
    claim["departures"] = json!({ "few": "inconclusive" });
    assert_eq!(
        serde_json::from_str::<Value>(&Study::to_json(&results, &claims)).unwrap(),
        expected
    );
}

#[test]
fn a_kept_run_is_found_by_its_settings_unless_it_is_cut_or_lacks_a_measure_that_is_read() {
    let (few, all) = ([study("at = [10]", false)], [study("", true)]);
    let (first, second) = (Runs::of(few[0].runs()), Runs::of(all[0].runs()));
    let kept = Kept::new(&few, &first);
    let summaries_of_first = summaries("+-+?", &first).into_iter().enumerate();
    let mut lines: Vec<_> = summaries_of_first.map(|(run, it)| kept.line(run, &it)).collect();
    lines[0].truncate(50);
    lines[1] = lines[1].replace("\"hops\"", "\"gone\"");
    lines[2] = lines[2].replace("\"served\"", "\"gone\"");
    let found = Kept::new(&all, &second).read(lines.iter().map(String::as_str));
    assert_eq!(found.iter().flatten().count(), first.count() - 2);
    for (found, fresh) in found.into_iter().zip(summaries("+-+? ++++", &second)) {
        assert!(found.is_none_or(|found| found.measure("hops") == fresh.measure("hops")));
    }
}

#[test]
fn the_best_single_reading_is_named_with_what_it_still_contradicts() {
    let claim =
        |(index, marks): (usize, &&str)| Judgement { id: index.to_string(), ..judge("", marks) };
    let mut claims: Vec<_> =
        ["++-+", "-+++", "?--+", "+?++", "?+?+"].iter().enumerate().map(claim).collect();
    claims.push(judge(r#"untestable = "No data.""#, "+-++"));
    let thumbnail = Thumbnail { bars: false, heights: vec![] };
    let (title, digest) = Default::default();
    let figures = vec![FigureRecord { id: "lim-0".into(), title, digest, thumbnail, claims }];
    let (hopcache, seeds, confirm) = Default::default();
    let record = Recorded { version: 1, hopcache, seeds, confirm, papers: vec![], figures };
    let finding = |overall| {
        format!(
            "{{ headline = '{overall}', text = '', claims = ['lim-0/0'], overall = '{overall}' }}"
        )
    };
    let paper = format!("{PAPER}\nfinding = [{}, {}]", finding("fails"), finding("depends"));
    let summary = record.sum_up(&Paper::from_toml("lim", &paper).unwrap()).unwrap();
    let BestReading { reading, tested, reproduced, contradicted, .. } = summary.best;
    assert_eq!(
        (&*reading, tested, reproduced, contradicted),
        ("far", 5, 3, vec!["lim-0/2".into()])
    );
    assert_eq!(Vec::from_iter(summary.findings.iter().map(|it| &it.headline)), ["depends"]);
}
