//! Contact traces whose rows are sightings.

use hopcache_lab::import::{Role, read};

use crate::support::*;

#[test]
fn an_edge_list_may_have_its_time_last_and_be_in_the_order_of_its_pairs() {
    assert_eq!(meetings(&opened("edges-hint-a.txt")), (5, 6, 0.0, 920.0));
    let columns = choosing(&[(Role::Node, "1"), (Role::Peer, "2"), (Role::Time, "4")]);
    let file = import_with(input("percent-comment-a.edges"), &columns);
    assert_eq!(meetings(&file), (4, 5, 0.0, 840.0));
}

#[test]
fn only_readings_that_fit_the_first_rows_are_proposed() {
    let rows = (0..60).map(|at| format!("100 {} {}\n", 101 + at / 10, 20 + at * 37 % 900));
    let error = read("file", String::from_iter(rows).as_bytes(), &options(|_| ())).unwrap_err();
    let message = error.message;
    assert!(message.contains("(time=3,node=1,peer=2)") && !message.contains("time=1"), "{message}");
}

#[test]
fn a_scan_is_a_pairs_usual_step_if_devices_are_out_of_step() {
    let (nodes, contacts, _, duration) = meetings(&opened("scan-jitter-a.csv"));
    assert!((nodes, contacts) == (4, 3) && (duration - 900.4).abs() < 0.5, "{duration}");
    // Whole seconds; each sees the other, and the fourth scan finds nobody.
    let rows = [300, 601, 899, 1500].map(|time| format!("{time},a,b\n{},b,a\n", time + 7));
    let file = import("time,node,peer\n".to_owned() + &rows.concat());
    assert_eq!(meetings(&file), (2, 2, 0.0, 1507.0));
    assert_warns(&file, "the 300 s before");
}

#[test]
fn the_user_may_give_the_scans_length() {
    let lasting = |seconds| options(|it| it.scan_length = Some(seconds));
    let rows = "time,node,peer\n100,a,b\n200,a,b\n";
    assert_eq!(meetings(&import_with(rows, &lasting(10.0))), (2, 2, 90.0, 200.0));
    for (text, seconds, words) in
        [(rows, 0.0, "above 0"), (rows, f64::NAN, "above 0"), (POSITIONS, 5.0, "does not apply")]
    {
        assert!(
            read("file", text.as_bytes(), &lasting(seconds)).unwrap_err().message.contains(words)
        );
    }
}
