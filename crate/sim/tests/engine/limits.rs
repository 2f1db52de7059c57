//! Runs that a limit or a watch stops, and how they tell.

use std::sync::Arc;

use hopcache_sim::metrics::measures;
use hopcache_sim::recording::{MovementTrace, Track, Waypoint};
use hopcache_sim::{Error, Scenario, Simulation, run_together, run_watched};

use crate::{run, scenario};

/// 6400 nodes, 10 km apart until they jump into one place: 20.5 million links.
fn gathering(time: f64) -> Scenario {
    let track = |node: u32| {
        let (x, y) = (f64::from(node % 80), f64::from(node / 80));
        let apart = |time| Waypoint { time, x: x * 1e4, y: y * 1e4 };
        let waypoints = vec![apart(0.0), apart(time), Waypoint { time, x, y }];
        Track { label: node.to_string(), waypoints }
    };
    let tracks = (0..6400).map(track).collect();
    let trace = MovementTrace { origin: [0.0; 2], width: 9e5, height: 9e5, tracks };
    let mut scenario = scenario("lim", "warmup=0&duration=100&area.wrap=false");
    scenario.attach_movement("crowd", Arc::new(trace));
    scenario
}

#[test]
fn a_crowd_is_refused_when_it_gathers_and_its_run_passes_for_no_result() {
    let crowd = gathering(50.0);
    crowd.validate().unwrap();
    let mut simulation = Simulation::new(&crowd).unwrap();
    let metrics = simulation.run();
    let fault = simulation.try_run().unwrap_err();
    assert!(fault.to_string().starts_with("range: at 50 s the run has over 2e7 links"), "{fault}");
    assert_eq!(metrics.aborted, Some(fault.to_string()));
    assert!(measures().iter().all(|measure| (measure.value)(&metrics).is_none()));
    assert_eq!(run_together(&[crowd]), Err(fault));
    assert_eq!(run(&gathering(150.0)).aborted, None);
}

#[test]
fn a_watch_sees_each_run_to_its_end_and_changes_nothing_unless_it_objects() {
    let scenarios = ["policy=lru", "seed=2", "channel=wifi"]
        .map(|changes| scenario("chan", &format!("duration=400&{changes}")));
    let mut times = [0.0; 3];
    let watched = run_watched(&scenarios, &mut |progress| {
        assert!(progress.time >= std::mem::replace(&mut times[progress.run], progress.time));
        Ok(())
    });
    assert_eq!(watched.unwrap(), scenarios.each_ref().map(run));
    assert!(times.iter().all(|&time| time >= 400.0));

    let (mut simulation, objection) = (Simulation::new(&scenarios[2]).unwrap(), Error::new("no"));
    let stopped = simulation.watch_until(400.0, &mut |_| Err(objection.clone()));
    assert!(stopped == Err(objection) && simulation.metrics().aborted.is_some());
}
