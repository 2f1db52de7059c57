//! Which item each policy evicts.

use hopcache_sim::policy::catalogue;

use crate::drawing::*;
use crate::{assert_close, run, scenario};

/// The foretold and the real victim of node 0's request at 100 s.
fn victim(scenario: &hopcache_sim::Scenario) -> u32 {
    let mut run = Run::new(scenario);
    run.0.run_until(99.999);
    let (before, foretold) = (run.cache(0), run.node(0).next_victim);
    run.at(100.0);
    let gone: Vec<_> = before.into_iter().filter(|item| !run.cache(0).contains(item)).collect();
    assert_eq!(gone, [foretold.unwrap()]);
    gone[0]
}

// Item 1 is stored first; item 2 was used longest ago; item 3 was used least.
#[test]
fn the_classic_policies_each_pick_their_own_victim() {
    let asks = "events=10:ask:0:1;20:ask:0:2;21:ask:0:2;30:ask:0:3;40:ask:0:1;100:ask:0:9";
    for (policy, expected) in [("fifo", 1), ("lru", 2), ("lfu", 3)] {
        assert_eq!(
            victim(&draw(&line(1), &format!("policy={policy}&cache.size=3&{asks}"))),
            expected,
            "{policy}"
        );
    }
}

#[test]
fn the_random_policy_evicts_every_entry_about_equally_often() {
    let mut counts = [0; 3];
    for seed in 0..300 {
        let changes = format!(
            "policy=random&seed={seed}&cache.size=3&events=1:ask:0:0;2:ask:0:1;3:ask:0:2;100:ask:0:9"
        );
        counts[victim(&draw(&line(1), &changes)) as usize] += 1;
    }
    // 100 each, with a standard deviation of 8.
    assert!(counts.iter().all(|count| (70..=130).contains(count)), "{counts:?}");
}

// Node 0 moves along 1 - 2 - 3 - 4 - S(5) and fetches item 1 over 5 hops at 10 s, item 2 over 2 hops
// at 20 s and item 3 over 1 hop at 90 s. At 100 s, δτ is 5/90, 2/80 and 1/10.
#[test]
fn tds_evicts_the_nearest_the_oldest_or_the_least_product() {
    let events =
        "events=10:ask:0:1;15:move:0:800:200;20:ask:0:2;25:move:0:1000:200;90:ask:0:3;100:ask:0:9";
    for (policy, expected) in [("tds-d", 3), ("tds-t", 1), ("tds-n", 2)] {
        let changes = format!("policy={policy}&gamma=1&cache.size=3&{events}");
        assert_eq!(victim(&draw(&line(5), &changes)), expected, "{policy}");
    }
}

// 0 - 1 - 2 - 3 - 4 - S(5). Node 0 holds item 7 from 5 hops away.
#[test]
fn only_serving_a_far_node_lowers_delta_and_renews_tau() {
    let mut run = Run::new(&draw(
        &line(5),
        "policy=tds-n&gamma=2&events=10:ask:0:7;20:ask:1:7;25:ask:0:7;40:ask:2:7",
    ));
    run.0.run_until(30.0);
    assert_close(run.node(0).cache[0].score.unwrap(), 5.0 / 20.0);
    run.0.run_until(50.0);
    assert_close(run.node(0).cache[0].score.unwrap(), 2.0 / 10.0);
}

#[test]
fn serving_renews_lru_unless_that_reading_is_off() {
    let changes = "policy=lru&cache.size=2&events=10:ask:0:1;20:ask:0:2;25:off:2;30:ask:1:1;35:on:2;100:ask:0:9";
    assert_eq!(victim(&draw(&line(2), changes)), 2);
    assert_eq!(victim(&draw(&line(2), &format!("cache.serving_counts=false&{changes}"))), 1);
}

#[test]
fn gamma_binds_other_policies_only_when_asked_to() {
    let decision = |changes: &str| {
        Run::new(&draw(&line(2), &format!("gamma=3&events=10:ask:0:7&{changes}"))).at(10.0)
    };
    assert!(decision("policy=lru").ends_with("Stored at 0"));
    assert!(decision("policy=lru&admission=gamma").ends_with("TooNear at 0"));
    assert!(decision("policy=tds-d&admission=all").ends_with("Stored at 0"));
}

#[test]
fn a_cache_of_bytes_evicts_as_many_as_it_takes_and_refuses_what_cannot_fit() {
    let changes =
        "policy=lru&cache.size=1000B&events=1:ask:0:0;2:ask:0:1;3:ask:0:2;10:ask:0:3;20:ask:0:4";
    let mut run = Run::new(&with_sizes(draw(&line(1), changes), &[300, 300, 400, 600, 1001]));
    assert!(run.at(10.0).ends_with("Stored at 0 for 0,1"));
    assert!(run.at(20.0).ends_with("TooBig at 0"));
    assert_eq!(run.node(0).used, 1000);
}

