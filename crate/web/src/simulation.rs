//! The public JavaScript API.

use wasm_bindgen::prelude::*;

use crate::js::to_js;

#[wasm_bindgen(typescript_custom_section)]
const SCENARIO_INPUT: &str = r#"
/** A trace that `readTrace` of `hopcache/import` has read, for `mobility.file` or `workload.file`. */
export interface PackedTrace {
    name: string;
    packed: Uint8Array;
}

/** Settings by key, either dotted (`"cache.size": 16`) or nested (`cache: { size: 16 }`). */
export interface ScenarioObject {
    [key: string]: string | number | boolean | PackedTrace | ScenarioObject;
}

/** A preset's name, a link, or an object with `preset` and the settings that differ from it. */
export type ScenarioInput = string | ScenarioObject;
"#;

/// One run of a scenario. However it is advanced, its result is the same to the bit.
///
/// Advancing it throws if its script has a fault, or it passes a limit.
#[wasm_bindgen]
pub struct Simulation(hopcache_sim::Simulation);

#[wasm_bindgen]
impl Simulation {
    /// Sets up a run at time 0. Throws an error that names the setting at fault and the remedy.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "ScenarioInput")] scenario: &JsValue,
    ) -> Result<Simulation, JsError> {
        Ok(Self(hopcache_sim::Simulation::new(&crate::scenario::from_js(scenario)?)?))
    }

    /// Runs until one more request has ended. False if the run finished without one.
    pub fn step(&mut self) -> Result<bool, JsError> {
        let has_ended = self.0.step();
        Ok(self.0.check().map(|()| has_ended)?)
    }

    /// Plays everything up to and including `time`, in seconds. An earlier time changes nothing.
    #[wasm_bindgen(js_name = runUntil)]
    pub fn run_until(&mut self, time: f64) -> Result<(), JsError> {
        if time.is_nan() {
            return Err(JsError::new("runUntil needs a time; give a number of seconds"));
        }
        self.0.run_until(time);
        Ok(self.0.check()?)
    }

    /// Runs to the end, and gives the result.
    #[wasm_bindgen(unchecked_return_type = "Metrics")]
    pub fn run(&mut self) -> Result<JsValue, JsError> {
        let metrics = self.0.run();
        self.0.check()?;
        to_js(&metrics)
    }

    /// Simulated seconds since the start.
    pub fn now(&self) -> f64 {
        self.0.now()
    }

    /// Whether the duration has passed and every request has ended. A run that a fault or a limit has
    /// stopped never has.
    pub fn finished(&self) -> bool {
        self.0.finished() && self.0.check().is_ok()
    }

    /// The results so far. Those of a stopped run say why in `aborted`.
    #[wasm_bindgen(unchecked_return_type = "Metrics")]
    pub fn metrics(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.metrics())
    }

    /// The whole network as it is now.
    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn snapshot(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.snapshot())
    }

    /// One node's cache, index and battery, or `null` if there is no such node.
    #[wasm_bindgen(unchecked_return_type = "NodeReport | null")]
    pub fn inspect(&self, node: f64) -> Result<JsValue, JsError> {
        to_js(&id(node).and_then(|node| self.0.inspect(node)))
    }

    /// The nodes that have a copy of an item.
    #[wasm_bindgen(unchecked_return_type = "number[]")]
    pub fn holders(&self, item: f64) -> Result<JsValue, JsError> {
        to_js(&id(item).map(|item| self.0.holders(item)).unwrap_or_default())
    }

    /// Starts or stops recording events for `takeTrace`.
    #[wasm_bindgen(js_name = setTracing)]
    pub fn set_tracing(&mut self, on: bool) {
        self.0.set_tracing(on);
    }

    /// Starts or stops keeping what a script prints, for `takePrinted`.
    #[wasm_bindgen(js_name = setListening)]
    pub fn set_listening(&mut self, on: bool) {
        self.0.set_listening(on);
    }

    /// The lines printed since the last call, or the first 10,000 of them.
    #[wasm_bindgen(js_name = takePrinted, unchecked_return_type = "Printed[]")]
    pub fn take_printed(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.take_printed())
    }

    /// Keeps a row for each measured request, for `takeRecords`. Call it before the run begins.
    #[wasm_bindgen(js_name = startRecording)]
    pub fn start_recording(&mut self) -> Result<(), JsError> {
        Ok(self.0.start_recording()?)
    }

    /// The requests that have been settled since the last call, in the order in which they were made.
    #[wasm_bindgen(js_name = takeRecords, unchecked_return_type = "RequestRecord[]")]
    pub fn take_records(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.take_records())
    }

    /// A row for every node, and then for the sources.
    #[wasm_bindgen(js_name = nodeRecords, unchecked_return_type = "NodeRecord[]")]
    pub fn node_records(&self) -> Result<JsValue, JsError> {
        to_js(&self.0.node_records())
    }

    /// The events recorded since the last call.
    #[wasm_bindgen(js_name = takeTrace, unchecked_return_type = "TraceEvent[]")]
    pub fn take_trace(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.0.take_trace())
    }
}

/// JavaScript would turn `undefined` or 1.5 into some other node's id without a word.
fn id(number: f64) -> Option<u32> {
    Some(number as u32).filter(|&id| f64::from(id) == number)
}
