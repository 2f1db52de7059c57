//! Values overrule headings, two readings make a question, and the user's word holds.

use hopcache_lab::import::{Choice, DateOrder, Format, Options, Role, read};

use crate::support::*;

fn refusal(text: &str, options: &Options) -> String {
    read("file", text.as_bytes(), options).unwrap_err().to_string()
}

#[test]
fn a_duration_is_not_the_time_whatever_the_clock_is_called() {
    for (heading, times) in [
        ("created_at", ["2024-02-20 16:00:00", "2024-02-20 16:00:10", "2024-02-20 16:00:30"]),
        ("ts", ["1700000000", "1700000010", "1700000030"]),
        ("t", ["0", "10", "30"]),
    ] {
        let [a, b, c] = times;
        let file = import(format!("time,{heading},url\n96,{a},/a\n43,{b},/a\n160,{c},/b\n"));
        assert_eq!((&*file.summary.columns[&Role::Time], file.summary.duration), (heading, 30.0));
    }
}

#[test]
fn two_clocks_that_disagree_make_a_question() {
    let table = |last| format!("time,timestamp,url\n0,1700000000,/a\n{last},1700000030,/a\n");
    assert_eq!(import(table(30)).summary.duration, 30.0);
    assert_refused(table(2), "\"time\" and \"timestamp\" could both be the time");
}

#[test]
fn numbers_of_rows_are_neither_nodes_nor_items() {
    let table =
        |heading| format!("id,{heading},t,x,y\n1,a,0,0,0\n2,b,0,5,5\n3,a,9,7,7\n4,b,9,8,8\n");
    assert_eq!(labels(&import(table("rider_id"))), ["a", "b"]);
    assert_refused(table("who"), "no value of \"id\" comes twice");
    assert_refused("id,time,what\n1,0,a\n2,5,b\n3,6,a\n", "\"id\" may number the rows");
}

#[test]
fn a_size_is_found_by_a_word_or_its_absence_is_explained() {
    assert_eq!(log(&import("time,key,key_size,payload_bytes\n0,a,1,70\n")).sizes, [70]);
    assert_warns(&import("time,key,weight\n0,a,70\n"), "not used: weight");
    assert_refused(
        "time,key,raw_size,zipped_size\n0,a,70,20\n",
        "columns 3 and 4 could both be size",
    );
}

#[test]
fn any_date_in_the_file_settles_the_order_of_day_and_month() {
    let table = |last| format!("time,item\n{}{last},a\n", "01/02/2024 12:00,a\n".repeat(300));
    assert_eq!(import(table("13/02/2024 12:00")).summary.duration, 12.0 * 86_400.0);
    assert_eq!(import(table("1/13/2024 12:00 PM")).summary.duration, 11.0 * 86_400.0);
    assert_refused(
        table("01/03/2024 12:00"),
        "line 2: \"01/02/2024 12:00\" may have the day or the month",
    );
    let month_first = options(|it| it.date_order = Some(DateOrder::MonthFirst));
    assert_eq!(import_with(table("01/03/2024 12:00"), &month_first).summary.duration, 86_400.0);
    assert!(refusal(&table("13/02/2024 12:00"), &month_first).contains("line 302"));
}

#[test]
fn whole_numbers_at_time_0_may_be_bonnmotion_or_requests() {
    let text = "0 10 20\n0 30 40\n";
    assert_refused(text, "BonnMotion's movement");
    let in_metres = import_with(text, &options(|it| it.position_unit = Some("m".into())));
    assert_eq!(in_metres.summary.format, Format::Bonnmotion);
    assert_eq!(
        counts(&import_with(text, &choosing(&[(Role::Item, "2"), (Role::Size, "3")]))).3,
        60
    );
}

#[test]
fn an_option_that_cannot_apply_is_refused_unless_it_serves_another_file() {
    let in_ms = options(|it| it.time_unit = Some("ms".into()));
    for (text, options) in [
        (NS2, choosing(&[(Role::Time, "1")])),
        (POSITIONS, choosing(&[(Role::Size, "1")])),
        (LOG, in_ms.clone()),
        ("time,item\n2024-01-01 10:00,a\n", in_ms.clone()),
        (ONE, options(|it| it.to = "5".parse().ok())),
        (REQUESTS, options(|it| it.position_unit = Some("m".into()))),
    ] {
        assert!(refusal(text, &options).contains("does not apply"), "{text}");
    }
    let shared = options(|it| (it.time_unit, it.shared) = (in_ms.time_unit, true));
    assert_eq!(import_with(LOG, &shared).unheeded, [Choice::TimeUnit]);
}
