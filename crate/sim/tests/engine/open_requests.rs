//! Requests that outlast their first try: retries, timers, deadlines and news of links.

use hopcache_sim::engine::prelude::*;
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::{Scenario, Simulation};

use crate::drawing::*;
use crate::{assert_close, run};

const CHANNELS: [&str; 3] = ["ideal", "timed", "wifi"];

/// Node 0 asks at 10 s, and is in range of the source only from 100 s to 200 s.
fn late_meeting(changes: &str) -> Scenario {
    let events = "events=10:ask:0:5;100:move:0:900:0;200:move:0:0:0";
    draw(&[(0.0, 0.0), (1000.0, 0.0)], &format!("protocol=direct&timeout=3600&{events}&{changes}"))
}

/// Asks a source again and again, by `wait` or by `schedule`, and on meeting one.
#[derive(Clone, Default)]
struct Stubborn<const WAITS: bool> {
    pending: Pending,
    asked: Vec<Request>,
}

impl<const WAITS: bool> Protocol for Stubborn<WAITS> {
    type Message = Fetch;
    type Timer = Request;

    fn on_request(&mut self, node: &mut Node<Self>, request: Request) {
        self.pending.add(node, request);
        self.asked.push(request);
        self.on_timer(node, request);
    }

    fn on_timer(&mut self, node: &mut Node<Self>, request: Request) {
        if self.pending.has(request) {
            node.send(Destination::Source, Fetch::Request(request));
            match WAITS {
                true => node.wait(100.0, request),
                false => node.schedule(node.now() + 100.0, request),
            }
        }
    }

    fn on_link(&mut self, node: &mut Node<Self>, peer: NodeId, up: bool) {
        node.note(None, || format!("{peer} {up}"));
        for &request in self.asked.iter().filter(|it| up && self.pending.has(**it)) {
            node.send(Destination::Node(peer), Fetch::Request(request));
        }
    }

    fn on_message(&mut self, node: &mut Node<Self>, message: &Fetch, arrival: Arrival) -> Relay {
        match *message {
            Fetch::Request(request) => node.send_back(Fetch::Data(request)),
            Fetch::Data(request) => {
                self.pending.take(node, request);
                node.deliver(request, arrival);
            }
        }
        Relay::Stop
    }
}

static WAITING: ProtocolKind = ProtocolKind::new(Choice::new("waiting", "", ""), |_| {
    Protocols::new(Stubborn::<true>::default)
});
static PLANNING: ProtocolKind = ProtocolKind::new(Choice::new("planning", "", ""), |_| {
    Protocols::new(Stubborn::<false>::default)
});
static MEETING: ProtocolKind = ProtocolKind::new(Choice::new("meeting", "", ""), |_| {
    Protocols::new(Stubborn::<false>::default)
})
.hearing_links(|_| true);

fn seconds_waited(scenario: &Scenario) -> Option<f64> {
    run(scenario).latency_ms.map(|it| it / 1e3)
}

#[test]
fn a_scheduled_retry_counts_on_every_channel() {
    for channel in CHANNELS {
        let scenario =
            late_meeting(&format!("channel={channel}")).with_protocol(&PLANNING).unwrap();
        assert_eq!(seconds_waited(&scenario).map(f64::floor), Some(100.0), "{channel}");
    }
}

#[test]
fn retrying_by_wait_ends_at_the_deadline_where_the_clock_stands_still() {
    let mut run = Run::new(&late_meeting("timeout=350").with_protocol(&WAITING).unwrap());
    assert_eq!(run.at(10.0), format!("{}failed: Partition", "lost at 0: Partition; ".repeat(5)));
    let timed = late_meeting("channel=timed").with_protocol(&WAITING).unwrap();
    assert_eq!(seconds_waited(&timed).map(f64::floor), Some(100.0));
}

#[test]
fn with_nothing_pending_an_ideal_request_ends_at_once() {
    for changes in ["", "retry.interval=3600"] {
        assert_eq!(
            Run::new(&late_meeting(changes)).at(10.0),
            "lost at 0: Partition; failed: Partition"
        );
    }
}

#[test]
fn the_retry_interval_serves_any_protocol_on_every_channel() {
    for (protocol, channel) in
        hopcache_sim::protocol::catalogue().iter().flat_map(|it| CHANNELS.map(|on| (it.name, on)))
    {
        let scenario = late_meeting(&format!(
            "protocol={protocol}&policy=none&channel={channel}&retry.interval=40"
        ));
        if scenario.validate().is_ok() {
            let waited =
                seconds_waited(&scenario).unwrap_or_else(|| panic!("{protocol} {channel}"));
            assert!((90.0..121.0).contains(&waited), "{protocol} on {channel}: {waited}");
        }
    }
}

