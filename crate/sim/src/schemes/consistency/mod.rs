//! The textbook ways to keep copies fresh.

mod reports;
mod ttl;
mod validate;

pub(crate) use self::reports::{REPORTS, warning};
pub(crate) use self::ttl::TTL;
pub(crate) use self::validate::VALIDATE;
