//! SAF, DAFN and the Energy policy.

use hopcache_sim::trace::{Decision, TraceEvent};

use crate::assert_close;
use crate::drawing::*;

// 0 - 1 - S(2), with ten items of falling popularity.
fn pair(changes: &str) -> Run {
    Run::new(&draw(&line(2), &format!("items.count=10&workload.zipf=1&cache.size=2&{changes}")))
}

fn shared(run: &Run, node: u32) -> Vec<u32> {
    let mut items: Vec<_> =
        run.node(node).cache.iter().filter(|it| it.shared).map(|it| it.item).collect();
    items.sort();
    items
}

#[test]
fn saf_fetches_its_favourites_once_and_neither_shares_nor_keeps_answers() {
    let mut run = pair("protocol=saf&events=10:ask:0:5");
    assert!(run.at(0.0).starts_with(
        "ReplicaRequest 0>1; ReplicaRequest 1>2; Replica 2>1; Replica 1>0; Stored at 0"
    ));
    assert_eq!((run.cache(0), run.cache(1), shared(&run, 0)), (vec![0, 1], vec![0, 1], vec![]));
    assert_close(run.energy(), 6.0 * (SMALL_HOP + ITEM_HOP));
    assert_eq!(
        run.at(10.0),
        "Request 0>1; Request 1>2; Data 2>1; Data 1>0; Source in 2; Unplanned at 0"
    );
    assert_eq!(run.at(100.0), "");
}

#[test]
fn dafn_leaves_duplicates_to_the_lower_id_and_fetches_from_neighbours() {
    let mut run = pair("protocol=dafn&events=10:ask:0:3");
    run.at(0.0);
    assert_eq!((run.cache(0), run.cache(1)), (vec![0, 1], vec![2, 3]));
    assert_eq!(run.index(0), [(2, 1, false), (3, 1, false)]);
    assert_eq!(run.at(10.0), "Request 0>1; Data 1>0; Neighbour in 1; Unplanned at 0");

    // Fitness lists of 32 + 2 × 8 B and final lists of 32 + 2 × 4 B. Node 1's reach two nodes.
    let (energy, events) = run.cost_at(100.0);
    assert_eq!(events, "Index 0*1; Index 1*0,2; Index 0*1; Index 1*0,2");
    let round = |bytes: f64| 2.0 * (1.9 * bytes + 266.0) + 3.0 * (0.5 * bytes + 56.0);
    assert_close(energy, round(48.0) + round(40.0));
}

#[test]
fn an_offer_from_a_neighbour_that_has_left_costs_nothing() {
    let mut run = pair("protocol=dafn&events=5:move:0:0:1500;10:ask:1:0");
    assert_eq!(run.at(10.0), "Request 1>2; Data 2>1; Source in 1; Unplanned at 1");
}

#[test]
fn a_replica_with_no_route_comes_with_the_next_access() {
    let mut run = pair("protocol=saf&events=0:off:2;5:on:2;10:ask:0:1");
    run.at(0.0);
    assert_eq!(run.cache(0), []);
    assert!(run.at(10.0).ends_with("Source in 2; Stored at 0"));
}

#[test]
fn the_trace_tells_each_request_what_became_of_its_item() {
    let decisions = |changes: &str| {
        let mut run = pair(&format!("protocol=saf&{changes}"));
        run.0.run();
        let decision = |event| match event {
            TraceEvent::Cache { request: Some(_), decision, .. } => Some(decision),
            _ => None,
        };
        run.0.take_trace().into_iter().filter_map(decision).collect::<Vec<_>>()
    };
    let late_source = "events=0:off:2;5:on:2;10:ask:0:1;11:ask:0:9";
    assert_eq!(decisions(late_source), [Decision::Stored, Decision::Unplanned]);
    assert_eq!(decisions("policy=none&events=10:ask:0:1"), [Decision::NoCache]);
    assert_eq!(decisions("cache.size=999B&events=10:ask:0:1"), [Decision::TooBig]);
}

// Of 50 mJ, node 0 spends 4 × 1.4 on its replicas, and node 1 relays those and fetches its own:
// 4 × 5.5. So at 100 s they have about 85% and 52% left, and share 3 and 2 of their 4 slots.
#[test]
fn energy_shares_less_as_the_battery_drains_and_the_fitter_node_keeps_a_duplicate() {
    let mut run = pair("protocol=energy&cache.size=4&battery=0.05&events=150:ask:0:1");
    assert!(run.at(0.0).starts_with(
        "Index 0*1; Index 1*0,2; Index 0*1; Index 1*0,2; Index 0*1; Index 1*0,2; Replica"
    ));
    assert_eq!((shared(&run, 0), shared(&run, 1)), (vec![0, 1, 2, 3], vec![4, 5, 6, 7]));
    run.at(100.0);
    assert_eq!((shared(&run, 0), shared(&run, 1)), (vec![0, 1, 2], vec![3, 4]));
    // The private part takes the best that the node does not share.
    assert_eq!((run.cache(0), run.cache(1)), (vec![0, 1, 2, 3], vec![4, 0, 1, 3]));
}

// 0 - 1 - 2 - S(3). Node 1 has two neighbours, and so the highest profit.
#[test]
fn profit_counts_the_neighbours() {
    let mut run =
        Run::new(&draw(&line(3), "protocol=energy&items.count=10&workload.zipf=1&cache.size=1"));
    run.at(0.0);
    assert_eq!([0, 1, 2].map(|node| run.cache(node)), [[1], [0], [1]]);
}

#[test]
fn a_pattern_per_node_gives_each_its_own_favourites() {
    let mut run = pair("protocol=saf&items.count=1000&workload.pattern=per-node");
    run.at(0.0);
    assert_ne!(run.cache(0), run.cache(1));

    let metrics = crate::run(&crate::scenario(
        "leu",
        "protocol=saf&workload.pattern=per-node&battery=inf&duration=1000",
    ));
    let weights = |top: u32| (1..=top).map(|rank| f64::from(rank).powf(-0.8)).sum::<f64>();
    assert!((metrics.local_hit_ratio.unwrap() - weights(10) / weights(100)).abs() < 0.01);
}

#[test]
fn on_wifi_the_rounds_fit_a_short_period() {
    let changes = "protocol=dafn&channel=wifi&routing=shortest&relocation.period=3&battery=inf&duration=20&workload.interval=5";
    let metrics = crate::run(&crate::scenario("leu", changes));
    assert!(metrics.neighbour_hit_ratio > Some(0.05), "{:?}", metrics.neighbour_hit_ratio);
}
