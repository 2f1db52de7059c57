//! The formats that can be imported.

use serde::Serialize;

/// A format that can be imported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// ns-2 movement, as setdest, BonnMotion and SUMO write it.
    Ns2,
    /// BonnMotion's own `.movements`.
    Bonnmotion,
    /// The ONE's external movement.
    One,
    /// A table of time, node, x and y.
    MovementCsv,
    /// The Common Log Format of web servers.
    CommonLog,
    /// The Common Log Format with referrer and user agent.
    CombinedLog,
    /// The World Cup 98 logs as they are published.
    WorldcupBinary,
    /// The World Cup 98 logs as their tools print them.
    WorldcupText,
    /// A table of time, item, and perhaps client and size.
    RequestCsv,
}

impl Format {
    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Ns2 => "ns-2 movement",
            Self::Bonnmotion => "BonnMotion movement",
            Self::One => "The ONE's external movement",
            Self::MovementCsv => "Table of positions",
            Self::CommonLog => "Common Log Format",
            Self::CombinedLog => "Combined Log Format",
            Self::WorldcupBinary => "World Cup 98 binary log",
            Self::WorldcupText => "World Cup 98 text log",
            Self::RequestCsv => "Table of requests",
        }
    }
}
