//! A stray row or file is left out and counted, and the trace itself never is.

use crate::support::*;

const DATES: &str = "entries with an impossible date";
const FILES: &str = "files that hold no trace";

#[test]
fn a_few_impossible_dates_are_left_out() {
    let gpx = String::from_utf8(input("stray-time-a.gpx")).unwrap();
    for year in ["0000", "1970", "2080"] {
        let file = import(gpx.replace("0000-", &format!("{year}-")));
        assert_moves(&file, (1, 9, 45.0), [68.1, 100.1]);
        assert_eq!(skipped(&file), [(DATES, 1)]);
    }
    let rows = String::from_iter((0..6).map(|at| format!("2021-06-14 08:00:0{at},a\n")));
    for stray in ["0000-00-00 00:00:00", "1970-01-01 00:00:00"] {
        let file = import(format!("time,item\n{stray},a\n{rows}"));
        assert_eq!((file.summary.duration, skipped(&file)), (5.0, vec![(DATES, 1)]));
    }
    assert_refused(gpx.replace("2021-", "0000-"), "line 3: the time is");
    assert_refused("time,item\n2021-06-14,a\n2021-14-06,a\n", "line 3: the time is");
}

#[test]
fn files_beside_the_trace_are_left_out() {
    let file = opened("side-files-a.zip");
    assert_eq!((meetings(&file), skipped(&file)), ((4, 6, 100.0, 1500.0), vec![(FILES, 2)]));
    let file = opened("thumbs-a.zip");
    assert_eq!((counts(&file).0, skipped(&file)), (3, vec![(FILES, 1)]));
    let sheet = zip(&[("mimetype", b"")]);
    for (name, side) in [
        ("a.txt", &b"n1\nn2\nn3\n"[..]),
        ("z.txt", b"n1\nn2\nn3\n"),
        ("a.csv", b"id,name\n1,ann\n2,bob\n"),
        ("a.json", b"{\"title\":\"Walks\"}"),
        ("a.ods", &sheet),
    ] {
        let file = import(zip(&[(name, side), ("log", LOG.as_bytes())]));
        assert_eq!((skipped(&file), &file.trace), (vec![(FILES, 1)], &import(LOG).trace), "{name}");
    }
}

#[test]
fn a_side_file_does_not_stand_in_for_a_trace_that_needs_its_columns() {
    let (ids, table) = (&b"n1\nn2\nn1\n"[..], &b"when,who,what\n0,n1,a\n5,n2,a\n"[..]);
    assert_refused(zip(&[("ids", ids), ("log", table)]), "file/log: no column is named");
    assert_eq!(counts(&import(zip(&[("a", ids), ("b", ids)]))).0, 6);
}

#[test]
fn padding_is_no_damage_and_an_empty_archive_no_log() {
    for packed in [gzip(LOG), input("zstd-a.csv.zst")] {
        assert_eq!(import([&packed[..], &[0; 700]].concat()).trace, import(&packed).trace);
    }
    assert_refused(zip(&[]), "there is no trace in it");
}
