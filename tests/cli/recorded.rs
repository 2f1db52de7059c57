//! The report in `docs`, which the page and the README rest on, is what this code gives.

use std::fs;

use hopcache_lab::figure::{Overall, figures, papers};
use hopcache_lab::replication::{Probe, Recorded, Replication};
use hopcache_lab::sweep::parse_seeds;

use crate::support::project;

const STALE: &str = "the report is stale; run `hopcache report all --out docs` in a release build";

fn read(path: &str) -> String {
    fs::read_to_string(project(path)).unwrap()
}

fn record() -> Recorded {
    serde_json::from_str(&read("docs/replication/record.json")).unwrap()
}

#[test]
fn a_sample_of_its_runs_gives_the_same_results_to_the_bit() {
    let sample: Vec<Probe> = serde_json::from_str(&read("docs/replication/sample.json")).unwrap();
    assert!(sample.len() > papers().iter().map(|paper| paper.readings.len()).sum());
    for probe in sample {
        assert!(probe.measures.values().any(Option::is_some), "{}", probe.scenario);
        assert!(probe.is_fresh().unwrap(), "{}: {STALE}", probe.scenario);
    }
}

#[test]
fn it_has_todays_figures_claims_and_readings() {
    let record = record();
    let ids: Vec<_> = figures().iter().map(|figure| figure.id.clone()).collect();
    assert_eq!(Vec::from_iter(record.figures.iter().map(|it| it.id.clone())), ids, "{STALE}");
    let [seeds, confirm] = [&record.seeds, &record.confirm].map(|it| parse_seeds(it).unwrap());
    let digests = Replication::new(&ids, &seeds, &confirm).unwrap().digests();
    for (figure, digest) in record.figures.iter().zip(digests) {
        assert_eq!(figure.digest, digest, "{}: {STALE}", figure.id);
    }
    let page = read("docs/replication.md");
    for reading in papers().iter().flat_map(|paper| paper.entries()) {
        let is_there = page.contains(&reading.label) && page.contains(&reading.basis);
        assert!(is_there, "{}: {STALE}", reading.name);
    }
}

#[test]
fn its_verdicts_bear_out_every_finding_and_no_failure_goes_without_one() {
    let record = record();
    for (paper, recorded) in papers().iter().zip(&record.papers) {
        assert!(!paper.lessons.is_empty(), "{}", paper.name);
        for finding in &paper.lessons {
            assert!(record.bears_out(finding), "rewrite the finding “{}”", finding.headline);
        }
        assert!(paper.lessons == recorded.findings, "{}: {STALE}", paper.name);
    }
    let findings = papers().iter().flat_map(|paper| &paper.lessons);
    let cited: Vec<_> = findings.flat_map(|finding| &finding.claims).collect();
    for figure in &record.figures {
        for claim in figure.claims.iter().filter(|claim| claim.overall == Overall::Fails) {
            let name = format!("{}/{}", figure.id, claim.id);
            assert!(cited.contains(&&name), "write a finding on {name}");
        }
    }
}

#[test]
fn the_readme_has_its_counts() {
    let record = record();
    let of_papers = |id: &str| papers().iter().any(|paper| paper.has_figure(id));
    let own = record.figures.iter().filter(|figure| of_papers(&figure.id));
    let all: Vec<_> = own.flat_map(|figure| &figure.claims).map(|claim| claim.overall).collect();
    let count = |overall| all.iter().filter(|it| **it == overall).count();
    let readme = read("README.md").replace("**", "");
    let readme = Vec::from_iter(readme.split_whitespace()).join(" ");
    for words in [
        format!("Of {} claims", all.len()),
        format!(" {} hold", count(Overall::Holds)),
        format!(" {} depend", count(Overall::Depends)),
        format!(" {} fail", count(Overall::Fails)),
        format!(" {} are undecided", count(Overall::Undecided)),
        format!(" {} are untestable", count(Overall::Untestable)),
    ] {
        assert!(readme.contains(&words), "README.md should say “{words}”");
    }
}
