//! Positions as loggers, simulators and maps write them.

use hopcache_lab::document::looks_like_scenario;
use hopcache_lab::import::{DateOrder, Role};

use crate::support::*;

fn text(name: &str) -> String {
    String::from_utf8(input(name)).unwrap()
}

#[test]
fn headings_match_by_whole_words_and_the_rest_are_listed() {
    let file = opened("valid-as-node-a.csv");
    assert_moves(&file, (1, 10, 45.0), [136.2, 100.1]);
    assert!(!file.summary.columns.contains_key(&Role::Node));
    assert_warns(&file, "not used: INDEX, VALID, SPEED.");
    for heading in ["TRIPID", "loggerID", "Logger Id", "GPSLoggerId"] {
        assert_eq!(labels(&import(format!("t,{heading},x,y\n0,a,0,0\n0,b,5,5\n"))), ["a", "b"]);
    }
}

#[test]
fn hemispheres_may_have_columns_or_stand_by_the_numbers() {
    let (file, apart) = (opened("hemisphere-a.csv"), text("hemisphere-a.csv"));
    assert_moves(&file, (1, 5, 240.0), [554.0, 1.0]);
    let joined = apart.replace(",N/S", "").replace(",E/W", "");
    for same in [
        apart.replace("N/S", "a").replace("E/W", "b").replace(",W\n", ",West\n"),
        joined.replace(",N,", "N,").replace(",W", "W").replace(",E", "E"),
        joined.replace("51.480000,N", "N51.480000").replace(",W", "° w").replace(",E", ""),
    ] {
        assert_eq!(import(&same).trace, import(&apart).trace, "{same}");
    }
    assert_refused(apart.replacen("51.480000", "NaN", 1), "lat is \"NaN\"");
    assert_refused(apart.replace("2021-06-14 08:00:00", "44361.33"), "unlike the dates");
    let course = import("t,lat,lon,heading\n0,51.48,0.002,E\n60,51.48,0.001,W\n");
    assert_moves(&course, (1, 2, 60.0), [69.3, 1.0]);
}

#[test]
fn a_loggers_dates_have_six_digits() {
    let file = opened("logger-csv-a.csv");
    assert_moves(&file, (1, 5, 40.0), [30.3, 44.5]);
    assert_at(position(&movement(&file).tracks[0], 40.0), [0.0, 44.5], 0.1);
    assert_warns(&file, "Time 0 is 2021-06-14T08:00:00Z");
    let table = |a, b| format!("date,time,item\n{a},235950.5,a\n{b},000010.5,a\n");
    assert_eq!(import(table("210630", "210701")).summary.duration, 20.0);
    let resaved = "date,time,item\n-,s,-\n210614.0,95950,a\n210614.0,100010,a\n";
    assert_eq!(import(resaved).summary.duration, 20.0);
    assert_refused(table("140621", "150621"), "set the date order");
    let day_first = options(|it| it.date_order = Some(DateOrder::DayFirst));
    assert_eq!(import_with(table("140621", "150621"), &day_first).summary.duration, 20.0);
}

#[test]
fn a_row_may_hold_several_nodes() {
    let file = opened("second-position-a.csv");
    assert_moves(&file, (2, 10, 5.0), [100.0, 30.0]);
    let both = "timestep_time;vehicle_id;vehicle_x;vehicle_y;person_id;person_x;person_y\n0;1;5;5;1;90;90\n";
    assert_eq!(labels(&import(both)), ["1", "person.1"]);
    assert_eq!(labels(&import("t,id,x,y,target_id,target_x,target_y\n0,a,1,1,b,9,9\n")), ["a"]);
}

#[test]
fn sumos_persons_are_not_the_vehicles_with_their_ids() {
    let header =
        "timestep_time;vehicle_id;vehicle_x;vehicle_y;vehicle_type;vehicle_lane;vehicle_edge";
    for person in ["DEFAULT_PEDTYPE;;", "tourist;;e2"] {
        let rows = format!("0;0;5;5;car;e1_0;\n0;0;90;90;{person}\n0;7;80;90;{person}\n");
        assert_eq!(labels(&import(format!("{header}\n{rows}"))), ["0", "7", "person.0"]);
    }
}

#[test]
fn a_name_is_the_same_in_either_unicode_form() {
    let file = import("t,node,x,y\n0,Ren\u{e9},0,0\n9,Rene\u{301},50,0\n");
    assert_eq!(labels(&file), ["Ren\u{e9}"]);
}

#[test]
fn a_damaged_number_that_became_a_node_is_pointed_out() {
    let file = import("time,node,peer\n0,1,2\n20,3,#N/A\n");
    assert_warns(&file, "\"#N/A\" was taken for a node");
}

#[test]
fn json_is_one_trace_in_any_layout_and_no_scenario() {
    let name = "inspect-not-run-a.geojson";
    let file = opened(name);
    let waypoints = Vec::from_iter(movement(&file).tracks.iter().map(|it| it.waypoints.len()));
    assert_eq!((waypoints, file.summary.duration), (vec![5, 5], 240.0));
    for name in [name, "json-array-a.json"] {
        let value: serde_json::Value = serde_json::from_str(&text(name)).unwrap();
        let records = value.get("features").unwrap_or(&value).as_array().unwrap();
        for layout in [
            text(name),
            value.to_string(),
            format!("```json\n// a \"[ remark\n{value:#}\n```\n"),
            format!("{value:#}"),
            records.iter().map(|it| format!("{it:#}\n")).collect(),
            text(name).replace("\"lat\"", "\"a}\\\"\"").replace("\"lon\"", "\"b\""),
        ] {
            let file = import(&layout);
            assert_eq!((skipped(&file), &file.trace), (vec![], &opened(name).trace), "{layout}");
            assert!(!looks_like_scenario("trace.json", layout.as_bytes()), "{layout}");
        }
    }
    assert_refused(
        text("json-array-a.json").replace(":02Z", " soon").replace("2022-09-05T07:30 ", ""),
        "line 14",
    );
    for scenario in [r#"{"nodes":5,"time":1,"x":2,"y":3,"preset":"lim"}"#, "{\n\"seed\": 1\n}", "{"]
    {
        assert!(looks_like_scenario("a.json", scenario.as_bytes()), "{scenario}");
    }
}

#[test]
fn tracks_that_are_not_read_are_named() {
    for (bytes, name) in [
        (&b"$GPRMC,080000,A,4706.0,N,01524.0,E,0.0,0.0,140621,,*1A\n"[..], "is NMEA"),
        (b"<?xml version=\"1.0\"?>\n<kml><Document/></kml>", "is KML"),
        (&zip(&[("doc.kml", b"<kml/>")]), "is KML"),
        (b"<TrainingCenterDatabase/>", "TCX"),
        (b"\x0e\x10\xd9\x07\0\0\0\0.FIT\x91\x33@\0\0\0\0\x05\x03\x04\x8c", "FIT"),
    ] {
        assert_refused(bytes, name);
    }
}
