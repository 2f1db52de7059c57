//! `hopcache inspect` and `hopcache export`, and runs on the user's own files.

use serde_json::{Value, json};

use crate::support::{Folder, SMALL, rows};

const TABLE: &str = "when;who;what\n0;ann;a\n10;bob;a\n20;ann;b\n30;bob;b\n";
const COLUMNS: &str = "--columns time=when,client=who --columns item=3";

fn inspect(folder: &Folder, arguments: &str) -> Value {
    serde_json::from_str(&folder.run(&format!("inspect {arguments} --format json"))).unwrap()
}

#[test]
fn a_link_says_how_its_file_is_read() {
    let folder = Folder::new();
    folder.write("table", TABLE);
    folder.write("other", TABLE);
    let run = |reading: &str, more: &str| {
        format!(
            "run #v=1&workload.file=table&read.requests={reading}&preset=chan {more} --format csv"
        )
    };
    let requests = |arguments: String| rows(&folder.run(&arguments))[0]["requests"].clone();
    let reading = "columns:time=1,client=2,item=3;from:5;to:30";
    assert_eq!(requests(run(reading, "--set workload.file=./table")), "2");
    assert_eq!(requests(run(reading, &format!("--set workload.file=table {COLUMNS}"))), "4");
    assert!(folder.refused(&run(reading, "--set workload.file=other")).contains("--columns"));
    assert!(folder.refused(&run("form:5", "--set workload.file=table")).contains("read.requests"));
}

#[test]
fn inspect_tells_what_a_log_holds() {
    let folder = Folder::new();
    folder.write("table", TABLE);
    assert!(folder.refused("inspect table").contains("--columns"));
    let expected = json!({
        "format": "request-csv", "gzip": false, "kind": "requests",
        "requests": 2, "clients": 2, "items": 2, "bytes": 2000, "start": 10.0, "duration": 10.0,
        "columns": { "time": "when", "client": "who", "item": "what" },
        "skipped": [{ "reason": "outside the time window", "count": 2 }],
        "warnings": ["The file gives no sizes, so every item has 1000 bytes."],
    });
    assert_eq!(inspect(&folder, &format!("table {COLUMNS} --from 5 --to 30")), expected);
    assert!(folder.run(&format!("inspect table {COLUMNS}")).contains("Requests  4\n"));
}

#[test]
fn bonnmotions_two_files_are_read_together_whichever_is_named() {
    let folder = Folder::new();
    folder.write("a.movements", "0 1 2 10 3 4\n");
    folder.write("a.params", "model=Static\nx=50\ny=40\nduration=99\nnn=1\n");
    folder.shell("gzip a.movements");
    for name in ["a.movements.gz", "a.params"] {
        let summary = inspect(&folder, name);
        let found = ["format", "nodes", "width", "duration"].map(|key| summary[key].clone());
        assert_eq!(found, [json!("bonnmotion"), json!(1), json!(50.0), json!(99.0)]);
    }
}

#[test]
fn a_log_replaces_the_workload_within_its_window() {
    let folder = Folder::new();
    folder.write("table", TABLE);
    let run = format!("run lim --set workload.file=table {COLUMNS} --from 10 --format csv");
    assert_eq!(rows(&folder.run(&run))[0]["requests"], "3");
}

#[test]
fn contacts_are_inspected_and_replayed_with_a_node_as_the_source() {
    let folder = Folder::new();
    folder.write("met", "0 CONN a b up\n50 CONN a b down\n50 CONN b c up\n100 CONN b c down\n");
    let summary = inspect(&folder, "met");
    assert_eq!(
        ["kind", "nodes", "contacts"].map(|key| summary[key].clone()),
        [json!("contacts"), json!(3), json!(2)]
    );
    folder.write("log", "time,client,item\n0,a,x\n1,c,y\n60,c,z\n");
    let run = "run lim --set mobility.file=met --set workload.file=log --format csv";
    assert!(folder.refused(run).contains("name one of its nodes as the source"));
    let row = &rows(&folder.run(&format!("{run} --set sources.node=b")))[0];
    assert_eq!([&row["requests"], &row["served"]], ["3", "2"]);
}

