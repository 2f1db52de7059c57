//! The user's own policy: two formulas over named values.

mod doubts;
mod formula;
mod parser;
mod policy;
mod variables;

pub(crate) use self::policy::{CUSTOM, warnings};
pub use self::variables::{Variable, variables};
