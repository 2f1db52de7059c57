//! IXP and DPIP.

use crate::assert_close;
use crate::drawing::*;

// 0 - 1 - 2 - S(4)
//     |
//     3
const TEE: [(f64, f64); 5] =
    [(0.0, 200.0), (200.0, 200.0), (400.0, 200.0), (200.0, 0.0), (600.0, 200.0)];

fn ixp(changes: &str) -> Run {
    Run::new(&draw(&TEE, &format!("protocol=ixp&{changes}")))
}

fn dpip(changes: &str) -> Run {
    Run::new(&draw(&TEE, &format!("protocol=dpip&{changes}")))
}

#[test]
fn ixp_announces_a_stored_item_and_a_buddy_fetches_it_directly() {
    let mut run = ixp("events=10:ask:3:7;20:ask:1:7");
    assert!(run.at(10.0).ends_with("Source in 3; Stored at 3; Index 3*1"));
    assert_eq!(run.index(1), [(7, 3, false)]);
    let (energy, events) = run.cost_at(20.0);
    assert_eq!(events, "Request 1>3; Data 3>1; Neighbour in 1; Stored at 1; Index 1*0,2,3");
    assert_close(energy, SMALL_HOP + ITEM_HOP + BROADCAST + 3.0 * HEAR);
    assert_close(run.node(1).energy_uj.upkeep, HEAR + BROADCAST);
}

#[test]
fn a_relay_redirects_to_its_buddy() {
    let mut run = ixp("events=10:ask:3:7;20:ask:0:7");
    assert_eq!(
        run.at(20.0),
        "Request 0>1; Request 1>3; Data 3>1; Data 1>0; Remote in 2; Stored at 0; Index 0*1"
    );
    assert_eq!(run.index(1), [(7, 0, false)]);
}

#[test]
fn a_holder_that_has_left_the_zone_is_forgotten_at_no_cost() {
    let mut run = ixp("events=10:ask:3:7;15:move:3:0:1500;20:ask:1:7");
    assert!(run.at(20.0).starts_with("Request 1>2; Request 2>4; Data"));
    assert_eq!(run.index(1), []);
}

// Node 3 is away when it replaces item 7, so node 1 misses the news.
#[test]
fn a_stale_entry_costs_a_detour_and_a_request_is_redirected_only_once() {
    let mut run =
        ixp("cache.size=1&events=10:ask:3:7;11:move:3:600:0;12:ask:3:8;13:move:3:200:0;20:ask:0:7");
    run.0.run_until(19.0);
    assert_eq!(run.index(1), [(7, 3, true)]);
    assert!(
        run.at(20.0).starts_with(
            "Request 0>1; Request 1>3; Request 3>1; Request 1>2; Request 2>4; Data 4>2"
        )
    );
}

#[test]
fn an_eviction_clears_the_entry_and_lowers_the_count() {
    let mut run = ixp("cache.size=1&events=10:ask:1:7;20:ask:3:7;30:ask:3:8");
    run.at(20.0);
    assert_eq!(run.node(1).cache[0].score, Some(-1.0));
    run.at(30.0);
    assert_eq!(run.node(1).cache[0].score, Some(0.0));
    assert_eq!(run.index(1), [(8, 3, false)]);
}

#[test]
fn the_item_that_most_buddies_took_since_is_evicted_and_else_the_oldest() {
    let mut run = ixp("cache.size=2&events=1:ask:1:1;2:ask:1:2;3:ask:0:2;10:ask:1:3;20:ask:1:4");
    assert!(run.at(10.0).contains("Stored at 1 for 2"));
    assert!(run.at(20.0).contains("Stored at 1 for 1"));
}

#[test]
fn a_wider_zone_hears_the_index_and_fetches_over_several_hops() {
    let mut run = ixp("zone.radius=2&events=10:ask:3:7;20:ask:2:7");
    assert!(run.at(10.0).ends_with("Index 3*1; Index 1*0,2"));
    assert!(run.at(20.0).starts_with("Request 2>1; Request 1>3; Data 3>1; Data 1>2; Remote in 2"));
}

#[test]
fn dpip_waits_for_its_zone_then_asks_the_source_and_sends_no_index() {
    let mut run = dpip("events=10:ask:1:7");
    let (energy, events) = run.cost_at(10.0);
    assert_eq!(
        events,
        "Search 1*0,2,3; Request 1>2; Request 2>4; Data 4>2; Data 2>1; Source in 2; Stored at 1"
    );
    assert_close(energy, BROADCAST + 3.0 * HEAR + 2.0 * (SMALL_HOP + ITEM_HOP));
    assert_eq!(run.index(0), [(7, 1, false)]);
    assert_close(run.0.run().latency_ms.unwrap(), 50.0 + 2.0 * 4.128);
}

