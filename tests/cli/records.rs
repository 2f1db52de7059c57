//! `run --records` and `--trace`.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::support::{Folder, SMALL, rows};

type Row = BTreeMap<String, String>;

fn sum<'a>(rows: impl IntoIterator<Item = &'a Row>, column: &str) -> f64 {
    rows.into_iter().filter_map(|row| row[column].parse::<f64>().ok()).sum()
}

#[test]
fn the_rows_of_a_sweep_add_up_to_its_results_and_change_none() {
    let folder = Folder::new();
    let sweep = format!(
        "run {SMALL} --set channel=ideal,timed --set class.few.count=5 --seeds 1..2 --format csv"
    );
    let printed = folder.run(&format!("{sweep} --records out"));
    assert_eq!(printed, folder.run(&sweep));
    let [requests, nodes] =
        ["requests", "nodes"].map(|name| folder.read(&format!("out/{name}.csv")));
    assert!(requests.starts_with("seed,request,time_s,node,item,outcome,hops,latency_ms,"));
    assert!(nodes.starts_with("seed,node,class,requests,served,energy_uj,"));
    for result in rows(&printed) {
        let is_its = |row: &Row| ["seed", "channel"].iter().all(|&key| row[key] == result[key]);
        let [requests, nodes] =
            [&requests, &nodes].map(|it| Vec::from_iter(rows(it).into_iter().filter(is_its)));
        let count = |column: &str, value: &str| {
            requests.iter().filter(|row| row[column] == value).count() as f64
        };
        let (all, served) = (requests.len() as f64, sum(&nodes, "served"));
        for (column, value) in [
            ("requests", all),
            ("served", all - count("latency_ms", "")),
            ("source_hits", count("outcome", "source")),
            ("fail_partition", count("outcome", "partition")),
            ("hops", sum(&requests, "hops") / served),
            ("latency_ms", sum(&requests, "latency_ms") / served),
            ("energy_uj", sum(&nodes, "energy_uj") / all),
            ("class.few.requests", count("class", "few")),
        ] {
            assert!((sum([&result], column) - value).abs() <= 1e-9 * value, "{column}: {value}");
        }
    }
}

#[test]
fn shards_and_threads_give_the_same_rows() {
    let folder = Folder::new();
    let sweep = format!("run {SMALL} --set policy=lru,none --seeds 1..2 --out parts --records");
    for rest in ["one --jobs 1", "many --jobs 4", "parts --shard 1/2", "parts --shard 2/2"] {
        folder.run(&format!("{sweep} {rest}"));
    }
    for name in ["requests", "nodes"] {
        let whole = folder.read(&format!("one/{name}.csv"));
        assert_eq!(whole, folder.read(&format!("many/{name}.csv")));
        let mut joined = [1, 2]
            .map(|it| rows(&folder.read(&format!("parts/{name}.shard-{it}-of-2.csv"))))
            .concat();
        let mut whole = rows(&whole);
        whole.sort();
        joined.sort();
        assert_eq!(joined, whole);
    }
}

#[test]
fn a_part_of_the_trace_is_that_part_of_the_whole() {
    let folder = Folder::new();
    let traced = |options: &str| -> Vec<Value> {
        folder.run(&format!("run {SMALL} --set channel=timed --trace events.jsonl {options}"));
        folder
            .read("events.jsonl")
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    };
    let whole = traced("");
    let number = whole.iter().rfind(|it| it["type"] == "receive").unwrap()["request"].clone();
    let only = |wanted: &dyn Fn(&Value) -> bool| {
        Vec::from_iter(whole.iter().filter(|it| wanted(it)).cloned())
    };
    assert_eq!(traced(&format!("--trace-request {number}")), only(&|it| it["request"] == number));
    let span = only(&|it| (100.0..=160.0).contains(&it["time"].as_f64().unwrap()));
    assert!(span.len() > 30);
    assert_eq!(traced("--trace-time 100..160"), span);
}

#[test]
fn what_cannot_be_recorded_is_refused_with_a_remedy() {
    let folder = Folder::new();
    for (options, remedy) in [
        ("--records out --until 100", "shorter duration"),
        ("--trace t --seeds 1..2", "give one seed"),
        ("--trace t --trace-time 9..1", "as in 100..110"),
        ("--trace t --trace-request 999999 --out out", "no request 999999"),
    ] {
        assert!(folder.refused(&format!("run {SMALL} {options}")).contains(remedy), "{options}");
    }
}
