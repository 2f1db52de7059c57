//! Rows for requests and nodes, and the measures of how results spread.

use hopcache_sim::metrics::{Ending, Failure, Outcome, RequestRecord};
use hopcache_sim::{Metrics, Scenario, Simulation};
use proptest::prelude::*;

use crate::drawing::*;
use crate::properties::{runner, worlds};
use crate::{assert_close, run, scenario};

/// Takes the rows as they come, as a program that streams them does.
fn record(scenario: &Scenario) -> (Simulation, Vec<RequestRecord>) {
    let (mut simulation, mut rows) = (Simulation::new(scenario).unwrap(), Vec::new());
    simulation.start_recording().unwrap();
    while !simulation.finished() {
        simulation.run_for(50, f64::INFINITY);
        rows.extend(simulation.take_records());
    }
    (simulation, rows)
}

// 0 - 1 - S(2), and 3 m beyond anybody's range
#[test]
fn a_row_has_what_its_request_cost_and_a_node_what_it_did() {
    for channel in ["ideal", "timed"] {
        let events = "events=5:ask:1:7;10:ask:0:7;20:ask:0:8;25:move:0:0:900;30:ask:0:9";
        let changes = format!("channel={channel}&protocol=lce&warmup=8&{events}");
        let (simulation, rows) = record(&draw(&line(2), &changes));
        let told = rows
            .iter()
            .map(|it| (it.request, it.outcome, it.provider, it.hops, it.sent_bytes, it.y));
        let expected = [
            (1, Ending::Served(Outcome::Neighbour), Some(1), Some(1), 1032, Some(0.0)),
            (2, Ending::Served(Outcome::Source), Some(2), Some(2), 2064, Some(0.0)),
            (3, Ending::Failed(Failure::Partition), None, None, 0, Some(900.0)),
        ];
        assert_eq!(Vec::from_iter(told), expected);
        rows.iter()
            .zip([1.0, 2.0, 0.0])
            .for_each(|(row, hops)| assert_close(row.energy_uj, hops * (SMALL_HOP + ITEM_HOP)));
        let nodes = simulation.node_records();
        let did = nodes
            .iter()
            .map(|it| (&*it.class, it.requests, it.served, it.relayed, it.copies_served));
        assert_eq!(
            Vec::from_iter(did),
            [("default", 3, 2, 0, 0), ("default", 0, 0, 2, 1), ("source", 0, 0, 0, 1)]
        );
        assert_close(nodes[2].energy_uj.total(), 372.0 + 2354.0);
    }
}

fn check_sums(metrics: &Metrics, simulation: &Simulation, rows: &[RequestRecord]) {
    let served = Vec::from_iter(rows.iter().filter_map(|row| row.hops.zip(row.latency_ms)));
    assert_eq!((rows.len() as u64, served.len() as u64), (metrics.requests, metrics.served));
    for (hops, count) in (0..).zip(&metrics.hop_counts) {
        assert_eq!(served.iter().filter(|it| it.0 == hops).count() as u64, *count);
    }
    let mut quicker = 0;
    for (longest, count) in &metrics.latency_counts {
        quicker += count;
        assert_eq!(served.iter().filter(|it| it.1 <= *longest).count() as u64, quicker);
    }
    assert_eq!(quicker, metrics.served);
    let nodes = simulation.node_records();
    for node in &nodes {
        assert_eq!(rows.iter().filter(|row| row.node == node.node).count() as u64, node.requests);
    }
    let spent: f64 = nodes.iter().map(|node| node.energy_uj.total()).sum();
    metrics
        .energy_uj
        .into_iter()
        .for_each(|each| assert_close(spent, each * metrics.requests as f64));
    let map = metrics.served_map.as_ref().unwrap();
    assert_eq!(map.served.iter().sum::<u32>() as u64, metrics.served);
}

#[test]
fn rows_add_up_to_the_results_and_change_none() {
    let schemes = [
        "channel=ideal",
        "protocol=dpip&channel=wifi&routing=aodv",
        "protocol=spray&channel=timed&timeout=30",
    ];
    for (scheme, seed) in schemes.into_iter().zip(1..) {
        let check = |world| {
            let scenario = scenario("lim", &format!("{world}&{scheme}&warmup=20&served_map=true"));
            let (simulation, rows) = record(&scenario);
            prop_assert_eq!(&simulation.metrics(), &run(&scenario));
            check_sums(&simulation.metrics(), &simulation, &rows);
            Ok(())
        };
        runner(15, seed).run(&worlds(), check).unwrap();
    }
}

#[test]
fn where_all_traffic_is_for_requests_their_energy_is_all_there_is() {
    let (simulation, rows) = record(&scenario("lim", "warmup=2000&duration=9000"));
    let metrics = simulation.metrics();
    assert_close(
        rows.iter().map(|row| row.energy_uj).sum(),
        metrics.energy_uj.unwrap() * metrics.requests as f64,
    );
}

// 0 - S(2), and 1 cut off
#[test]
fn fairness_and_the_map_tell_a_lucky_node_from_an_unlucky_one() {
    let changes = "protocol=direct&served_map=true&events=1:ask:0:1;2:ask:0:2;3:ask:1:1";
    let metrics = run(&draw(&[(0.0, 0.0), (1999.0, 1999.0), (100.0, 0.0)], changes));
    assert_eq!((metrics.service_fairness, metrics.service_worst_tenth_pct), (Some(0.5), Some(0.0)));
    assert_eq!((metrics.energy_fairness, metrics.energy_worst_tenth_pct), (Some(0.5), Some(100.0)));
    let map = metrics.served_map.unwrap();
    assert_eq!([0, 575].map(|cell| (map.requests[cell], map.served[cell])), [(2, 2), (1, 0)]);
}
