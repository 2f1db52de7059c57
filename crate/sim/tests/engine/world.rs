//! Movement, links, routes, items and requests.

use std::collections::BTreeSet;
use std::sync::Arc;

use hopcache_sim::recording::{MovementTrace, Track, Waypoint};
use hopcache_sim::snapshot::Status;
use hopcache_sim::trace::TraceEvent;
use hopcache_sim::world::record_movement;
use hopcache_sim::{Scenario, Simulation, Snapshot};
use proptest::prelude::*;

use crate::properties::{runner, worlds};
use crate::{plain, run, scenario};

/// Every pair, with the torus done by trying all nine images.
fn assert_links_by_brute_force(snapshot: &Snapshot) {
    let links: BTreeSet<_> = snapshot.links.iter().collect();
    let images: &[f64] = if snapshot.area.wrap { &[-1.0, 0.0, 1.0] } else { &[0.0] };
    let gap = |a: f64, b: f64, size: f64| {
        images.iter().map(|turn| (a - b + turn * size).abs()).fold(f64::MAX, f64::min)
    };
    for (a, first) in (0..).zip(&snapshot.nodes) {
        for (b, second) in (0..).zip(&snapshot.nodes).skip(a as usize + 1) {
            let distance = gap(first.x, second.x, snapshot.area.width).hypot(gap(
                first.y,
                second.y,
                snapshot.area.height,
            ));
            let in_range = distance <= snapshot.range
                && first.status == Status::Up
                && second.status == Status::Up;
            let on_the_edge = (distance - snapshot.range).abs() < 1e-7;
            assert!(
                links.contains(&[a, b]) == in_range || on_the_edge,
                "{a} and {b} are {distance} m apart at {} s",
                snapshot.time
            );
        }
    }
}

#[test]
fn links_equal_a_brute_force_distance_check_at_random_instants() {
    let instants = proptest::collection::vec(0.0..150.0, 12);
    let check = |(world, gaps): (String, Vec<f64>)| {
        let mut simulation = Simulation::new(&scenario(
            "lim",
            &format!("{world}&duration=2000&workload.interval=60"),
        ))
        .unwrap();
        for gap in gaps {
            assert_links_by_brute_force(&simulation.snapshot());
            simulation.run_until(simulation.now() + gap);
        }
        Ok(())
    };
    runner(300, 3).run(&(worlds(), instants), check).unwrap();
}

#[test]
fn a_sketch_shows_what_the_snapshot_does() {
    // Between them, these keep islands, routes, or neither.
    for changes in
        ["protocol=simple-search", "protocol=direct&battery=0.05", "workload.interval=inf"]
    {
        let query = format!("{changes}&warmup=0&updates.interval=500&consistency=none");
        let mut simulation = Simulation::new(&scenario("lim", &query)).unwrap();
        for time in [0.0, 700.0, 9000.0] {
            simulation.run_until(time);
            let snapshot = simulation.snapshot();
            let sketch = simulation.sketch(snapshot.links.len());
            for (id, node) in snapshot.nodes.iter().enumerate() {
                assert_eq!(
                    (sketch.x[id], sketch.y[id], sketch.status[id], sketch.connected[id]),
                    (node.x, node.y, node.status, node.hops_to_source.is_some())
                );
                assert_eq!(
                    (sketch.fill[id], sketch.charge[id], sketch.stale[id]),
                    (node.fill as f32, node.charge as f32, node.stale_copies > 0)
                );
            }
            assert_eq!(sketch.links, snapshot.links);
            let bare = simulation.sketch(snapshot.links.len() - 1);
            assert_eq!((bare.link_count, bare.links.len()), (snapshot.links.len(), 0));
        }
    }
}

#[test]
fn links_are_still_right_at_the_end_of_the_full_presets() {
    for preset in ["lim", "choudhary", "chan"] {
        let mut simulation = Simulation::new(&scenario(preset, "workload.interval=inf")).unwrap();
        simulation.run();
        assert_links_by_brute_force(&simulation.snapshot());
    }
}

