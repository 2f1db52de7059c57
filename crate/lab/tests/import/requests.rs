//! The quirks of request logs.

use hopcache_lab::import::{Format, Kind, read};
use hopcache_sim::{Scenario, Simulation};

use crate::support::*;

fn line(second: u32, request: &str, outcome: &str) -> String {
    format!("host - - [18/Jul/1998:20:00:{second:02} +0000] \"{request}\" {outcome}\n")
}

fn window(from: &str, to: &str) -> hopcache_lab::import::Options {
    options(|it| (it.from, it.to) = (from.parse().ok(), to.parse().ok()))
}

#[test]
fn clients_count_by_first_request_and_items_by_popularity() {
    let file = import(LOG);
    assert_eq!(requests(&file), [(0.0, 0, 1), (5.0, 1, 0), (60.0, 0, 0)]);
    assert_eq!(log(&file).sizes, [2000, 100]);
    assert_eq!((file.summary.format, file.summary.duration), (Format::CommonLog, 60.0));
}

#[test]
fn every_request_format_gives_the_same_trace() {
    let combined = LOG.replace('\n', " \"-\" \"Agent \\\"x\\\" 200 5\"\n");
    let text = LOG
        .replace("[18/Jul/1998:20:00:0", "90079200")
        .replace("[18/Jul/1998:20:01:00", "900792060");
    let binary = world_cup(&[
        ([900_792_000, 8, 70, 100], [0, 66, 0]),
        ([900_792_005, 3, 71, 2000], [0, 66, 1]),
        ([900_792_006, 3, 72, 5], [0, 66, 6]),
        ([900_792_007, 3, 73, 5], [2, 66, 0]),
        ([900_792_008, 3, 74, 5], [0, 64 + 19, 0]),
        ([900_792_060, 8, 71, u32::MAX], [0, 64 + 13, 1]),
    ]);
    for (bytes, format) in [
        (combined.clone().into_bytes(), Format::CombinedLog),
        (combined.replace("10.0.0.", "site.example:80 10.0.0.").into_bytes(), Format::CombinedLog),
        (text.replace(" +0000]", "").into_bytes(), Format::WorldcupText),
        (gzip(&binary), Format::WorldcupBinary),
        (REQUESTS.into(), Format::RequestCsv),
    ] {
        let file = import(bytes);
        assert_eq!((file.summary.format, file.trace), (format, import(LOG).trace));
    }
    assert_warns(&import(&binary[..110]), "cut short inside record 6");
}

#[test]
fn only_gets_of_static_documents_are_kept() {
    let lines = [
        line(0, "POST /a HTTP/1.0", "200 1"),
        line(1, "GET /old \"one\".html", "200 1"),
        line(2, "HEAD /a HTTP/1.0", "200 0"),
        line(3, "GET /a HTTP/1.0", "404 9"),
        line(4, "GET /a HTTP/1.0", "302 9"),
        line(5, "GET /a?b HTTP/1.0", "200 9"),
        line(6, "GET /a HTTP/1.1", "206 9"),
        line(7, "-", "408 -"),
    ];
    let file = import(lines.concat());
    assert_eq!(requests(&file), [(0.0, 0, 0), (5.0, 0, 1)]);
    let skipped: Vec<_> = file.summary.skipped.iter().map(|it| (it.reason, it.count)).collect();
    assert_eq!(
        skipped,
        [("methods other than GET", 3), ("errors and redirects", 2), ("dynamic pages", 1)]
    );
    assert_refused(&lines[0], "no cacheable requests (methods other than GET: 1)");
}

#[test]
fn an_item_has_its_largest_size_or_else_the_median() {
    let sizes = [("a", "10"), ("a", "70"), ("a", "0"), ("b", "-"), ("c", "5"), ("d", "900")];
    let file = import(
        sizes.map(|(item, size)| line(0, &format!("GET /{item}"), &format!("200 {size}"))).concat(),
    );
    assert_eq!(log(&file).sizes, [70, 70, 5, 900]);
    assert_warns(&file, "1 item had no size");
    assert_warns(&file, "1 item had more than one size");
}

#[test]
fn unordered_times_and_zones_are_sorted_out() {
    let lines: Vec<_> = LOG.lines().rev().collect();
    let file = import(lines.join("\n").replace("20:00:05 +0000", "16:00:05 -0400"));
    assert_eq!(file.trace, import(LOG).trace);
    assert_warns(&file, "2 requests came earlier");
}

#[test]
fn a_window_includes_its_start_and_not_its_end_in_any_order_of_lines() {
    let reversed = LOG.lines().rev().collect::<Vec<_>>().join("\n");
    for text in [LOG, &reversed] {
        for options in [window("5", "60"), window("1998-07-18T22:00:01+02:00", "1998-07-18 20:01")]
        {
            let file = import_with(text, &options);
            assert_eq!((requests(&file), &log(&file).sizes), (vec![(0.0, 0, 0)], &vec![2000]));
            assert_eq!(file.summary.skipped[0].count, 2);
        }
    }
    let error = read("file", LOG.as_bytes(), &window("100", "")).unwrap_err();
    assert!(error.message.contains("60 s from 1998-07-18T20:00:00Z"), "{error}");
}

#[test]
fn a_few_broken_lines_are_counted_and_many_are_refused() {
    let file = import(format!("{LOG}10.0.0.3 - - [18/Jul/19"));
    assert_eq!(file.trace, import(LOG).trace);
    assert_warns(&file, "starting with line 4");
    assert_refused(LOG.to_owned() + &"something else\n".repeat(20), "line 4: most lines");
}

#[test]
fn no_address_or_url_is_kept() {
    let file = import(LOG);
    let kept = String::from_utf8_lossy(&file.trace.pack()).into_owned() + &format!("{file:?}");
    assert!(!kept.contains("10.0.0") && !kept.contains("html"), "{kept}");
}

#[test]
fn a_log_is_refused_where_movement_is_wanted() {
    let error =
        read("file", LOG.as_bytes(), &options(|it| it.kind = Some(Kind::Movement))).unwrap_err();
    assert!(error.message.contains("give it as workload.file"), "{error}");
}

#[test]
fn a_log_and_a_movement_file_drive_a_run() {
    let mut scenario = Scenario::preset("lim").unwrap().with("range", 1000).unwrap();
    import(NS2).trace.attach(&mut scenario, "moves");
    import(LOG).trace.attach(&mut scenario, "log");
    scenario.fit_to_requests();
    let metrics = Simulation::new(&scenario).unwrap().run();
    assert_eq!((metrics.requests, metrics.served), (3, 3));
}
