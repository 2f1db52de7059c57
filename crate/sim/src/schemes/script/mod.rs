//! A protocol, a policy or both, which the user writes in Rhai.
//!
//! Scripts come from strangers, so each part here is also a fence:
//!
//! ```text
//! protocol   runs a handler for each event, and stops the run at a fault
//! policy     the same for the cache
//! carrying   lends it a courier, for requests that wait
//! mind       the state that the two share
//! program    checks a script and runs its top level
//! language   Rhai, cut down to what is safe and the same on every platform
//! library    mathematics, and the standard functions that we replace
//! api        the functions that a handler can call
//! call       what they do to the node, and what they refuse
//! sight      what they see of it, and what they tell the author
//! calls      the calls that are written in a script
//! letter     messages and their bytes
//! limits     what a handler, a request and a run may use
//! copies     meters what a handler copies, by the `size` of values
//! width      keeps out the machine's word size
//! text       values in words
//! settings   the script's text, and the keys that it declares
//! ```

mod api;
mod call;
mod calls;
mod carrying;
mod copies;
mod declared;
mod fault;
mod language;
mod letter;
mod library;
mod limits;
mod mind;
mod packing;
mod policy;
mod program;
mod protocol;
mod settings;
mod sight;
mod size;
mod text;
mod width;

use std::sync::Arc;

use hopcache_engine::prelude::*;

pub use self::api::{Word, words};
use self::call::Books;
pub use self::declared::Declared;
pub use self::packing::pack;
use self::policy::Keeping;
use self::program::Program;
pub(crate) use self::program::{check, counted, declared};
pub use self::settings::{FILE, SOURCE, is_declared_key};
use self::settings::{Script, carries, hears_links, is_protocol};
pub(crate) use self::settings::{declared_key, has_policy, is_policy, warning};
use super::carry::courier::{Courier, Options};

pub(crate) static SCRIPT: ProtocolKind = ProtocolKind::new(
    Choice::new("script", "Your script", "A protocol that you write yourself."),
    |values| {
        let program = Arc::new(Program::new(values).expect("the script was validated"));
        let courier = carries(values).then(|| Box::new(Courier::new(Options::read(values))));
        Protocols::new(move || Scripted::new(program.clone(), courier.clone()))
    },
)
.reading(&[Script::SETTINGS, Options::SETTINGS])
.hearing_links(hears_links)
.taking(20_000.0);

pub(crate) static SCRIPT_POLICY: PolicyKind = PolicyKind::new(
    Choice::new(
        "script",
        "Your script",
        "A policy that you write yourself, with state of its own.",
    ),
    |values| {
        let program = Arc::new(Program::new(values).expect("the script was validated"));
        let is_protocol = is_protocol(values);
        Policies::new(move || Keeping::new(program.clone(), is_protocol))
    },
)
.reading(&[Script::SETTINGS])
.taking(1000.0, 0.0);

/// One node's instance. It stands here because both its handlers and their calls name it.
#[derive(Clone)]
struct Scripted {
    program: Arc<Program>,
    books: Books,
    has_begun: bool,
    /// There if the script calls `carry`.
    courier: Option<Box<Courier>>,
}
