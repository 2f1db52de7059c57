//! Young, Chiu and Wu, "Efficient Cooperative Caching Schemes for Data Access in Mobile Ad Hoc
//! Networks", and the schemes of Yin and Cao that they compare with.

mod buddy_count;
mod directory;
mod in_passing;
mod indexed;
mod preset;

pub(crate) use self::buddy_count::BUDDY_COUNT;
pub(crate) use self::in_passing::{CACHE_DATA, CACHE_PATH, HYBRID_CACHE};
pub(crate) use self::indexed::{DPIP, IXP};
pub(crate) use self::preset::YOUNG;
