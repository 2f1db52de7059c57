//! The quirks of ns-2, BonnMotion and ONE files.

use hopcache_lab::import::Format;

use crate::support::*;

const START: &str = "$node_(0) set X_ 0\n$node_(0) set Y_ 0\n";

fn played(commands: &[(f64, &str)]) -> Vec<[f64; 3]> {
    let lines = commands.iter().map(|(time, it)| format!("$ns_ at {time} \"$node_(0) {it}\"\n"));
    path(&import(START.to_owned() + &lines.collect::<String>()), 0)
}

#[test]
fn ns2_ids_are_labels_and_the_area_comes_from_the_comment() {
    let file = import(NS2);
    let trace = movement(&file);
    assert_eq!(trace.tracks.iter().map(|it| &it.label).collect::<Vec<_>>(), ["1", "7"]);
    assert_eq!((trace.origin, trace.width, trace.height), ([0.0; 2], 500.0, 400.0));
    assert_eq!(path(&file, 0), [[0.0, 10.0, 20.0], [2.0, 10.0, 20.0], [12.0, 40.0, 60.0]]);
    assert_eq!(path(&file, 1)[2], [100.0, 300.0, 100.0]);
    assert_eq!((file.summary.format, file.summary.duration), (Format::Ns2, 20.0));
    assert!(file.summary.warnings.is_empty());
}

#[test]
fn ns2_lines_may_come_in_any_order() {
    let text = format!("{NS2}$ns_ at 12.0 \"$node_(1) setdest 1 1 3\"\n");
    let reversed: Vec<_> = text.lines().rev().collect();
    assert_eq!(import(reversed.join("\n")), import(text));
}

#[test]
fn a_new_destination_interrupts_a_leg() {
    let path = played(&[(0.0, "setdest 100 0 10"), (4.0, "setdest 40 30 10")]);
    assert_eq!(path, [[0.0; 3], [4.0, 40.0, 0.0], [7.0, 40.0, 30.0]]);
}

#[test]
fn speed_zero_stops_a_node_where_it_is() {
    assert_eq!(
        played(&[(0.0, "setdest 100 0 10"), (4.0, "setdest 100 0 0")]),
        [[0.0; 3], [4.0, 40.0, 0.0]]
    );
}

#[test]
fn a_timed_position_is_one_jump() {
    let path = played(&[(5.0, "set X_ 30"), (5.0, "set Y_ 40")]);
    assert_eq!(path, [[0.0; 3], [5.0, 0.0, 0.0], [5.0, 30.0, 40.0]]);
}

#[test]
fn a_timed_position_does_not_end_a_leg() {
    let path = played(&[(0.0, "setdest 100 0 10"), (2.0, "set X_ 50")]);
    assert_eq!(path, [[0.0; 3], [2.0, 20.0, 0.0], [2.0, 50.0, 0.0], [7.0, 100.0, 0.0]]);
}

#[test]
fn a_setdest_of_four_numbers_has_a_height_or_a_status() {
    // 50 m through space at 5 m/s.
    assert_eq!(played(&[(0.0, "setdest 30 0 40 5")]), [[0.0; 3], [10.0, 30.0, 0.0]]);
    assert_eq!(played(&[(0.0, "setdest 30 0 3 1")]), [[0.0; 3], [10.0, 30.0, 0.0]]);
}

#[test]
fn bonnmotion_may_have_a_value_on_each_line() {
    let flat = BONNMOTION.replace(' ', "\n");
    let with_status = "0.0 1.5 2.5 1.0 10.0 21.5 2.5 0.0 15.0 21.5 2.5 2.0 0.0 7.0 8.0 1.0";
    for text in [flat, with_status.replace(' ', "\n")] {
        assert_eq!(import(text).trace, import(BONNMOTION).trace);
    }
}

#[test]
fn the_one_counts_from_its_headers_first_time() {
    let file = import("100 120 0 50 0 50\n110 a 1 2\n120 a 3 4\n");
    assert_eq!(path(&file, 0), [[10.0, 1.0, 2.0], [20.0, 3.0, 4.0]]);
}

#[test]
fn sumo_gives_the_same_vehicles_and_persons_as_xml_and_as_csv() {
    let xml = r#"<fcd-export><timestep time="00:00:01"><vehicle id="a&amp;b" x="5" y="6"/>
        <person y="2" x="1" id="p"/></timestep><timestep time="00:00:02">
        <vehicle id="a&amp;b" x="15" y="6"/></timestep></fcd-export>"#;
    let csv = "timestep_time;vehicle_id;vehicle_x;vehicle_y;person_id;person_x;person_y
        0;;;;;;\n1;a&b;5;6;;;\n1;;;;p;1;2\n2;a&b;15;6;;;";
    assert_eq!(labels(&import(xml)), ["a&b", "person.p"]);
    assert_eq!(import(xml).trace, import(csv).trace);
    assert_warns(&import(xml.replace("</fcd-export>", "")), "cut short");
    assert_refused(xml.replace("15", "far"), "line 3: x is \"far\"");
    assert_refused("<tripinfos/>", "--fcd-output");
}

