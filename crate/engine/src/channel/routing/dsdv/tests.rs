//! Node 0's table, fed adverts by hand. Its dumps come exactly one period apart.

use super::Dsdv;
use super::route::{Offer, Rank};
use super::table::Table;
use crate::NodeId;
use crate::channel::clock::{Nanos, SECOND, to_nanos, to_seconds};
use crate::channel::routing::settings::DsdvTiming;

const BROKEN: u16 = u16::MAX;

/// A destination, its sequence number and the hops to it from whoever hears this.
type Line = (NodeId, u64, u16);

/// A table whose first dump is at `first_dump` seconds.
fn table(period: Nanos, first_dump: Nanos) -> Table {
    Table::new(0, 10, period * SECOND, first_dump * SECOND)
}

/// A table that makes no periodic dump, and gives up no neighbour, during the test.
fn quiet_table() -> Table {
    table(10_000, 10_000)
}

fn hear(table: &mut Table, at: f64, from: NodeId, lines: &[Line]) {
    let offer = |&(destination, sequence, hops): &Line| Offer {
        destination,
        rank: Rank::new(sequence, hops),
    };
    table.hear(from, &lines.iter().map(offer).collect::<Vec<_>>(), to_nanos(at));
}

/// The adverts sent until `end`, with their times.
fn adverts(table: &mut Table, end: f64) -> Vec<(f64, Vec<Line>)> {
    let mut sent = Vec::new();
    while table.due() <= to_nanos(end) {
        let (now, mut advert) = (table.due(), Vec::new());
        table.tick(now, &mut advert, |_| 0);
        let lines: Vec<_> =
            advert.iter().map(|it| (it.destination, it.rank.sequence(), it.rank.hops())).collect();
        sent.extend((!lines.is_empty()).then_some((to_seconds(now), lines)));
    }
    sent
}

#[test]
fn each_dump_carries_the_next_even_number() {
    assert_eq!(adverts(&mut table(15, 1), 20.0), [(1.0, vec![(0, 2, 1)]), (16.0, vec![(0, 4, 1)])]);
}

#[test]
fn the_fresher_route_wins_and_of_equally_fresh_ones_the_shorter() {
    let mut table = quiet_table();
    assert_eq!(table.next_hop(9), None);
    for (from, sequence, hops, next_hop) in
        [(1, 4, 3, 1), (2, 4, 3, 1), (3, 4, 2, 3), (4, 2, 1, 3), (5, 6, 8, 5)]
    {
        hear(&mut table, 0.0, from, &[(9, sequence, hops)]);
        assert_eq!(table.next_hop(9), Some(next_hop));
    }
}

#[test]
fn a_new_route_is_used_at_once_but_advertised_only_after_twice_the_settling_time() {
    let mut table = table(15, 5);
    hear(&mut table, 1.0, 1, &[(9, 2, 3)]);
    assert_eq!(table.next_hop(9), Some(1));
    assert_eq!(adverts(&mut table, 15.0), [(5.0, vec![(0, 2, 1)]), (13.0, vec![(9, 2, 4)])]);
}

#[test]
fn the_settling_time_follows_how_late_the_best_route_comes() {
    let mut table = quiet_table();
    hear(&mut table, 0.0, 1, &[(9, 2, 5)]);
    hear(&mut table, 2.0, 2, &[(9, 2, 4)]);
    assert_eq!(adverts(&mut table, 20.0), [(14.0, vec![(9, 2, 5)])]);
    hear(&mut table, 20.0, 1, &[(9, 4, 5)]);
    hear(&mut table, 21.0, 3, &[(9, 4, 3)]);
    // 7/8 × 6 s + 1/8 × 2 s = 5.5 s
    assert_eq!(adverts(&mut table, 99.0), [(21.0 + 2.0 * 5.5, vec![(9, 4, 4)])]);
}

#[test]
fn a_fresher_number_alone_triggers_nothing() {
    let mut table = quiet_table();
    hear(&mut table, 0.0, 1, &[(9, 2, 3)]);
    adverts(&mut table, 20.0);
    hear(&mut table, 20.0, 1, &[(9, 4, 3)]);
    assert_eq!(adverts(&mut table, 99.0), []);
}

#[test]
fn triggered_updates_are_a_second_apart() {
    let mut table = quiet_table();
    for (at, destination) in [(0.0, 7), (0.25, 8), (0.5, 9)] {
        hear(&mut table, at, 1, &[(destination, 2, 2)]);
    }
    let times: Vec<_> = adverts(&mut table, 99.0).iter().map(|it| it.0).collect();
    assert_eq!(times, [12.0, 13.0]);
}

#[test]
fn an_update_of_over_a_third_of_the_table_becomes_a_full_dump() {
    let mut table = quiet_table();
    hear(&mut table, 0.0, 1, &[(1, 2, 1), (2, 2, 2), (3, 2, 2), (4, 2, 2)]);
    assert_eq!(
        adverts(&mut table, 99.0),
        [(12.0, vec![(0, 2, 1), (1, 2, 2), (2, 2, 3), (3, 2, 3), (4, 2, 3)])]
    );
}

#[test]
fn three_silent_periods_break_every_route_through_a_neighbour() {
    let mut table = table(15, 1000);
    hear(&mut table, 0.0, 1, &[(1, 2, 1), (9, 8, 2)]);
    hear(&mut table, 5.0, 1, &[(1, 2, 1)]);
    hear(&mut table, 10.0, 2, &[(2, 2, 1)]);
    adverts(&mut table, 49.999);
    assert_eq!(table.next_hop(9), Some(1));
    assert_eq!(
        adverts(&mut table, 50.0),
        [(50.0, vec![(1, 3, BROKEN), (2, 2, 2), (9, 9, BROKEN)])]
    );
    assert_eq!([1, 2, 9].map(|node| table.next_hop(node)), [None, Some(2), None]);
}

#[test]
fn only_a_fresher_number_mends_a_broken_route() {
    let mut table = quiet_table();
    hear(&mut table, 0.0, 1, &[(9, 8, 2)]);
    table.give_up(1, SECOND);
    hear(&mut table, 2.0, 2, &[(9, 8, 2)]);
    assert_eq!(table.next_hop(9), None);
    hear(&mut table, 3.0, 2, &[(9, 10, 5)]);
    assert_eq!(table.next_hop(9), Some(2));
}

#[test]
fn old_word_of_a_break_is_corrected_at_once() {
    let mut table = quiet_table();
    hear(&mut table, 0.0, 1, &[(9, 10, 2)]);
    hear(&mut table, 1.0, 2, &[(9, 9, BROKEN)]);
    assert_eq!(adverts(&mut table, 1.0), [(1.0, vec![(9, 10, 3)])]);
}

#[test]
fn a_node_said_to_be_unreachable_answers_at_once() {
    let mut table = table(15, 0);
    adverts(&mut table, 1.0);
    hear(&mut table, 3.0, 1, &[(0, 3, BROKEN)]);
    assert_eq!(adverts(&mut table, 3.0), [(3.0, vec![(0, 4, 1)])]);
}

#[test]
fn a_node_keeps_at_most_three_unsent_updates() {
    let mut dsdv = Dsdv::new(DsdvTiming { period: 15.0, link_feedback: false }, 1, 1);
    let tick = |dsdv: &mut Dsdv| dsdv.step(dsdv.due());
    let updates: Vec<_> = (0..9).filter_map(|_| tick(&mut dsdv)).collect();
    assert_eq!(updates.len(), 3);
    dsdv.discard(0, updates[0].advert);
    assert!(tick(&mut dsdv).is_some());
}
