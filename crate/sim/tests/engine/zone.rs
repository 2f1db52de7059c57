//! Chan's zone protocol and ECORP.

use crate::assert_close;
use crate::drawing::*;

// 0 - 1 - 2 - 3 - S(4)
#[test]
fn a_miss_in_the_zone_goes_to_the_first_holder_on_the_way() {
    let mut run = Run::new(&draw(&line(4), "protocol=zone&warmup=15&events=10:ask:2:7;20:ask:0:7"));
    assert_eq!(
        run.at(20.0),
        "Search 0*1; Request 0>1; Request 1>2; Data 2>1; Data 1>0; Remote in 2; Stored at 0"
    );
    assert_eq!(run.0.holders(7), [0, 2]);
    let metrics = run.0.run();
    assert_close(metrics.epq_uj.unwrap(), BROADCAST + HEAR + 2.0 * ITEM_HOP);
    assert_close(metrics.energy_uj.unwrap(), BROADCAST + HEAR + 2.0 * (SMALL_HOP + ITEM_HOP));
    assert_close(metrics.latency_ms.unwrap(), 50.0 + 2.0 * 4.128);
}

#[test]
fn one_neighbour_answers_however_many_hold_the_item() {
    let mut run =
        Run::new(&draw(&line(4), "protocol=zone&events=10:ask:2:7;11:ask:0:7;20:ask:1:7"));
    let (energy, events) = run.cost_at(20.0);
    assert_eq!(events, "Search 1*0,2; Data 0>1; Neighbour in 1; Stored at 1");
    assert_close(energy, BROADCAST + 2.0 * HEAR + ITEM_HOP);
}

#[test]
fn a_holder_that_has_left_is_not_heard_and_a_request_with_no_route_pays_its_broadcast() {
    let mut run =
        Run::new(&draw(&line(3), "protocol=zone&events=10:ask:1:7;15:move:1:0:1500;20:ask:0:7"));
    let (energy, events) = run.cost_at(20.0);
    assert_eq!(events, "Search 0*; lost at 0: Partition; failed: Partition");
    assert_close(energy, BROADCAST);
}

// 0 - 1 - 2 - 3 - S(4), two items asked for with equal chance. Node 1 holds both, and node 3 item 1.
// Without node 1's copy, nodes 0, 1 and 2 go 4, 3 and 2 hops for item 0, and 3, 2 and 1 for item 1.
#[test]
fn ecorp_benefit_is_eq_11_with_the_distances_after_eviction() {
    let changes =
        "protocol=zone&popularity=known&items.count=2&events=1:ask:3:1;2:ask:1:0;3:ask:1:1";
    let mut run = Run::new(&draw(&line(4), changes));
    run.0.run_until(10.0);
    let benefits: Vec<_> =
        run.node(1).cache.iter().map(|entry| entry.score.unwrap() / 1e3).collect();
    let zone = BROADCAST + 2.0 * HEAR;
    assert_close(benefits[0], 0.5 * (zone + 3.0 * ITEM_HOP) + 0.5 * (3.0 + 1.0) * ITEM_HOP);
    assert_close(benefits[1], 0.5 * (zone + 2.0 * ITEM_HOP) + 0.5 * 2.0 * ITEM_HOP);
}

// The same line with 200 more nodes far away, so that holders are looked up node by node.
#[test]
fn ecorp_benefit_is_the_same_in_a_large_network_and_a_large_cache() {
    let benefits = |extra: usize| {
        let mut places = line(4);
        places.splice(4..4, vec![(0.0, 1900.0); extra]);
        let asks =
            (0..150).map(|item| format!("{item}:ask:{}:{item};{item}.5:ask:1:{item}", item % 4));
        let changes =
            format!("protocol=zone&cache.size=150&events={}", asks.collect::<Vec<_>>().join(";"));
        let mut run = Run::new(&draw(&places, &changes));
        run.0.run_until(200.0);
        run.node(1).cache.iter().map(|entry| entry.score.unwrap()).collect::<Vec<_>>()
    };
    let small = benefits(0);
    assert_eq!(small, benefits(200));
    // Item 131, the 132nd stored, is at node 3 and was fetched 68.5 s ago.
    assert_close(small[131] / 1e3, (BROADCAST + 2.0 * HEAR + 4.0 * ITEM_HOP) / 68.5);
}

// 0 - S(1). Freeing 100 B, the items of 100 B and 900 B are worth 1377/20 and 3297/90 µJ a second.
#[test]
fn the_exact_method_and_greedy_can_both_prefer_one_large_victim() {
    for policy in ["ecorp-dp", "ecorp-greedy"] {
        let changes = format!(
            "protocol=zone&policy={policy}&cache.size=1000B&events=10:ask:0:1;80:ask:0:0;100:ask:0:2"
        );
        let mut run = Run::new(&with_sizes(draw(&line(1), &changes), &[100, 900, 100]));
        assert!(run.at(100.0).ends_with("Stored at 0 for 1"), "{policy}");
    }
}
