//! `hopcache readings`, `figure --reading`, `figure --readings all` and `hopcache report`.

use std::fs;

use hopcache_lab::figure::{paper, papers};
use serde_json::{Value, json};

use crate::support::{Folder, rows};

/// A figure of Chan et al. at a few milliseconds a run.
const SHORT: &str = "figure chan-2a --set duration=300 --seeds 1..3";

/// The report that costs least.
const REPORT: &str = "report all-schemes --seeds 1";

const FILES: [&str; 5] = [
    "replication.md",
    "replication/verdicts.csv",
    "replication/points.csv",
    "replication/record.json",
    "replication/sample.json",
];

fn claims(folder: &Folder, file: &str) -> Vec<Value> {
    let mut figure: Value = serde_json::from_str(&folder.read(file)).unwrap();
    serde_json::from_value(figure["claims"].take()).unwrap()
}

#[test]
fn each_papers_readings_and_departures_are_listed_with_their_basis() {
    let folder = Folder::new();
    for paper in papers() {
        let text = folder.run(&format!("readings {}", paper.name));
        for reading in paper.entries() {
            assert!(text.contains(&format!("\n{} ", reading.name)), "{text}");
            assert!(text.contains(reading.basis.trim()) && text.contains(&reading.settings()));
        }
        let listed = folder.run(&format!("readings {} --format json", paper.name));
        let listed: Value = serde_json::from_str(&listed).unwrap();
        assert_eq!(listed["readings"][0]["name"], paper.readings[0].name);
        assert_eq!(listed["departures"].as_array().unwrap().len(), paper.departures.len());
    }
}

#[test]
fn each_mark_is_the_verdict_of_that_reading_alone_and_the_rest_of_the_file_is_unchanged() {
    let folder = Folder::new();
    folder.run(&format!("{SHORT} --out plain"));
    let printed = folder.run(&format!("{SHORT} --readings all --out all"));
    let all = claims(&folder, "all/chan-2a.json");
    for (mut claim, plain) in all.clone().into_iter().zip(claims(&folder, "plain/chan-2a.json")) {
        let [overall, ..] = ["overall", "readings", "departures"]
            .map(|key| claim.as_object_mut().unwrap().remove(key).unwrap());
        assert_eq!(claim, plain);
        let (overall, text) = (overall.as_str().unwrap(), plain["claim"].as_str().unwrap());
        assert!(printed.contains(&format!("  {overall:16}{text}\n")), "{printed}");
    }
    let (chan, table) = (paper("chan").unwrap(), rows(&folder.read("all/chan-2a.verdicts.csv")));
    for (index, name) in chan.entries().map(|reading| &reading.name).enumerate() {
        folder.run(&format!("{SHORT} --reading {name} --out {name}"));
        let kind = if index < chan.readings.len() { "readings" } else { "departures" };
        let own = table.iter().filter(|row| row["reading"] == *name);
        let alone = claims(&folder, &format!("{name}/chan-2a.json"));
        for ((claim, alone), row) in all.iter().zip(alone).zip(own) {
            let expected =
                if row["verdict"] == "forced" { &json!(null) } else { &alone["verdict"] };
            assert_eq!(claim[kind][name], *expected, "{name}: {alone}");
        }
    }
}

#[test]
fn a_readings_link_and_the_shards_of_all_readings_give_the_same_files() {
    let folder = Folder::new();
    let last = &paper("chan").unwrap().entries().last().unwrap().name;
    folder.run(&format!("{SHORT} --reading {last} --readings all --out whole"));
    let whole: Value = serde_json::from_str(&folder.read("whole/chan-2a.json")).unwrap();
    let link = whole["link"].as_str().unwrap();
    for shard in 1..=2 {
        folder.run(&format!("figure {link} --readings all --shard {shard}/2 --out parts"));
    }
    folder.run("merge parts --out merged");
    for file in ["json", "svg", "verdicts.csv"].map(|ending| format!("chan-2a.{ending}")) {
        assert_eq!(folder.read(&format!("merged/{file}")), folder.read(&format!("whole/{file}")));
    }
}

