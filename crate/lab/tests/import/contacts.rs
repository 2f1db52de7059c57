//! The forms of contact traces.

use hopcache_lab::import::{Imported, Kind, Role};

use crate::support::*;

fn contacts(file: &Imported) -> Vec<([u32; 2], f64, f64)> {
    movement(file).contacts().map(|it| (it.nodes, it.start, it.end)).collect()
}

#[test]
fn every_form_gives_the_same_contacts() {
    let expected = [([0, 1], 20.0, 60.0), ([0, 1], 200.0, 220.0), ([1, 2], 40.0, 80.0)];
    for text in [
        "1 2 20 60 1 0\n1 2 200 220 2 140\n2 3 40 80 1 0\n",
        "1 2 20 60\n1 2 200 220\n3 2 40 80\n",
        "20,60,1,2\n40,80,2,3\n200,220,1,2\n",
        "id1;id2;start;duration\n1;2;20;40\n2;3;40;40\n2;1;200;20\n",
        "node_a,node_b,start_ms,end_ms\na,b,20000,60000\nb,c,40000,80000\na,b,200000,220000\n",
        "2,1,40\n1,2,60\n3,2,60\n2,3,80\n1,2,220\n",
        "40\t1\t2\n60\t1\t2\n60\t2\t3\n80\t2\t3\n220\t1\t2\n",
        "40 1 2 3A 3B\n60 1 2 3A 3B\n60 2 3 3B 3A\n80 2 3 3B 3A\n220 1 2 3A 3B\n",
        "# timestamp,user_a,user_b,rssi\n40,1,2,-70\n40,3,-1,0\n60,1,2,-70\n60,2,3,-80\n80,2,3,-81\n220,1,2,-60\n",
        "20 CONN p1 p2 up\n30 C M1 p1 p3 100\n40 CONN p2 p3 up\n60 CONN p2 p1 down\n80 CONN p2 p3 down\n\
         200 CONN p1 p2 up bt\n220 CONN p1 p2 down bt\n",
        "20 1 2 up\n40 2 3 up\n60 1 2 down\n80 2 3 down\n200 1 2 up\n220 1 2 down\n",
    ] {
        assert_eq!(contacts(&import(text)), expected, "{text}");
    }
}

#[test]
fn both_devices_reports_are_one_link_and_an_instant_lasts_a_second() {
    let file = import("a,b,start,end\n1,2,10,30\n2,1,20,40\n1,2,50,50\n3,3,0,9\n");
    assert_eq!(contacts(&file), [([0, 1], 10.0, 40.0), ([0, 1], 50.0, 51.0)]);
    assert_eq!(
        (file.summary.contacts(), skipped(&file)),
        (Some(3), vec![("contacts of a node with itself", 1)])
    );
    assert_refused("a,b,start,end\n1,2,10,5\n", "line 2: the contact ends before it starts");
}

#[test]
fn a_spreadsheets_title_and_thousands_change_nothing() {
    let plain = "1\t2\t1144\t1224\t1\t0\n1\t2\t2098\t2132\t2\t874\n1\t3\t191\t224\t1\t0\n";
    let saved =
        "Day 1\t\t\t\t\t\n".to_owned() + &plain.replace("1144", "1 144").replace("1224", "1 224");
    assert_eq!(import(saved).trace, import(plain).trace);
}

#[test]
fn a_haggle_trace_may_have_more_nodes_than_times() {
    let rows = (1..50).map(|node| format!("{node} {} 5 35 1 0\n", node + 50));
    assert_eq!(import(String::from_iter(rows)).summary.contacts(), Some(49));
}

#[test]
fn positions_without_a_header_are_not_taken_for_contacts() {
    let row =
        |at: u32| format!("{} {} {} {}\n", at % 5 + 1, at / 5, at * 97 % 500, 500 + at * 61 % 400);
    assert_refused(String::from_iter((0..200).map(row)), "no header");
}

#[test]
fn three_columns_that_could_be_requests_too_ask_until_they_are_told() {
    let text = "3 11 12\n7 13 14\n8 11 15\n";
    assert_refused(text, "requests (time=1,item=2,size=3) or contacts (time=1,node=2,peer=3)");
    assert_eq!(import_with(text, &choosing(&[(Role::Peer, "3")])).trace.kind(), Kind::Movement);
    assert_eq!(
        log(&import_with(text, &options(|it| it.kind = Some(Kind::Requests)))).sizes,
        [15, 14]
    );
}
