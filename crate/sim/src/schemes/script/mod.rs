//! A protocol that the user writes in Rhai.
//!
//! Scripts come from strangers, so each part here is also a fence:
//!
//! ```text
//! protocol   runs a handler for each event, and stops the run at a fault
//! program    checks a script and runs its top level
//! language   Rhai, cut down to what is safe and the same on every platform
//! library    mathematics, and the standard functions that we replace
//! api        the functions that a handler can call
//! call       what they do to the node, and what they refuse
//! letter     messages and their bytes
//! limits     what a handler, a request and a run may use
//! settings   the script's text, and the keys that it declares
//! ```

mod api;
mod call;
mod declared;
mod fault;
mod language;
mod letter;
mod library;
mod limits;
mod packing;
mod program;
mod protocol;
mod settings;

use std::sync::Arc;

use hopcache_engine::prelude::*;

pub use self::api::{Word, words};
use self::call::Books;
pub use self::declared::Declared;
pub use self::packing::pack;
use self::program::Program;
pub(crate) use self::program::{check, declared};
use self::settings::Script;
pub use self::settings::{FILE, SOURCE, is_declared_key};
pub(crate) use self::settings::{declared_key, warning};

pub(crate) static SCRIPT: ProtocolKind = ProtocolKind::new(
    Choice::new("script", "Your script", "A protocol that you write yourself."),
    |values| {
        let program = Arc::new(Program::new(values).expect("the script was validated"));
        Protocols::new(move || Scripted::new(program.clone()))
    },
)
.reading(&[Script::SETTINGS])
.taking(20_000.0);

/// One node's instance. It stands here because both its handlers and their calls name it.
#[derive(Clone)]
struct Scripted {
    program: Arc<Program>,
    books: Books,
    /// The script's `this`.
    state: rhai::Dynamic,
    has_begun: bool,
    /// Whether messages stay under way between events, as on 802.11.
    lingers: bool,
}
