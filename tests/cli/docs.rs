//! The manual: its commands run, its links lead somewhere, and its derived pages are fresh.

use std::fs;
use std::path::PathBuf;

use crate::support::{Folder, project};

fn pages() -> Vec<(PathBuf, String)> {
    let entries = ["docs", "docs/papers"].map(|folder| fs::read_dir(project(folder)).unwrap());
    let docs = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
    let paths = docs.chain([project("README.md")]);
    let markdown = paths.filter(|path| path.extension().is_some_and(|ending| ending == "md"));
    markdown.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

/// The folder after the page's commands.
fn after_commands(page: &str) -> Folder {
    let folder = Folder::new();
    // An example that opens with its file's name in a comment is there for the page's commands.
    for (language, comment) in [("toml", "# "), ("rhai", "// ")] {
        for block in blocks(page, language) {
            let name = block.lines().next().and_then(|line| line.strip_prefix(comment));
            name.filter(|name| name.ends_with(language)).inspect(|name| folder.write(name, block));
        }
    }
    blocks(page, "sh").for_each(|block| drop(folder.shell(block)));
    folder
}

#[test]
fn every_command_in_the_manual_succeeds() {
    let mut commands = 0;
    for (_, page) in pages() {
        after_commands(&page);
        commands += blocks(&page, "sh").flat_map(|block| block.matches("hopcache ")).count();
    }
    assert!(commands >= 10, "only {commands} commands were found");
}

#[test]
fn the_study_s_records_open_in_pandas() {
    let page = fs::read_to_string(project("docs/study.md")).unwrap();
    let folder = after_commands(&page);
    folder.write("study.py", String::from_iter(blocks(&page, "python")));
    let printed = folder.shell(r#""${PYTHON:-python3}" study.py"#);
    let share: f64 = printed.split_whitespace().last().unwrap().parse().unwrap();
    assert!(share > 0.0 && share < 1.0, "{printed}");
}

#[test]
fn every_relative_link_in_the_manual_leads_to_a_file() {
    for (path, page) in pages() {
        let prose = page.split("```").step_by(2).flat_map(|text| text.split("](").skip(1));
        let targets = prose.filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains(':')) {
            assert!(path.parent().unwrap().join(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn the_reference_and_the_schema_are_what_the_settings_declare() {
    let derived = [
        ("settings --markdown", "docs/settings.md"),
        ("schema", "www/public/scenario.schema.json"),
    ];
    for (command, file) in derived {
        let fresh = Folder::new().run(command) == fs::read_to_string(project(file)).unwrap();
        assert!(fresh, "{file} is stale; run `cargo run -p hopcache-cli -- {command} > {file}`");
    }
}