#[test]
fn nodes_enter_late_as_sumo_marks_it_or_by_a_timed_position() {
    assert_eq!(played(&[(8.0, "setdest 0 0 0"), (9.0, "setdest 6 0 3")])[0], [8.0, 0.0, 0.0]);
    let file = import("$ns_ at 3 \"$node_(4) set Y_ -2\"\n$ns_ at 3 \"$node_(4) set X_ -1\"\n");
    assert_eq!(path(&file, 0), [[3.0, -1.0, -2.0]]);
    assert_warns(&file, "1 node entered after time 0");
}

#[test]
fn comments_and_other_tcl_move_nothing() {
    let noise =
        "# $ns_ at 1 \"$node_(1) setdest 9 9 9\"\nset god_ [God instance]\n$node_(1) color red\n";
    let text = NS2.replace("at 2.0 \"", "at  2.0\t{").replace("5.0\"", "5.0} ;# go; setdest");
    let file = import(format!("{noise}{text}"));
    assert_eq!(file.trace, import(NS2).trace);
    assert_warns(&file, "first on line 2");
}

#[test]
fn without_a_stated_area_it_surrounds_the_positions() {
    let far = "$node_(0) set X_ -50\n$node_(0) set Y_ 5000000\n$node_(0) setdest 250 5000400 10\n";
    let file = import(far);
    let trace = movement(&file);
    assert_eq!((trace.origin, trace.width, trace.height), ([-50.0, 5e6], 300.0, 400.0));
    assert_eq!(file.summary.duration, 50.0);
    assert_warns(&import(format!("# max x = 10, max y: 10\n{far}")), "enlarged");
}

#[test]
fn broken_ns2_commands_are_refused_at_their_line() {
    for (line, words) in [
        ("$ns_ at 1 \"$node_(0) setdest 1 nan 1\"", "y is \"nan\""),
        ("$ns_ at 2e9 \"$node_(0) setdest 1 1 1\"", "the time is \"2e9\""),
        ("$ns_ at 1 \"$node_(0) setdest 1 1 -2\"", "the speed is \"-2\""),
        ("$ns_ at 1 \"$node_(0) setdest 1 1 1", "the command is cut short"),
        ("$ns_ at 1 \"$node_(0) setdest 1 1\"", "expected `$node_(ID) setdest"),
        ("$ns_ at 1 {$node_(0) set X_ 1; $node_(0) set Y_ 1}", "a move shares its"),
        ("$node_($i) set X_ 1", "\"$node_($i)\" does not name a node"),
    ] {
        assert_refused(format!("{START}{line}\n"), &format!("file, line 3: {words}"));
    }
}

#[test]
fn bonnmotion_has_a_node_per_line() {
    let file = import(BONNMOTION);
    assert_eq!(file.summary.format, Format::Bonnmotion);
    assert_eq!(path(&file, 0), [[0.0, 1.5, 2.5], [10.0, 21.5, 2.5], [15.0, 21.5, 2.5]]);
    assert_eq!(path(&file, 1), [[0.0, 7.0, 8.0]]);
    assert_refused(format!("{BONNMOTION}0.0 1 2 3\n"), "line 3: 4 values");
}

#[test]
fn bonnmotion_params_give_area_and_duration_but_not_the_dimension() {
    let params = |count: u32| {
        format!("model=RandomWaypoint\nx=500.0\ny=300.0\nduration=60.0\nnn={count}\ndim=3\n")
    };
    let with =
        |count| import_with(BONNMOTION, &options(|it| it.params = Some(params(count).into())));
    assert_eq!((movement(&with(2)).width, with(2).summary.duration), (500.0, 60.0));
    assert_eq!(path(&with(2), 0), path(&import(BONNMOTION), 0));
    assert_warns(&with(3), ".params file was ignored");
    assert_refused(params(2), "together with their .movements file");
}

#[test]
fn bonnmotion_heights_are_dropped() {
    for mark in ["#3D\n", ""] {
        let file = import(format!("{mark}0 1 2 90 5 3 4 80 6 3 5 70\n"));
        assert_eq!(path(&file, 0), [[0.0, 1.0, 2.0], [5.0, 3.0, 4.0], [6.0, 3.0, 5.0]]);
        assert_warns(&file, "Heights");
    }
}

#[test]
fn one_nodes_that_are_given_once_stay_and_a_cut_file_ends_early() {
    let file = import(ONE.replacen("0 2", "0 3600", 1));
    let trace = movement(&file);
    assert_eq!((file.summary.format, file.summary.duration), (Format::One, 2.0));
    assert_eq!((trace.tracks[0].label.as_str(), trace.width, trace.height), ("p9", 100.0, 50.0));
    assert_eq!(path(&file, 0), [[0.0, 5.0, 5.0]]);
    assert_eq!(path(&file, 1)[2], [2.0, 4.5, 2.0]);
    assert_warns(&file, "promises 3,600 s");
    assert_refused(format!("{ONE}3 p9 1\n"), "line 6");
}
