//! Reading and writing files piece by piece, so that none has to fit in memory.

use std::io::{self, BufWriter, Read, Write};

use hopcache_lab::document::looks_like_scenario;
use hopcache_lab::export::Ns2Movement;
use hopcache_lab::import::{self, Columns, Content, ImportError, Kind, Moment, Options, Role};
use js_sys::{Function, Uint8Array};
use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use crate::js::{from_js, property, to_js};

const PIECE_BYTES: usize = 1 << 20;

/// What the user chose in the import dialog. Empty text leaves a choice to the reader.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct ImportChoices {
    #[tsify(optional, type = "TraceKind")]
    kind: Option<Kind>,
    columns: Vec<(Role, String)>,
    time_unit: String,
    from: String,
    to: String,
}

impl ImportChoices {
    fn options(self, params: Option<Vec<u8>>) -> Result<Options, ImportError> {
        let given = |text: String| Some(text).filter(|it| !it.trim().is_empty());
        let moment = |text| given(text).map(|it| it.parse::<Moment>()).transpose();
        let mut options = Options::default();
        (options.kind, options.columns, options.params) = (self.kind, self.columns, params);
        (options.from, options.to) = (moment(self.from)?, moment(self.to)?);
        options.time_unit = given(self.time_unit);
        Ok(options)
    }
}

/// A file that was read, or why it was not.
#[derive(Serialize, Tsify)]
struct ImportOutcome {
    #[tsify(type = "ImportedFile | null")]
    file: Option<ImportedFile>,
    #[tsify(type = "string | null")]
    error: Option<String>,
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
    /// Of the area, in metres; 0 for a log.
    diagonal: f64,
    facts: Vec<(&'static str, String)>,
    warnings: Vec<String>,
}

/// Imports a file of `length` bytes. `next(count)` gives at most `count` more of them.
#[wasm_bindgen(js_name = importFile, unchecked_return_type = "ImportOutcome")]
pub fn import_file(
    name: &str,
    length: f64,
    #[wasm_bindgen(unchecked_param_type = "(count: number) => Uint8Array")] next: Function,
    #[wasm_bindgen(unchecked_param_type = "ImportChoices")] choices: &JsValue,
    params: Option<Vec<u8>>,
) -> Result<JsValue, JsError> {
    let file = io::BufReader::with_capacity(PIECE_BYTES, Callback(next));
    let options = from_js::<ImportChoices>(choices)?.options(params);
    to_js(&match options.and_then(|options| import::read_from(name, file, length as u64, &options))
    {
        Ok(imported) => {
            let file = ImportedFile {
                kind: imported.trace.kind(),
                packed: imported.recording().pack().as_slice().into(),
                duration: imported.summary.duration,
                diagonal: match imported.summary.content {
                    Content::Movement { width, height, .. } => width.hypot(height),
                    Content::Requests { .. } => 0.0,
                },
                facts: imported.summary.facts(),
                warnings: imported.summary.warnings,
            };
            ImportOutcome { file: Some(file), error: None, columns: imported.columns }
        }
        Err(mut error) => {
            // The dialog's title names the file.
            error.file = None;
            let message = error.to_string();
            ImportOutcome { file: None, error: Some(message), columns: error.columns.map(|it| *it) }
        }
    })
}

/// Tells from its name and first bytes what a file is for.
#[wasm_bindgen(js_name = purposeOf, unchecked_return_type = r#""scenario" | "params" | "trace""#)]
pub fn purpose_of(name: &str, start: &[u8]) -> String {
    let purpose = if import::is_bonnmotion_params(start) {
        "params"
    } else if looks_like_scenario(name, start) {
        "scenario"
    } else {
        "trace"
    };
    purpose.into()
}

/// Hands a scenario's movement to `take` as the pieces of an ns-2 file.
#[wasm_bindgen(js_name = exportNs2)]
pub fn export_ns2(
    scenario: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "(piece: Uint8Array<ArrayBuffer>) => void")]
    take: Function,
) -> Result<(), JsError> {
    let movement = Ns2Movement::of(&crate::scenario::from_js(scenario)?)?;
    Ok(movement.write(BufWriter::with_capacity(PIECE_BYTES, Callback(take)))?)
}

/// A JavaScript function that gives or takes bytes.
struct Callback(Function);

impl Callback {
    fn call(&self, argument: JsValue) -> io::Result<JsValue> {
        let reason = |error| property(&error, "message").as_string().unwrap_or_default();
        self.0.call1(&JsValue::NULL, &argument).map_err(|error| io::Error::other(reason(error)))
    }
}

impl Read for Callback {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece: Uint8Array = self.call((buffer.len() as f64).into())?.unchecked_into();
        let count = piece.length() as usize;
        piece.copy_to(&mut buffer[..count]);
        Ok(count)
    }
}

impl Write for Callback {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.call(Uint8Array::from(bytes).into()).map(|_| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
