//! Reading traces, and writing movement.

mod pieces;

use std::io::{BufWriter, Read};

use hopcache_lab::document::looks_like_scenario;
use hopcache_lab::export::Ns2Movement;
use hopcache_lab::import::{
    self, Columns, Content, ImportError, Imported, Kind, Options, Role, Summary, Trace,
};
use js_sys::{Function, Uint8Array};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use self::pieces::{PIECE_BYTES, Reader, Writer};
use crate::js::{from_js, to_js};

/// Enough to tell a scenario from a trace, and all of any `.params` file.
const START_BYTES: u64 = 1 << 16;

/// What the user chose. Empty text leaves a choice to the reader.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ImportChoices {
    #[tsify(optional, type = "TraceKind")]
    kind: Option<Kind>,
    columns: Vec<(Role, String)>,
    time_unit: String,
    position_unit: String,
    date_order: String,
    /// In seconds.
    #[serde(default)]
    #[tsify(optional)]
    scan_length: String,
    from: String,
    to: String,
}

impl ImportChoices {
    fn options(self) -> Result<Options, ImportError> {
        let given = |text: String| Some(text).filter(|it| !it.trim().is_empty());
        let moment = |text| given(text).map(|it| it.parse()).transpose();
        let mut options = Options::default();
        (options.kind, options.columns) = (self.kind, self.columns);
        (options.from, options.to) = (moment(self.from)?, moment(self.to)?);
        (options.time_unit, options.position_unit) =
            (given(self.time_unit), given(self.position_unit));
        options.date_order = given(self.date_order).map(|it| it.parse()).transpose()?;
        // The reader refuses what is no length.
        let seconds = |text: String| text.trim().replace(',', ".").parse().unwrap_or(f64::NAN);
        options.scan_length = given(self.scan_length).map(seconds);
        Ok(options)
    }
}

/// A trace that was read, or why it was not.
#[derive(Serialize, Tsify)]
struct ImportOutcome {
    #[tsify(type = "ImportedFile | null")]
    file: Option<ImportedFile>,
    #[tsify(type = "string | null")]
    error: Option<String>,
    /// The file that the error is in, if that is one among several.
    #[tsify(type = "string | null")]
    culprit: Option<String>,
    #[tsify(type = "Columns | null")]
    columns: Option<Columns>,
}

#[derive(Serialize, Tsify)]
struct ImportedFile {
    #[tsify(type = "TraceKind")]
    kind: Kind,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Uint8Array")]
    packed: Uint8Array,
    duration: f64,
    /// Of the area, in metres; 0 for a log or a contact trace.
    diagonal: f64,
    /// For a contact trace, the node with the most contacts.
    #[tsify(type = "string | null")]
    busiest: Option<String>,
    facts: Vec<(&'static str, String)>,
    #[tsify(type = "{ format: string; warnings: string[] }")]
    summary: Summary,
}

impl ImportedFile {
    fn of(imported: Imported) -> Self {
        let packed = imported.recording().pack().as_slice().into();
        let Imported { trace, summary, .. } = imported;
        Self {
            kind: trace.kind(),
            packed,
            duration: summary.duration,
            diagonal: match summary.content {
                Content::Movement { width, height, .. } => width.hypot(height),
                Content::Requests { .. } => 0.0,
            },
            busiest: match &trace {
                Trace::Movement(movement) => movement.busiest().map(String::from),
                Trace::Requests(_) => None,
            },
            facts: summary.facts(),
            summary,
        }
    }
}

/// Imports files as one trace called `name`. `piece` gives at most `count` bytes of one of them.
#[wasm_bindgen(js_name = importFiles, unchecked_return_type = "ImportOutcome")]
pub fn import_files(
    name: &str,
    paths: Vec<String>,
    lengths: &[f64],
    #[wasm_bindgen(
        unchecked_param_type = "(index: number, from: number, count: number) => Uint8Array"
    )]
    piece: &Function,
    #[wasm_bindgen(unchecked_param_type = "ImportChoices")] choices: &JsValue,
) -> Result<JsValue, JsError> {
    let paths: Vec<_> = paths.iter().map(String::as_str).collect();
    let open =
        |index: usize| Ok(Reader::new(piece, index, lengths.get(index).copied().unwrap_or(0.0)));
    let options = from_js::<ImportChoices>(choices)?.options();
    to_js(&match options.and_then(|options| import::read_all(name, &paths, open, &options)) {
        Ok(mut imported) => {
            let columns = imported.columns.take();
            ImportOutcome {
                file: Some(ImportedFile::of(imported)),
                error: None,
                culprit: None,
                columns,
            }
        }
        Err(mut error) => {
            let culprit = error.file.take().filter(|file| file != name);
            let (error, columns) = (Some(error.to_string()), error.columns.map(|it| *it));
            ImportOutcome { file: None, error, culprit, columns }
        }
    })
}

/// Tells from its name and its start what a file is for. A `trace` is of an unknown kind, and an
/// `extra` is none by itself.
#[wasm_bindgen(js_name = purposeOf, unchecked_return_type = r#""scenario" | TraceKind | "trace" | "extra""#)]
pub fn purpose_of(
    name: &str,
    length: f64,
    #[wasm_bindgen(
        unchecked_param_type = "(index: number, from: number, count: number) => Uint8Array"
    )]
    piece: &Function,
) -> Result<String, JsError> {
    let (mut file, mut start) = (Reader::new(piece, 0, length), Vec::new());
    file.by_ref().take(START_BYTES).read_to_end(&mut start)?;
    let purpose = if import::is_bonnmotion_params(&start) {
        "movement"
    } else if looks_like_scenario(name, &start) {
        "scenario"
    } else {
        match import::kind_of(start.as_slice().chain(file)) {
            Ok(Some(Kind::Movement)) => "movement",
            Ok(Some(Kind::Requests)) => "requests",
            Ok(None) => "trace",
            Err(_) => "extra",
        }
    };
    Ok(purpose.into())
}

/// Hands a scenario's movement to `take` as the pieces of an ns-2 file.
#[wasm_bindgen(js_name = exportNs2)]
pub fn export_ns2(
    scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "(piece: Uint8Array<ArrayBuffer>) => void")]
    take: Function,
) -> Result<(), JsError> {
    let movement = Ns2Movement::of(&crate::scenario::from_js(scenario)?)?;
    Ok(movement.write(BufWriter::with_capacity(PIECE_BYTES, Writer(take)))?)
}
