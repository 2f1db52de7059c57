//! The engine through its public API: hand-drawn networks, properties, and the papers' numbers.

mod batteries;
mod carrying;
mod causes;
mod ceiling;
mod classes;
mod consistency;
mod drawing;
mod extending;
mod hopcache;
mod in_passing;
mod indexed;
mod layout;
mod limits;
mod modern;
mod on_path;
mod open_requests;
mod own_schemes;
mod pairs;
mod papers;
#[path = "../../benches/speed/plain.rs"]
mod plain;
mod policies;
mod properties;
mod radios;
mod readings;
mod records;
mod replicas;
mod scenarios;
mod script_limits;
mod script_policies;
mod scripts;
mod simple_search;
mod timed;
mod wifi;
mod world;
mod zone;

use hopcache_sim::scenario::Choice;
use hopcache_sim::{Metrics, Scenario, Simulation};

/// A preset with changes written as `key=value&key=value`.
fn scenario(preset: &str, changes: &str) -> Scenario {
    let mut scenario = Scenario::preset(preset).unwrap();
    for (key, value) in changes.split('&').filter_map(|pair| pair.split_once('=')) {
        scenario.set(key, value).unwrap();
    }
    scenario
}

/// All but those that wait for contacts, which the ideal channel refuses.
fn instant_protocols() -> impl Iterator<Item = &'static Choice> {
    let is_allowed =
        |it: &&Choice| scenario("lim", &format!("protocol={}", it.name)).validate().is_ok();
    hopcache_sim::protocol::catalogue().iter().filter(is_allowed)
}

fn run(scenario: &Scenario) -> Metrics {
    Simulation::new(scenario).unwrap().try_run().unwrap()
}

#[track_caller]
fn assert_close(actual: f64, expected: f64) {
    assert!(
        (actual - expected).abs() <= 1e-9 * expected.abs().max(1.0),
        "{actual} is not {expected}"
    );
}
