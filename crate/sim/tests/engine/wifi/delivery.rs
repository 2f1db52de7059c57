//! Messages that get through.

use super::*;

#[test]
fn latency_is_the_sum_of_the_exchanges() {
    let asks: Vec<_> = (0..300).map(|item| format!("{item}:ask:0:{item}")).collect();
    let run = Run::of(&drawn(CHAIN, &asks.join(";"), ""));
    // A mean exchange takes 5748 µs with 1000 bytes, and 3920 µs less with 20. The last ACK is not
    // waited for.
    let expected = (3.0 * 5748.0 + 3.0 * 1828.0 - 314.0) / 1000.0;
    assert_eq!(run.endings(), [Ok(3); 300]);
    assert!(
        (run.metrics.latency_ms.unwrap() - expected).abs() < 0.1,
        "{:?}",
        run.metrics.latency_ms
    );
}

#[test]
fn on_a_quiet_chain_every_protocol_finds_what_it_finds_on_the_ideal_channel() {
    let events = "200:ask:1:7;210:ask:0:7;220:ask:2:7;230:ask:0:8;240:ask:1:8;250:ask:0:7";
    for protocol in crate::instant_protocols() {
        let settings =
            format!("protocol={} cache.size=8 items.count=20 workload.zipf=1", protocol.name);
        let scenario = drawn(CHAIN, events, &settings);
        let ideal = Run::of(&with(scenario.clone(), "channel=ideal")).endings();
        for routing in ["routing=shortest", "routing=dsdv"] {
            assert_eq!(
                Run::of(&with(scenario.clone(), routing)).endings(),
                ideal,
                "{settings} {routing}"
            );
        }
    }
}

#[test]
fn frames_that_need_no_retry_cost_what_they_cost_on_the_ideal_channel() {
    for protocol in ["direct", "simple-search"] {
        let scenario =
            drawn(CHAIN, "1:ask:0:7", &format!("protocol={protocol} energy.overhearing=true"));
        let ideal = Run::of(&with(scenario.clone(), "channel=ideal"));
        assert_eq!(Run::of(&scenario).metrics.energy_uj, ideal.metrics.energy_uj, "{protocol}");
    }
}

#[test]
fn dsdv_updates_are_charged_as_routing() {
    let run = Run::of(&drawn(&CHAIN[..2], "0:ask:0:7", "routing=dsdv duration=10"));
    // Each node's first dump holds its own route alone: 12 bytes, sent once and heard once.
    assert_eq!(run.sends(MessageKind::Routing).len(), 2);
    assert_eq!(run.metrics.energy_routing_uj, Some(2.0 * (1.9 * 12.0 + 266.0 + 0.5 * 12.0 + 56.0)));
}

#[test]
fn a_flood_is_passed_on_once_by_each_node_and_answered_along_its_way() {
    let run = Run::of(&drawn(CHAIN, "1:ask:0:7", "protocol=simple-search"));
    let outward = [(0, vec![1]), (1, vec![2]), (2, vec![3])];
    let homeward = [(3, vec![2]), (2, vec![1]), (1, vec![0])];
    assert_eq!(run.sends(MessageKind::Search), outward);
    assert_eq!(run.sends(MessageKind::Ack), homeward);
    assert_eq!(run.sends(MessageKind::Confirm), outward);
    assert_eq!(run.sends(MessageKind::Data), homeward);
}

#[test]
fn jitter_keeps_hidden_relays_of_a_flood_apart() {
    //     1
    //   /   \
    //  0     3 (source)      1 and 2 do not sense each other.
    //   \   /
    //     2
    let diamond = [[0.0, 150.0], [150.0, 0.0], [150.0, 300.0], [300.0, 150.0]];
    let asks: Vec<_> = (0..100).map(|item| format!("{}:ask:0:{item}", 3 * item)).collect();
    let lost = |jitter| {
        let settings = format!("protocol=simple-search wifi.sense_factor=1 wifi.jitter={jitter}");
        Run::of(&drawn(&diamond, &asks.join(";"), &settings)).metrics.fail_collision
    };
    // A search lasts longer than the longest backoff, and 8% of the default jitter.
    assert_eq!(lost(0.0), 100);
    assert!((5..30).contains(&lost(0.01)), "{}", lost(0.01));
}

#[test]
fn frames_cross_the_edge_of_a_torus() {
    let endings = |wrap| {
        let settings = format!(
            "protocol=direct nodes=1 area.wrap={wrap} workload.interval=inf warmup=0 duration=99 \
             events=0:move:0:50:100;0:move:1:1450:100;50:ask:0:7"
        );
        Run::of(&with(Scenario::preset("young").unwrap(), &settings)).endings()
    };
    assert_eq!(endings(true), [Ok(1)]);
    assert_eq!(endings(false), [Err(Failure::Partition)]);
}

#[test]
fn dsdv_takes_a_request_to_the_nearest_of_several_sources() {
    // 3 (source) - 0 - 1 - 2 - 4 (source)
    let settings = "protocol=direct nodes=3 sources.count=2 workload.interval=inf warmup=0 duration=300 \
        events=0:move:3:0:0;0:move:0:200:0;0:move:1:400:0;0:move:2:600:0;0:move:4:800:0;200:ask:0:7;210:ask:2:7";
    let run = Run::of(&with(Scenario::preset("young").unwrap(), settings));
    assert_eq!(run.sends(MessageKind::Data), [(3, vec![0]), (4, vec![2])]);
}

#[test]
fn five_packets_wait_for_a_route_and_the_oldest_make_room() {
    let asks: Vec<_> = (0..7).map(|item| format!("0:ask:0:{item}")).collect();
    let run = Run::of(&drawn(CHAIN, &asks.join(";"), "routing=dsdv timeout=100"));
    assert_eq!(run.drops(), [(0, Failure::Stale); 2]);
    assert_eq!((run.metrics.served, run.metrics.fail_stale), (5, 2));
}
