//! AODV on drawn networks. The times and TTLs are those of ns-2's traces, or follow from RFC 3561.

use MessageKind::{RouteError, RouteReply, RouteRequest};

use super::*;

/// ```text
/// 0 - 1 - 2 - 3 - 4 (source)
/// ```
const LONG: &[[f64; 2]] = &[[0.0, 0.0], [200.0, 0.0], [400.0, 0.0], [600.0, 0.0], [800.0, 0.0]];

/// ```text
/// 0 - 1 - 2 - 3 - 5 (source)      4 is far away, until it joins 3 to the source's new place.
/// ```
const DETOUR: &[[f64; 2]] =
    &[[0.0, 0.0], [200.0, 0.0], [400.0, 0.0], [600.0, 0.0], [5000.0, 0.0], [800.0, 0.0]];

fn aodv(places: &[[f64; 2]], events: &str, settings: &str) -> Run {
    Run::of(&drawn(
        places,
        events,
        &format!("routing=aodv aodv.link_feedback=true policy=none {settings}"),
    ))
}

fn line(nodes: u32) -> Vec<[f64; 2]> {
    (0..nodes).map(|node| [200.0 * f64::from(node), 0.0]).collect()
}

/// Node 0 asks at each of these times.
fn asks(times: impl IntoIterator<Item = u32>) -> String {
    times.into_iter().map(|time| format!("{time}:ask:0:1")).collect::<Vec<_>>().join(";")
}

impl Run {
    /// When `node` began a message of this kind, to a tenth of a second.
    fn begun(&self, node: NodeId, wanted: MessageKind) -> Vec<f64> {
        let time = |event: &TraceEvent| match *event {
            TraceEvent::Send { kind, from, hop: 1, time, .. } if (kind, from) == (wanted, node) => {
                Some((time * 10.0).floor() / 10.0)
            }
            _ => None,
        };
        self.trace.iter().filter_map(time).collect()
    }

    /// The hops that each search went.
    fn rings(&self) -> Vec<u32> {
        let mut rings = Vec::new();
        for event in &self.trace {
            match *event {
                TraceEvent::Send { kind: RouteRequest, hop: 1, .. } => rings.push(1),
                TraceEvent::Send { kind: RouteRequest, hop, .. } => {
                    *rings.last_mut().unwrap() = hop
                }
                _ => {}
            }
        }
        rings
    }

    fn drop_times(&self) -> Vec<f64> {
        let time = |event: &TraceEvent| match *event {
            TraceEvent::Drop { time, .. } => Some((time * 10.0).floor() / 10.0),
            _ => None,
        };
        self.trace.iter().filter_map(time).collect()
    }
}

#[test]
fn a_discovery_floods_out_replies_back_and_belongs_to_its_request() {
    let run = aodv(CHAIN, "1:ask:0:1", "");
    assert_eq!(run.sends(RouteRequest), [(0, vec![1]), (1, vec![2]), (2, vec![3])]);
    assert_eq!(run.sends(RouteReply), [(3, vec![2]), (2, vec![1]), (1, vec![0])]);
    assert_eq!(run.endings(), [Ok(3)]);
    assert!(!run.trace.iter().any(|it| matches!(it, TraceEvent::Send { request: None, .. })));
}

#[test]
fn its_frames_are_charged_as_routing() {
    // Three broadcasts with five hearers, and three unicasts.
    let cost = |request: f64, reply: f64| {
        3.0 * (1.9 * request + 266.0)
            + 5.0 * (0.5 * request + 56.0)
            + 3.0 * (2.4 * reply + 454.0 + 356.0)
    };
    for (constants, request, reply) in [("ns-2", 28.0, 24.0), ("rfc", 32.0, 28.0)] {
        // The RFC's first ring is one broadcast with one hearer.
        let ring = if constants == "rfc" { 2.4 * request + 266.0 + 56.0 } else { 0.0 };
        let run = aodv(CHAIN, "1:ask:0:1", &format!("aodv.constants={constants}"));
        let spent = run.metrics.energy_routing_uj.unwrap();
        assert!((spent - cost(request, reply) - ring).abs() < 1e-6, "{constants}: {spent}");
    }
}

#[test]
fn an_idle_network_sends_nothing() {
    assert_eq!(aodv(CHAIN, "", "").trace, []);
}

