//! Links and files that have been released keep opening and keep their results.
//!
//! `scripts/freeze.js` adds an entry to tests/version-1/results.json. Entries never change.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, project};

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
