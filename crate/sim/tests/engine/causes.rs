//! Why a request failed, which means the same on both channels.

use std::collections::BTreeSet;

use hopcache_sim::metrics::Failure;
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation};

use crate::drawing::*;
use crate::{assert_close, run, scenario};

fn trace(scenario: &Scenario) -> Vec<TraceEvent> {
    let mut simulation = Run::new(scenario).0;
    simulation.run();
    simulation.take_trace()
}

fn failures(trace: &[TraceEvent]) -> impl Iterator<Item = (u32, Failure)> {
    trace.iter().filter_map(|event| match *event {
        TraceEvent::Failed { request, cause, .. } => Some((request, cause)),
        _ => None,
    })
}

// 0 - 1 - 2 - 3 - S(4). Node 3 takes item 7, and then the source is switched off.
#[test]
fn without_a_source_the_cause_tells_whether_a_copy_could_be_reached() {
    let cases = [
        ("protocol=simple-search&hop_limit=2", 7, Failure::HopLimit),
        ("protocol=simple-search&hop_limit=2", 8, Failure::Partition),
        ("protocol=simple-search&hop_limit=9", 8, Failure::Partition),
        ("protocol=zone", 7, Failure::Overlooked),
        ("protocol=zone", 8, Failure::Partition),
        ("protocol=dpip&zone.wait=0", 7, Failure::Overlooked),
        // Its copies are nobody else's to use.
        ("protocol=direct", 7, Failure::Partition),
    ];
    for (scheme, item, cause) in cases {
        for channel in ["ideal", "wifi", "wifi&routing=dsdv"] {
            let events = format!("events=100:ask:3:7;110:off:4;400:ask:0:{item}");
            let changes = format!("policy=lru&{scheme}&channel={channel}&{events}");
            let causes: Vec<_> = failures(&trace(&draw(&line(4), &changes))).collect();
            assert_eq!(causes, [(1, cause)], "{changes}");
        }
    }
}

/// Whether the picture of the network shows a way from the node to a source or a shared copy.
fn can_reach(simulation: &Simulation, node: u32, item: u32) -> bool {
    let (snapshot, mut island) = (simulation.snapshot(), BTreeSet::from([node]));
    while let Some(link) =
        snapshot.links.iter().find(|[a, b]| island.contains(a) != island.contains(b))
    {
        island.extend(link);
    }
    island.into_iter().filter_map(|other| simulation.inspect(other)).any(|other| {
        other.source || other.cache.iter().any(|copy| copy.item == item && copy.shared)
    })
}

#[test]
fn a_failure_is_a_partition_exactly_if_nothing_could_be_reached_when_it_was_asked() {
    let world = "nodes=30&area.width=1400&area.height=1400&mobility.speed_max=9&items.count=60&\
        cache.size=4&workload.interval=40&warmup=0&duration=300&hop_limit=2&gamma=1";
    let mut causes = BTreeSet::new();
    for protocol in ["simple-search", "zone", "ixp", "dpip", "cache-path", "direct", "dafn"] {
        for channel in ["ideal", "wifi", "wifi&routing=dsdv"] {
            let world = scenario("lim", &format!("{world}&protocol={protocol}&channel={channel}"));
            let (trace, mut again) = (trace(&world), Simulation::new(&world).unwrap());
            let failed: Vec<_> = failures(&trace).collect();
            for event in &trace {
                let TraceEvent::Ask { time, request, node, item } = *event else { continue };
                let Some((_, cause)) = failed.iter().find(|it| it.0 == request) else { continue };
                again.run_until(time.next_down());
                let cut_off = !can_reach(&again, node, item);
                assert_eq!(*cause == Failure::Partition, cut_off, "{world:?} {event:?}");
                causes.insert(format!("{cause:?}"));
            }
        }
    }
    assert!(causes.len() >= 4, "{causes:?}");
}

#[test]
fn a_long_way_to_a_copy_is_no_partition() {
    for (item, expected) in [(7, "failed: HopLimit"), (8, "failed: Partition")] {
        let events = format!("events=1:ask:1499:7;2:off:1500;3:ask:0:{item}");
        let mut run = Run::new(&draw(&line(1500), &format!("policy=lru&{events}")));
        assert!(run.at(3.0).ends_with(expected));
    }
}

#[test]
fn a_protocol_that_falls_back_to_the_source_never_fails_by_the_hop_limit() {
    for protocol in ["dpip", "zone"] {
        let changes = format!("protocol={protocol}&zone.wait=0&warmup=0&duration=600");
        let metrics = run(&scenario("young", &changes));
        assert!(metrics.served < metrics.requests);
        assert_eq!(metrics.fail_hop_limit, 0);
    }
}

#[test]
fn energy_per_served_request_charges_failures_to_the_requests_that_were_served() {
    let changes = "protocol=zone&events=10:ask:0:7;20:off:1;30:ask:0:8";
    let metrics = run(&draw(&line(1), changes));
    let spent = BROADCAST + HEAR + SMALL_HOP + ITEM_HOP + BROADCAST;
    assert_close(metrics.energy_uj.unwrap(), spent / 2.0);
    assert_close(metrics.energy_per_served_uj.unwrap(), spent);
}
