//! What a run measures. Protocols never touch the counters; the engine keeps them.

mod console;
mod labels;
mod latency;
mod ledger;
mod measures;
mod records;
mod spread;
pub mod trace;

use serde::{Deserialize, Serialize};

pub(crate) use self::console::Log;
pub use self::console::{Console, Printed};
pub(crate) use self::labels::{CAUSES, Cause, Frame};
pub use self::labels::{MessageKind, Request};
pub(crate) use self::ledger::{Ledger, Open, Reading};
pub(crate) use self::measures::Census;
pub use self::measures::{Measure, Metrics, measures};
pub(crate) use self::records::Recorder;
pub use self::records::{Ending, RequestRecord};
pub(crate) use self::spread::Mapping;
pub use self::spread::{ClassMetrics, ServedMap};
use crate::NodeId;

/// Where a served request's item came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// The requester's own cache.
    Local,
    /// A cache one hop away.
    Neighbour,
    /// A cache farther away.
    Remote,
    /// An access point or server.
    Source,
}

/// Why a message was lost or a request failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Failure {
    /// No path led to a source or a shared copy. A message is lost so if none led to where it
    /// was going.
    Partition,
    /// A path did, but the last thing tried was a flood that ran out of hops.
    HopLimit,
    /// A route was missing, or led to a node that had moved out of range.
    Stale,
    /// Frames were lost to others although the receiver was in range.
    Collision,
    /// A queue was full.
    Queue,
    /// The item had not come by the timeout.
    Late,
    /// The requester or a node on the way was drained or switched off.
    Dead,
    /// A path led to a copy, but the protocol did not look there.
    Overlooked,
    /// The requester had a copy, and could not confirm it by the timeout.
    Unconfirmed,
    /// The radio lost frames although nothing else was on the air.
    Loss,
    /// A node that does not relay dropped it.
    Selfish,
}

pub(crate) const FAILURES: usize = Failure::Selfish as usize + 1;

/// A battery running out.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Death {
    /// Seconds since the start.
    pub time: f64,
    /// Whose.
    pub node: NodeId,
    /// The measured requests that the network had served by then.
    pub served: u64,
}