fn recorded(tracks: Vec<Vec<(f64, f64, f64)>>) -> Scenario {
    let track = |(label, points): (usize, Vec<_>)| Track {
        label: label.to_string(),
        waypoints: points.into_iter().map(|(time, x, y)| Waypoint { time, x, y }).collect(),
    };
    let trace = MovementTrace {
        origin: [-500.0; 2],
        width: 1000.0,
        height: 1000.0,
        tracks: tracks.into_iter().enumerate().map(track).collect(),
    };
    let mut scenario = scenario("lim", "warmup=0&duration=100&workload.interval=5");
    scenario.attach_movement("tracks", Arc::new(trace));
    scenario
}

// Whole seconds make legs end exactly where the solver's windows do, and equal times are jumps.
#[test]
fn links_follow_recordings_with_jumps_and_late_entries() {
    let place = || (-700..700).prop_map(f64::from);
    let track = proptest::collection::vec(((0..30).prop_map(f64::from), place(), place()), 1..12)
        .prop_map(|mut points| {
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            points
        });
    let check = |tracks| {
        let mut simulation = Simulation::new(&recorded(tracks)).unwrap();
        for half_seconds in 0..64 {
            simulation.run_until(f64::from(half_seconds) / 2.0);
            assert_links_by_brute_force(&simulation.snapshot());
        }
        Ok(())
    };
    runner(200, 4).run(&proptest::collection::vec(track, 2..12), check).unwrap();
}

#[test]
fn a_link_comes_and_goes_at_the_solved_instants_and_holds_at_exactly_the_range() {
    // The source stands at (0, 0). Node 0 passes it at 10 m/s, 150 m to the side.
    let mut simulation = Simulation::new(&recorded(vec![
        vec![(0.0, -500.0, 150.0), (100.0, 500.0, 150.0)],
        vec![(0.0, 0.0, -250.0)],
    ]))
    .unwrap();
    for (time, linked) in [(29.999_999, false), (30.0, true), (69.999_999, true), (70.0, false)] {
        simulation.run_until(time);
        assert_eq!(
            simulation.snapshot().links,
            if linked { vec![[0, 2], [1, 2]] } else { vec![[1, 2]] },
            "{time}"
        );
    }
}

#[test]
fn a_node_asks_for_nothing_before_it_enters() {
    let mut simulation = Simulation::new(&recorded(vec![vec![(60.0, 0.0, 100.0)]])).unwrap();
    simulation.run_until(59.0);
    assert_eq!(
        (simulation.metrics().requests, simulation.snapshot().nodes[0].status),
        (0, Status::Absent)
    );
    assert_eq!(simulation.run().throughput_pct, Some(100.0));
}

/// The routes in use are repaired link by link, while a snapshot searches afresh.
#[test]
fn requests_take_a_shortest_path_while_links_come_and_go() {
    let check = |world: String| {
        let changes = format!(
            "{world}&protocol=direct&policy=none&battery=inf&retry.interval=inf&duration=400"
        );
        let mut simulation = Simulation::new(&scenario("lim", &changes)).unwrap();
        simulation.set_tracing(true);
        while simulation.step() {
            let (node, hops) = match simulation
                .take_trace()
                .into_iter()
                .rfind(|it| !matches!(it, TraceEvent::Cache { .. }))
            {
                Some(TraceEvent::Served { node, hops, .. }) => (node, Some(hops)),
                Some(TraceEvent::Failed { node, .. }) => (node, None),
                other => panic!("a step ended with {other:?}"),
            };
            prop_assert_eq!(hops, simulation.snapshot().nodes[node as usize].hops_to_source);
        }
        Ok(())
    };
    runner(60, 5).run(&worlds(), check).unwrap();
}

#[test]
fn sources_stand_at_the_centres_of_equal_cells() {
    let places = |count: u32| {
        let snapshot = Simulation::new(&scenario("lim", &format!("sources.count={count}")))
            .unwrap()
            .snapshot();
        snapshot
            .nodes
            .iter()
            .filter(|node| node.source)
            .map(|node| (node.x.round(), node.y.round()))
            .collect::<Vec<_>>()
    };
    assert_eq!(places(1), [(1500.0, 1500.0)]);
    assert_eq!(places(3), [(750.0, 750.0), (2250.0, 750.0), (1500.0, 2250.0)]);
    assert_eq!(places(4), [(750.0, 750.0), (2250.0, 750.0), (750.0, 2250.0), (2250.0, 2250.0)]);
    assert_eq!(places(16)[5], (1125.0, 1125.0));
}

