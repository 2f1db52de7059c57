//! The invented files in `inputs`, each of which stands for a kind of real one. The right values
//! were worked out when the files were written, distances as great circles.

use hopcache_lab::document::Document;
use hopcache_lab::import::{Content, Format};

use crate::support::*;

#[test]
fn request_logs_have_their_counts() {
    use Format::*;
    for (name, format, expected) in [
        ("response-time-as-time-a.csv", RequestCsv, (14, Some(3), 5, 100_945, 60.0)),
        ("writes-as-requests-a.csv", RequestCsv, (11, Some(3), 5, 95_730, 54.0)),
        ("compact-date-a.csv", RequestCsv, (14, Some(3), 5, 124_392, 60.0)),
        ("filetime-a.csv", RequestCsv, (14, None, 5, 51_513, 60.0)),
        ("size-column-missed-a.csv", RequestCsv, (14, Some(3), 5, 95_092, 51.0)),
        ("time-id-size-a.tr", RequestCsv, (14, None, 5, 133_428, 48.0)),
        ("slash-date-a.csv", RequestCsv, (14, Some(3), 5, 108_887, 53.0)),
        ("comment-header-a.csv", RequestCsv, (14, None, 5, 86_167, 55.0)),
        ("w3c-a.log", W3cLog, (12, Some(3), 4, 82_197, 71.0)),
        ("squid-a.log", SquidLog, (12, Some(3), 4, 100_514, 72.0)),
        ("json-log-a.log", JsonLines, (12, Some(3), 5, 93_757, 68.0)),
        ("ratings-a.csv", RequestCsv, (14, Some(3), 4, 4000, 38_400.0)),
        ("oracle-general-a.bin", OracleGeneral, (14, None, 5, 94_095, 64.0)),
        ("zstd-a.csv.zst", RequestCsv, (14, None, 4, 53_324, 56.0)),
        ("ids-only-a.txt", ItemList, (14, None, 5, 5000, 13.0)),
        ("balancer-a.log", AlbLog, (6, Some(2), 3, 7500, 5.0)),
        ("op-name-a.csv", RequestCsv, (6, None, 3, 12_288, 5.0)),
        ("op-count-a.csv", RequestCsv, (21, None, 3, 1500, 5.0)),
        ("two-hosts-a.log", CombinedLog, (4, Some(2), 2, 6000, 3.0)),
        ("schemeless-url-a.log", W3cLog, (2, Some(1), 1, 1000, 2.0)),
        ("json-array-a.json", JsonLines, (6, Some(2), 3, 6000, 5.0)),
        ("w3c-hosts-a.log", W3cLog, (6, Some(2), 6, 615, 5.0)),
        ("w3c-minutes-a.log", W3cLog, (3, None, 2, 2000, 180.0)),
    ] {
        let file = opened(name);
        assert_eq!((file.summary.format, counts(&file)), (format, expected), "{name}");
    }
}

#[test]
fn what_is_no_read_of_a_document_is_counted() {
    assert_eq!(skipped(&opened("writes-as-requests-a.csv")), [("writes and deletes", 5)]);
    assert_eq!(skipped(&opened("balancer-a.log")), [("errors and redirects", 2)]);
    assert_eq!(skipped(&opened("schemeless-url-a.log")), [("dynamic pages", 2)]);
    for name in ["w3c-a.log", "squid-a.log", "json-log-a.log"] {
        let file = opened(name);
        let mut skipped = skipped(&file);
        skipped.sort();
        let expected = ["dynamic pages", "errors and redirects", "methods other than GET"];
        assert_eq!(skipped, expected.map(|reason| (reason, 1)), "{name}");
    }
}

#[test]
fn dates_give_the_start() {
    for (name, start) in [
        ("slash-date-a.csv", "2024-03-27T08:15:00Z"),
        ("compact-date-a.csv", "2023-11-07T09:59:30Z"),
        ("filetime-a.csv", "2016-02-15T08:53:20Z"),
    ] {
        assert!(opened(name).summary.facts().contains(&("Start", start.into())), "{name}");
    }
}

#[test]
fn a_start_in_2103_asks_for_the_unit() {
    let bytes = input("uptime-microseconds-a.csv");
    assert_refused(&bytes, "in the year 2103");
    let file = import_with(&bytes, &options(|it| it.time_unit = Some("us".into())));
    assert_eq!(counts(&file), (14, None, 5, 76_186, 54.0));
}

