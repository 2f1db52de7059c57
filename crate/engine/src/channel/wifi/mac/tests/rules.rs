//! One rule at a time, on nodes along a line. Positions are in metres.

use super::super::timing::{DIFS, EIFS, SLOT};
use super::*;
use crate::channel::clock::{MICROSECOND, SECOND};

/// Longer than any first backoff, and much shorter than a frame of 1000 bytes.
const MILLISECOND: Nanos = 1000 * MICROSECOND;
const SENSE_ONLY_IN_RANGE: (&str, &str) = ("wifi.sense_factor", "1");

impl Bench {
    /// Every report for the next `span`, as time, sender and fate.
    fn run(&mut self, span: Nanos) -> Vec<(Nanos, NodeId, Fate)> {
        let limit = self.now + span;
        std::iter::from_fn(|| {
            self.next_report(limit).map(|(packet, fate)| (self.now, packet.from, fate))
        })
        .collect()
    }

    fn fates(&mut self) -> Vec<(NodeId, Fate)> {
        self.run(10 * SECOND).into_iter().map(|(_, from, fate)| (from, fate)).collect()
    }

    fn count(&self, node: NodeId, effort: Effort) -> usize {
        self.field.efforts.iter().filter(|it| (it.0, it.1) == (node, effort)).count()
    }

    /// Lets `second` start a broadcast in the middle of one by `first`.
    fn overlap_broadcasts(&mut self, first: NodeId, second: NodeId) {
        self.send(first, None, 1000);
        self.run(MILLISECOND);
        self.send(second, None, 1000);
        self.run(SECOND);
    }
}

/// Asserts that `waited` is a DIFS and a backoff from the smallest window.
fn assert_is_first_backoff(waited: Nanos) {
    assert!((0..31).any(|slots| waited == DIFS + slots * SLOT), "{waited} ns");
}

#[test]
fn frames_take_their_real_air_times() {
    let data = 192 + 1054 * 4;
    let cases = [
        (Some(1), "true", 352 + 10 + 304 + 10 + data),
        (Some(1), "false", data),
        (None, "true", 192 + 1054 * 8),
    ];
    for (to, rts, micros) in cases {
        let mut bench = Bench::line(&[0.0, 100.0], &[("wifi.rts", rts)]);
        bench.send(0, to, 1000);
        assert_is_first_backoff(bench.run(SECOND)[0].0 - micros * MICROSECOND);
    }
}

#[test]
fn a_completed_exchange_is_charged_as_one_frame() {
    let mut bench = Bench::line(&[0.0, 100.0, 200.0, 400.0], &[("energy.overhearing", "true")]);
    bench.send(0, Some(1), 1000);
    assert_eq!(bench.fates(), [(0, Fate::Arrived(1))]);
    assert_eq!(
        bench.field.efforts,
        [(2, Effort::Overhear, 1000), (0, Effort::Send, 1000), (1, Effort::Receive, 1000)]
    );
}

#[test]
fn a_neighbour_out_of_range_is_tried_seven_times() {
    for (rts, effort) in [("true", (0, Effort::VainRts, 0)), ("false", (0, Effort::Send, 1000))] {
        let mut bench = Bench::line(&[0.0, 251.0], &[("wifi.rts", rts)]);
        bench.send(0, Some(1), 1000);
        assert_eq!(bench.fates(), [(0, Fate::Unanswered(1))]);
        assert_eq!(bench.field.efforts, [effort; 7]);
    }
}

#[test]
fn the_window_doubles_with_each_failure_up_to_1023_slots() {
    let mut bench = Bench::line(&[0.0, 251.0], &[("wifi.queue", "2000")]);
    (0..2000).for_each(|_| bench.send(0, Some(1), 1000));
    let mean = bench.run(1000 * SECOND)[1999].0 / 2000;
    let expected =
        7 * (DIFS + (352 + 318) * MICROSECOND) + (15 + 31 + 63 + 127 + 255 + 511 + 511) * SLOT;
    assert!(mean.abs_diff(expected) < expected / 50, "{mean} ns against {expected}");
}

#[test]
fn a_node_that_senses_a_frame_waits_for_its_end_and_an_eifs_if_it_cannot_read_it() {
    for (x, extra) in [(250.0, 0), (550.0, EIFS)] {
        let mut bench = Bench::line(&[0.0, x], &[]);
        bench.send(0, None, 1000);
        bench.run(MILLISECOND);
        bench.send(1, None, 1000);
        let ends = bench.run(SECOND);
        assert_is_first_backoff(ends[1].0 - ends[0].0 - 8624 * MICROSECOND - extra);
    }
}

