use super::*;
use crate::settings::Values;
use crate::world::{Blueprint, World};

/// A plane of 1000 x 600 m, with speeds of 1 to 10 m/s and fixed pauses.
fn world(changes: &str) -> World {
    let base = "area.width=1000 area.height=600 area.wrap=false mobility.speed_min=1 \
                mobility.speed_max=10 mobility.pause_model=fixed nodes=8000";
    let mut values = Values::new(Blueprint::SETTINGS.iter().copied().flatten()).unwrap();
    for pair in base.split_whitespace().chain(changes.split_whitespace()) {
        let (key, value) = pair.split_once('=').unwrap();
        values.set(key, value).unwrap();
    }
    World::new(Blueprint::new(&values, None, None))
}

fn leg_at(world: &World, node: NodeId, time: f64) -> Leg {
    world.path(node).find(|leg| leg.end > time).unwrap()
}

fn speed(leg: &Leg) -> f64 {
    leg.velocity[0].hypot(leg.velocity[1])
}

fn mean_at(world: &World, time: f64, of: impl Fn(&Leg) -> f64) -> f64 {
    (0..world.nodes).map(|node| of(&leg_at(world, node, time))).sum::<f64>()
        / f64::from(world.nodes)
}

#[track_caller]
fn assert_near(found: f64, expected: f64, share: f64) {
    assert!((found / expected - 1.0).abs() < share, "{found} is not {expected}");
}

#[test]
fn every_model_moves_without_gaps_or_jumps_and_stays_in_the_area() {
    for model in ["waypoint", "steady-waypoint", "manhattan", "group"] {
        for shape in
            ["", "area.wrap=true", "mobility.pause=30 mobility.pause_first=true", "area.height=1"]
        {
            let world = world(&format!("mobility.model={model} {shape}"));
            for node in 0..12 {
                let legs: Vec<_> = world.path(node).take(200).collect();
                assert_eq!(legs[0].start, 0.0);
                for pair in legs.windows(2) {
                    let (end, [x, y]) = (pair[0].position(pair[0].end), pair[1].from);
                    assert_eq!(pair[0].end, pair[1].start);
                    assert!(world.area.distance(end, [x, y]) < 1e-6, "{model} {shape}");
                    assert!((0.0..=1000.0).contains(&x) && (0.0..=world.area.height).contains(&y));
                }
            }
        }
    }
}

#[test]
fn every_model_stands_still_at_an_infinite_pause() {
    for model in ["steady-waypoint", "manhattan", "group"] {
        let legs: Vec<_> =
            world(&format!("mobility.model={model} mobility.pause=inf")).path(3).collect();
        assert_eq!(legs, [Leg::rest(0.0, f64::INFINITY, legs[0].from)]);
    }
}

/// Time is spent at speed v in proportion to 1/v, so the mean is (10 - 1) / ln 10.
#[test]
fn steady_waypoint_starts_at_the_speed_that_plain_waypoint_decays_to() {
    let (steady, plain) = (world("mobility.model=steady-waypoint"), world(""));
    for time in [0.0, 60.0, 2000.0] {
        assert_near(mean_at(&steady, time, speed), 9.0 / 10f64.ln(), 0.025);
    }
    assert_near(mean_at(&plain, 0.0, speed), 5.5, 0.025);
    assert_near(mean_at(&plain, 2000.0, speed), 9.0 / 10f64.ln(), 0.025);
}

/// Two points of a unit square are 0.5214 apart on average, and of a unit torus 0.3826.
#[test]
fn steady_waypoint_pauses_for_the_stationary_share_of_nodes_at_all_times() {
    for (changes, mean_pause, mean_leg) in [
        ("mobility.pause=100", 100.0, 521.4),
        ("mobility.pause=300 mobility.pause_model=uniform area.wrap=true", 150.0, 382.6),
    ] {
        let world = world(&format!("mobility.model=steady-waypoint area.height=1000 {changes}"));
        let share = mean_pause / (mean_pause + mean_leg * 10f64.ln() / 9.0);
        for time in [0.0, 50.0, 150.0, 1000.0] {
            assert_near(mean_at(&world, time, |leg| f64::from(speed(leg) == 0.0)), share, 0.04);
        }
    }
}

#[test]
fn steady_waypoint_starts_as_crowded_in_the_middle_as_plain_waypoint_ends() {
    let spread =
        |world: &World, time| mean_at(world, time, |leg| (leg.position(time)[0] - 500.0).abs());
    assert_near(
        spread(&world("mobility.model=steady-waypoint"), 0.0),
        spread(&world(""), 2000.0),
        0.03,
    );
}

#[test]
fn manhattan_nodes_keep_to_the_streets_and_never_turn_back() {
    for turn in [0.0, 0.5, 1.0] {
        let world =
            world(&format!("mobility.model=manhattan mobility.block=200 mobility.turn={turn}"));
        let on_street = |metres: f64| (metres / 200.0 - (metres / 200.0).round()).abs() < 1e-9;
        for node in 0..20 {
            let legs: Vec<_> = world.path(node).take(100).collect();
            for pair in legs.windows(2) {
                let [a, b] = [pair[0].velocity, pair[1].velocity];
                assert!(
                    pair[0]
                        .position((pair[0].start + pair[0].end) / 2.0)
                        .into_iter()
                        .any(on_street)
                );
                assert!(pair[1].from.into_iter().all(on_street));
                assert!(a[0] * b[0] + a[1] * b[1] >= 0.0);
                assert!((1.0..=10.0 + 1e-9).contains(&speed(&pair[0])));
            }
        }
    }
}

#[test]
fn manhattan_nodes_turn_as_often_as_asked_and_to_both_sides_alike() {
    let world = world("mobility.model=manhattan mobility.turn=0.3 area.wrap=true");
    let legs: Vec<_> = world.path(0).take(40_001).map(|leg| leg.velocity).collect();
    for side in [1.0, -1.0] {
        let turns =
            legs.windows(2).filter(|v| side * (v[0][0] * v[1][1] - v[0][1] * v[1][0]) > 0.0);
        assert_near(turns.count() as f64 / 40_000.0, 0.15, 0.04);
    }
}

#[test]
fn groups_stay_together_and_apart_from_each_other() {
    for wrap in [false, true] {
        let world = world(&format!(
            "mobility.model=group mobility.group_size=4 mobility.group_radius=30 area.wrap={wrap}"
        ));
        let mut widest = [0.0f64; 2];
        for time in (0..300).map(|step| f64::from(step) * 37.0) {
            let at = |node| leg_at(&world, node, time).position(time);
            let apart = [world.area.distance(at(4), at(7)), world.area.distance(at(3), at(4))];
            widest = [0, 1].map(|pair| widest[pair].max(apart[pair]));
            assert!(speed(&leg_at(&world, 4, time)) <= 15.0);
        }
        assert!((40.0..=60.0).contains(&widest[0]) && widest[1] > 300.0, "{widest:?}");
    }
}

/// Two uniform points of a disc are 128 r / 45 pi apart on average.
#[test]
fn group_members_start_uniformly_in_their_disc() {
    let world = world("mobility.model=group mobility.group_size=2 area.wrap=true");
    let at = |node| leg_at(&world, node, 0.0).from;
    let total: f64 =
        (0..4000).map(|pair| world.area.distance(at(2 * pair), at(2 * pair + 1))).sum();
    assert_near(total / 4000.0, 12_800.0 / (45.0 * std::f64::consts::PI), 0.025);
}
