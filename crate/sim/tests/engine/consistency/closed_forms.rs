//! One node beside a source, with Poisson reads and updates of one item.

use hopcache_sim::Metrics;

use crate::drawing::{draw, line};
use crate::run;

const READS: f64 = 0.1;
const UPDATES: f64 = 0.02;

fn one_node(changes: &str) -> Metrics {
    let world = "protocol=direct&policy=lru&items.count=1&workload.interval=10&updates.interval=50";
    run(&draw(&line(1), &format!("{world}&{changes}")))
}

#[track_caller]
fn assert_share(part: u64, whole: u64, expected: f64) {
    let share = part as f64 / whole as f64;
    assert!((share - expected).abs() < 0.003, "{share} is not {expected}");
}

#[test]
fn with_no_scheme_a_copy_is_stale_from_its_first_update_on() {
    let (l, m) = (READS, UPDATES);
    for warmup in [0.0, 100.0] {
        let fall = |rate: f64| (-rate * warmup).exp() - (-rate * 300.0).exp();
        let fresh = (l / m * fall(m) - m / l * fall(l)) / ((l - m) * (300.0 - warmup));
        let (mut stale, mut reads) = (0, 0);
        let world =
            "protocol=direct&policy=lru&items.count=1&workload.interval=10&updates.interval=50";
        let scenario = draw(&line(1), &format!("{world}&duration=300&warmup={warmup}"));
        for seed in 1..=33_000 {
            let metrics = run(&scenario.clone().with("seed", seed).unwrap());
            (stale, reads) = (stale + metrics.stale_hits, reads + metrics.requests);
        }
        assert_share(stale, reads, 1.0 - fresh);
    }
}

#[test]
fn a_time_to_live_gives_the_hits_and_stale_hits_of_a_renewal_process() {
    let (metrics, ttl) = (one_node("consistency=ttl&consistency.ttl=30&duration=1e7"), 30.0);
    let (cycle, unchanged) = (1.0 + READS * ttl, (-UPDATES * ttl).exp());
    let stale_time = ttl - (1.0 - unchanged) / UPDATES;
    assert_share(metrics.local_hits, metrics.requests, READS * ttl / cycle);
    assert_share(metrics.stale_hits, metrics.requests, READS * stale_time / cycle);
    // A read at t finds the copy stale for t - (1 - e^(-mt))/m on average, counting 0 if it is not.
    let age = (ttl * ttl / 2.0 - stale_time / UPDATES) / stale_time;
    assert!((metrics.stale_age_s.unwrap() / age - 1.0).abs() < 0.01);
}

#[test]
fn validation_fetches_the_item_only_if_an_update_came_before_the_read() {
    let metrics = one_node("consistency=validate&duration=1e7");
    assert_share(metrics.source_hits, metrics.requests, UPDATES / (READS + UPDATES));
    assert_eq!((metrics.stale_hits, metrics.served), (0, metrics.requests));
}

#[test]
fn a_read_waits_half_the_time_between_reports() {
    for (short_reports, wait) in [(0, 10.0), (4, 2.0)] {
        let reports = format!("consistency=reports&consistency.uir={short_reports}");
        let metrics = one_node(&format!("{reports}&timeout=30&duration=1e6&updates.interval=inf"));
        assert!((metrics.latency_ms.unwrap() / 1e3 / wait - 1.0).abs() < 0.01);
        assert_eq!(metrics.served, metrics.requests);
    }
}

#[test]
fn the_warning_foretells_the_share_that_a_short_timeout_fails() {
    let scenario = crate::scenario("lim", "consistency=reports");
    assert!(
        scenario.warnings()[0].to_string().contains("about 90% of those that find a copy fail")
    );
    assert!(scenario.clone().with("timeout", 21).unwrap().warnings().is_empty());
    assert!(scenario.with("consistency.uir", 19).unwrap().warnings().is_empty());
    let metrics = one_node("consistency=reports&duration=2e6&updates.interval=inf");
    assert_share(metrics.fail_unconfirmed, metrics.requests, 0.9);
}
