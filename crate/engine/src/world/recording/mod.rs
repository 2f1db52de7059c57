//! Movement and requests that were recorded elsewhere and stand in for the generated ones.

mod clients;
mod contacts;
mod projection;

pub use self::clients::ClientName;
pub(super) use self::clients::namesakes;
pub use self::contacts::Contact;
pub use self::projection::Projection;

/// Where a node is at one instant, in seconds and metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Waypoint {
    /// Seconds since the start.
    pub time: f64,
    /// Metres to the right.
    pub x: f64,
    /// Metres up.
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
    /// At least one.
    pub waypoints: Vec<Waypoint>,
}

/// The paths of all nodes, in the coordinates of the file that they came from.
///
/// It may also be a contact trace: see [`is_contacts`](Self::is_contacts).
#[derive(Clone, Debug, PartialEq)]
pub struct MovementTrace {
    /// The corner of the area with the least x and y.
    pub origin: [f64; 2],
    /// In metres.
    pub width: f64,
    /// In metres.
    pub height: f64,
    /// In the order of the nodes' ids.
    pub tracks: Vec<Track>,
}

/// One line of a request log.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LoggedRequest {
    /// Seconds since the start of the log.
    pub time: f64,
    /// Clients count from 0 in order of first appearance. Unless it bears a node's name, client
    /// `c` is node `c % nodes`.
    pub client: u32,
    /// An index into [`RequestTrace::sizes`].
    pub item: u32,
}

/// A write to an item that its log also reads.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LoggedWrite {
    /// Seconds since the log's first request.
    pub time: f64,
    /// An index into [`RequestTrace::sizes`].
    pub item: u32,
}

/// The reads of a request log, without its addresses and URLs.
#[derive(Clone, Debug, PartialEq)]
pub struct RequestTrace {
    /// Bytes of each item, the most requested item first.
    pub sizes: Vec<u32>,
    /// In time order.
    pub requests: Vec<LoggedRequest>,
}

impl MovementTrace {
    /// Refuses what the engine could not follow. Importers never produce it; other programs might.
    pub fn check(&self) -> Result<(), &'static str> {
        let sane = |value: f64| value.abs() <= 1e12;
        let is_contacts = self.is_contacts();
        let timely = |time: f64| sane(time) || (is_contacts && time < 0.0);
        let followable = |track: &Track| {
            !track.waypoints.is_empty()
                && track.waypoints.is_sorted_by_key(|point| point.time)
                && track.waypoints.iter().all(|at| timely(at.time) && sane(at.x) && sane(at.y))
        };
        if self.tracks.is_empty() {
            Err("the movement has no nodes; give it at least one")
        } else if !self.tracks.iter().all(followable) {
            Err("each node needs waypoints in time order, with times and coordinates below 1e12")
        } else if !self.origin.into_iter().chain([self.width, self.height]).all(sane) {
            Err("the area must lie within 1e12 m of the origin")
        } else if is_contacts {
            self.check_contacts()
        } else {
            Ok(())
        }
    }
}

impl RequestTrace {
    /// Refuses what the engine could not follow. Importers never produce it; other programs might.
    pub fn check(&self) -> Result<(), &'static str> {
        let sane = |it: &LoggedRequest| {
            (0.0..=1e12).contains(&it.time) && (it.item as usize) < self.sizes.len()
        };
        if self.requests.is_empty() {
            Err("the log has no requests; give it at least one")
        } else if self.sizes.contains(&0) {
            Err("an item has no bytes; give each at least one")
        } else if !self.requests.iter().all(sane) || !self.requests.is_sorted_by_key(|it| it.time) {
            Err("requests must be in time order from 0 on, each for an item that has a size")
        } else {
            Ok(())
        }
    }

    /// Refuses `writes` that cannot go with these reads.
    pub fn check_writes(&self, writes: &[LoggedWrite]) -> Result<(), &'static str> {
        let sane = |it: &LoggedWrite| {
            (0.0..=1e12).contains(&it.time) && (it.item as usize) < self.sizes.len()
        };
        if writes.iter().all(sane) && writes.is_sorted_by_key(|it| it.time) {
            Ok(())
        } else {
            Err("writes must be in time order from 0 on, each to an item of the log")
        }
    }
}