#[test]
fn a_recording_of_a_torus_gives_the_same_positions() {
    let generated = scenario(
        "lim",
        "nodes=20&warmup=0&duration=50000&mobility.pause=300&events=900:move:3:5:6",
    );
    let mut replayed =
        generated.clone().with("events", "").unwrap().with("sources.node", 20).unwrap();
    replayed.attach_movement("recording", Arc::new(record_movement(&generated).unwrap()));
    let mut simulations =
        [&generated, &replayed].map(|scenario| Simulation::new(scenario).unwrap());
    for time in (0..50_000).step_by(997) {
        let [a, b] = simulations.each_mut().map(|simulation| {
            simulation.run_until(time.into());
            simulation.snapshot().nodes
        });
        assert!(a.iter().zip(&b).all(|(a, b)| (a.x - b.x).hypot(a.y - b.y) < 1e-6), "at {time} s");
    }
}

#[test]
fn requests_are_poisson_and_zipf() {
    let requests =
        plain::requests(&scenario("lim", "items.count=5&workload.zipf=1&duration=300000"));
    let within_four_sigma =
        |count: usize, mean: f64| (count as f64 - mean).abs() < 4.0 * mean.sqrt();
    assert!(within_four_sigma(requests.len(), 100_000.0));
    for rank in 1..=5 {
        let count = requests.iter().filter(|request| request.item + 1 == rank).count();
        assert!(
            within_four_sigma(count, requests.len() as f64 * 60.0 / 137.0 / f64::from(rank)),
            "rank {rank}"
        );
    }
    let own: Vec<_> =
        requests.iter().filter(|request| request.client == 7).map(|request| request.time).collect();
    let long_gaps = own.windows(2).filter(|pair| pair[1] - pair[0] > 600.0).count();
    assert!(within_four_sigma(long_gaps, 500.0 / std::f64::consts::E));
}

#[test]
fn the_web_stand_in_has_the_statistics_of_chans_table_2() {
    let changes = "workload.model=web&nodes=1&range=5000&protocol=direct&cache.size=100%";
    let mut simulation = Simulation::new(&scenario("chan", changes)).unwrap();
    assert_eq!(simulation.run().requests, 79_943);
    let node = simulation.inspect(0).unwrap();
    let sizes = || node.cache.iter().map(|entry| entry.size);
    assert_eq!((node.cache.len(), node.used), (7_713, 65_345_646));
    assert_eq!((sizes().min(), sizes().max()), (Some(4), Some(159_258)));
}

#[test]
fn caches_are_right_where_items_share_rows_of_the_holder_sets() {
    // Past 2^22 items, 5 and 2^22 + 5 share a row.
    let mut many = crate::drawing::draw(
        &crate::drawing::line(2),
        "policy=lru&cache.size=1&events=1:ask:1:5;2:ask:0:4194309;3:ask:1:4194309;4:ask:1:4194309",
    );
    many = crate::drawing::with_sizes(many, &vec![10; 4_200_000]);
    let metrics = run(&many);
    assert_eq!((metrics.source_hits, metrics.local_hits), (3, 1));
}

#[test]
fn when_popularity_shifts_another_item_takes_the_lead_and_the_oracle_follows() {
    let world = "protocol=saf&relocation.period=1000&cache.size=1&items.count=100&workload.zipf=3&\
        workload.interval=1&workload.shift=1000&duration=3000";
    let mut run = crate::drawing::Run::new(&crate::drawing::draw(&crate::drawing::line(1), world));
    let held = [500.0, 1500.0, 2500.0].map(|time| {
        run.at(time);
        run.cache(0)
    });
    // Each shift turns the ranks by 0.618 of their number.
    assert_eq!(held, [[0], [61], [23]]);
    // The favourite has 1/ζ(3) of the requests.
    assert!((run.0.run().local_hit_ratio.unwrap() - 0.832).abs() < 0.025);
}
