pub(crate) mod ecorp;
pub(crate) mod knapsack;
pub(crate) mod pacs;
pub(crate) mod sxo;
pub(crate) mod zone;
