//! Real files from other tools, which are not part of the project, and ns-2 itself.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use hopcache_lab::import::{Content, Format, Imported};
use hopcache_sim::{Scenario, Simulation};

use crate::export::{exported, places, scenarios};
use crate::support::*;

fn shared(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared").join(name)
}

fn sample(name: &str) -> Imported {
    import(fs::read(shared("samples").join(name)).unwrap())
}

fn driven_by(file: &Imported) -> Scenario {
    let mut scenario = Scenario::preset("lim").unwrap().with("warmup", 0).unwrap();
    scenario.set("duration", &(file.summary.duration + 1.0).to_string()).unwrap();
    file.trace.attach(&mut scenario, "sample");
    scenario
}

/// The places that ns-2 gives `nodes` nodes, time after time.
fn ns2_places(file: &Path, nodes: usize, size: [f64; 2], times: &[f64]) -> Vec<[f64; 2]> {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/import/positions.tcl");
    let numbers =
        [nodes as f64, size[0].ceil(), size[1].ceil()].into_iter().chain(times.iter().copied());
    let mut ns = Command::new("ns");
    let output = ns.arg(script).arg(file).args(numbers.map(|it| it.to_string())).output();
    let output = output.expect("this test needs ns-2 (Debian's ns2 package)");
    let (text, faults) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    let lines = text.lines().filter_map(|line| line.strip_prefix("at "));
    let places: Vec<_> = lines.map(numbers_in).map(|it| [it[2], it[3]]).collect();
    assert_eq!(places.len(), nodes * times.len(), "{faults}");
    places
}

fn numbers_in(line: &str) -> Vec<f64> {
    line.split([' ', '"']).filter_map(|word| word.parse().ok()).collect()
}

/// The counts of requests are from awk, with the same rules for what is cacheable.
#[test]
#[ignore = "needs ../shared"]
fn every_sample_loads_and_runs() {
    for (name, format, count) in [
        ("setdest-10-nodes.ns2", Format::Ns2, 10),
        ("setdest-50-nodes-reversed.ns2", Format::Ns2, 50),
        ("bonnmotion-rwp10.ns_movements", Format::Ns2, 10),
        ("sumo-small.ns2", Format::Ns2, 3),
        ("sumo-city.ns2", Format::Ns2, 72),
        ("bonnmotion-rwp10.movements", Format::Bonnmotion, 10),
        ("one-external.one", Format::One, 17),
        ("nasa-jul95-derived.log", Format::CommonLog, 2679),
        ("apache-combined.log", Format::CombinedLog, 804),
        ("worldcup98.bin", Format::WorldcupBinary, 998),
        ("worldcup98.log", Format::WorldcupText, 998),
        ("cloudphysics.csv", Format::RequestCsv, 9316),
    ] {
        let file = sample(name);
        let (Content::Movement { nodes: found, .. } | Content::Requests { requests: found, .. }) =
            file.summary.content;
        assert_eq!((file.summary.format, found), (format, count), "{name}");
        let metrics = Simulation::new(&driven_by(&file).with("workload.interval", 10).unwrap())
            .unwrap()
            .run();
        if matches!(file.summary.content, Content::Requests { .. }) {
            assert_eq!(metrics.requests, count as u64, "{name}");
        }
        assert!(metrics.served > 0, "{name}");
    }
    assert_warns(&sample("cloudphysics.csv"), "427 items had more than one size");
}

#[test]
#[ignore = "needs ../shared"]
fn the_two_world_cup_files_give_the_same_requests() {
    assert_eq!(sample("worldcup98.bin").trace, sample("worldcup98.log").trace);
}