#[test]
fn a_folder_or_several_files_are_one_trace_and_a_pipe_is_read_too() {
    let folder = Folder::new();
    folder.write("cabs/a.csv", "time,lat,lon\n0,48.1,11.5\n60,48.101,11.5\n");
    folder.write("cabs/b.csv", "time,lat,lon\n0,48.1,11.501\n");
    assert_eq!(inspect(&folder, "cabs")["nodes"], 2);
    assert_eq!(inspect(&folder, "cabs/b.csv cabs/a.csv"), inspect(&folder, "cabs"));
    folder.shell("cat cabs/a.csv | hopcache inspect /dev/stdin | grep '1 × 111 m'");
}

#[test]
fn an_option_may_serve_either_of_a_runs_files_but_not_neither() {
    let folder = Folder::new();
    folder.write("moves", "0.0 1.0 2.0 10.0 3.0 4.0\n");
    folder.write("table", TABLE);
    let run = format!("run lim --set mobility.file=moves --set workload.file=table {COLUMNS}");
    assert_eq!(rows(&folder.run(&format!("{run} --to 15 --format csv")))[0]["requests"], "2");
    assert!(folder.refused(&format!("{run} --date-order dmy")).contains("applies to no file"));
}

#[test]
fn an_export_drives_a_run_to_the_same_result() {
    let folder = Folder::new();
    let scenario = format!("{SMALL} --set area.wrap=false");
    folder.run(&format!("export {scenario} --out out/moves.tcl"));
    assert_eq!(folder.read("out/moves.tcl"), folder.run(&format!("export {scenario}")));
    let results = |more: &str| {
        let row = &rows(&folder.run(&format!("run {scenario} {more} --format csv")))[0];
        ["requests", "served", "source_hits", "hops"].map(|key| row[key].clone())
    };
    assert_eq!(results("--set mobility.file=out/moves.tcl --set sources.node=30"), results(""));
}

#[test]
fn what_inspect_reads_also_runs() {
    let folder = Folder::new();
    folder.write(
        "a.geojson",
        include_str!("../../crate/lab/tests/import/inputs/inspect-not-run-a.geojson"),
    );
    let sets = "--set duration=60 --set warmup=0 --set workload.interval=6 --format csv";
    let results = folder.run(&format!("run lim --set mobility.file=a.geojson {sets}"));
    assert_ne!(rows(&results)[0]["served"], "0");
    folder.write("met", "time,node,peer\n100,a,b\n200,a,b\n");
    assert_eq!(inspect(&folder, "met --scan-length 10")["start"], 90.0);
}

#[test]
fn an_export_may_be_shorter_than_the_warm_up() {
    assert!(Folder::new().run("export lim --set duration=1000").contains("duration: 1000"));
}

#[test]
fn bad_files_and_options_exit_2_and_name_the_fault() {
    let folder = Folder::new();
    folder.write("in/moves.csv", "time,node,x,y\n0,1,2,3\n1,1,east,3\n");
    for (arguments, words) in [
        ("inspect in/moves.csv", "in/moves.csv, line 3: x is \"east\""),
        ("run lim --set mobility.file=in/moves.csv", "mobility.file: in/moves.csv, line 3"),
        ("inspect missing", "cannot read missing"),
        ("inspect in", "in/moves.csv, line 3"),
        ("run lim --from 5", "the time window, which is for request logs, applies to no file"),
        ("inspect in/moves.csv --from noon", "\"noon\" is not a time"),
        ("inspect in/moves.csv --columns place=1", "\"place\" is not one of time, node"),
    ] {
        let message = folder.refused(arguments);
        assert!(message.contains(words), "{message}");
    }
}
