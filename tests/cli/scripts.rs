//! Scripts in sweeps, links, files, figures and exercises.

use std::fs;

use crate::support::{Folder, SMALL, project, rows};

const SEARCH: &str = "--set protocol=script --set script.file=in/simple-search.rhai";

fn with_examples() -> Folder {
    let folder = Folder::new();
    for name in ["direct", "simple-search", "zone"] {
        let text = fs::read(project(&format!("examples/scripts/{name}.rhai"))).unwrap();
        folder.write(&format!("in/{name}.rhai"), text);
    }
    folder
}

fn column(csv: &str, name: &str) -> Vec<String> {
    rows(csv).iter().map(|row| row[name].clone()).collect()
}

#[test]
fn files_and_declared_settings_can_be_swept() {
    let folder = with_examples();
    let run = |sets: &str| folder.run(&format!("run {SMALL} --set policy=lru --format csv {sets}"));
    let scripted = run(&format!("{SEARCH} --set script.hop_limit=1..3"));
    assert_eq!(column(&scripted, "script.hop_limit"), ["1", "2", "3"]);
    assert_eq!(column(&scripted, "hops"), column(&run("--set hop_limit=1..3"), "hops"));
    let scripted = run("--set protocol=script --set script.file=in/direct.rhai,in/zone.rhai");
    assert_eq!(column(&scripted, "hops"), column(&run("--set protocol=direct,zone"), "hops"));
}

#[test]
fn a_link_carries_it_compressed_and_a_saved_file_whole() {
    let folder = with_examples();
    let scenario = format!("{SMALL} {SEARCH} --set script.hop_limit=2");
    let (link, text) =
        (folder.run(&format!("link {scenario}")), folder.read("in/simple-search.rhai"));
    assert!(
        link.len() < text.len() && link.contains("script.file=simple-search.rhai&script.source=~")
    );
    folder.run(&format!("save {scenario} --out saved.toml"));
    folder.run(&format!("save {scenario} --out saved.json"));
    assert!(folder.read("saved.toml").contains(text.trim_end()));
    let expected = folder.run(&format!("run {scenario} --format csv"));
    fs::remove_dir_all(folder.path("in")).unwrap();
    for source in [link.trim(), "saved.toml", "saved.json"] {
        assert_eq!(folder.run(&format!("run {source} --format csv")), expected, "{source}");
    }
    assert!(folder.refused(&format!("run {}", link.replace("=~", "=~A"))).contains("damaged"));
    let named = "#v=1&protocol=script&script.file=saved.toml&preset=lim";
    assert!(folder.refused(&format!("run {named}")).contains("is not here"));
}

#[test]
fn a_fault_exits_with_2_and_names_the_file_and_the_line_in_every_command() {
    let folder = Folder::new();
    folder.write("loop.rhai", "\u{feff}\r\nfn on_request(request) {\r\n    loop {}\r\n}\r\n");
    let sets = "--set protocol=script --set script.file=loop.rhai";
    folder.run(&format!("save {SMALL} {sets} --out loop.toml"));
    let link = folder.run(&format!("link {SMALL} {sets}"));
    for command in [
        format!("run {SMALL} {sets}"),
        format!("run {SMALL} {sets} --set policy=lru,lfu --jobs 1"),
        format!("series {SMALL} {sets}"),
        format!("run {link}"),
        "run loop.toml".into(),
    ] {
        let fault = folder.refused(&command);
        assert!(
            fault.contains("loop.rhai, line 3, at node ") && fault.contains("endless"),
            "{fault}"
        );
    }
    assert!(folder.refused("run lim --set script.file=none.rhai").contains("cannot be read"));
    assert!(folder.refused("run lim --set script.hops=2").contains("declares no such setting"));
}

#[test]
fn an_experiment_compares_scripts_and_its_link_computes_it_again() {
    let folder = with_examples();
    let experiment = r#"
        preset = "chan"
        set = { duration = 300, protocol = "script", script.file = "zone.rhai" }
        y = ["hops"]
        series = [{ set = { script.wait = 0.1 } }, { set = { script.file = "direct.rhai" } },
                  { set = { protocol = "zone", policy = "lru" } }, { set = { protocol = "direct" } }]"#;
    folder.write("in/mine.toml", experiment);
    folder.run("figure in/mine.toml --seeds 1 --out first");
    let means = column(&folder.read("first/custom.csv"), "mean");
    assert!(means[..2] == means[2..] && means[0] != means[1], "{means:?}");
    let json: serde_json::Value = serde_json::from_str(&folder.read("first/custom.json")).unwrap();
    folder.run(&format!("figure {} --out again", json["link"].as_str().unwrap()));
    assert_eq!(column(&folder.read("again/custom.csv"), "mean"), means);
}

