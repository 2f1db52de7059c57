//! The two things that a file can give a scenario.

use serde::{Deserialize, Serialize};

/// Which of the two a [`Trace`](super::Trace) is.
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
