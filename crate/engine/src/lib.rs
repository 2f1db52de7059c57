#![doc = include_str!("../README.md")]
#![warn(missing_docs)]

// Each module imports only those before it.
mod agenda;
mod bits;
mod error;
mod random;
pub mod wording;

pub mod settings;

pub mod world;

pub mod measure;

mod network;

mod radio;

mod cache;

pub mod scheme;

mod channel;

pub mod run;

mod compat;

pub use crate::error::Error;
pub use crate::measure::Metrics;
pub use crate::run::{ConsistencyKind, PolicyKind, ProtocolKind, Protocols, Run, Setup};
pub use crate::scheme::{Consistency, Node, Oracle, Policies, Policy, Protocol, View};

/// All that a scheme is usually written with.
pub mod prelude {
    pub use crate::run::{ConsistencyKind, PolicyKind, ProtocolKind, Protocols};
    pub use crate::scheme::{
        Arrival, Consistencies, Consistency, Decision, Destination, Entry, Evicted, Fetch, Header,
        Held, Hit, Keeper, Message, MessageKind, Node, Payload, Pending, Places, Policies, Policy,
        Protocol, Relay, Request, Scores, View,
    };
    pub use crate::settings::{Choice, Kind, Setting, Values};
    pub use crate::{ItemId, NodeId, choices, settings};
}

/// Mobile nodes count from 0, and the sources follow them.
#[cfg_attr(feature = "typescript", tsify::declare)]
pub type NodeId = u32;

/// Items count from 0, the most popular first unless each node has its own pattern.
#[cfg_attr(feature = "typescript", tsify::declare)]
pub type ItemId = u32;

/// Requests count from 0 in the order in which they are made.
#[cfg_attr(feature = "typescript", tsify::declare)]
pub type RequestId = u32;
