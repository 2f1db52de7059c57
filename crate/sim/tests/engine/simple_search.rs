//! Simple Search and the direct protocol.

use crate::assert_close;
use crate::drawing::*;

// 0 - 1 - 2 - S(3)
#[test]
fn a_search_floods_acks_confirms_and_replies() {
    let mut run = Run::new(&draw(&line(3), "gamma=3&events=10:ask:0:7"));
    assert_eq!(
        run.at(10.0),
        "Search 0*1; Search 1*2; Search 2*3; Ack 3>2; Ack 2>1; Ack 1>0; Confirm 0>1; Confirm 1>2; \
         Confirm 2>3; Data 3>2; Data 2>1; Data 1>0; Source in 3; Stored at 0"
    );
    assert_close(run.energy(), 3.0 * BROADCAST + 5.0 * HEAR + 6.0 * SMALL_HOP + 3.0 * ITEM_HOP);
    let relay = run.node(1).energy_uj;
    assert_close(relay.search, BROADCAST + 2.0 * HEAR + SMALL_HOP);
    assert_close(relay.request, SMALL_HOP);
    assert_close(relay.data, ITEM_HOP);
    // Nine hops of 32 B and three of 1000 B, at 2 Mbit/s.
    assert_close(run.0.run().latency_ms.unwrap(), 9.0 * 0.128 + 3.0 * 4.0);
}

#[test]
fn the_hop_limit_is_the_distance_of_the_farthest_answer() {
    let outcome =
        |limit| Run::new(&draw(&line(3), &format!("hop_limit={limit}&events=10:ask:0:7"))).at(10.0);
    assert!(outcome("3").contains("Source in 3"));
    assert!(outcome("inf").contains("Source in 3"));
    assert_eq!(outcome("2"), "Search 0*1; Search 1*2; failed: HopLimit");
}

#[test]
fn a_holder_answers_instead_of_forwarding_and_only_far_items_are_admitted() {
    let mut run = Run::new(&draw(&line(3), "gamma=2&events=10:ask:1:7;20:ask:0:7;30:ask:1:7"));
    assert_eq!(
        run.at(20.0),
        "Search 0*1; Ack 1>0; Confirm 0>1; Data 1>0; Neighbour in 1; TooNear at 0"
    );
    assert_eq!(run.cost_at(30.0), (0.0, "Local in 0".into()));
    assert_eq!(run.0.holders(7), [1]);
}

//     1
//   /   \
//  0     3 - S(4)
//   \   /
//     2
#[test]
fn a_node_forwards_a_flood_once_but_pays_for_every_copy() {
    let diamond = [(0.0, 150.0), (150.0, 300.0), (150.0, 0.0), (300.0, 150.0), (500.0, 150.0)];
    let mut run = Run::new(&draw(&diamond, "policy=none&events=10:ask:0:7"));
    assert!(
        run.at(10.0)
            .starts_with("Search 0*1,2; Search 1*3; Search 2*; Search 3*4; Ack 4>3; Ack 3>1;")
    );
    assert_close(run.node(3).energy_uj.search, 2.0 * HEAR + BROADCAST + SMALL_HOP);
}

// 0 - 1 - 2 - 3 - S(4): node 2 has the holder and the source two hops away.
#[test]
fn both_ack_and_the_source_wins_a_tie_unless_told_otherwise() {
    let asks = "gamma=4&events=10:ask:0:7;20:ask:2:7";
    let mut run = Run::new(&draw(&line(4), asks));
    assert!(
        run.at(20.0).contains("Ack 4>3; Ack 3>2; Ack 0>1; Ack 1>2; Confirm 2>3; Confirm 3>4; Data")
    );
    assert!(
        Run::new(&draw(&line(4), &format!("search.tie=cache&{asks}")))
            .at(20.0)
            .contains("Remote in 2")
    );
}

#[test]
fn a_source_in_range_is_asked_without_a_search() {
    let mut run = Run::new(&draw(&line(1), "events=10:ask:0:7"));
    assert_eq!(run.at(10.0), "Request 0>1; Data 1>0; Source in 1; TooNear at 0");
}

#[test]
fn nodes_cut_off_from_the_source_still_serve_each_other() {
    let mut run = Run::new(&draw(
        &line(2),
        "policy=lru&events=10:ask:1:7;15:off:2;20:ask:0:7;30:ask:0:8;35:on:2;40:ask:0:8",
    ));
    assert!(run.at(20.0).contains("Neighbour in 1"));
    assert_eq!(run.at(30.0), "Search 0*1; Search 1*; failed: Partition");
    assert_eq!(run.0.snapshot().nodes[0].hops_to_source, None);
    assert!(run.at(40.0).contains("Source in 2"));
}

#[test]
fn direct_passes_a_relay_that_has_the_item() {
    let mut run = Run::new(&draw(&line(2), "protocol=direct&events=10:ask:1:7;20:ask:0:7"));
    let (energy, events) = run.cost_at(20.0);
    assert_eq!(events, "Request 0>1; Request 1>2; Data 2>1; Data 1>0; Source in 2; Stored at 0");
    assert_close(energy, 2.0 * (SMALL_HOP + ITEM_HOP));
}

#[test]
fn an_item_that_arrives_after_the_timeout_is_late() {
    // Two hops take 2 × (0.128 + 4) ms.
    let outcome = |timeout| {
        Run::new(&draw(&line(2), &format!("protocol=direct&timeout={timeout}&events=10:ask:0:7")))
            .at(10.0)
    };
    assert!(outcome("0.0082").contains("failed: Late"));
    assert!(outcome("0.0083").contains("Source in 2"));
}

#[test]
fn the_warm_up_fills_caches_but_is_not_counted() {
    let metrics =
        crate::run(&draw(&line(2), "policy=lru&warmup=15&events=10:ask:0:7;20:ask:0:7;30:ask:1:8"));
    assert_eq!((metrics.requests, metrics.local_hits, metrics.source_hits), (2, 1, 1));
    assert_eq!(metrics.hops, Some(0.5));
    assert_close(metrics.energy_uj.unwrap(), (SMALL_HOP + ITEM_HOP) / 2.0);
}

#[test]
fn bystanders_pay_for_overhearing_when_it_is_on() {
    let mut run =
        Run::new(&draw(&line(2), "protocol=direct&energy.overhearing=true&events=10:ask:1:7"));
    run.at(10.0);
    assert_close(run.node(0).energy_uj.overhearing, HEAR);
}
