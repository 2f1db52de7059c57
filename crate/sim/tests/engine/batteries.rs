//! Nodes that run out.

use hopcache_sim::snapshot::Status;

use crate::assert_close;
use crate::drawing::*;

// 0 - 1 - S(2). Relaying one fetch costs node 1 4096.8 µJ, and it has 6000.
#[test]
fn a_drained_relay_finishes_its_frame_and_then_stops_relaying_and_asking() {
    let mut run = Run::new(&draw(
        &line(2),
        "protocol=direct&policy=none&battery=0.006&events=10:ask:0:1;20:ask:0:2;30:ask:0:3;40:ask:1:3",
    ));
    assert!(run.at(20.0).ends_with("Data 1>0; Source in 2; NoCache at 0; 1 dies"));
    assert_eq!((run.node(1).status, run.node(1).battery_j), (Status::Drained, Some(0.0)));
    assert_close(run.node(1).energy_uj.total(), 6000.0);
    assert_eq!(run.at(30.0), "lost at 0: Partition; failed: Partition");
    assert_eq!(run.at(40.0), "");

    let metrics = run.0.run();
    assert_eq!((metrics.requests, metrics.first_death_s, metrics.live_nodes), (3, Some(20.0), 1));
    assert_eq!((metrics.served_by_first_death, metrics.half_dead_s), (Some(2.0), Some(20.0)));
}

#[test]
fn a_relay_drained_by_receiving_loses_the_message() {
    let mut run = Run::new(&draw(&line(2), "protocol=direct&battery=0.0015&events=10:ask:0:1"));
    assert_eq!(
        run.at(10.0),
        "Request 0>1; Request 1>2; Data 2>1; lost at 1: Dead; 1 dies; failed: Dead"
    );
}

#[test]
fn a_drained_holder_serves_nobody() {
    // Its fetch costs node 1 1370.8 µJ, and hearing the search takes the rest.
    let mut run =
        Run::new(&draw(&line(2), "policy=lru&battery=0.0014&events=10:ask:1:7;20:ask:0:7"));
    assert_eq!(run.at(20.0), "Search 0*1; 1 dies; lost at 1: Dead; failed: Dead");
}

#[test]
fn idling_drains_a_battery_at_the_solved_instant() {
    let mut run = Run::new(&draw(
        &line(2),
        "protocol=direct&battery=0.01&energy.idle=0.0001&events=10:ask:1:7",
    ));
    let deaths = run.0.run().deaths;
    assert_eq!([deaths[0].node, deaths[1].node], [1, 0]);
    assert_close(deaths[0].time, (10_000.0 - 1370.8) / 100.0);
    assert_close(deaths[1].time, 100.0);
    assert_close(run.node(1).energy_uj.idle, 10_000.0 - 1370.8);
    assert_eq!(run.node(2).energy_uj.idle, 0.0);
}

#[test]
fn waiting_out_the_last_request_adds_no_idling_and_no_deaths() {
    let changes = "channel=wifi&timeout=600&energy.idle=1&battery=1200&events=1:off:1;999:ask:0:7";
    let metrics = crate::run(&draw(&line(1), changes));
    assert_eq!((metrics.requests, metrics.time, metrics.first_death_s), (1, 1000.0, None));
    assert_eq!(metrics.energy_idle_uj, Some(1e9));
}