#[test]
fn degrees_become_metres_within_a_hundredth() {
    for (name, nodes, duration, expected) in [
        ("degrees-as-xy-a.csv", 3, 120.0, [1001.0, 608.0, 388.0, 604.0]),
        ("degrees-as-xy-c.one", 3, 180.0, [742.0, 535.0, 145.0, 773.0]),
        ("latlon-headerless-a.txt", 3, 360.0, [485.0, 905.0, 247.0, 911.0]),
        ("latlon-a.csv", 3, 180.0, [865.0, 816.0, 331.0, 338.0]),
        ("gpx-a.gpx", 2, 160.0, [1377.0, 774.0, 459.0, 841.0]),
    ] {
        let file = opened(name);
        let trace = movement(&file);
        assert_eq!((trace.tracks.len(), file.summary.duration), (nodes, duration), "{name}");
        let at = |node: usize, time| position(&trace.tracks[node], time);
        let found = [
            trace.width,
            trace.height,
            apart(at(0, 0.0), at(0, duration)),
            apart(at(0, 0.0), at(1, 0.0)),
        ];
        let is_close = |(found, expected): (&f64, f64)| (found / expected - 1.0).abs() < 0.01;
        assert!(found.iter().zip(expected).all(is_close), "{name}: {found:?}");
    }
}

#[test]
fn nodes_are_where_their_files_put_them() {
    for (name, nodes, duration, time, places) in [
        ("row-id-as-node-a.csv", 3, 30.0, 15.0, &[("car1", [160.0, 130.0])][..]),
        ("ns2-trailing-comment-a.tcl", 2, 3.0, 3.0, &[("4", [62.0, -8.5]), ("9", [300.0, 108.0])]),
        (
            "ns2-negative-time-a.tcl",
            2,
            140.0,
            60.0,
            &[("0", [220.0, 100.0]), ("1", [400.0, 218.0])],
        ),
        ("ns2-no-start-a.tcl", 3, 30.0, 7.0, &[("1", [15.0, 20.0])]),
        ("sumo-csv-gaps-a.csv", 2, 6.0, 4.0, &[("car1", [140.0, 50.0])]),
        ("sumo-fcd-a.xml", 3, 4.0, 3.0, &[("east.0", [46.0, -1.6]), ("east.2", [106.0, 398.4])]),
    ] {
        let file = opened(name);
        let tracks = &movement(&file).tracks;
        assert_eq!((tracks.len(), file.summary.duration), (nodes, duration), "{name}");
        for (label, place) in places {
            assert_at(
                position(tracks.iter().find(|it| it.label == *label).unwrap(), time),
                *place,
                1e-9,
            );
        }
    }
    let entries =
        |name| Vec::from_iter(movement(&opened(name)).tracks.iter().map(|it| it.waypoints[0].time));
    assert_eq!(entries("sumo-fcd-a.xml"), [1.0, 2.0, 3.0]);
    assert_eq!(entries("sumo-csv-gaps-a.csv"), [2.0, 2.0]);
    assert_warns(&opened("ns2-negative-time-a.tcl"), "Time 0 is -60 s");
    assert_warns(&opened("ns2-no-start-a.tcl"), "1 node had no starting place");
}

#[test]
fn contact_traces_have_their_counts() {
    for (name, contacts, end) in [
        ("contacts-as-bonnmotion-a.dat", (14, 188.0), 3004.0),
        ("contacts-a.txt", (7, 162.0), 2606.0),
    ] {
        let summary = opened(name).summary;
        let Content::Movement { nodes, contacts: found, .. } = summary.content else { panic!() };
        assert_eq!((nodes, found, summary.duration), (5, Some(contacts), end), "{name}");
    }
}

#[test]
fn a_no_break_space_in_a_scenario_is_a_space() {
    let text = String::from_utf8(input("toml-no-break-space-a.toml")).unwrap();
    let plain = text.replace('\u{a0}', " ");
    let scenario = |text: &str| Document::read("a.toml", text.as_bytes()).unwrap().link.scenario;
    assert!(text != plain && scenario(&text) == scenario(&plain));
}
