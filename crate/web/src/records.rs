//! A run's records and events as files, in pieces.

use hopcache_lab::records::{Events, Rows, Selection};
use wasm_bindgen::prelude::*;

use crate::scenario::from_js;

/// A run that gives what `hopcache run --records` writes.
#[wasm_bindgen]
pub struct RecordFiles {
    rows: Rows,
    /// What has not been taken. None after the last piece.
    requests: Option<String>,
}

#[wasm_bindgen]
impl RecordFiles {
    /// Sets up the run.
    #[wasm_bindgen(constructor)]
    pub fn new(scenario: &JsValue) -> Result<RecordFiles, JsError> {
        let rows = Rows::new(&from_js(scenario)?, &[])?;
        Ok(Self { rows, requests: Some(Rows::request_header(&[])) })
    }

    /// The next piece of `requests.csv`, or undefined after the last.
    #[wasm_bindgen(js_name = nextRequests)]
    pub fn next_requests(&mut self) -> Result<Option<String>, JsError> {
        let Some(mut piece) = self.requests.take() else { return Ok(None) };
        self.requests = self.rows.add_requests(&mut piece, &mut |_| Ok(()))?.then(String::new);
        Ok(Some(piece))
    }

    /// All of `nodes.csv`, once the requests have been taken.
    pub fn nodes(&self) -> String {
        Rows::node_header(&[]) + &self.rows.nodes()
    }

    /// The simulated seconds played so far.
    pub fn now(&self) -> f64 {
        self.rows.metrics().time
    }
}

/// A run that gives what `hopcache run --trace` writes.
#[wasm_bindgen]
pub struct TraceFile(Option<Events>);

#[wasm_bindgen]
impl TraceFile {
    /// For one request, or else for the seconds `from` to `to`.
    #[wasm_bindgen(constructor)]
    pub fn new(
        scenario: &JsValue,
        from: f64,
        to: f64,
        request: Option<u32>,
    ) -> Result<TraceFile, JsError> {
        let selection = request.map_or(Selection::Between(from, to), Selection::Request);
        Ok(Self(Some(Events::new(&from_js(scenario)?, selection, &mut |_| Ok(()))?)))
    }

    /// The next lines, which may be none, or undefined after the last.
    #[wasm_bindgen(js_name = nextLines)]
    pub fn next_lines(&mut self) -> Result<Option<String>, JsError> {
        let (Some(mut events), mut lines) = (self.0.take(), String::new()) else { return Ok(None) };
        self.0 = events.add_lines(&mut lines, &mut |_| Ok(()))?.then_some(events);
        Ok(Some(lines))
    }
}