#[test]
fn an_exercise_that_allows_the_script_allows_its_settings_and_no_others() {
    let folder = with_examples();
    let link = |sets: &str| folder.run(&format!("link {SMALL} {SEARCH} {sets}"));
    let set = link("--set script.hop_limit=1")
        .replace("&preset", "&goal=hops>=1.2&allow=script.source&preset");
    let zone = "--set script.file=in/zone.rhai";
    let answers = [link("--set script.hop_limit=1"), link(""), link(zone), link("--set range=300")];
    folder.write("answers.txt", answers.concat());
    let marks = folder.run(&format!("check {} answers.txt --format csv", set.trim()));
    assert_eq!(column(&marks, "verdict"), ["not-met", "met", "met", "not-allowed"]);
}

const COUNTING: &str = "fn on_request(r) { count(\"asked\", 2); print(\"\\x1b\" + r.item); }";

#[test]
fn a_count_is_a_column_of_tables_shards_series_and_figures() {
    let folder = Folder::new();
    folder.write("count.rhai", COUNTING);
    let scenario = format!("{SMALL} --set script.file=count.rhai --set protocol=script");
    let sweep = format!("run {scenario},direct --seeds 1..2");
    let csv = folder.run(&format!("{sweep} --format csv"));
    let twice = |requests: &String| (2 * requests.parse::<u64>().unwrap()).to_string();
    let asked = Vec::from_iter(column(&csv, "requests")[..2].iter().map(twice));
    assert_eq!(column(&csv, "count.asked"), [&asked[0], &asked[1], "", ""]);
    assert!(folder.run(&sweep).contains("first_death_s  count.asked\n"));
    assert!(folder.run(&format!("{sweep} --format json")).contains("\"count.asked\":null"));
    for part in 1..=2 {
        folder.run(&format!("{sweep} --format csv --shard {part}/2 --out parts"));
    }
    assert_eq!(folder.run("merge parts"), csv);

    let series = folder.run(&format!("series {scenario}"));
    assert!(column(&series, "requests").iter().map(twice).eq(column(&series, "count.asked")));

    let figure = |y: &str| {
        let series = "[[series]]\nname = \"own\"\nset = { protocol = \"script\" }";
        let head = "preset = \"chan\"\nx = \"duration\"\nat = [100]";
        folder.write("own.toml", format!("{head}\ny = [\"{y}\", \"requests\"]\n{series}"));
        "figure own.toml --set script.file=count.rhai --seeds 1 --out ."
    };
    folder.run(figure("count.asked"));
    let means = column(&folder.read("custom.csv"), "mean");
    assert_eq!(means[0], twice(&means[1]));
    assert!(folder.refused(figure("count.ask")).contains("no script here has count(\"ask\""));
}

#[test]
fn print_reaches_standard_error_as_plain_text_up_to_a_limit() {
    let folder = Folder::new();
    folder.write("count.rhai", COUNTING);
    let asking = "--set workload.interval=inf --set events=1:ask:3:7;2:ask:4:8;3:ask:4:9";
    let sets = "--set protocol=script --set script.file=count.rhai";
    let output = folder.output(&format!("run chan {asking} {sets} --print 2"));
    assert_eq!(
        String::from_utf8(output.stderr).unwrap(),
        "node 3 at 1.000 s:  7\nnode 4 at 2.000 s:  8\n\
         note: only 2 printed lines are shown; raise --print for more\n"
    );
}

#[test]
fn work_that_its_estimate_overlooks_is_stopped_by_its_pace() {
    let folder = Folder::new();
    let beacon = "fn on_start() { schedule(1, 0); } fn on_timer(v) { schedule(0.1, 0); }";
    folder.write("beacon.rhai", format!("{beacon} fn on_request(r) {{}}"));
    let sets = "--set protocol=script --set script.file=beacon.rhai --set workload.interval=inf";
    let refusal = folder.refused(&format!("series lim {sets} --set duration=1e9"));
    assert!(refusal.contains("at its pace so far") && refusal.contains("--force"), "{refusal}");
}
