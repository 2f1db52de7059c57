//! A run that is being watched: advanced in slices, with curves and sampled requests kept aside.

mod console;
mod history;
mod picture;
mod sampler;
mod sieve;

use hopcache_sim::{Metrics, Printed, Simulation};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use self::console::Console;
use self::history::{Curves, History};
use self::sampler::Sampler;
use crate::js::{from_js, to_js};

/// A run's numbers.
#[derive(Serialize, Tsify)]
struct Tally {
    /// Without the list of deaths, which can be long.
    metrics: Metrics,
    /// Moving averages since the warm-up ended, or during it since the start.
    curves: Curves,
    /// The last lines of its script, the oldest first.
    printed: Vec<Printed>,
}

/// One scheme's run in the playground's worker.
#[wasm_bindgen]
pub struct LiveRun {
    simulation: Simulation,
    history: History,
    console: Console,
    sampler: Sampler,
}

#[wasm_bindgen]
impl LiveRun {
    /// Sets up a run at time 0.
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &JsValue) -> Result<LiveRun, JsError> {
        let scenario = crate::scenario::from_js(scenario)?;
        let number = |key| scenario.get(key).map(|value| value.number().unwrap_or_default());
        let mut simulation = Simulation::new(&scenario)?;
        simulation.set_listening(true);
        Ok(Self {
            simulation,
            console: Console::default(),
            history: History::new(
                number("warmup")?,
                number("duration")?,
                number("nodes")? as usize,
            ),
            sampler: Sampler::default(),
        })
    }

    /// A run that goes on from here as this one would, and follows no request.
    pub fn checkpoint(&self) -> Option<LiveRun> {
        // The page allots them by an estimate, which cannot know how much a script will keep.
        #[cfg(target_arch = "wasm32")]
        if std::arch::wasm32::memory_size::<0>() > 1_000_000_000 / 65_536 {
            return None;
        }
        let (simulation, history) = (self.simulation.checkpoint()?, self.history.clone());
        Some(Self {
            simulation,
            history,
            console: self.console.clone(),
            sampler: Sampler::default(),
        })
    }

    /// Runs toward `until` for about `work` events. True once `until` or the end is reached.
    /// With `drops`, lost messages are noted even when no request is being followed.
    pub fn advance(&mut self, until: f64, work: u32, drops: bool) -> bool {
        let sample_time = self.history.next_time();
        self.simulation.set_tracing(drops || self.sampler.is_listening());
        let reached = self.simulation.run_for(work.into(), until.min(sample_time));
        self.sampler.read(self.simulation.take_trace());
        self.console.read(self.simulation.take_printed());
        if reached && sample_time <= until && sample_time.is_finite() {
            self.history.record(&self.simulation.metrics());
        }
        self.simulation.finished() || (reached && until <= sample_time)
    }

    /// The breakpoint at which the last `advance` has stopped, if it met one.
    #[wasm_bindgen(unchecked_return_type = "Printed | null")]
    pub fn breakpoint(&self) -> Result<JsValue, JsError> {
        to_js(&self.console.breakpoint)
    }

    /// The fault at which a script or a limit has stopped the run.
    pub fn fault(&self) -> Option<String> {
        self.simulation.check().err().map(|fault| fault.to_string())
    }

    /// Follows the next request that passes `sieve`.
    pub fn follow(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Sieve")] sieve: &JsValue,
    ) -> Result<(), JsError> {
        self.sampler.follow(from_js(sieve)?);
        Ok(())
    }

    /// Follows the request with this number, which is about to be made.
    #[wasm_bindgen(js_name = followRequest)]
    pub fn follow_request(&mut self, request: u32) {
        self.sampler.follow_request(request);
    }

    /// Forgets the requests that are being followed.
    pub fn unfollow(&mut self) {
        self.sampler = Sampler::default();
    }

    /// Whether a followed request has ended since `takeSample`.
    #[wasm_bindgen(js_name = hasStory)]
    pub fn has_story(&self) -> bool {
        self.sampler.has_story()
    }

    /// The followed requests that have ended, and some lost messages, since the last call.
    #[wasm_bindgen(js_name = takeSample, unchecked_return_type = "Sample")]
    pub fn take_sample(&mut self) -> Result<JsValue, JsError> {
        to_js(&self.sampler.take())
    }

    /// Simulated seconds since the start.
    pub fn now(&self) -> f64 {
        self.simulation.now()
    }

    /// The results so far, and their curves.
    #[wasm_bindgen(unchecked_return_type = "Tally")]
    pub fn tally(&self) -> Result<JsValue, JsError> {
        let mut metrics = self.simulation.metrics();
        metrics.deaths.clear();
        let printed = self.console.lines.iter().cloned().collect();
        to_js(&Tally { curves: self.history.curves(&metrics), metrics, printed })
    }

    /// The network, in arrays that are quick to send and to draw. It has no links if there are
    /// more than `most_links`.
    #[wasm_bindgen(unchecked_return_type = "Picture")]
    pub fn picture(&self, most_links: usize) -> Result<JsValue, JsError> {
        to_js(&picture::Picture::of(&self.simulation, most_links))
    }

    /// One node in full.
    #[wasm_bindgen(unchecked_return_type = "NodeReport | null")]
    pub fn inspect(&self, node: u32) -> Result<JsValue, JsError> {
        to_js(&self.simulation.inspect(node))
    }

    /// The nodes that have a copy of an item.
    pub fn holders(&self, item: u32) -> Vec<u32> {
        self.simulation.holders(item)
    }
}
