//! Our own scheme. It uses no oracle: only the routing table, and messages that it pays for.
//!
//! Caches settle and nodes move, so what a node holds stays true for longer than where it is. Nodes
//! therefore remember each other's contents, and let the routing table say who is nearest now.
//!
//! ```text
//! protocol       asking the nearest known copy, and keeping what passes
//! worth          the energy that a copy saves, from the next three
//! demand         how popular items are
//! directory      who holds what
//! surroundings   who is how far, now and usually
//! bulletin       when it pays to tell the neighbours
//! ```

mod bulletin;
mod demand;
mod directory;
mod message;
mod protocol;
mod settings;
mod surroundings;
mod worth;

use hopcache_engine::prelude::*;

use self::protocol::Hopcache;
use self::settings::Options;
use super::classic::BENEFIT;

pub(crate) static HOPCACHE: ProtocolKind = ProtocolKind::new(
    Choice::new("hopcache", "Hopcache (ours)", "Nodes tell their neighbours what they hold when that pays, ask the nearest copy they know of, and keep what saves most energy."),
    |values| {
        let options = Options::read(values);
        Protocols::new(move || Hopcache::new(options))
    },
)
.reading(&[Options::SETTINGS])
.with_policy(&BENEFIT);
