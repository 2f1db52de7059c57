//! The user's own policy: two formulas over named values.

mod formula;
mod policy;
mod variables;

pub(crate) use self::policy::CUSTOM;
pub use self::variables::{Variable, variables};
