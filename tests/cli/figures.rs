//! `hopcache figures` and `hopcache figure`.

use std::fs;

use serde_json::Value;

use crate::support::{Folder, rows};

/// Shrinks a figure of Chan et al. to a few milliseconds a run.
const SHORT: &str = "--set duration=600 --seeds 1..3";

const EXPERIMENT: &str = r#"
id = "mine"
preset = "chan"
set = { duration = 1500 }
x = "cache.size"
at = ["0.5%", "2%"]
y = ["hit_ratio"]
series = [
    { name = "none", set = { policy = "none" } },
    { name = "big", label = "<Big> & small", set = { policy = "custom", custom.admit = "1", custom.score = "0 - size" } },
]
claims = [
    { text = "Caching hits.", tests = ["big > none"] },
    { text = "It always does.", tests = ["big > 0.99"] },
]
"#;

fn json(folder: &Folder, name: &str) -> Value {
    serde_json::from_str(&folder.read(name)).unwrap()
}

fn ids(folder: &Folder) -> Vec<String> {
    folder.run("figures").lines().map(|line| line.split(' ').next().unwrap().into()).collect()
}

#[test]
fn every_figure_runs_at_reduced_size() {
    let folder = Folder::new();
    let log: String =
        (0..900).map(|i| format!("{i},{},{},900\n", i % 53, i * (i % 3).min(1))).collect();
    folder.write("log.csv", format!("time,client,item,size\n{log}"));
    let (web, synthetic): (Vec<_>, Vec<_>) = ids(&folder)
        .into_iter()
        .filter(|id| id.starts_with("chan"))
        .partition(|id| id.ends_with('b') && id.as_str() < "chan-6");
    for arguments in [
        "lim --set duration=1500 --set warmup=300 --set range=350".into(),
        // At its own limit, SCR_N caches nothing, and so has no shares of hits to compare.
        "choudhary --set duration=1500 --set warmup=300 --set range=350 --set hop_limit=7".into(),
        "young --set duration=60 --set warmup=30".into(),
        synthetic.join(" ") + " --set duration=200",
        web.join(" ") + " --set workload.file=log.csv",
        "leu --set battery=2.5 --set workload.interval=3 --set relocation.period=1000".into(),
        "all-schemes --set duration=300 --set battery=0.03".into(),
        "updates-interval updates-ttl --set duration=100 --set warmup=20".into(),
        "routing --set duration=60 --set warmup=30".into(),
        "patience energy-delay --set nodes=12 --set range=900 --set workload.interval=60 --set duration=200 --set warmup=0".into(),
    ] {
        folder.run(&format!("figure {arguments} --seeds 1..2 --out out"));
    }
    let papers = hopcache_lab::figure::papers();
    // The leaderboard's worlds have their own sizes, and its own test runs a part of it.
    for id in ids(&folder).into_iter().filter(|id| id != "leaderboard") {
        let results = json(&folder, &format!("out/{id}.json"));
        let (points, svg) =
            (rows(&folder.read(&format!("out/{id}.csv"))), folder.read(&format!("out/{id}.svg")));
        assert_eq!(points.len(), results["points"].as_array().unwrap().len(), "{id}");
        // The curves of leu-7 end at different places.
        assert!(id == "leu-7" || points.iter().all(|point| point["n"] == "2"), "{id}");
        assert!(points.iter().all(|point| svg.contains(&point["series"])), "{id}");
        let claims = results["claims"].as_array().unwrap();
        assert_eq!(claims.is_empty(), !papers.iter().any(|paper| paper.has_figure(&id)), "{id}");
        for claim in claims {
            assert!(claim["deciding"]["effect"]["margin"].is_f64(), "{id}: {claim}");
            assert!(!claim["claim"].as_str().unwrap().contains('{'), "{id}: {claim}");
        }
    }
}

#[test]
fn a_point_is_the_mean_of_the_runs_that_its_link_gives() {
    let folder = Folder::new();
    folder.run(&format!("figure chan-4a {SHORT}"));
    let point = rows(&folder.read("chan-4a.csv")).pop().unwrap();
    let runs =
        folder.run(&format!("run {} --seeds {} --format csv", point["scenario"], point["seeds"]));
    let hops: Vec<f64> = rows(&runs).iter().map(|run| run["hops"].parse().unwrap()).collect();
    let mean = hops.iter().sum::<f64>() / 3.0;
    let error = (hops.iter().map(|it| (it - mean).powi(2)).sum::<f64>() / 6.0).sqrt();
    for (column, expected) in [("mean", mean), ("high", mean + 4.302_652_73 * error)] {
        assert!((point[column].parse::<f64>().unwrap() - expected).abs() < 1e-7, "{point:?}");
    }
}

#[test]
fn each_file_carries_the_scenario_seeds_and_version_and_its_link_computes_it_again() {
    let folder = Folder::new();
    folder.run(&format!("figure chan-2a {SHORT} --set popularity=known --out first"));
    let link = json(&folder, "first/chan-2a.json")["link"].as_str().unwrap().to_owned();
    folder.run(&format!("figure {link} --jobs 1 --out second"));
    for file in ["chan-2a.svg", "chan-2a.csv", "chan-2a.json"] {
        let text = folder.read(&format!("first/{file}"));
        for part in ["popularity=known", "duration=600", "1..3", hopcache_sim::VERSION] {
            assert!(text.contains(part), "{file} lacks {part}");
        }
        assert_eq!(text, folder.read(&format!("second/{file}")));
    }
}