// Size × rank is 900, 1000 and 600.
#[test]
fn sxo_evicts_the_largest_size_times_rank() {
    let changes = "policy=sxo&cache.size=3&events=1:ask:0:0;2:ask:0:1;3:ask:0:2;100:ask:0:3";
    assert_eq!(victim(&with_sizes(draw(&line(1), changes), &[900, 500, 200, 1])), 1);
}

// 0 - S(1). At 100 s the window gives item 0 a rate of 2/80, and item 1 of 1/10.
#[test]
fn pacs_adds_popularity_cost_and_size_each_over_its_maximum() {
    let changes = "protocol=zone&policy=pacs&events=10:ask:0:0;20:ask:0:0;30:ask:0:0;90:ask:0:1";
    let mut run = Run::new(&with_sizes(draw(&line(1), changes), &[1000, 500]));
    run.0.run_until(100.0);
    let scores: Vec<_> = run.node(0).cache.iter().map(|entry| entry.score.unwrap()).collect();
    assert_close(scores[0], 0.25 + 1.0 + 1.0);
    assert_close(scores[1], 1.0 + (BROADCAST + 2010.0) / (BROADCAST + ITEM_HOP) + 0.5);
}

#[test]
fn buddy_count_uses_the_true_copies_where_nobody_announces_them() {
    let changes = "protocol=zone&policy=buddy-count&cache.size=2&events=1:ask:0:1;2:ask:0:2;3:ask:1:2;100:ask:0:9";
    assert_eq!(victim(&draw(&line(2), changes)), 2);
}

#[test]
fn built_in_policies_written_as_formulas_give_the_same_run() {
    let world = "warmup=0&duration=40000&cache.size=4&gamma=2&workload.zipf=0.8";
    for (policy, admit, score) in [
        ("tds-n", "hops >= gamma", "hops / max(hops_age, 1)"),
        ("tds-d", "hops >= 2", "hops + 1 / max(hops_age, 1)"),
        ("lru", "1", "-idle"),
        ("lfu", "size > 0 and charge == 1", "frequency"),
    ] {
        let custom = format!("{world}&policy=custom&custom.admit={admit}&custom.score={score}");
        assert_eq!(
            run(&scenario("lim", &custom)),
            run(&scenario("lim", &format!("{world}&policy={policy}"))),
            "{policy}"
        );
    }
}

#[test]
fn a_custom_rule_can_refuse_and_a_score_of_zero_over_zero_goes_first() {
    let changes = "policy=custom&custom.admit=copies == 0&events=10:ask:1:7;20:ask:0:7";
    assert!(Run::new(&draw(&line(2), changes)).at(20.0).ends_with("Refused at 0"));
    let changes = "policy=custom&custom.admit=1&custom.score=(frequency - 2) / (frequency - 2)&cache.size=2&\
                   events=1:ask:0:1;2:ask:0:2;3:ask:0:2;100:ask:0:9";
    assert_eq!(victim(&draw(&line(1), changes)), 2);
}

#[test]
fn every_policy_evicts_under_every_protocol_that_does() {
    for protocol in [
        "direct",
        "simple-search",
        "zone",
        "ixp",
        "dpip",
        "cache-data",
        "cache-path",
        "hybrid-cache",
    ] {
        for policy in catalogue().iter().map(|policy| policy.name).filter(|&name| name != "none") {
            let changes = format!(
                "protocol={protocol}&policy={policy}&gamma=1&cache.size=1&events=1:ask:0:1;100:ask:0:2"
            );
            assert_eq!(victim(&draw(&line(2), &changes)), 1, "{protocol} with {policy}");
        }
    }
}

/// A formula scores every entry for each eviction, whereas these policies keep a heap.
#[test]
fn in_a_long_cache_a_heap_chooses_what_scoring_would() {
    let world = "protocol=simple-search&nodes=8&area.width=900&range=330&duration=700&gamma=1&\
                 workload.interval=0.2&items.count=900&cache.size=10%&mobility.pause=0";
    let rules = [
        ("lru", "-idle"),
        ("lfu", "frequency"),
        ("fifo", "-age"),
        ("tds-t", "1 / max(hops_age, 1)"),
        ("tds-d", "hops + 1 / max(hops_age, 1)"),
    ];
    let expiring = "updates.interval=900&consistency=ttl&consistency.ttl=60";
    let bursts = "workload.interval=0.004&duration=12";
    for ((policy, score), more) in
        rules.into_iter().flat_map(|it| ["", expiring, bursts].map(|more| (it, more)))
    {
        let custom = format!("{world}&{more}&policy=custom&custom.admit=1&custom.score={score}");
        let built_in = run(&scenario("chan", &format!("{world}&{more}&policy={policy}")));
        assert_eq!(built_in, run(&scenario("chan", &custom)), "{policy} {more}");
    }
    // Popularity that shifts only after the end changes nothing, but makes SXO score.
    let [heap, mut scoring] = ["inf", "1e9"]
        .map(|shift| run(&scenario("chan", &format!("{world}&policy=sxo&workload.shift={shift}"))));
    // Scoring asks the oracle about more entries.
    scoring.oracle_uses = heap.oracle_uses;
    assert_eq!(heap, scoring);
}
