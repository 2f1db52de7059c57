//! What a file gives a scenario.

use std::sync::Arc;

use hopcache_sim::Scenario;
use hopcache_sim::recording::{MovementTrace, RequestTrace};
use serde::{Deserialize, Serialize};

/// Recorded movement or requests. Clones share the data.
#[derive(Clone, Debug, PartialEq)]
pub enum Trace {
    /// The paths of nodes.
    Movement(Arc<MovementTrace>),
    /// A log, without its addresses and URLs.
    Requests(Arc<RequestTrace>),
}

/// Which of the two a [`Trace`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[cfg_attr(feature = "typescript", tsify(rename = "TraceKind"))]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// The paths of nodes.
    Movement,
    /// A request log.
    Requests,
}

impl Kind {
    /// The setting that names such a file.
    pub fn key(self) -> &'static str {
        match self {
            Self::Movement => "mobility.file",
            Self::Requests => "workload.file",
        }
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            Self::Movement => "movement",
            Self::Requests => "requests",
        }
    }
}

impl Trace {
    /// Whether this is movement or requests.
    pub fn kind(&self) -> Kind {
        match self {
            Self::Movement(_) => Kind::Movement,
            Self::Requests(_) => Kind::Requests,
        }
    }

    /// Makes `scenario` use this trace under the file name `name`, and changes nothing else.
    pub fn attach(&self, scenario: &mut Scenario, name: &str) {
        match self {
            Self::Movement(movement) => scenario.attach_movement(name, movement.clone()),
            Self::Requests(requests) => scenario.attach_requests(name, requests.clone()),
        }
    }
}