#[test]
fn shards_from_gnu_parallel_merge_into_the_same_files_and_a_missing_one_is_named() {
    let folder = Folder::new();
    let figures = format!("figure chan-2a chan-5a {SHORT}");
    folder.run(&format!("{figures} --out whole"));
    folder.shell(&format!(
        "parallel --will-cite hopcache {figures} --shard {{}}/3 --out parts ::: 1 2 3"
    ));
    folder.run("merge parts --out merged");
    for file in fs::read_dir(folder.path("whole")).unwrap() {
        let name = file.unwrap().file_name().into_string().unwrap();
        assert_eq!(folder.read(&format!("merged/{name}")), folder.read(&format!("whole/{name}")));
    }
    // Both figures show the same 20 runs a seed.
    assert_eq!(json(&folder, "parts/figures.shard-1-of-3.json")["job"]["runs"], 3 * 20);
    fs::remove_file(folder.path("parts/figures.shard-2-of-3.json")).unwrap();
    assert!(folder.refused("merge parts --out merged").contains("shard 2 of 3 is missing"));
}

#[test]
fn an_experiment_file_races_a_custom_policy_and_tests_its_own_claims() {
    let folder = Folder::new();
    folder.write("mine.toml", format!("\u{feff}{}", EXPERIMENT.replace('\n', "\r\n")));
    let printed = folder.run("figure mine.toml");
    assert!(printed.contains("  reproduced      Caching hits."), "{printed}");
    assert!(printed.contains("  not reproduced  It always does."), "{printed}");
    assert!(folder.read("mine.svg").contains("&lt;Big&gt; &amp; small"));
}

#[test]
fn a_log_replaces_the_stand_in_and_the_figure_says_which_it_shows() {
    let folder = Folder::new();
    // One client asks four times for one of 1000 items, after the others have each been fetched.
    let log: String = (0..1003).map(|i| format!("{i},a,{},100\n", i.min(999))).collect();
    folder.write("log.csv", format!("time,client,item,size\n{log}"));
    folder.run("figure chan-5b --seeds 1 --set workload.file=log.csv --set range=2000");
    assert!(folder.read("chan-5b.svg").contains("The workload is the log log.csv"));
    let local = &rows(&folder.read("chan-5b.csv"))[0];
    assert_eq!(local["mean"].parse::<f64>().unwrap(), 3.0 / 1003.0);

    folder.run("figure chan-5b --seeds 1 --set nodes=1 --set range=1");
    assert!(folder.read("chan-5b.svg").contains("generated stand-in"));
}

#[test]
fn bad_input_is_explained_before_anything_runs() {
    let folder = Folder::new();
    folder.write("typo.toml", EXPERIMENT.replace("duration", "duraton"));
    folder.write("path.toml", EXPERIMENT.replace("mine", "../mine"));
    for (arguments, words) in [
        ("lim-5", "did you mean lim-5a?"),
        ("lim-5a --seeds 5..1", "backwards"),
        ("lim-5a --set mobility.pause=1", "it is this figure's axis"),
        ("lim-5a --set policy=lru", "this figure's series set it"),
        ("lim-5a --set seed=2", "choose them with seeds"),
        ("lim-5a --set duration=10", "lim-5a: warmup"),
        ("lim-5a --seeds 1..99999", "seeds: there are 99999"),
        ("lim lim-5a", "both be written as lim-5a"),
        ("typo.toml", "typo.toml: line 4: \"duraton\" is not a setting; did you mean duration?"),
        ("path.toml", "cannot name a file"),
        ("absent.toml", "cannot read absent.toml"),
        ("#v=1&preset=lim", "the link has no figure"),
    ] {
        let message = folder.refused(&format!("figure {arguments} --out out"));
        assert!(message.contains(words), "{arguments}: {message}");
    }
    assert!(!folder.path("out").exists());
}

#[test]
fn a_figure_across_worlds_runs_each_as_its_own_scenario_with_the_readers_formula() {
    let folder = Folder::new();
    let experiment = r#"preset = "lim"
        x = "world"
        at = ["mixed", "strip"]
        y = ["energy_per_served_uj", "throughput_pct"]
        series = [{ set = { protocol = "zone", policy = "lfu" } }, { set = { protocol = "zone", policy = "custom" } }]"#;
    folder.write("two.toml", experiment);
    folder.run(
        "figure two.toml --set custom.admit=1 --set custom.score=frequency --seeds 1..2 --out .",
    );
    let points = rows(&folder.read("custom.csv"));
    let energy = |row: usize| points[row]["mean"].parse::<f64>().unwrap().round();
    // Zone with LFU in those two worlds, as release 0.1.0 gives it.
    assert_eq!([0, 1, 2, 3].map(energy), [11_129.0, 11_674.0, 11_129.0, 11_674.0]);
    assert!(folder.read("custom.svg").contains("Strip: Throughput (%)"));
    assert!(folder.refused("figure leaderboard --set nodes=9").contains("each world has its own"));
}

#[test]
fn the_ceiling_is_one_more_line_and_a_column() {
    let folder = Folder::new();
    let experiment = r#"preset = "lim"
        set = { duration = 3000, warmup = 0 }
        x = "cache.size"
        at = [4, 16]
        y = ["throughput_pct"]
        series = [{ set = { policy = "lru" } }, { set = { policy = "tds-d" } }]"#;
    folder.write("sizes.toml", experiment);
    folder.run("figure sizes.toml --set ceiling=true --seeds 1..2 --out .");
    assert_eq!(folder.read("custom.svg").matches("Ceiling").count(), 1);
    let points = rows(&folder.read("custom.csv"));
    let mean = |row: usize| points[row]["mean"].parse::<f64>().unwrap();
    assert!(
        (0..4).all(|row| points[row + 4]["measure"] == "ceiling_pct" && mean(row) < mean(row + 4))
    );
}
