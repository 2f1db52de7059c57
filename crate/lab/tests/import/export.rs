//! Movement that is exported as ns-2.

use hopcache_lab::export::Ns2Movement;
use hopcache_sim::world::record_movement;
use hopcache_sim::{Scenario, Simulation};

use crate::support::*;

/// Scenarios of 200 s with every model, a torus, a corner source, a jump and a recording.
pub fn scenarios() -> Vec<Scenario> {
    let small = "nodes=6 duration=200 warmup=0 area.width=400 area.height=300.5 mobility.speed_min=2 mobility.speed_max=20";
    let changes = [
        "area.wrap=true mobility.pause=10",
        "area.wrap=false mobility.model=manhattan sources.placement=corner",
        "mobility.model=steady-waypoint events=50.5:move:2:0:0",
        "area.wrap=false mobility.model=group",
    ];
    let scenario = |changes: &str| {
        let pairs =
            small.split(' ').chain(changes.split(' ')).map(|it| it.split_once('=').unwrap());
        pairs
            .fold(Scenario::preset("lim").unwrap(), |it, (key, value)| it.with(key, value).unwrap())
    };
    let mut recorded = scenario("seed=1");
    let table = "time,node,x,y\n0,\"a[exit]\\\",-50,9000\n90,\"a[exit]\\\",70,9100\n30,b,0,9050\n60,b,5,9000\n";
    import(table).trace.attach(&mut recorded, "table");
    changes.map(scenario).into_iter().chain([recorded]).collect()
}

pub fn exported(scenario: &Scenario) -> Vec<u8> {
    let mut file = Vec::new();
    Ns2Movement::of(scenario).unwrap().write(&mut file).unwrap();
    file
}

/// Every node's place in the running engine, measured from the area's corner.
pub fn places(simulation: &mut Simulation, time: f64) -> Vec<[f64; 2]> {
    simulation.run_until(time);
    let snapshot = simulation.snapshot();
    let [x, y] = snapshot.area.origin;
    snapshot.nodes.iter().map(|node| [node.x - x, node.y - y]).collect()
}

#[test]
fn an_export_imports_as_the_paths_that_the_engine_follows() {
    for scenario in scenarios() {
        let file = import(exported(&scenario));
        let (trace, original) = (movement(&file), record_movement(&scenario).unwrap());
        assert_eq!((file.summary.duration, trace.tracks.len()), (200.0, original.tracks.len()));
        let mut simulation = Simulation::new(&scenario).unwrap();
        for time in (30..200).map(f64::from) {
            for (track, place) in trace.tracks.iter().zip(places(&mut simulation, time)) {
                assert_at(position(track, time), place, 1e-3);
            }
        }
        for (track, original) in trace.tracks.iter().zip(&original.tracks) {
            assert_eq!(track.waypoints[0].time, original.waypoints[0].time);
        }
    }
}
