//! Chan, Li and Chen, "Energy saving strategies for cooperative cache replacement in mobile ad hoc
//! networks".

mod detours;
mod ecorp;
mod knapsack;
mod pacs;
mod popularity;
mod preset;
mod refetch;
mod sxo;
mod zone;

pub(crate) use self::ecorp::{ECORP_DP, ECORP_GREEDY};
pub(crate) use self::pacs::PACS;
pub(crate) use self::popularity::{Estimation, Knowledge, Window};
pub(crate) use self::preset::CHAN;
pub(crate) use self::sxo::SXO;
pub(crate) use self::zone::{ZONE, ZoneWait};
