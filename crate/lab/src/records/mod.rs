//! What happened in a run, in full: CSV rows for its requests and nodes, and its events as JSON lines.
//!
//! Both come in pieces, so that a long run needs no more memory than a short one.
//!
//! ```
//! use hopcache_lab::records::Rows;
//! use hopcache_sim::Scenario;
//!
//! let mut rows = Rows::new(&Scenario::preset("chan")?.with("duration", 200)?.with("warmup", 0)?, &[])?;
//! let mut csv = Rows::request_header(&[]);
//! while rows.add_requests(&mut csv, &mut |_| Ok(()))? {}
//! assert_eq!(csv.lines().count() as u64, 1 + rows.metrics().requests);
//! # Ok::<(), hopcache_sim::Error>(())
//! ```

mod events;
mod pace;
mod rows;

pub use self::events::{Events, Selection};
pub use self::rows::Rows;