#[test]
fn retries_stop_short_of_the_deadline() {
    let mut simulation = Simulation::new(&late_meeting("timeout=2&retry.interval=0.1")).unwrap();
    simulation.set_tracing(true);
    assert_eq!(simulation.run().requests, 1);
    let retries =
        simulation.take_trace().into_iter().filter(|it| matches!(it, TraceEvent::Retry { .. }));
    assert_eq!(retries.count(), 19);
}

#[test]
fn a_retry_finds_a_copy_that_has_come_meanwhile() {
    let events = "events=10:ask:0:5;100:move:0:900:0;101:ask:0:5;102:move:0:0:0";
    let metrics = run(&late_meeting(&format!("policy=lru&retry.interval=500&{events}")));
    assert_eq!((metrics.source_hits, metrics.local_hits), (1, 1));
}

#[test]
fn a_request_that_waited_fails_for_what_last_stood_in_its_way() {
    for channel in ["timed", "wifi"] {
        let failures = |timeout| {
            let lossy =
                format!("channel={channel}&radio.loss=1&retry.interval=40&timeout={timeout}");
            let metrics = run(&late_meeting(&lossy));
            (metrics.fail_partition, metrics.fail_loss)
        };
        assert_eq!([50, 150, 300].map(failures), [(1, 0), (0, 1), (1, 0)], "{channel}");
    }
}

#[test]
fn a_request_can_wait_thirty_days_past_the_end_of_the_run() {
    let changes = "timeout=2592000&retry.interval=86400&events=10:ask:0:5;2000000:move:0:900:0";
    assert_close(seconds_waited(&late_meeting(changes)).unwrap(), 24.0 * 86_400.0 + 0.004_128);
}

#[test]
fn a_copy_that_waits_is_validated_again_at_each_retry() {
    let changes = "policy=lru&consistency=validate&retry.interval=40&\
                   events=1:move:0:900:0;2:ask:0:5;3:move:0:0:0;10:ask:0:5;100:move:0:900:0";
    for channel in CHANNELS {
        let metrics = run(&late_meeting(&format!("{changes}&channel={channel}")));
        assert_eq!((metrics.served, metrics.local_hits), (2, 1), "{channel}");
    }
}

/// When node 0 hears of its link.
fn news(scenario: &Scenario) -> Vec<(f64, String)> {
    let mut run = Run::new(scenario);
    run.0.run();
    let notes = run.0.take_trace().into_iter().filter_map(|event| match event {
        TraceEvent::Note { time, node: 0, text, .. } => Some((time, text)),
        _ => None,
    });
    notes.collect()
}

#[test]
fn links_are_heard_of_at_their_instant_and_that_counts_as_free_knowledge() {
    for channel in ["timed", "wifi"] {
        let scenario = late_meeting(&format!("channel={channel}")).with_protocol(&MEETING).unwrap();
        assert_eq!(news(&scenario), [(100.0, "1 true".into()), (200.0, "1 false".into())]);
        let metrics = run(&scenario);
        assert_eq!((metrics.oracle_uses, metrics.energy_upkeep_uj), (4, Some(0.0)));
        assert_eq!(seconds_waited(&scenario).map(f64::floor), Some(90.0));
    }
}

#[test]
fn beacons_are_paid_for_and_tell_of_links_late() {
    let scenario = late_meeting("channel=timed&link.beacon=5").with_protocol(&MEETING).unwrap();
    let [(met, _), (parted, _)] = news(&scenario)[..] else { panic!("one meeting") };
    assert!((100.0..105.0).contains(&met) && (210.0..220.0).contains(&parted), "{met} {parted}");
    let metrics = run(&scenario);
    assert_eq!(metrics.oracle_uses, 0);
    assert_close(metrics.energy_upkeep_uj.unwrap(), 2.0 * (200.0 * BROADCAST + 20.0 * HEAR));
}

#[test]
fn the_ideal_channel_refuses_loss_and_news_of_links() {
    let scenarios =
        [late_meeting("radio.loss=0.1"), late_meeting("").with_protocol(&MEETING).unwrap()];
    for (scenario, key) in scenarios.iter().zip(["radio.loss", "protocol"]) {
        let error = scenario.validate().unwrap_err();
        assert!(error.key.as_deref() == Some(key) && error.message.ends_with("set channel=timed"));
    }
}
