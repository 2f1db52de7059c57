//! `--shard` and `hopcache merge`.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, SMALL, project};

fn sweep(more: &str) -> String {
    format!("run {SMALL} --set policy=none,lru,tds-t --seeds 1..3 {more}")
}

#[test]
fn shards_from_gnu_parallel_merge_into_exactly_the_unsharded_result() {
    let folder = Folder::new();
    let command = sweep("--jobs {} --shard {}/4 --out parts").replace(SMALL, &format!("'{SMALL}'"));
    folder.shell(&format!("parallel --will-cite --quote hopcache {command} ::: 1 2 3 4"));
    assert_eq!(folder.run("merge parts"), folder.run(&sweep("")));
    for format in ["--format csv", "--format json"] {
        assert_eq!(folder.run(&format!("merge parts {format}")), folder.run(&sweep(format)));
    }
}

#[test]
fn shards_can_be_piped_into_files_and_outnumber_the_runs() {
    let folder = Folder::new();
    for (shard, name) in ["a", "b", "c"].iter().enumerate() {
        folder
            .write(name, folder.run(&format!("run {SMALL} --format csv --shard {}/3", shard + 1)));
    }
    assert_eq!(folder.run("merge c a b"), folder.run(&format!("run {SMALL} --format csv")));
}

#[test]
fn merge_names_missing_repeated_foreign_and_damaged_shards() {
    let folder = Folder::new();
    let refused = |arguments: &str, words: &str| {
        let message = folder.refused(&format!("merge {arguments}"));
        assert!(message.contains(words), "{message}");
    };
    folder.run(&sweep("--shard 2/4 --out parts"));
    refused("parts", "shards 1, 3, 4 of 4 are missing");
    refused("parts parts/run.shard-2-of-4.json", "both shard 2");
    folder.run(&sweep("--shard 1/4 --out other --set range=200"));
    refused("parts other", "different commands or input files");
    folder.run(&sweep("--shard 1/4 --out parts"));
    folder.run(&sweep("--shard 4/4 --out parts"));
    refused("parts", "--shard 3/4");
    let whole = folder.read("parts/run.shard-1-of-4.json");
    folder.write("cut.json", &whole[..whole.len() / 2]);
    refused("cut.json", "cut.json is not a whole shard file");
    folder.write("new.json", whole.replace("\"shard_version\":2", "\"shard_version\":3"));
    refused("new.json", "newer Hopcache");
    fs::create_dir(folder.path("empty")).unwrap();
    refused("empty", "holds no");
}

#[test]
fn shards_of_different_traces_with_one_name_do_not_merge() {
    let folder = Folder::new();
    for shard in 1..=2 {
        folder.write("moves.csv", format!("time,node,x,y\n0,a,0,0\n9,a,50,50\n0,b,{shard}0,5\n"));
        folder.run(&sweep(&format!("--set mobility.file=moves.csv --shard {shard}/2 --out parts")));
    }
    assert!(folder.refused("merge parts").contains("input files"));
}

/// Copies the shards that release 0.1.0 wrote into `parts`, and gives what it merged them into.
fn released(folder: &Folder, name: &str, merged: &str) -> String {
    let read = |file: &str| fs::read_to_string(project("tests/version-1/shards").join(file));
    for shard in 1..=2 {
        let file = format!("{name}.shard-{shard}-of-2.json");
        folder.write(&format!("parts/{file}"), read(&file).unwrap());
    }
    read(merged).unwrap()
}

#[test]
fn the_shards_of_a_sweep_from_0_1_0_keep_each_number_under_its_own_key() {
    let folder = Folder::new();
    let rows = |text: &str| serde_json::from_str::<Vec<Value>>(text).unwrap();
    let then = rows(&released(&folder, "run", "run.merged.json"));
    let now = rows(&folder.run("merge parts --format json"));
    assert_eq!((now.len(), then.len()), (4, 4));
    for (now, then) in now.iter().zip(&then) {
        assert!(then.as_object().unwrap().keys().all(|key| now.get(key).is_some()));
        // A measure that 0.1.0 lacked is null on both sides.
        now.as_object().unwrap().iter().for_each(|(key, it)| assert_eq!(*it, then[key], "{key}"));
    }
}

#[test]
fn the_shards_of_a_figure_from_0_1_0_give_its_points() {
    let folder = Folder::new();
    let then = released(&folder, "lifetime", "lifetime.merged.csv");
    folder.run("merge parts --out merged");
    assert_eq!(folder.read("merged/lifetime.csv"), then);
}

#[test]
fn a_shard_is_read_by_its_names_and_does_not_mix_with_those_of_0_1_0() {
    let folder = Folder::new();
    let mut shard: Value = serde_json::from_str(&folder.run(&sweep("--shard 1/1"))).unwrap();
    for outcome in shard["outcomes"].as_array_mut().unwrap() {
        outcome[1]["measures"].as_object_mut().unwrap().sort_keys();
    }
    folder.write("sorted.json", shard.to_string());
    assert_eq!(folder.run("merge sorted.json --format csv"), folder.run(&sweep("--format csv")));
    released(&folder, "run", "run.merged.json");
    assert!(folder.refused("merge parts sorted.json").contains("different versions of Hopcache"));
}
