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
    /// GPS tracks as GPX.
    Gpx,
    /// SUMO's floating car data, as XML.
    SumoFcd,
    /// A table of contacts, or of sightings.
    ContactCsv,
    /// The ONE's connection events.
    OneConnections,
    /// The W3C extended log format of IIS and CloudFront.
    W3cLog,
    /// Squid's native log.
    SquidLog,
    /// A JSON object a line, or a list of them.
    JsonLines,
    /// libCacheSim's binary traces.
    OracleGeneral,
    /// An item a line, with no times.
    ItemList,
    /// The log of Amazon's Application Load Balancer.
    AlbLog,
    /// The log of Amazon's Classic Load Balancer.
    ElbLog,
    /// HAProxy's HTTP log.
    HaproxyLog,
    /// Amazon S3's server access log.
    S3Log,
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
            Self::Gpx => "GPX tracks",
            Self::SumoFcd => "SUMO floating car data",
            Self::ContactCsv => "Table of contacts",
            Self::OneConnections => "The ONE's connection events",
            Self::W3cLog => "W3C extended log",
            Self::SquidLog => "Squid log",
            Self::JsonLines => "JSON lines",
            Self::OracleGeneral => "libCacheSim oracleGeneral",
            Self::ItemList => "List of items",
            Self::AlbLog => "Application Load Balancer log",
            Self::ElbLog => "Classic Load Balancer log",
            Self::HaproxyLog => "HAProxy log",
            Self::S3Log => "S3 access log",
        }
    }

    /// Whether files of the two formats can be parts of one trace.
    pub(super) fn joins(self, other: Self) -> bool {
        match (self, other) {
            // Each of these describes a whole world, and numbers its nodes from 0.
            (Self::Ns2 | Self::Bonnmotion | Self::One | Self::SumoFcd, _) => false,
            (Self::CommonLog | Self::CombinedLog, Self::CommonLog | Self::CombinedLog) => true,
            _ => self == other,
        }
    }
}
