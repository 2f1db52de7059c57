//! Movement and requests that were recorded elsewhere and stand in for the generated ones.

/// Where a node is at one instant, in seconds and metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Waypoint {
    pub time: f64,
    pub x: f64,
    pub y: f64,
}

/// One node's path: straight lines between waypoints in time order.
///
/// The node is absent before its first waypoint and rests at its last. Two waypoints at the same
/// time are a jump.
#[derive(Clone, Debug, PartialEq)]
pub struct Track {
    /// The node's name in its file, which `sources.node` refers to.
    pub label: String,
    pub waypoints: Vec<Waypoint>,
}

/// The paths of all nodes, in the coordinates of the file that they came from.
#[derive(Clone, Debug, PartialEq)]
pub struct MovementTrace {
    /// The corner of the area with the least x and y.
    pub origin: [f64; 2],
    pub width: f64,
    pub height: f64,
    pub tracks: Vec<Track>,
}

/// One line of a request log.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LoggedRequest {
    /// Seconds since the start of the log.
    pub time: f64,
    /// Clients count from 0 in order of first appearance; client `c` is node `c % nodes`.
    pub client: u32,
    /// An index into [`RequestTrace::sizes`].
    pub item: u32,
}

/// A request log without its addresses and URLs.
#[derive(Clone, Debug, PartialEq)]
pub struct RequestTrace {
    /// Bytes of each item, the most requested item first.
    pub sizes: Vec<u32>,
    /// In time order.
    pub requests: Vec<LoggedRequest>,
}
