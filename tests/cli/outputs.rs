//! Every output is checked before the work, and replaces the old file whole or not at all.

use std::fs;

use crate::support::{Folder, SMALL, project};

const FIGURE: &str =
    "preset = 'lim'\ny = ['hops']\nseries = [{}]\nset = { duration = 900, warmup = 0 }";

/// Commands that write more than a kilobyte, each with a file that it writes.
fn writers(scene: &str) -> [(String, &'static str); 7] {
    [
        (format!("run {scene} --format json --out out"), "out/run.json"),
        (format!("run {scene} --shard 1/1 --out out"), "out/run.shard-1-of-1.json"),
        (format!("series {scene} --out out/a.csv"), "out/a.csv"),
        (format!("export {scene} --out out/a.tcl"), "out/a.tcl"),
        (
            format!("check {scene} {} --format json --out out/marks", [scene; 20].join(" ")),
            "out/marks",
        ),
        ("figure f.toml --out out".into(), "out/custom.json"),
        ("report lim-aps --seeds 1 --out out".into(), "out/replication/points.csv"),
    ]
}

fn folder_with(scene: &str) -> Folder {
    let folder = Folder::new();
    folder.run(&format!("save {scene}&goal=served>=1 --out s.toml"));
    folder.write("f.toml", FIGURE);
    folder
}

#[test]
fn a_full_disk_leaves_the_old_file_and_nothing_else() {
    // The report is left to the test below, since it takes far longer than the rest.
    for (command, file) in &writers("s.toml")[..6] {
        let folder = folder_with(SMALL);
        folder.write(file, "the old results");
        let script = format!("trap '' XFSZ; ulimit -f 1; hopcache {command} 2>&1 || echo exit $?");
        let said = folder.shell(&script);
        assert!(
            said.contains("cannot write out/") && said.ends_with("exit 2\n"),
            "{command}: {said}"
        );
        assert_eq!(folder.read(file), "the old results");
        assert_eq!(fs::read_dir(folder.path("out")).unwrap().count(), 1, "{command}");
    }
}

#[test]
fn an_output_that_cannot_be_written_is_refused_before_any_run() {
    let fails_at_once = "&protocol=script&script.source=fn%20on_request(r)%7Bthrow%201%7D";
    for (command, file) in writers("s.toml") {
        let folder = folder_with(&format!("{SMALL}{fails_at_once}"));
        let script =
            "protocol = 'script', script.source = 'fn on_request(r) { throw 1 }', duration";
        folder.write("f.toml", FIGURE.replace("duration", script));
        fs::create_dir_all(folder.path(file)).unwrap();
        let message = folder.refused(&command);
        assert!(message.contains(&format!("cannot write {file}")), "{command}: {message}");
        assert!(!folder.path("out/replication/runs.jsonl").exists());
    }
}

#[test]
fn a_link_a_pipe_and_a_files_permissions_are_respected() {
    let folder = Folder::new();
    let saved = folder.run("save lim");
    folder.shell("ln -s real.toml link.toml; hopcache save lim --out link.toml; test -L link.toml");
    assert_eq!(folder.read("real.toml"), saved);
    let mode =
        folder.shell("chmod 640 real.toml; hopcache save lim --out real.toml; ls -l real.toml");
    assert!(mode.starts_with("-rw-r-----"), "{mode}");
    assert_eq!(folder.shell("mkfifo pipe; hopcache save lim --out pipe & cat pipe; wait"), saved);
}

#[test]
fn a_scheme_and_its_own_setting_are_saved_together_and_open_again() {
    let folder = Folder::new();
    let released = project("tests/version-1/0.2.0/ttl.toml");
    folder.write("old.toml", fs::read(released).unwrap());
    folder.run("save old.toml --out new.toml");
    let link = "index.html#v=1&duration=2000&updates.interval=300&consistency=ttl&consistency.ttl=60&preset=chan\n";
    assert_eq!([folder.run("link old.toml"), folder.run("link new.toml")], [link; 2]);
}

#[test]
fn escape_codes_in_a_users_text_reach_neither_the_terminal_nor_a_picture() {
    let folder = Folder::new();
    let texts = r#"title = "a\u001b[31mred"
        claims = [{ text = "\u009b2J\u0007", tests = ["a > 0"] }]"#;
    let named = FIGURE.replace("[{}]", r#"[{ name = "a", label = "b\u001b[1m" }]"#);
    folder.write("f.toml", format!("{named}\n{texts}"));
    folder.write("\u{1b}[2J.toml", "nonsense");
    let said = [
        folder.run("figure f.toml"),
        folder.read("custom.svg"),
        folder.refused("run \u{1b}[2J.toml"),
        folder.run("settings #sources.node=%1B[2J&preset=lim"),
    ];
    assert!(said[0].contains("red") && said[1].contains("red"));
    for text in said {
        assert!(text.chars().all(|c| c == '\n' || !c.is_control()), "{text:?}");
    }
}
