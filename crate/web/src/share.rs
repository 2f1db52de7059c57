//! Links and scenario files for JavaScript.

use hopcache_lab::link::{Link, Pairs, View};
use serde::{Serialize, Serializer};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::js::{from_js, property, to_js};
use crate::scenario::{self, Values, pairs_of};

/// Keys and values that JavaScript gets as an object.
struct Record(Pairs);

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// What a link or a file restores, but for traces.
#[derive(Serialize, Tsify)]
struct Linked {
    preset: &'static str,
    #[tsify(type = "Record<string, string>")]
    values: Values,
    #[tsify(type = "Record<string, string> | null")]
    versus: Option<Record>,
    view: View,
    #[tsify(type = "number | null")]
    time: Option<f64>,
    #[tsify(type = "Record<string, string>")]
    params: Record,
}

impl From<Link> for Linked {
    fn from(link: Link) -> Self {
        Self {
            preset: link.scenario.preset_name(),
            values: Values::changed_in(&link.scenario),
            versus: link.versus.map(Record),
            view: link.view,
            time: link.time,
            params: Record(link.params),
        }
    }
}

/// A link that has been read, or as much of it as could be.
#[derive(Serialize, Tsify)]
struct ParsedLink {
    #[tsify(type = "Linked | null")]
    linked: Option<Linked>,
    #[tsify(type = "string | null")]
    fault: Option<String>,
}

/// Reads a link without validating its scenario.
#[wasm_bindgen(js_name = parseLink, unchecked_return_type = "ParsedLink")]
pub fn parse_link(text: &str) -> Result<JsValue, JsError> {
    let (link, fault) = match Link::parse(text) {
        Ok(link) => (Some(link), None),
        Err(error) => (error.readable.map(|link| *link), Some(error.message)),
    };
    to_js(&ParsedLink { linked: link.map(Linked::from), fault })
}

/// The fragment that restores one of the page's places.
#[wasm_bindgen(js_name = formatLink)]
pub fn format_link(place: &JsValue) -> Result<String, JsError> {
    link_of(place).map(|link| link.to_string())
}

fn link_of(place: &JsValue) -> Result<Link, JsError> {
    let mut link = Link::new(scenario::from_js(&property(place, "scenario"))?);
    let versus = property(place, "versus");
    link.versus = versus.is_object().then(|| pairs_of(&versus)).transpose()?;
    link.view = from_js(&property(place, "view"))?;
    link.time = property(place, "time").as_f64();
    link.params = pairs_of(&property(place, "params"))?;
    Ok(link)
}

#[cfg(feature = "lab")]
mod files {
    use hopcache_lab::document::{self, Document, Syntax};
    use hopcache_lab::import::{Kind, Recording};
    use js_sys::Uint8Array;

    use super::*;

    /// A scenario file that has been read.
    #[derive(Serialize, Tsify)]
    struct ScenarioFile {
        linked: Linked,
        traces: Vec<HeldTrace>,
    }

    #[derive(Serialize, Tsify)]
    struct HeldTrace {
        #[tsify(type = "\"movement\" | \"requests\"")]
        kind: Kind,
        name: String,
        #[serde(with = "serde_wasm_bindgen::preserve")]
        #[tsify(type = "Uint8Array")]
        packed: Uint8Array,
    }

    /// Reads a TOML or JSON scenario, and validates it unless it names files that it lacks.
    #[wasm_bindgen(js_name = readScenarioFile, unchecked_return_type = "ScenarioFile")]
    pub fn read_scenario_file(name: &str, bytes: &[u8]) -> Result<JsValue, JsError> {
        let file = Document::read(name, bytes)?;
        let scenario = &file.link.scenario;
        let mut traces = Vec::new();
        for trace in Recording::all_in(scenario) {
            let (kind, packed) = (trace.kind(), trace.pack().as_slice().into());
            traces.push(HeldTrace { kind, name: scenario.get(kind.key())?.to_string(), packed });
        }
        if traces.len() == file.link.files().len() {
            scenario.validate().map_err(|error| file.locate(&error))?;
        }
        to_js(&ScenarioFile { linked: file.link.into(), traces })
    }

    /// Throws if a scenario file of this size is refused, before anything reads it.
    #[wasm_bindgen(js_name = checkScenarioSize)]
    pub fn check_scenario_size(name: &str, bytes: f64) -> Result<(), JsError> {
        if bytes > document::LARGEST as f64 {
            Err(document::too_large(name).into())
        } else {
            Ok(())
        }
    }

    /// The self-contained file that restores one of the page's places.
    #[wasm_bindgen(js_name = writeScenarioFile)]
    pub fn write_scenario_file(
        place: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Syntax")] syntax: &JsValue,
    ) -> Result<String, JsError> {
        Ok(document::write(&link_of(place)?, from_js::<Syntax>(syntax)?))
    }
}