#[test]
fn the_report_has_the_verdicts_and_numbers_that_its_figure_gives_on_each_set_of_seeds() {
    let folder = Folder::new();
    folder.run("report lim-aps --seeds 1..3 --confirm 7 --out docs");
    let page = folder.read("docs/replication.md");
    assert!(page.contains("hopcache report lim-aps --seeds 1..3 --out docs --confirm 7"));
    assert!(page.find("## Findings").unwrap() < page.find("| Claim |").unwrap());
    let preset = paper("lim").unwrap().entries().find(|it| it.is_preset()).unwrap();
    let table = rows(&folder.read("docs/replication/verdicts.csv"));
    for seeds in ["1..3", "7"] {
        folder.run(&format!("figure lim-aps --seeds {seeds}"));
        let own = table.iter().filter(|row| row["reading"] == preset.name && row["seeds"] == seeds);
        let (own, claims) = (own.collect::<Vec<_>>(), claims(&folder, "lim-aps.json"));
        assert!(!own.is_empty());
        for row in own {
            let claim = claims.iter().find(|claim| claim["claim"] == row["claim"]).unwrap();
            assert_eq!(claim["verdict"], row["verdict"]);
            let mean = claim["deciding"]["effect"]["mean"].as_f64().unwrap();
            assert!((row["mean"].parse::<f64>().unwrap() / mean - 1.0).abs() < 1e-5);
            let line = page.lines().find(|it| it.starts_with(&format!("| {}", row["claim"])));
            assert!(line.unwrap().contains(&format!("**{}**", row["overall"])));
        }
    }
    assert!(rows(&folder.read("docs/replication/points.csv")).iter().all(|row| row["n"] == "4"));
}

#[test]
fn a_report_is_the_same_whether_resumed_or_merged_and_stale_runs_are_not_used() {
    let folder = Folder::new();
    let files = |out: &str| FILES.map(|file| folder.read(&format!("{out}/{file}")));
    let notes = |arguments: &str| String::from_utf8(folder.output(arguments).stderr).unwrap();
    let report = format!("{REPORT} --out docs");
    folder.run(&report);
    let (whole, kept) = (files("docs"), folder.read("docs/replication/runs.jsonl"));

    assert!(whole[0].contains("A verdict on seeds 1 stands only if seeds 2 confirm it"));

    // As if it had been stopped while writing its last run.
    folder.write("docs/replication/runs.jsonl", &kept[..kept.len() - 100]);
    let estimate = folder.run(&format!("{report} --estimate"));
    assert_eq!(estimate.lines().last().unwrap().split_whitespace().nth(1), Some("1"));
    assert!(notes(&report).contains("resuming, with 1 of"));
    assert!(notes(&report).contains("resuming, with 0 of"));
    assert_eq!(files("docs"), whole);

    folder.write("docs/replication/runs.jsonl", kept.replace("\"hops\":", "\"hops\":1"));
    assert!(notes(&report).contains("are stale"));
    assert_eq!(files("docs"), whole);

    // Another build's run is not used, even if the spot check would pass.
    let (first, rest) = kept.trim().rsplit_once('\n').unwrap();
    let older = rest.replace("\"hops\":", "\"hops\":1").replace("\"build\":\"", "\"build\":\"0");
    folder.write("docs/replication/runs.jsonl", format!("{first}\n{older}\n"));
    assert!(notes(&report).contains("resuming, with 1 of"));
    assert_eq!(files("docs"), whole);

    (1..=2).for_each(|shard| drop(folder.run(&format!("{report} --shard {shard}/2"))));
    folder.run("merge docs --out merged");
    assert_eq!(files("merged"), whole);
}

#[test]
fn bad_input_is_explained_before_anything_runs() {
    let folder = Folder::new();
    folder.write("mine.toml", "id = 'lim-5a'\npreset = 'lim'\ny = ['hops']\nseries = [{}]");
    folder.write("notes.txt", "Mine.");
    for (arguments, words) in [
        ("readings chen", "use one of lim, choudhary"),
        ("figure lim-5a --reading best", "\"best\" is not a reading of lim; use one of"),
        ("figure lim-5a --readings some", "[possible values: all]"),
        ("figure all-schemes --readings all", "has no readings"),
        ("figure mine.toml --readings all", "has no readings"),
        ("report lim-aps --seeds 1..5 --confirm 5..9", "confirm: 5 is among the seeds"),
        ("report lim lim-aps", "lim-aps is named twice"),
        ("report lim-aps --runs notes.txt", "notes.txt is not a file of kept runs"),
    ] {
        let message = folder.refused(arguments);
        assert!(message.contains(words), "{arguments}: {message}");
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
}
