//! The 802.11 channel with DSDV and AODV beside ns-2's recorded results, on the same movement files.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use hopcache_lab::import::{self, Options};
use hopcache_sim::{Metrics, Scenario, Simulation};

fn yardstick(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/ns2").join(name)
}

/// One row of ns-2's results, and our run of the same case.
struct Pair {
    ns2: HashMap<String, String>,
    ours: Metrics,
}

impl Pair {
    fn run(movement: &str, interval: &str, routing: &str) -> Self {
        Self::run_with_seed(movement, interval, routing, 1)
    }

    fn run_with_seed(movement: &str, interval: &str, routing: &str, seed: u32) -> Self {
        let mut results = csv::Reader::from_path(yardstick("results.csv")).unwrap();
        let mut rows = results.deserialize::<HashMap<String, String>>().map(Result::unwrap);
        let theirs = if routing == "aodv" { "AODV" } else { "DSDV" };
        let wanted = [("movement", movement), ("interval", interval), ("routing", theirs)];
        let ns2 = rows.find(|row| wanted.iter().all(|(key, value)| row[*key] == *value)).unwrap();

        Self::of_row(ns2, routing, seed, &[])
    }

    fn of_row(
        ns2: HashMap<String, String>,
        routing: &str,
        seed: u32,
        more: &[(&str, &str)],
    ) -> Self {
        let movement = &ns2["movement"];
        let interval = ns2.get("interval").map_or("20", String::as_str);
        let mut scenario = Scenario::preset("young").unwrap();
        let file = std::fs::read(yardstick(movement)).unwrap();
        let imported = import::read(movement, &file, &Options::default()).unwrap();
        imported.trace.attach(&mut scenario, movement);
        let duration: f64 =
            ["warmup", "measure"].iter().map(|key| ns2[*key].parse::<f64>().unwrap()).sum();
        let seed = seed.to_string();
        let settings = [
            ("seed", seed.as_str()),
            ("sources.node", "0"),
            ("protocol", "direct"),
            ("policy", "none"),
            ("routing", routing),
            ("workload.interval", interval),
            ("warmup", &ns2["warmup"]),
            ("duration", &duration.to_string()),
        ];
        for (key, value) in settings.iter().chain(more) {
            scenario.set(key, value).unwrap();
        }
        Self { ours: Simulation::new(&scenario).unwrap().run(), ns2 }
    }

    fn ns2(&self, column: &str) -> f64 {
        self.ns2[column].parse().unwrap()
    }

    fn share(&self, failures: u64) -> f64 {
        failures as f64 / self.ours.requests as f64
    }

    fn failed(&self) -> f64 {
        self.share(self.ours.requests - self.ours.served)
    }

    #[track_caller]
    fn assert_share_near(&self, ours: f64, column: &str, points: f64) {
        let ns2 = self.ns2(column);
        assert!((ours - ns2).abs() < points / 100.0, "{column}: {ours} against {ns2}");
    }

    #[track_caller]
    fn assert_within(&self, ours: Option<f64>, column: &str, percent: f64) {
        let (ours, ns2) = (ours.unwrap(), self.ns2(column));
        assert!((ours / ns2 - 1.0).abs() < percent / 100.0, "{column}: {ours} against {ns2}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_static_network_loses_under_1_percent_and_is_as_quick_as_in_ns2() {
    for interval in ["20", "5"] {
        let pair = Pair::run("static-a.tcl", interval, "dsdv");
        assert!(pair.failed() < 0.01, "{}", pair.failed());
        pair.assert_within(pair.ours.latency_ms, "mean_ms", 15.0);
        pair.assert_within(pair.ours.latency_median_ms, "median_ms", 15.0);
        pair.assert_within(pair.ours.latency_p95_ms, "p95_ms", 15.0);
        pair.assert_within(pair.ours.hops, "mean_hops", 5.0);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn with_movement_failures_are_within_6_points_of_ns2_and_mostly_stale_routes() {
    for movement in ["pause300-a.tcl", "pause0-a.tcl"] {
        let pair = Pair::run(movement, "20", "dsdv");
        pair.assert_share_near(pair.failed(), "failure_ratio", 6.0);
        pair.assert_share_near(pair.share(pair.ours.fail_stale), "fail_stale", 6.0);
        assert!(pair.share(pair.ours.fail_stale) > pair.failed() / 2.0);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_network_collapses_between_intervals_of_2_s_and_1_s() {
    let [busy, collapsed] = ["2", "1"].map(|interval| Pair::run("static-a.tcl", interval, "dsdv"));
    for pair in [&busy, &collapsed] {
        pair.assert_share_near(pair.failed(), "failure_ratio", 6.0);
        pair.assert_within(pair.ours.latency_ms, "mean_ms", 15.0);
    }
    assert!(busy.failed() < 0.1 && collapsed.failed() > 0.7);
}

#[test]
#[ignore = "needs ../shared"]
fn shortest_routing_leaves_only_the_partitions() {
    let pair = Pair::run("pause0-a.tcl", "20", "shortest");
    pair.assert_share_near(pair.failed(), "fail_partition", 2.0);
    pair.assert_share_near(pair.share(pair.ours.fail_partition), "fail_partition", 2.0);
    pair.assert_within(pair.ours.hops, "shortest_hops", 5.0);
}

#[test]
#[ignore = "needs ../shared"]
fn aodv_fails_as_often_and_is_as_quick_as_in_ns2() {
    for (movement, points) in
        [("static-a.tcl", 0.5), ("pause300-a.tcl", 3.0), ("pause0-a.tcl", 3.0)]
    {
        let pairs = [1, 2, 3, 4].map(|seed| Pair::run_with_seed(movement, "20", "aodv", seed));
        let mean =
            |of: fn(&Pair) -> Option<f64>| Some(pairs.iter().filter_map(of).sum::<f64>() / 4.0);
        pairs[0].assert_share_near(mean(|it| Some(it.failed())).unwrap(), "failure_ratio", points);
        pairs[0].assert_within(mean(|it| it.ours.latency_ms), "mean_ms", 15.0);
        pairs[0].assert_within(mean(|it| it.ours.hops), "mean_hops", 5.0);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn with_shadowing_and_fading_the_failed_share_is_within_4_points_of_ns2() {
    let mut results = csv::Reader::from_path(yardstick("radio.csv")).unwrap();
    let rows = Vec::from_iter(results.deserialize::<HashMap<String, String>>().map(Result::unwrap));
    let case = |row: &HashMap<String, String>| {
        ["movement", "routing", "radio", "sigma", "m"].map(|key| row[key].clone())
    };
    for seeds in rows.chunk_by(|a, b| case(a) == case(b)) {
        let row = &seeds[0];
        let spread = if row["radio"] == "shadowing" {
            ("radio.sigma", &*row["sigma"])
        } else {
            ("radio.m", &*row["m"])
        };
        let radio = [
            ("radio.model", &*row["radio"]),
            ("radio.exponent", &row["exponent"]),
            ("radio.correlation", "0"),
            spread,
        ];
        let failed =
            |seed| Pair::of_row(row.clone(), &row["routing"].to_lowercase(), seed, &radio).failed();
        let ours = (1..=3).map(failed).sum::<f64>() / 3.0;
        let theirs =
            seeds.iter().map(|it| it["failure_ratio"].parse::<f64>().unwrap()).sum::<f64>()
                / seeds.len() as f64;
        println!("{:?}: {ours:.3} against {theirs:.3}", case(row));
        assert!((ours - theirs).abs() < 0.04);
    }
}
