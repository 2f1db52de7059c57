//! Movement files and request logs for JavaScript.

use hopcache_lab::import::Trace;
use hopcache_sim::Scenario;
use wasm_bindgen::JsError;

#[cfg(feature = "lab")]
mod files;

/// Makes `scenario` use a packed trace under the file name `name`.
pub(crate) fn attach(scenario: &mut Scenario, name: &str, packed: &[u8]) -> Result<(), JsError> {
    Trace::unpack(packed).map_err(|error| error.in_file(name))?.attach(scenario, name);
    Ok(())
}