#[test]
fn a_peripheral_buddy_names_a_holder_beyond_the_zone() {
    let mut run = dpip("events=10:ask:3:7;20:ask:0:7");
    assert_eq!(
        run.at(20.0),
        "Search 0*1; Ack 1>0; Request 0>1; Request 1>3; Data 3>1; Data 1>0; Remote in 2; Stored at 0"
    );
}

#[test]
fn the_srg_finds_a_holder_that_moved_in_unannounced() {
    let mut run = dpip("events=10:ask:3:7;15:move:3:0:400;16:off:1;20:ask:0:7");
    assert_eq!(
        run.at(20.0),
        "Search 0*3; Ack 3>0; Request 0>3; Data 3>0; Neighbour in 1; Stored at 0"
    );
}

#[test]
fn a_direct_request_announces_the_copy_to_the_buddy_alone() {
    let mut run = dpip("events=10:ask:3:7;20:ask:1:7");
    assert_eq!(run.at(20.0), "Request 1>3; Data 3>1; Neighbour in 1; Stored at 1");
    assert_eq!((run.index(3), run.index(0)), (vec![(7, 1, false)], vec![]));
}

#[test]
fn a_failed_fetch_leaves_its_announcement_behind() {
    let mut run = dpip("events=5:off:4;10:ask:0:7;15:on:4;20:ask:1:7");
    assert!(run.at(10.0).ends_with("failed: Partition"));
    assert_eq!(run.index(1), [(7, 0, true)]);
    assert!(run.at(20.0).starts_with("Request 1>0; Request 0>1; Request 1>2; Request 2>4; Data"));
}

#[test]
fn a_full_index_forgets_its_older_half() {
    let mut run = ixp("index.size=4&events=1:ask:0:1;2:ask:0:2;3:ask:0:3;4:ask:0:4;5:ask:0:5");
    run.at(5.0);
    assert_eq!(run.index(1), [(4, 0, false), (5, 0, false)]);
}

#[test]
fn a_request_to_a_buddy_is_not_redirected_and_keeps_its_announcement() {
    let mut run = dpip("zone.radius=2&events=10:ask:3:7;20:ask:2:7");
    assert!(run.at(20.0).starts_with("Request 2>1; Request 1>3; Data"));
    assert_eq!(run.index(3), [(7, 2, false)]);
}

#[test]
fn under_an_admission_rule_dpip_announces_only_what_it_has_stored() {
    let mut run = dpip("policy=tds-n&gamma=3&events=10:ask:1:7;20:ask:0:8");
    assert!(run.at(10.0).ends_with("TooNear at 1"));
    assert_eq!(run.index(0), []);
    assert!(run.at(20.0).ends_with("Stored at 0; Index 0*1"));
}

// The redirect's last stretch is one hop, but the requester is two away.
#[test]
fn a_redirected_request_is_served_at_the_requesters_distance() {
    let mut run = ixp("policy=tds-d&gamma=1&events=10:ask:3:7;20:ask:0:7");
    run.at(20.0);
    assert_eq!(run.node(3).cache[0].hops, 2);
}

#[test]
fn a_direct_request_keeps_its_announcement_after_a_miss_and_a_redirect() {
    // Node 3 drops item 7 out of earshot, so node 1 sends the request there in vain.
    let away = "cache.size=1&events=10:ask:3:7;11:move:3:600:0;12:ask:3:8";
    let mut run = dpip(&format!("{away};13:move:3:300:0;20:ask:1:7"));
    assert!(run.at(20.0).starts_with("Request 1>3; Request 3>2; Request 2>4"));
    assert_eq!(run.index(2), [(7, 1, false)]);

    // Node 0's index names node 2, which has left; node 1's names node 3.
    let left = "events=10:ask:2:7;11:move:0:0:900;12:ask:3:7;13:move:0:0:200;14:move:2:1500:0";
    let mut run = dpip(&format!("zone.radius=2&{left};15:move:4:400:200;20:ask:0:7"));
    assert!(run.at(20.0).starts_with("Request 0>1; Request 1>3; Data"));
    assert_eq!(run.index(3), [(7, 0, false)]);
}
