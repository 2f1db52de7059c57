//! `hopcache link` and `hopcache save`.

use std::fs;

use crate::support::{Folder, SMALL, rows};

const MOVES: &str = "time,node,x,y\n0,a,0,0\n900,a,400,300\n0,b,100,50\n0,c,300,250\n";
const LOG: &str =
    "time,client,item,size\n0,10.1.2.3,/a,100\n40,10.9.9.9,/a,100\n70,10.1.2.3,/b,50\n";

#[test]
fn a_link_and_a_saved_file_give_the_numbers_of_the_command_that_made_them() {
    let folder = Folder::new();
    let scenario = format!("{SMALL} --set cache.size=5% --set events=900:off:30;1500:on:30");
    let expected = folder.run(&format!("run {scenario} --format json"));
    let link = folder.run(&format!("link {scenario} --base https://example.org/hop/"));
    assert!(link.starts_with("https://example.org/hop/#v=1&"));
    folder.run(&format!("save {scenario} --out a.toml"));
    folder.run("save a.toml --out a.json");
    assert!(folder.read("a.json").starts_with('{'));
    for source in [link.trim(), "a.toml", "a.json"] {
        assert_eq!(folder.run(&format!("run {source} --format json")), expected);
    }
}

#[test]
fn a_scenario_with_traces_saves_as_one_file_and_never_as_a_link() {
    let folder = Folder::new();
    folder.write("private/moves.csv", MOVES);
    folder.write("private/log.csv", LOG);
    let scenario = "lim --set mobility.file=private/moves.csv --set workload.file=private/log.csv";
    let expected = folder.run(&format!("run {scenario} --format csv"));
    assert_eq!(rows(&expected)[0]["requests"], "3");
    folder.run(&format!("save {scenario} --out whole.toml"));
    fs::remove_dir_all(folder.path("private")).unwrap();
    assert_eq!(folder.run("run whole.toml --format csv"), expected);
    let files = "--set mobility.file=whole.toml --set workload.file=whole.toml";
    assert_eq!(folder.run(&format!("run lim {files} --format csv")), expected);
    assert!(!folder.read("whole.toml").contains("private"));
    assert!(folder.refused("link whole.toml").contains("cannot carry the data of moves.csv"));
}

#[test]
fn a_file_finds_its_traces_beside_itself_and_keeps_its_own_duration() {
    let folder = Folder::new();
    folder.write("week1/log.csv", LOG);
    folder.write("week1/a.toml", "preset = 'lim'\nduration = 50\nworkload.file = 'log.csv'\n");
    assert_eq!(rows(&folder.run("run week1/a.toml --format csv"))[0]["requests"], "2");
    folder.write("b.toml", folder.read("week1/a.toml"));
    assert!(folder.refused("run b.toml").contains("b.toml, line 3: workload.file"));
}

#[test]
fn a_link_is_refused_if_it_would_not_open() {
    let folder = Folder::new();
    assert!(folder.refused("link lim --set gamma=1,2").contains("give one value"));
    assert!(folder.refused("link lim --set duration=5").contains("warmup"));
    let events = "1:on:1;".repeat(5000);
    assert!(folder.refused(&format!("link lim --set events={events}")).contains("too long"));
}

#[test]
fn a_layout_is_one_value_and_saves_with_a_line_for_each_node() {
    let folder = Folder::new();
    let scenario = format!("{SMALL} --set layout.nodes=Ä\"\\:500:600:1,2;700:600 --set warmup=0");
    folder.run(&format!("save {scenario} --out a.toml"));
    assert!(folder.read("a.toml").contains(":500:600:1,2\n700:600\n"));
    let expected = folder.run(&format!("run {scenario} --format json"));
    for source in ["a.toml", folder.run("link a.toml").trim()] {
        assert_eq!(folder.run(&format!("run {source} --format json")), expected);
    }
}
