//! The logs of servers, proxies and caches.

use hopcache_lab::document::looks_like_scenario;
use hopcache_lab::import::{Format, Role};

use crate::support::*;

/// The requests of `LOG`, a write and a failure, as `row` writes their time, client, method, URL,
/// status and size.
fn written(row: impl Fn(u32, &str, &str, &str, u32, u32) -> String) -> String {
    let rows = [
        (0, "10.0.0.1", "GET", "/a.html", 200, 100),
        (5, "10.0.0.2", "GET", "/b.gif", 200, 2000),
        (9, "10.0.0.2", "PUT", "/a.html", 204, 0),
        (12, "10.0.0.3", "GET", "/c.gif", 404, 50),
        (60, "10.0.0.1", "GET", "/b.gif", 304, 0),
    ];
    rows.map(|(time, who, verb, url, code, size)| row(time, who, verb, url, code, size) + "\n")
        .concat()
}

fn clock(time: u32) -> String {
    format!("20:{:02}:{:02}", time / 60, time % 60)
}

#[test]
fn every_servers_log_gives_the_same_reads_and_writes() {
    let cloudfront = "#Version: 1.0\n#Fields: date time x-edge-location sc-bytes c-ip cs-method cs(Host) \
                      cs-uri-stem sc-status cs(User-Agent) cs-uri-query cs-bytes time-taken\n";
    for (format, text) in [
        (
            Format::W3cLog,
            cloudfront.to_owned()
                + &written(|t, who, verb, url, code, size| {
                    format!(
                        "1998-07-18\t{}\tFRA2\t{size}\t{who}\t{verb}\tcdn\t{url}\t{code}\tA b; c\t-\t77\t0.1",
                        clock(t)
                    )
                }),
        ),
        (
            Format::SquidLog,
            written(|t, who, verb, url, code, size| {
                format!(
                    "{}.000  7 {who} TCP_MISS/{code} {size} {verb} http://a.example{url} - DIRECT/- a/b",
                    900_792_000 + t
                )
            }),
        ),
        (
            Format::ElbLog,
            written(|t, who, verb, url, code, size| {
                format!(
                    "1998-07-18T{}.000Z lb {who}:5{t} 10.1.0.1:80 0.1 0.1 0.1 {code} {code} 0 {size} \"{verb} http://a.example:80{url} HTTP/1.1\" \"curl/7\" - -",
                    clock(t)
                )
            }),
        ),
        (
            Format::HaproxyLog,
            written(|t, who, verb, url, code, size| {
                format!(
                    "Jul 18 20:00:00 lb haproxy[7]: {who}:5{t} [18/Jul/1998:{}.655] in~ web/w1 1/0/3/6/10 {code} {size} - - ---- 1/1/1/1/0 0/0 {{a b}} \"{verb} {url} HTTP/1.1\"",
                    clock(t)
                )
            }),
        ),
        (
            Format::S3Log,
            written(|t, who, verb, url, code, size| {
                format!(
                    "79a5 pics [18/Jul/1998:{} +0000] {who} - 3E5{t} REST.{verb}.OBJECT k \"{verb} {url} HTTP/1.1\" {code} - 7 {size} 9 8 \"-\" \"curl/7\" -",
                    clock(t)
                )
            }),
        ),
        (
            Format::JsonLines,
            written(|t, who, verb, url, code, size| {
                let request = format!(
                    r#""remote_ip":"{who}","method":"{verb}","host":"a","uri":"{url}","headers":{{"Date":["x"]}}"#
                );
                format!(
                    r#"{{"ts":{}.5,"request":{{{request}}},"bytes_read":9,"user_id":"","size":{size},"status":{code}}}"#,
                    900_792_000 + t
                )
            }),
        ),
        (
            Format::JsonLines,
            written(|t, who, verb, url, code, size| {
                let http = format!(
                    r#""request":{{"method":"{verb}","bytes":7}},"response":{{"status_code":{code},"body":{{"bytes":{size}}}}}"#
                );
                format!(
                    r#"{{"@timestamp":"1998-07-18T{}Z","source":{{"ip":"{who}"}},"url":{{"path":"{url}"}},"http":{{{http}}}}}"#,
                    clock(t)
                )
            }),
        ),
        (
            Format::JsonLines,
            written(|t, who, verb, url, code, size| {
                format!(
                    r#"{{"time":"18/Jul/1998:{} +0000","remote_ip":"{who}","request":"{verb} {url} HTTP/1.1","response":{code},"bytes":{size}}}"#,
                    clock(t)
                )
            }),
        ),
    ] {
        let file = import(&text);
        assert_eq!((file.summary.format, &file.trace), (format, &import(LOG).trace), "{text}");
        assert_eq!(
            Vec::from_iter(file.recording().writes().iter().map(|it| (it.time, it.item))),
            [(9.0, 1)]
        );
        let cut = import(text.clone() + &text.lines().last().unwrap()[..25]);
        assert_eq!(cut.trace, file.trace);
        assert_warns(&cut, "1 line could not be read");
        assert!(!looks_like_scenario("access.log", text.as_bytes()));
    }
}