#[test]
fn a_route_lasts_10_s_after_its_last_use_or_3_s_by_the_rfc() {
    assert_eq!(aodv(CHAIN, &asks([1, 10, 19, 30]), "").begun(0, RouteRequest), [1.0, 30.0]);
    let run = aodv(&CHAIN[..2], &asks([1, 3, 5, 9]), "aodv.constants=rfc");
    assert_eq!(run.begun(0, RouteRequest), [1.0, 9.0]);
}

#[test]
fn a_relay_with_a_fresh_route_answers_and_the_source_must_then_find_the_way_back() {
    let run = aodv(CHAIN, "1:ask:1:1;2:ask:0:1", "");
    assert_eq!(run.begun(1, RouteReply)[0], 2.0);
    assert_eq!((run.begun(3, RouteReply), run.begun(3, RouteRequest)), (vec![1.0], vec![2.0]));
    assert_eq!(run.endings(), [Ok(2), Ok(3)]);
}

#[test]
fn unanswered_searches_come_at_the_times_that_ns2_traces() {
    let run = aodv(&[[0.0, 0.0], [5000.0, 0.0]], "1.1:ask:0:1", "");
    assert_eq!(run.begun(0, RouteRequest), [1.1, 3.0, 7.0, 12.5]);
    assert_eq!(run.drop_times(), [20.0]);
    assert_eq!(run.endings(), [Err(Failure::Partition)]);
}

#[test]
fn after_giving_up_a_node_pauses_for_10_s() {
    let run =
        aodv(&[[0.0, 0.0], [5000.0, 0.0]], "1.1:ask:0:1;21:move:1:200:0;22:ask:0:1", "timeout=20");
    assert_eq!(run.begun(0, RouteRequest)[4..], [30.0]);
    assert_eq!(run.endings()[1], Ok(1));
}

#[test]
fn the_rfc_widens_its_ring_from_1_and_then_doubles_its_wait() {
    let run = aodv(&line(12), "1:ask:0:1", "aodv.constants=rfc timeout=10");
    assert_eq!((run.rings(), run.endings()), (vec![1, 3, 5, 7, 11], vec![Ok(11)]));
    // Waits of 80 ms × (TTL + 2), then of 2.8, 5.6 and 11.2 s.
    let run = aodv(&[[0.0, 0.0], [5000.0, 0.0]], "1:ask:0:1", "aodv.constants=rfc");
    assert_eq!(run.begun(0, RouteRequest), [1.0, 1.2, 1.6, 2.2, 2.9, 5.7, 11.3]);
    assert_eq!(run.drop_times(), [22.5]);
}

#[test]
fn a_later_search_starts_2_hops_beyond_the_lost_route() {
    // The source comes next to node 0 for the first request, and goes back for the second.
    let events = "0.5:move:11:0:200;1:ask:0:1;20:move:11:2200:0;21:ask:0:1";
    let run = aodv(&line(12), events, "timeout=10");
    assert_eq!((run.rings(), run.endings()), (vec![11, 3, 5, 7, 11], vec![Ok(1), Ok(11)]));
}

#[test]
fn no_route_is_longer_than_30_hops() {
    assert_eq!(aodv(&line(31), "1:ask:0:1", "").endings(), [Ok(30)]);
    assert_eq!(aodv(&line(32), "1:ask:0:1", "").endings(), [Err(Failure::Stale)]);
}

#[test]
fn the_buffer_keeps_the_newest_64_packets() {
    let burst = vec!["1:ask:0:1"; 70].join(";");
    let run = aodv(&CHAIN[..2], &burst, "");
    assert_eq!(run.drops(), [(0, Failure::Queue); 6]);
    assert_eq!(run.metrics.served, 64);
    // They leave 10 ms apart, and each takes less than that.
    let slowest = run.metrics.latency_p95_ms.unwrap();
    assert!((590.0..640.0).contains(&slowest), "{slowest}");
}

#[test]
fn a_break_near_the_origin_loses_the_packet_and_is_reported_upstream() {
    let run = aodv(&line(7), "1:ask:0:1;2:move:3:7000:0;3:ask:0:1;4:move:3:600:0;6:ask:0:1", "");
    assert_eq!(run.drops(), [(2, Failure::Stale)]);
    assert_eq!(run.sends(RouteError), [(2, vec![1]), (1, vec![0, 2])]);
    assert_eq!(run.begun(0, RouteRequest), [1.0, 6.0]);
    assert_eq!(run.endings(), [Ok(6), Err(Failure::Partition), Ok(6)]);
}

