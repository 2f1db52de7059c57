//! Lim, Lee, Cao and Das, "A novel caching scheme for improving Internet-based mobile ad hoc networks
//! performance", and its restatement by Choudhary and Gupta.

mod distance;
mod preset;
mod simple_search;
mod tds;

pub(crate) use self::distance::{Dating, Distances, Spacing, hops_age};
pub(crate) use self::preset::{CHOUDHARY, LIM};
pub(crate) use self::simple_search::SIMPLE_SEARCH;
pub(crate) use self::tds::{TDS_D, TDS_N, TDS_T};