#[test]
fn a_w3c_log_may_change_its_fields_and_pass_midnight_without_dates() {
    let text = "#Fields: time cs-uri-stem sc-bytes\n23:59:50 /a 10\n\
                #Fields: sc-bytes c-port time cs-uri-stem\n20 80 00:00:05 /b\n";
    assert_eq!(counts(&import(text)), (2, None, 2, 30, 15.0));
}

#[test]
fn a_w3c_logs_directives_date_its_rows() {
    let day = |day| {
        format!(
            "#Date: 2002-05-0{day} 09:00:00\n#Fields: time cs-uri-stem\n09:00:00 /a\n10:00 /b\n"
        )
    };
    let days = [1, 2, 3].map(day);
    let files = [0, 1, 2].map(|at| (["a", "b", "c"][at], days[at].as_bytes()));
    for bytes in [zip(&files), days.concat().into()] {
        assert_eq!(counts(&import(bytes)), (6, None, 2, 2000, 176_400.0));
    }
}

#[test]
fn ratings_are_requests_in_each_of_their_spellings() {
    let rows = "1::50::5::978300760\n1::61::3.5::978300700\n2::50::4::978300790\n";
    for separator in ["::", "\t", ","] {
        assert_eq!(
            requests(&import(rows.replace("::", separator))),
            [(0.0, 0, 1), (60.0, 0, 0), (90.0, 1, 0)]
        );
    }
}

#[test]
fn cache_and_block_traces_need_no_header() {
    let twitter = import("0,k1,2,300,7,get,0\n1,k1,2,300,8,set,60\n4,k1,2,300,8,gets,0\n");
    assert_eq!(
        (counts(&twitter), twitter.recording().writes().len()),
        ((2, Some(2), 1, 300, 4.0), 1)
    );
    assert_eq!(counts(&import("0 1 5000 3\n0 2 7000 0\n1 1 5000 3\n")), (3, None, 2, 12_000, 1.0));
    assert_eq!(counts(&import("9 7012345 50\n9 3999001 70\n")), (2, None, 2, 120, 0.0));
    let blocks = "128166372003061629,hm,1,Read,3154,4096,20\n128166372013061629,hm,1,Write,3154,512,9\n\
                  128166372023061629,hm,1,Read,8192,512,31\n";
    assert_eq!(counts(&import(blocks)), (2, None, 2, 4608, 2.0));
    assert_eq!(counts(&import("0 2 31050\n0 4 18973\n0 2 31050\n")), (3, None, 2, 50_023, 0.0));
}

#[test]
fn coded_operations_go_by_their_legend_or_are_pointed_out() {
    let explained = import("time,op [get:1, set:2],key\n0,1,a\n1,2,a\n2,1,a\n");
    assert_eq!(skipped(&explained), [("writes and deletes", 1)]);
    assert_eq!(
        import("time,is_write,key\n0,False,a\n1,True,a\n2,False,a\n").trace,
        explained.trace
    );
    let scsi = "time,op,lbn\n0,28,7\n1,2a,7\n2,28,7\n";
    assert_warns(&import(scsi), "every row counts as a request");
    assert_eq!(counts(&import_with(scsi, &choosing(&[(Role::Operation, "op")]))).0, 2);
}

#[test]
fn words_that_are_no_known_operation_do_not_drop_most_of_a_log() {
    let rows = "0,view,a\n1,view,a\n2,post,a\n3,view,b\n";
    let by_action = import(format!("time,action,key\n{rows}"));
    assert_eq!(counts(&by_action).0, 3);
    assert_warns(&by_action, "such as \"view\", count as requests");
    assert_eq!(counts(&import(format!("time,type,key\n{rows}"))).0, 4);
}

#[test]
fn bare_ids_are_spaced_evenly() {
    for text in ["0\n1\n2\n3\n1\n4\n", "key\nk0\nk1\nk2\nk3\nk1\nk4\n", "/a\n/b\n/c\n/d\n/b\n/e\n"]
    {
        assert_eq!(counts(&import(text)), (6, None, 5, 5000, 5.0), "{text}");
    }
    let quick = import_with("7\n8\n7\n", &options(|it| it.time_unit = Some("ms".into())));
    assert_eq!(quick.summary.duration, 0.002);
    assert_refused("key,size\na,5\nb,6\n", "or none for time");
    assert_eq!(
        counts(&import_with("key,size\na,5\nb,6\n", &choosing(&[(Role::Time, "")]))),
        (2, None, 2, 11, 1.0)
    );
}
