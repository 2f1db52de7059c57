//! Links and files that have been released keep opening and keep their results.
//!
//! `scripts/freeze.js` adds an entry to a release's transcript. Entries never change.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, project, rows};

#[test]
fn version_1_links_and_files_give_their_frozen_results() {
    let text = fs::read_to_string(project("tests/version-1/results.json")).unwrap();
    let entries: Vec<Value> = serde_json::from_str(&text).unwrap();
    assert!(!entries.is_empty());
    let folder = Folder::new();
    for entry in entries {
        let source = entry["source"].as_str().unwrap();
        if !source.starts_with('#') {
            folder.write(source, fs::read(project("tests/version-1").join(source)).unwrap());
        }
        let Some(frozen) = entry["results"].as_object() else {
            assert!(folder.run(&format!("link {source}")).contains("figure="));
            continue;
        };
        let rows: Value =
            serde_json::from_str(&folder.run(&format!("run {source} --format json"))).unwrap();
        for (column, value) in frozen {
            assert_eq!(rows[0][column].as_f64(), value.as_f64(), "{column} of {source}");
        }
    }
}

#[test]
fn the_commands_of_0_2_0_give_every_cell_that_they_gave() {
    let (folder, release) = (Folder::new(), project("tests/version-1/0.2.0"));
    folder.shell(&format!("cp -R '{}'/. .", release.display()));
    let transcript = format!("\n{}", folder.read("transcript.txt"));
    let entries: Vec<_> = transcript.split("\n$ ").skip(1).collect();
    assert!(entries.len() > 30);
    for entry in entries {
        let (command, printed) = entry.split_once('\n').unwrap();
        let (then, now) = (rows(printed), rows(&folder.shell(command)));
        assert!(!then.is_empty() && now.len() == then.len(), "{command}");
        for (then, now) in then.iter().zip(&now) {
            for (column, cell) in then.iter().filter(|(column, _)| *column != "version") {
                assert_eq!(now.get(column), Some(cell), "{column} of {command}");
            }
        }
    }
}