#[test]
fn a_break_near_the_destination_is_repaired_on_the_spot() {
    let events = "1:ask:0:1;2:move:5:1000:0;2:move:4:800:0;3:ask:0:1";
    for repair in ["ns-2", "rfc"] {
        let run = aodv(DETOUR, events, &format!("aodv.repair={repair}"));
        assert_eq!(run.begun(3, RouteRequest), [3.0], "{repair}");
        assert!(run.sends(MessageKind::Request).ends_with(&[(3, vec![4]), (4, vec![5])]));
        assert_eq!(run.begun(3, RouteError), [0.0; 0], "{repair}");
    }
    assert_eq!(aodv(DETOUR, events, "aodv.repair=off").begun(3, RouteError), [3.0]);
}

#[test]
fn without_feedback_a_broken_route_lasts_as_long_as_it_is_used() {
    // Node 1 leaves, and node 2 takes its place between node 0 and the source.
    let places = [[0.0, 0.0], [200.0, 0.0], [5000.0, 0.0], [400.0, 0.0]];
    let events = format!("2:move:1:7000:0;2:move:2:200:0;{}", asks([1, 5, 14, 23, 34]));
    let lost = Err(Failure::Stale);
    let run = aodv(&places, &events, "aodv.link_feedback=false");
    assert_eq!(run.endings(), [Ok(2), lost, lost, lost, Ok(2)]);
    assert_eq!(run.sends(RouteError), []);
    assert_eq!(aodv(&places, &events, "").endings(), [Ok(2), lost, Ok(2), Ok(2), Ok(2)]);
}

#[test]
fn a_relay_goes_on_offering_the_route_that_it_fails_to_repair() {
    let events = "101:ask:0:1;102:move:4:7000:0;103:ask:0:1;150:ask:2:1";
    let offers = |settings| aodv(LONG, events, settings).begun(3, RouteReply);
    assert!(offers("").contains(&150.0));
    assert!(!offers("aodv.repair=rfc").contains(&150.0));
}

#[test]
fn a_failed_repair_is_reported_at_twice_the_clock_time_or_at_once_by_the_rfc() {
    let events = format!("{};100.5:move:4:7000:0", asks(95..220));
    let first_error = |settings| aodv(LONG, &events, settings).begun(3, RouteError)[0];
    // ns-2's trace has the break at 101 s and the first error at 205 s.
    assert!((202.0..=205.0).contains(&first_error("")), "{}", first_error(""));
    // A TTL of 2 + 2, so a wait of 80 ms × 6 after the retries.
    assert_eq!(first_error("aodv.repair=rfc aodv.constants=rfc"), 101.5);
    assert_eq!(first_error("aodv.repair=off"), 101.0);
}

#[test]
fn a_search_finds_the_nearest_of_several_sources() {
    let layout = "routing=aodv protocol=direct \
        layout.nodes=200:0;400:0;600:0;800:0 layout.sources=0:0;1000:0 workload.interval=inf warmup=0 \
        duration=100 events=1:ask:1:1;30:ask:3:2;60:ask:2:3";
    let run = Run::of(&with(Scenario::preset("young").unwrap(), layout));
    assert_eq!(run.endings(), [Ok(2), Ok(1), Ok(2)]);
}

#[test]
fn a_scheme_that_asks_for_hops_gets_what_the_table_knows() {
    // Node 1 indexes the copy at node 0. Its route to that node has expired by 30 s.
    let asked = |time, settings| {
        let events = format!("1:ask:0:7;{time}:ask:1:7");
        let settings = format!("routing=aodv protocol=ixp {settings}");
        Run::of(&drawn(CHAIN, &events, &settings)).endings()[1]
    };
    assert_eq!(
        [asked(2, ""), asked(30, ""), asked(30, "aodv.hop_counts=exact")],
        [Ok(1), Ok(2), Ok(1)]
    );
}

#[test]
fn it_runs_on_more_nodes_than_dsdv_can() {
    let settings = "routing=aodv protocol=direct nodes=2000 area.width=6000 area.height=6000 \
        sources.count=9 sources.placement=random mobility.pause=inf workload.interval=1000 warmup=0 duration=30";
    let metrics =
        Simulation::new(&with(Scenario::preset("young").unwrap(), settings)).unwrap().run();
    assert!(metrics.requests > 40 && metrics.throughput_pct > Some(80.0), "{metrics:?}");
}
