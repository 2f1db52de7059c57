//! Each cause of failure, and where the trace shows the loss.

use super::*;

/// ```text
/// 0 - 1 - 3 (source)      2 is far away, until it takes the place of 1.
/// ```
const SPARE: &[[f64; 2]] = &[[0.0, 0.0], [200.0, 0.0], [5000.0, 0.0], [400.0, 0.0]];
const SWAP: &str = "200:move:1:7000:0;200:move:2:200:0";

#[test]
fn a_route_through_a_node_that_has_left_is_stale_until_dsdv_mends_it() {
    let scenario = drawn(SPARE, &format!("190:ask:0:1;{SWAP};200.1:ask:0:2;390:ask:0:3"), "");
    let run = Run::of(&with(scenario.clone(), "routing=dsdv"));
    assert_eq!(run.endings(), [Ok(2), Err(Failure::Stale), Ok(2)]);
    assert_eq!(run.drops(), [(0, Failure::Stale)]);
    assert_eq!(Run::of(&scenario).endings(), [Ok(2); 3]);
}

#[test]
fn seven_unanswered_rts_frames_cost_seven_handshakes() {
    let run = Run::of(&drawn(SPARE, &format!("{SWAP};200.1:ask:0:2"), "routing=dsdv"));
    assert_eq!(run.metrics.energy_request_uj, Some(7.0 * (454.0 - 266.0)));
}

#[test]
fn link_feedback_keeps_the_packet_for_the_mended_route() {
    let scenario = drawn(SPARE, &format!("{SWAP};200.1:ask:0:2"), "routing=dsdv timeout=100");
    assert_eq!(Run::of(&scenario).drops(), [(0, Failure::Stale)]);
    let run = Run::of(&with(scenario, "dsdv.link_feedback=true"));
    assert_eq!(run.sends(MessageKind::Request), [(0, vec![1]), (0, vec![2]), (2, vec![3])]);
}

#[test]
fn link_feedback_comes_to_an_end_under_constant_movement_and_overload() {
    let settings = "protocol=direct dsdv.link_feedback=true mobility.pause=0 mobility.speed_max=40 \
        workload.interval=1 warmup=0 duration=150";
    let run = Run::of(&with(Scenario::preset("young").unwrap(), settings));
    let asked = run.trace.iter().filter(|event| matches!(event, TraceEvent::Ask { .. })).count();
    assert_eq!(run.endings().len(), asked);
    assert!(run.metrics.served > 0 && run.metrics.fail_stale > 0);
}

#[test]
fn a_request_with_no_path_fails_by_partition_under_either_routing() {
    for routing in ["routing=shortest", "routing=dsdv"] {
        let run = Run::of(&drawn(CHAIN, "200:move:2:5000:0;201:ask:0:7", routing));
        assert_eq!(run.endings(), [Err(Failure::Partition)], "{routing}");
    }
}

#[test]
fn a_flood_that_stops_short_of_the_source_fails_by_its_hop_limit() {
    let run = Run::of(&drawn(CHAIN, "1:ask:0:7", "protocol=simple-search hop_limit=2"));
    assert_eq!(run.endings(), [Err(Failure::HopLimit)]);
    assert_eq!(run.sends(MessageKind::Search).len(), 2);
}

#[test]
fn a_flood_that_no_limit_would_help_fails_by_partition_on_both_channels() {
    for limit in [2, 3] {
        for channel in ["wifi", "ideal"] {
            let settings = format!("protocol=simple-search hop_limit={limit} channel={channel}");
            let run = Run::of(&drawn(CHAIN, "0:move:3:5000:0;1:ask:0:7", &settings));
            assert_eq!(run.endings(), [Err(Failure::Partition)], "{settings}");
        }
    }
}

#[test]
fn hidden_senders_fail_by_collision() {
    // 0 - 2 (source) - 1      0 and 1 do not sense each other.
    let places = [[0.0, 0.0], [400.0, 0.0], [200.0, 0.0]];
    let settings = "wifi.sense_factor=1 wifi.rts=false message.size=2000 radio.data_rate=100000";
    let run = Run::of(&drawn(&places, "1:ask:0:7;1:ask:1:8", settings));
    // Frames of 164 ms overlap whatever the backoffs, which stay under 21 ms.
    assert_eq!(run.endings(), [Err(Failure::Collision); 2]);
    assert_eq!(run.drops().len(), 2);
}

#[test]
fn a_burst_overflows_the_queue() {
    let asks: Vec<_> = (0..5).map(|item| format!("1:ask:0:{item}")).collect();
    let run = Run::of(&drawn(&CHAIN[..2], &asks.join(";"), "wifi.queue=2"));
    assert_eq!(run.drops(), [(0, Failure::Queue); 2]);
    assert_eq!((run.metrics.served, run.metrics.fail_queue), (3, 2));
}

#[test]
fn an_item_still_on_its_way_at_the_timeout_is_late_and_travels_on() {
    let run = Run::of(&drawn(CHAIN, "1:ask:0:7", "timeout=0.01"));
    assert_eq!(run.endings(), [Err(Failure::Late)]);
    assert_eq!(run.sends(MessageKind::Data).len(), 3);
}

#[test]
fn a_relay_that_is_switched_off_loses_the_packet_and_serves_again_when_back() {
    // Node 1 goes off while the request is on its way to it, while the item is, and while it sends the item.
    for (off, dropper) in [(200.0001, 0), (200.014, 2), (200.020, 1)] {
        let events = format!("200:ask:0:7;{off}:off:1;260:on:1;390:ask:0:8");
        for routing in ["routing=shortest", "routing=dsdv"] {
            let run = Run::of(&drawn(CHAIN, &events, routing));
            assert_eq!(run.endings(), [Err(Failure::Dead), Ok(3)], "{events} {routing}");
            assert_eq!(run.drops(), [(dropper, Failure::Dead)], "{events} {routing}");
        }
    }
}

#[test]
fn a_relay_drained_by_the_item_does_not_pass_it_on() {
    // The request costs a relay 858 µJ, and receiving the item 856 µJ.
    let run = Run::of(&drawn(CHAIN, "1:ask:0:7", "battery=0.0017"));
    assert_eq!(run.endings(), [Err(Failure::Dead)]);
    assert_eq!(run.drops(), [(2, Failure::Dead)]);
}
