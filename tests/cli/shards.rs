//! `--shard` and `hopcache merge`.

use std::fs;

use crate::support::{Folder, SMALL};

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
    folder.write("new.json", whole.replace("\"shard_version\":1", "\"shard_version\":2"));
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
