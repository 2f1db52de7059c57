//! `hopcache run`.

use hopcache_lab::link::Link;
use hopcache_sim::Simulation;
use serde_json::Value;

use crate::support::{Folder, SMALL, rows};

fn run(arguments: &str) -> String {
    Folder::new().run(&format!("run {SMALL} {arguments}"))
}

#[test]
fn csv_has_the_seed_the_swept_keys_and_the_fixed_columns() {
    let csv =
        run("--set policy=none,lru --set range=200 --set gamma=1..2 --seeds 4..5 --format csv");
    assert!(csv.starts_with(
        "seed,policy,gamma,requests,served,local_hits,neighbour_hits,remote_hits,source_hits,hops,\
         latency_ms,energy_uj,first_death_s,"
    ));
    let rows = rows(&csv);
    let runs: Vec<_> =
        rows.iter().map(|it| format!("{}{}{}", it["policy"], it["gamma"], it["seed"])).collect();
    assert_eq!(runs.join(" "), "none14 none15 none24 none25 lru14 lru15 lru24 lru25");
    assert!(rows.iter().all(|row| row["first_death_s"].is_empty()));
}

#[test]
fn each_row_is_what_the_library_gives_for_its_link() {
    let json: Vec<Value> =
        serde_json::from_str(&run("--set gamma=1,3 --seeds 2,9 --format json")).unwrap();
    let csv = rows(&run("--set gamma=1,3 --seeds 2,9 --format csv"));
    assert_eq!((json.len(), &json[3]["gamma"], &json[3]["seed"]), (4, &3.into(), &9.into()));
    for (object, row) in json.iter().zip(csv) {
        let link = Link::parse(object["link"].as_str().unwrap()).unwrap();
        let metrics = Simulation::new(&link.scenario).unwrap().run();
        assert_eq!(object["served"], metrics.served);
        assert_eq!(object["energy_uj"].as_f64(), metrics.energy_uj);
        assert_eq!(row["energy_uj"].parse().ok(), metrics.energy_uj);
    }
}

#[test]
fn the_listings_name_every_column_preset_and_value() {
    let folder = Folder::new();
    let first_words = |command| -> Vec<String> {
        folder
            .run(command)
            .lines()
            .filter_map(|line| line.split(' ').next())
            .map(String::from)
            .collect()
    };
    assert!(
        run("--format csv").starts_with(&format!("seed,{}\n", first_words("measures").join(",")))
    );
    assert_eq!(first_words("presets"), ["lim", "choudhary", "young", "chan", "leu"]);
    let settings = folder.run("settings young");
    assert!(settings.lines().any(|line| line.split_whitespace().take(2).eq(["nodes", "49"])));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let sweep = "--set policy=lru,tds-d,random --seeds 1..2 --format csv --jobs";
    for jobs in [2, 7] {
        assert_eq!(run(&format!("{sweep} {jobs}")), run(&format!("{sweep} 1")));
    }
}

#[test]
fn the_table_shows_one_run_in_words_and_several_with_their_means() {
    let served = &rows(&run("--format csv"))[0]["served"];
    assert!(
        run("").lines().any(|line| line.starts_with("Requests served") && line.contains(served))
    );
    let table = run("--set policy=none,lru --seeds 1..3");
    let (runs, means) = table.split_once("Means over 3 seeds").unwrap();
    assert_eq!(runs.trim().lines().count(), 7);
    assert_eq!(means.lines().filter(|line| line.contains('±')).count(), 2);
}

#[test]
fn until_and_versus_give_what_a_paused_page_shows() {
    let scenario = Link::parse(SMALL).unwrap().scenario.with("policy", "none").unwrap();
    let mut paused = Simulation::new(&scenario).unwrap();
    paused.run_until(1234.5);
    let row = &rows(&run("--versus --until 1234.5 --format csv"))[0];
    assert_eq!(row["energy_uj"].parse().ok(), paused.metrics().energy_uj);
}

#[test]
fn a_formula_stays_text_in_a_spreadsheet() {
    let rows = rows(&run("--set policy=custom --set custom.score=-age,max(hops,1) --format csv"));
    assert_eq!([&rows[0]["custom.score"], &rows[1]["custom.score"]], ["'-age", "max(hops,1)"]);
}

#[test]
fn bad_input_exits_2_and_names_the_fault() {
    let folder = Folder::new();
    folder.write("late.toml", "preset = 'chan'\nwarmup = 1e6\n");
    folder.write("moves.tcl", "$node_(0) set X_ 1\n");
    for (arguments, words) in [
        ("limm", "neither a preset (lim, choudhary"),
        ("late.toml", "late.toml, line 2: warmup"),
        ("moves.tcl", "--set mobility.file=moves.tcl"),
        (".", "cannot read ."),
        ("#v=9&preset=lim", "newer"),
        ("#v=1&seed=1", "cut short"),
        ("#v=1&figure=lim-5a", "hopcache figure"),
        ("#v=1&open=week1.toml", "download that file"),
        ("#v=1&mobility.file=moves.tcl&preset=lim", "--set mobility.file=PATH"),
        ("lim --set gama=2", "did you mean gamma?"),
        ("lim --set gamma", "KEY=VALUE"),
        ("lim --set nodes=10,0", "nodes: \"0\" is out of range"),
        ("lim --set mobility.file=absent.tcl", "absent.tcl"),
        ("lim --set protocol=zone,saf --set policy=lru", "with protocol=saf: policy"),
        ("lim --seeds 5..1", "backwards"),
        ("lim --seeds 1..2 --set seed=3", "give one"),
        ("lim --seeds 1..9999999999999", "limit"),
        ("lim --seeds 1..1000 --set gamma=1..1000", "1000000 runs"),
        ("lim --seeds 1..5000 --set duration=1e9 --jobs 1", "--force"),
        ("lim --jobs 0", "--jobs"),
        ("lim --shard 0/4", "from 1 to N"),
        ("lim --out late.toml/x", "cannot create the folder"),
    ] {
        let message = folder.refused(&format!("run {arguments}"));
        assert!(message.contains(words), "{arguments}: {message}");
    }
}

#[test]
fn a_reader_that_stops_early_is_no_error() {
    let script = format!(
        "hopcache run '{SMALL}' --set duration=600 --seeds 1..300 --format json 2>errors | head -c 1"
    );
    let folder = Folder::new();
    assert_eq!(folder.shell(&script), "[");
    assert_eq!(folder.read("errors"), "");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_gets_a_progress_bar() {
    let script =
        format!("TERM=xterm script -qec \"hopcache run '{SMALL}' --seeds 1..4\" /dev/null");
    assert!(Folder::new().shell(&script).contains("4 runs"));
}

#[test]
fn arguments_that_will_not_do_what_they_seem_to_are_pointed_out() {
    let notes = |arguments: &str| {
        let output = Folder::new().output(&format!("run {SMALL} {arguments}"));
        assert!(output.status.success(), "{arguments}");
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(notes("--set policy=lru --set gamma=1,4").contains("gamma has no effect"));
    assert_eq!(notes("--set policy=lru,tds-d --set gamma=1,4 --until 500"), "");
    assert!(notes("--until 499").contains("within the warm-up"));
}
