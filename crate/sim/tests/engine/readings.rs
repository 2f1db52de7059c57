//! The settings that read a paper another way, each on a network worked by hand.

use hopcache_sim::Simulation;

use crate::drawing::*;
use crate::{assert_close, scenario};

fn scores(run: &Run, node: u32) -> Vec<f64> {
    run.node(node).cache.iter().map(|entry| entry.score.unwrap()).collect()
}

// Item 1 is asked for at 10 s, evicted at 20 s, and asked for again at 30 s.
#[test]
fn a_window_can_outlast_eviction_and_can_start_at_time_0() {
    let asks = "cache.size=1&events=10:ask:0:1;20:ask:0:2;30:ask:0:1";
    for (reading, rate) in [
        ("", 1.0 / 20.0),
        ("window.history=all", 2.0 / 40.0),
        ("window.short=origin", 2.0 / 50.0),
        ("window.history=all&window.size=3", 2.0 / 40.0),
        ("window.history=all&window.size=3&window.short=origin", 3.0 / 50.0),
    ] {
        let policy = "policy=custom&custom.admit=1&custom.score=popularity";
        let mut run = Run::new(&draw(&line(1), &format!("{policy}&{asks}&{reading}")));
        run.at(50.0);
        assert_close(scores(&run, 0)[0], rate);
    }
}

// 0 - 1 - S(2). Node 0 asked for item 7 at 10 s and has lost it; node 1 has held it since 30 s.
#[test]
fn ecorp_can_weigh_a_neighbour_by_that_neighbours_own_window() {
    let asks = "protocol=zone&cache.size=1&events=10:ask:0:7;20:ask:0:8;30:ask:1:7";
    let own = (BROADCAST + HEAR + ITEM_HOP) / 20.0;
    for (reading, neighbours_rate) in [
        ("window.history=all", 1.0 / 20.0),
        ("window.history=all&window.neighbours=own", 1.0 / 40.0),
        ("window.neighbours=own", 0.0),
    ] {
        let mut run = Run::new(&draw(&line(2), &format!("{asks}&{reading}")));
        run.at(50.0);
        assert_close(scores(&run, 1)[0] / 1e3, own + neighbours_rate * ITEM_HOP);
    }
}

#[test]
fn sxo_ranks_by_the_truth_or_by_the_estimate() {
    let asks = "policy=sxo&events=10:ask:0:4;20:ask:0:0;30:ask:0:9";
    for (order, ranks) in [("known", [5.0, 1.0, 10.0]), ("estimated", [3.0, 2.0, 1.0])] {
        let mut run = Run::new(&draw(&line(1), &format!("{asks}&sxo.order={order}")));
        run.at(50.0);
        assert_eq!(scores(&run, 0), ranks.map(|rank| -1000.0 * rank));
    }
}

#[test]
fn a_new_item_that_competes_is_kept_only_if_it_beats_one_in_the_cache() {
    let scheme = "protocol=zone&popularity=known&workload.zipf=1&admission=compete&cache.size=2";
    let asks = "events=10:ask:0:2;20:ask:0:4;30:ask:0:6;40:ask:0:3";
    for policy in ["ecorp-dp", "ecorp-greedy", "sxo", "pacs"] {
        let mut run = Run::new(&draw(&line(1), &format!("{scheme}&policy={policy}&{asks}")));
        assert!(run.at(30.0).ends_with("Refused at 0"), "{policy}");
        assert!(run.at(40.0).ends_with("Stored at 0 for 4"), "{policy}");
    }
}

// S(4) - 0 - 1 - 2, and 3 is beside 1 until it leaves. Node 1's index names node 3.
#[test]
fn dpip_asks_the_source_or_its_zone_when_the_indexed_buddy_has_left() {
    let places = [(200.0, 320.0), (400.0, 320.0), (600.0, 320.0), (400.0, 100.0), (0.0, 320.0)];
    let asks = "protocol=dpip&events=10:ask:2:7;20:ask:3:7;25:move:3:1400:0;30:ask:1:7";
    for (left, ending) in [("source", "Source in 2"), ("search", "Neighbour in 1")] {
        let mut run = Run::new(&draw(&places, &format!("{asks}&dpip.left={left}")));
        assert!(run.at(30.0).contains(ending), "{left}");
    }
}

const PAIR: &str = "protocol=dafn&items.count=10&workload.zipf=1&cache.size=2";

#[test]
fn only_the_first_replicas_can_be_free() {
    let changes = format!("{PAIR}&relocation.first_fill=free&events=50:move:0:400:200");
    let mut run = Run::new(&draw(&line(2), &changes));
    assert!(!run.at(0.0).contains("Replica"));
    assert_eq!((run.cache(0), run.cache(1)), (vec![0, 1], vec![2, 3]));
    assert!(run.at(100.0).contains("Replica 2>1"));
}

#[test]
fn a_probe_finds_a_shared_replica_and_otherwise_the_source_is_asked() {
    let changes = format!("{PAIR}&relocation.lookup=probe&events=10:ask:0:3;20:ask:0:5");
    let mut run = Run::new(&draw(&line(2), &changes));
    assert!(run.at(10.0).starts_with("Search 0*1; Ack 1>0; Request 0>1; Data 1>0; Neighbour"));
    assert!(run.at(20.0).starts_with("Search 0*1; Request 0>1; Request 1>2; Data 2>1"));
}

#[test]
fn a_moving_source_keeps_the_nodes_speed_and_leaves_their_paths_alone() {
    let places = |mobile: bool, time: f64| {
        let world = scenario("leu", &format!("sources.mobile={mobile}"));
        let mut simulation = Simulation::new(&world).unwrap();
        simulation.run_until(time);
        simulation.snapshot().nodes.iter().map(|node| (node.x, node.y)).collect::<Vec<_>>()
    };
    let (before, after) = (places(true, 1.0), places(true, 2.0));
    assert_close((after[50].0 - before[50].0).hypot(after[50].1 - before[50].1), 6.0);
    assert_eq!(after[..50], places(false, 2.0)[..50]);
}
