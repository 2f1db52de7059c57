//! The JavaScript API, in a real browser. `scripts/test-wasm` runs these.

#![cfg(target_arch = "wasm32")]

use hopcache_sim::metrics::measures;
use hopcache_web::Simulation;
use js_sys::{Array, JSON, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_test::*;

wasm_bindgen_test_configure!(run_in_browser);

const SHORT: &str = "#v=1&duration=2000&cache.size=1%25&seed=3&preset=chan";

fn simulation(scenario: impl Into<JsValue>) -> Simulation {
    Simulation::new(&scenario.into()).unwrap()
}

fn field(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap()
}

fn json(value: Result<JsValue, JsError>) -> String {
    JSON::stringify(&value.unwrap()).unwrap().into()
}

fn refusal(scenario: JsValue) -> String {
    let error = Simulation::new(&scenario).err().expect("the scenario should be refused");
    field(&error.into(), "message").as_string().unwrap()
}

#[wasm_bindgen_test]
fn every_measure_equals_the_native_one_to_the_bit() {
    let native = option_env!("HOPCACHE_NATIVE_RESULTS").unwrap_or_default();
    let lines: Vec<_> = native.lines().collect();
    let links = include_str!("links.txt").lines().count();
    assert_eq!(lines.len(), 3 * links, "run this through scripts/test-wasm");
    for case in lines.chunks(3) {
        let (link, header, row) = (case[0], case[1], case[2]);
        let metrics = simulation(link).run().unwrap();
        assert!(field(&metrics, "served").as_f64() > Some(100.0), "{link} shows too little");
        for measure in measures() {
            let mut columns = header.split(',').zip(row.split(','));
            let (_, text) = columns.find(|(name, _)| *name == measure.key).unwrap();
            let expected = (!text.is_empty()).then(|| text.parse::<f64>().unwrap().to_bits());
            let actual = field(&metrics, measure.key).as_f64().map(f64::to_bits);
            assert_eq!(actual, expected, "{} of {link}", measure.key);
        }
    }
}

#[wasm_bindgen_test]
fn a_link_and_flat_or_nested_objects_give_the_same_run() {
    let expected = json(simulation(SHORT).run());
    for object in [
        r#"{"preset": "chan", "duration": 2000, "cache.size": "1%", "seed": 3}"#,
        r#"{"preset": "chan", "duration": "2000", "cache": {"size": "1%"}, "seed": 3}"#,
    ] {
        assert_eq!(json(simulation(JSON::parse(object).unwrap()).run()), expected);
    }
}

#[wasm_bindgen_test]
fn stepping_and_looking_do_not_change_the_result() {
    let mut stepped = simulation(SHORT);
    stepped.set_tracing(true);
    assert!(stepped.step().unwrap());
    assert_eq!(field(&stepped.metrics().unwrap(), "requests"), 1);
    assert_eq!(field(&Array::from(&stepped.take_trace().unwrap()).get(0), "type"), "ask");
    stepped.set_tracing(false);
    stepped.run_until(700.0).unwrap();
    assert_eq!(field(&stepped.snapshot().unwrap(), "time"), 700);
    while stepped.step().unwrap() {}
    assert!(stepped.finished());
    assert_eq!(json(stepped.metrics()), json(simulation(SHORT).run()));
}

#[wasm_bindgen_test]
fn a_preset_name_gives_the_papers_network() {
    let lim = simulation("lim");
    assert_eq!(Array::from(&field(&lim.snapshot().unwrap(), "nodes")).length(), 201);
    assert_eq!(field(&lim.inspect(200.0).unwrap(), "source"), true);
    for not_a_node in [201.0, -1.0, 1.5, f64::NAN] {
        assert!(lim.inspect(not_a_node).unwrap().is_null());
    }
}

#[wasm_bindgen_test]
fn bad_input_throws_an_error_that_names_the_fault() {
    let object = |text| JSON::parse(text).unwrap();
    assert!(refusal("limm".into()).contains("lim, choudhary"));
    assert!(refusal(object(r#"{"preset": "lim", "gama": 3}"#)).contains("gamma"));
    assert!(refusal(object(r#"{"preset": "lim", "nodes": 0}"#)).contains("nodes"));
    assert!(refusal(object(r#"{"preset": "lim", "duration": 5}"#)).contains("warmup"));
    for nonsense in [JsValue::UNDEFINED, JsValue::NULL, 7.into()] {
        assert!(refusal(nonsense).contains("preset"));
    }
    assert!(simulation("lim").run_until(f64::NAN).is_err());
}
