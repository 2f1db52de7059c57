//! The most that a file may hold.

use super::error::{Result, refuse};
use super::wording::grouped;

/// Bytes of all files together, both before and after unzipping.
pub(super) const FILE_BYTES: u64 = 1_000_000_000;
/// BonnMotion puts a node's whole path on one line.
pub(super) const LINE_BYTES: usize = 16_000_000;
/// Far more than any `.params` file holds.
pub(super) const PARAMS_BYTES: u64 = 100_000;
pub(super) const COLUMNS: usize = 1000;
pub(super) const LABEL_BYTES: usize = 200;
/// Seconds and metres, either side of zero.
pub(super) const MAGNITUDE: f64 = 1e9;

/// A limit on a count.
pub(super) struct Limit {
    pub most: usize,
    what: &'static str,
    remedy: &'static str,
}

const SHORTEN_LOG: &str = "choose a shorter time window, or cut the file";

pub(super) const NODES: Limit = Limit { most: 100_000, what: "nodes", remedy: "use fewer" };
pub(super) const MOVES: Limit =
    Limit { most: 10_000_000, what: "positions", remedy: "record less often, or cut the file" };
pub(super) const FILES: Limit = Limit { most: 100_000, what: "files", remedy: "use fewer" };
pub(super) const CONTACTS: Limit =
    Limit { most: 10_000_000, what: "contacts", remedy: "cut the file" };
pub(super) const REQUESTS: Limit =
    Limit { most: 10_000_000, what: "requests", remedy: SHORTEN_LOG };
pub(super) const WRITES: Limit = Limit { most: 10_000_000, what: "writes", remedy: SHORTEN_LOG };
pub(super) const ITEMS: Limit = Limit { most: 5_000_000, what: "items", remedy: SHORTEN_LOG };
pub(super) const CLIENTS: Limit = Limit { most: 5_000_000, what: "clients", remedy: SHORTEN_LOG };

impl Limit {
    /// Call it before making room for `count`.
    pub fn allow(&self, count: usize) -> Result<()> {
        if count > self.most {
            let Self { most, what, remedy } = self;
            refuse!(
                "the file has more than the limit of {} {what}; {remedy}",
                grouped(*most as u64)
            );
        }
        Ok(())
    }
}
