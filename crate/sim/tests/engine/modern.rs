//! The modern policies on one node, beside libCacheSim and Che's approximation.

use std::sync::Arc;

use hopcache_sim::Scenario;
use hopcache_sim::recording::{LoggedRequest, RequestTrace};

use crate::drawing::{Run, draw, line};
use crate::run;

/// The hits of libCacheSim 0.3.5, from `scripts/libcachesim-hits.py`.
const CACHES: [&str; 5] = ["20", "64", "500", "30000B", "300000B"];
const HITS: [(&str, [u64; 5]); 5] = [
    ("lru", [5799, 8589, 17838, 6596, 12985]),
    ("fifo", [4901, 7771, 16665, 5774, 12043]),
    ("sieve", [7741, 10100, 18261, 8615, 15072]),
    ("s3-fifo", [8406, 11032, 18936, 9059, 16364]),
    ("gdsf", [6338, 9185, 18232, 8391, 16895]),
];

/// Skewed requests whose favourites move, for items of which a few are very large.
fn replaying(changes: &str) -> Scenario {
    let mut state = 1u64;
    let request = |turn: u32| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        let item = (((state >> 48).pow(4) >> 53) as u32 + turn / 5000 * 37) % 2048;
        LoggedRequest { time: turn.into(), client: 0, item }
    };
    let requests = (0..30_000).map(request).collect();
    let size = |item: u32| if item % 97 == 5 { 40_000 } else { 1 + item * 7919 % 1999 };
    let trace = RequestTrace { sizes: (0..2048).map(size).collect(), requests };
    let mut scenario = draw(&line(1), &format!("protocol=direct&duration=30000&{changes}"));
    scenario.attach_requests("trace", Arc::new(trace));
    scenario
}

fn hit_ratio(changes: &str) -> f64 {
    let zipf = "protocol=direct&workload.zipf=0.8&workload.interval=1&warmup=5000&duration=205000";
    run(&draw(&line(1), &format!("{zipf}&{changes}"))).local_hit_ratio.unwrap()
}

#[test]
fn each_policy_counts_the_hits_that_libcachesim_does() {
    for (policy, expected) in HITS {
        let hits = |size| run(&replaying(&format!("policy={policy}&cache.size={size}"))).local_hits;
        assert_eq!(CACHES.map(hits), expected, "{policy}");
    }
}

#[test]
fn lru_meets_ches_approximation() {
    let weights: Vec<f64> = (1..=1000).map(|rank| f64::from(rank).powf(-0.8)).collect();
    let total: f64 = weights.iter().sum();
    let chances = || weights.iter().map(|weight| weight / total);
    for size in [10.0, 100.0, 400.0] {
        let held = |time: f64| chances().map(|p| 1.0 - (-p * time).exp()).sum::<f64>();
        let time = (0..200).fold(size, |time, _| time * size / held(time));
        let expected: f64 = chances().map(|p| p * (1.0 - (-p * time).exp())).sum();
        let measured = hit_ratio(&format!("policy=lru&cache.size={size}"));
        assert!((measured - expected).abs() < 0.004, "{size}: {measured} against {expected}");
    }
}

#[test]
fn in_caches_of_five_or_ten_items_each_beats_lru_and_none_beats_the_best_items() {
    let weight = |rank| f64::from(rank).powf(-0.8);
    for size in [5, 10] {
        let best = (1..=size).map(weight).sum::<f64>() / (1..=1000).map(weight).sum::<f64>();
        let lru = hit_ratio(&format!("policy=lru&cache.size={size}"));
        for policy in ["sieve", "s3-fifo", "gdsf", "lru&admission=tinylfu"] {
            let ratio = hit_ratio(&format!("policy={policy}&cache.size={size}"));
            assert!(lru < ratio && ratio < best, "{policy} of {size}: {lru} {ratio} {best}");
        }
    }
}

#[test]
fn tinylfu_admits_only_what_has_been_met_more_often_than_its_victim() {
    let events = "1:ask:0:1;2:ask:0:1;3:ask:0:2;4:ask:0:2;5:ask:0:2";
    let changes = format!("protocol=direct&admission=tinylfu&cache.size=1&events={events}");
    let mut run = Run::new(&draw(&line(1), &changes));
    assert!(run.at(3.0).ends_with("Refused at 0") && run.at(4.0).ends_with("Refused at 0"));
    assert!(run.at(5.0).ends_with("Stored at 0 for 1"));
}

#[test]
fn an_arrival_that_competes_loses_to_items_that_have_been_used_again() {
    let thrice = |item| [1, 2, 3].map(|turn| format!("{}:ask:0:{item}", 3 * item + turn)).join(";");
    for policy in ["sieve", "s3-fifo", "gdsf"] {
        let third = |admission, events: &str| {
            let scheme = format!("protocol=direct&policy={policy}&admission={admission}");
            let changes = format!("{scheme}&cache.size=2&events={events};20:ask:0:2");
            let mut run = Run::new(&draw(&line(1), &changes));
            run.at(19.0);
            run.at(20.0)
        };
        let (used, unused) = (format!("{};{}", thrice(0), thrice(1)), "1:ask:0:0;2:ask:0:1");
        assert!(third("compete", &used).ends_with("Refused at 0"), "{policy}");
        assert!(third("all", &used).contains("Stored at 0 for"), "{policy}");
        if policy != "s3-fifo" {
            assert!(third("compete", unused).ends_with("Stored at 0 for 0"), "{policy}");
        }
    }
}

#[test]
fn the_inspector_foretells_each_victim_also_where_copies_expire() {
    for policy in ["sieve", "s3-fifo", "gdsf"] {
        let changes = format!("policy={policy}&cache.size=25&consistency=ttl&consistency.ttl=90.5");
        let (mut run, mut evictions) = (Run::new(&replaying(&changes)), 0);
        for time in (1..1500).map(f64::from) {
            run.0.run_until(time - 0.01);
            let foretold = run.node(0).next_victim;
            if let Some((_, victim)) = run.at(time).split_once("Stored at 0 for ") {
                assert_eq!(
                    victim.split(';').next().unwrap().parse().ok(),
                    foretold,
                    "{policy} at {time}"
                );
                evictions += 1;
            }
        }
        assert!(evictions > 500);
    }
}