#[test]
#[ignore = "needs ../shared"]
fn bonnmotions_two_files_give_the_same_paths_but_for_their_shift() {
    let [own, ns2] = ["movements", "ns_movements"]
        .map(|it| movement(&sample(&format!("bonnmotion-rwp10.{it}"))));
    for (own, ns2) in own.tracks.iter().zip(&ns2.tracks) {
        for time in (0..=620).map(f64::from) {
            assert_at(position(ns2, time), position(own, time).map(|metres| metres + 10.0), 1e-6);
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_engine_is_where_the_one_file_says_from_first_line_to_last() {
    let mut simulation = Simulation::new(&driven_by(&sample("one-external.one"))).unwrap();
    for line in fs::read_to_string(shared("samples/one-external.one")).unwrap().lines().skip(1) {
        let [time, node, x, y] = numbers_in(line)[..] else { panic!("{line}") };
        assert_at(places(&mut simulation, time)[node as usize], [x, y], 1e-6);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_engine_is_where_ns2_is_early_and_late_in_its_files() {
    for name in
        ["setdest-10-nodes.ns2", "bonnmotion-rwp10.ns_movements", "sumo-small.ns2", "sumo-city.ns2"]
    {
        let (file, path) = (sample(name), shared("samples").join(name));
        let trace = movement(&file);
        let times = [0.01, 0.3, 0.7, 0.999].map(|share| share * file.summary.duration);
        let labels: Vec<usize> = trace.tracks.iter().map(|it| it.label.parse().unwrap()).collect();
        let nodes = labels[labels.len() - 1] + 1;
        let mut simulation = Simulation::new(&driven_by(&file)).unwrap();
        for (time, expected) in
            times.into_iter().zip(ns2_places(&path, nodes, [6000.0; 2], &times).chunks(nodes))
        {
            for (place, &label) in places(&mut simulation, time).into_iter().zip(&labels) {
                assert_at(
                    [place[0] + trace.origin[0], place[1] + trace.origin[1]],
                    expected[label],
                    1e-6,
                );
            }
        }
    }
}

#[test]
#[ignore = "needs ns-2"]
fn a_timed_position_and_a_missing_start_move_nodes_as_in_ns2() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("jumps.tcl");
    let start = |node| format!("$node_({node}) set X_ 10\n$node_({node}) set Y_ 10\n");
    let commands = [
        (0, 1, "setdest 310 410 10"),
        (0, 20, "set X_ 200"),
        (1, 1, "setdest 310 410 10"),
        (1, 20, "set Y_ 30"),
        (2, 2, "setdest 30 40 1"),
    ];
    // ns-2 brings a position up to date only when it is used, as any packet does.
    let line = |(node, time, command)| {
        format!(
            "$ns_ at {time} \"$node_({node}) log-movement\"\n$ns_ at {time} \"$node_({node}) {command}\"\n"
        )
    };
    let text = start(0) + &start(1) + &commands.map(line).concat();
    fs::write(&path, &text).unwrap();
    let (tracks, times) = (&movement(&import(text)).tracks, [10.0, 25.0, 45.0, 60.0, 90.0]);
    let expected = times.iter().flat_map(|&time| tracks.iter().map(move |it| position(it, time)));
    for (found, expected) in ns2_places(&path, 3, [500.0; 2], &times).into_iter().zip(expected) {
        assert_at(found, expected, 1e-6);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn ns2_loads_exports_and_moves_as_the_engine_does() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("export.tcl");
    let times: Vec<_> = (0..10).map(|step| 1.0 + 8.0 * f64::from(step)).collect();
    for scenario in scenarios().into_iter().chain([driven_by(&sample("sumo-city.ns2"))]) {
        fs::write(&path, exported(&scenario)).unwrap();
        let mut simulation = Simulation::new(&scenario).unwrap();
        let start = simulation.snapshot();
        let found =
            ns2_places(&path, start.nodes.len(), [start.area.width, start.area.height], &times);
        let expected = times.iter().flat_map(|&time| places(&mut simulation, time));
        found
            .into_iter()
            .zip(expected)
            .for_each(|(found, expected)| assert_at(found, expected, 1e-3));
    }
}

#[test]
#[ignore = "needs ../shared"]
fn hop_counts_in_the_engine_equal_the_god_lines() {
    const UNREACHABLE: f64 = 16_777_215.0;
    for name in ["ns2/setdest-v1.tcl", "ns2/setdest-v2.tcl", "samples/setdest-10-nodes.ns2"] {
        let text = fs::read_to_string(shared(name)).unwrap();
        let lines = text.lines().filter(|line| line.contains("set-dist")).map(numbers_in);
        let changes: Vec<_> =
            lines.map(|it| if it.len() == 3 { [vec![0.0], it].concat() } else { it }).collect();
        let mut checks = 0;
        for source in 0..10 {
            let scenario = driven_by(&import(&text)).with("sources.node", source).unwrap();
            let (mut simulation, mut hops) = (Simulation::new(&scenario).unwrap(), BTreeMap::new());
            for pair in changes.windows(2) {
                let [time, a, b, count] = pair[0][..] else { panic!("{pair:?}") };
                hops.insert((a as u32, b as u32), (count != UNREACHABLE).then_some(count as u32));
                if pair[1][0] - time < 1e-3 {
                    continue;
                }
                // Both ends of the quiet stretch, so that the instants must agree too.
                for instant in [time + 1e-4, pair[1][0] - 1e-4] {
                    simulation.run_until(instant);
                    for (state, node) in
                        simulation.snapshot().nodes.iter().zip((0..10).filter(|&it| it != source))
                    {
                        assert_eq!(
                            state.hops_to_source,
                            hops[&(node.min(source), node.max(source))],
                            "{name} at {instant}"
                        );
                        checks += 1;
                    }
                }
            }
        }
        assert!(checks > 1000, "{name}: {checks}");
    }
}