#[test]
fn hidden_terminals_collide_and_broadcasts_are_not_repeated() {
    let mut bench = Bench::line(&[0.0, 200.0, 400.0], &[SENSE_ONLY_IN_RANGE]);
    bench.overlap_broadcasts(0, 2);
    assert_eq!(bench.field.efforts, [(0, Effort::Broadcast, 1000), (2, Effort::Broadcast, 1000)]);
}

#[test]
fn a_frame_survives_a_later_one_only_if_ten_times_stronger() {
    // Power falls with the fourth power of distance, so ten times is 1.778 times as far.
    for (interferer, heard) in [(556.0, 1), (555.0, 0)] {
        let mut bench = Bench::line(&[0.0, 200.0, interferer], &[]);
        bench.overlap_broadcasts(0, 2);
        assert_eq!(bench.count(1, Effort::Hear), heard, "interferer at {interferer} m");
    }
}

#[test]
fn a_radio_locked_on_a_faint_frame_misses_a_strong_one() {
    let mut bench = Bench::line(&[0.0, 20.0, 560.0], &[]);
    bench.overlap_broadcasts(2, 0);
    assert_eq!(bench.count(1, Effort::Hear), 0);
}

#[test]
fn a_cts_silences_the_hidden_terminal() {
    let data_frames = |rts| {
        let mut bench =
            Bench::line(&[0.0, 200.0, 400.0], &[SENSE_ONLY_IN_RANGE, ("wifi.rts", rts)]);
        bench.send(0, Some(1), 1000);
        bench.run(2 * MILLISECOND);
        bench.send(2, None, 20);
        let ends = bench.run(SECOND);
        (bench.count(0, Effort::Send), ends)
    };
    let (sent, ends) = data_frames("true");
    assert_eq!((sent, ends[0].2, ends[1].2), (1, Fate::Arrived(1), Fate::Aired));
    let (ack, broadcast) = (314 * MICROSECOND, 784 * MICROSECOND);
    assert_is_first_backoff(ends[1].0 - ends[0].0 - ack - broadcast);
    assert_eq!(data_frames("false").0, 2);
}

#[test]
fn a_repeat_after_a_lost_ack_is_paid_for_but_not_delivered_twice() {
    let mut bench = Bench::line(&[0.0, 200.0], &[("wifi.rts", "false")]);
    bench.send(0, Some(1), 1000);
    assert_eq!(bench.next_report(SECOND).unwrap().1, Fate::Arrived(1));
    // Deafens the sender for the start of the ACK.
    bench.mac.medium.radio(0).send(bench.now, bench.now + 100 * MICROSECOND);
    assert_eq!(bench.fates(), []);
    assert_eq!((bench.count(0, Effort::Send), bench.count(1, Effort::Receive)), (2, 2));
}

#[test]
fn a_full_queue_drops_its_tail_and_lets_routing_packets_go_first() {
    let mut bench = Bench::line(&[0.0, 100.0], &[("wifi.queue", "2")]);
    let [first, second, third, fourth] = [0, 1, 2, 3].map(|letter| Cargo::Letter(letter, 0));
    let dropped =
        [first, second, third, fourth].map(|cargo| bench.send_cargo(0, Some(1), 20, cargo));
    assert_eq!(dropped, [None, None, None, Some(fourth)]);
    assert_eq!(bench.send_cargo(0, None, 12, Cargo::Control(0)), Some(third));
    let sent: Vec<_> =
        std::iter::from_fn(|| bench.next_report(SECOND)).map(|it| it.0.cargo).collect();
    assert_eq!(sent, [first, Cargo::Control(0), second]);
}

#[test]
fn a_long_packet_goes_in_fragments_and_arrives_once() {
    let mut bench = Bench::line(&[0.0, 100.0], &[]);
    bench.send(0, Some(1), 5000);
    assert_eq!(bench.fates(), [(0, Fate::Arrived(1))]);
    let received: Vec<_> =
        bench.field.efforts.iter().filter(|it| it.0 == 1).map(|it| it.2).collect();
    assert_eq!(received, [2284, 2284, 432]);
}

#[test]
fn a_node_switched_off_in_mid_frame_loses_its_packets_and_works_when_back() {
    let mut bench = Bench::line(&[0.0, 100.0], &[]);
    (0..2).for_each(|_| bench.send(0, Some(1), 1000));
    bench.run(2 * MILLISECOND);
    bench.field.dead = Some(0);
    assert_eq!(bench.fates(), [(0, Fate::SenderDead); 2]);
    assert_eq!(bench.field.efforts, [(1, Effort::VainCts, 0)]);
    bench.field.dead = None;
    bench.send(0, Some(1), 1000);
    assert_eq!(bench.fates(), [(0, Fate::Arrived(1))]);
}
