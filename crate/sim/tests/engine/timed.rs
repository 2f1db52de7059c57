//! The timed channel, against hand-worked networks, closed forms and the ideal channel.
//!
//! At 2 Mbit/s a message of 32 B takes 0.128 ms for each hop, and an item of 1000 B takes 4 ms.

use hopcache_sim::Metrics;
use hopcache_sim::trace::TraceEvent;

use crate::drawing::*;
use crate::{assert_close, run, scenario};

const DIRECT: &str = "channel=timed&protocol=direct&policy=none";

/// The milliseconds that each served request took, to the microsecond.
fn latencies(run: &mut Run) -> Vec<f64> {
    run.0.run();
    let served = run.0.take_trace().into_iter().filter_map(|event| match event {
        TraceEvent::Served { latency_ms, .. } => Some((latency_ms * 1e3).round() / 1e3),
        _ => None,
    });
    served.collect()
}

#[test]
fn each_hop_takes_its_air_time_on_the_clock() {
    let mut run = Run::new(&draw(&line(2), &format!("{DIRECT}&events=10:ask:0:7")));
    assert_eq!(run.at(10.0), "");
    assert_eq!(run.at(10.001), "Request 0>1; Request 1>2");
    run.0.run_until(10.008);
    assert_eq!(run.0.metrics().requests, 0);
    assert_eq!(latencies(&mut run), [2.0 * 4.128]);
    assert_close(run.energy(), 2.0 * (SMALL_HOP + ITEM_HOP));
}

// 0 - S(2) - 1
#[test]
fn frames_queue_on_one_link_and_not_across_links() {
    let places = [(0.0, 0.0), (400.0, 0.0), (200.0, 0.0)];
    let events = "events=10:ask:0:7;10:ask:0:8;10:ask:1:9";
    let mut run = Run::new(&draw(&places, &format!("{DIRECT}&{events}")));
    assert_eq!(latencies(&mut run), [4.128, 4.128, 8.128]);
}

#[test]
fn a_link_that_breaks_loses_what_is_on_it_even_if_it_comes_back() {
    // The items take 4 s each. The first has had 1 s, which is a quarter of its bytes.
    let events = "events=10:ask:0:0;10:ask:0:0;11.000128:move:0:0:900;12:move:0:0:0;13:ask:0:0";
    let world = draw(&line(1), &format!("{DIRECT}&timeout=20&{events}"));
    let mut run = Run::new(&with_sizes(world, &[1_000_000]));
    assert_eq!(latencies(&mut run), [4000.128]);
    let metrics = run.0.metrics();
    assert_eq!((metrics.requests, metrics.fail_stale), (3, 2));
    let spent = 3.0 * SMALL_HOP + 2.4 * 1.25e6 + 2.0 * 810.0;
    assert!((run.energy() - spent).abs() <= 2.4, "{}", run.energy());
}

#[test]
fn a_node_that_comes_during_a_broadcast_does_not_hear_it() {
    // The query lasts 0.256 s.
    let slow = "channel=timed&protocol=zone&radio.data_rate=1000&zone.wait=1";
    for (arrival, heard) in [(9.9, "Search 0*1"), (10.1, "Search 0*")] {
        let changes = format!("{slow}&events={arrival}:move:1:100:0;10:ask:0:7");
        let mut run = Run::new(&draw(&[(0.0, 0.0), (900.0, 0.0), (1900.0, 0.0)], &changes));
        assert_eq!(run.at(10.2561), heard);
    }
}

#[test]
fn lost_frames_are_tried_again_as_the_closed_form_says() {
    for (channel, loss, attempts) in
        [("timed", 0.3, 1), ("timed", 0.5, 3), ("wifi", 0.3, 1), ("wifi", 0.5, 3)]
    {
        let changes = format!(
            "{DIRECT}&channel={channel}&wifi.rts=false&radio.loss={loss}&link.attempts={attempts}&\
             workload.interval=1&duration=8000"
        );
        let metrics = run(&draw(&line(1), &changes));
        let served = (1.0 - f64::powi(loss, attempts)).powi(2);
        assert!((metrics.throughput_pct.unwrap() - 100.0 * served).abs() < 1.7, "{changes}");
        assert!(metrics.fail_loss as f64 > 0.98 * (metrics.requests - metrics.served) as f64);
    }
}

#[test]
fn every_attempt_takes_time_and_its_sender_pays() {
    let changes = format!("{DIRECT}&radio.loss=1&link.attempts=3&events=10:ask:0:7");
    let mut run = Run::new(&draw(&line(1), &changes));
    assert_eq!(run.at(10.0003), "");
    assert_eq!(run.at(10.0013), "Request 0>1; lost at 0: Loss");
    assert_close(run.energy(), 3.0 * 514.8);
    assert_eq!(run.0.run().fail_loss, 1);
}

#[test]
fn a_search_is_sent_once_and_its_loss_is_booked_as_that() {
    let changes = "channel=timed&policy=none&search.direct=false&radio.loss=0.2&link.attempts=30&\
                   workload.interval=1&duration=8000";
    let metrics = run(&draw(&line(1), changes));
    assert!((metrics.throughput_pct.unwrap() - 80.0).abs() < 1.5);
    assert_eq!(metrics.served + metrics.fail_loss, metrics.requests);
}

/// Only requests that overlap can differ, so the two are far closer than two seeds are.
#[test]
fn a_still_and_quiet_network_gives_the_ideal_channel_s_results() {
    let world = "mobility.pause=inf&nodes=40&area.width=1300&area.height=1300&items.count=100&\
                 workload.zipf=0.8&workload.interval=100&warmup=100&duration=8000&relocation.period=3000";
    let measures: [fn(&Metrics) -> Option<f64>; 6] = [
        |it| it.throughput_pct,
        |it| it.source_share,
        |it| it.local_hit_ratio,
        |it| it.hops,
        |it| it.latency_ms,
        |it| it.energy_uj,
    ];
    for protocol in hopcache_sim::protocol::catalogue() {
        let [ideal, timed] = ["ideal", "timed"].map(|channel| {
            scenario("lim", &format!("{world}&protocol={}&channel={channel}", protocol.name))
        });
        if ideal.validate().is_ok() {
            let (ideal, timed) = (run(&ideal), run(&timed));
            for measure in measures {
                let (ideal, timed) = (measure(&ideal).unwrap(), measure(&timed).unwrap());
                assert!(
                    (timed / ideal - 1.0).abs() < 0.02,
                    "{}: {timed}, not {ideal}",
                    protocol.name
                );
            }
        }
    }
}
