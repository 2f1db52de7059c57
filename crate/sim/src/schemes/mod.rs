//! The schemes, one folder a paper. They use only the engine's public interface.
//!
//! A scheme is offered by a line in one of the lists here, in the order in which forms show it.

mod admission;
pub(crate) mod carry;
mod chan;
pub(crate) mod classic;
pub(crate) mod consistency;
pub(crate) mod custom;
mod hopcache;
pub(crate) mod leu;
mod lim;
mod modern;
mod preset;
mod ranked;
pub(crate) mod script;
mod tang;
mod young;

use hopcache_engine::{ConsistencyKind, PolicyKind, ProtocolKind};

pub(crate) use self::admission::Admitting;
pub use self::preset::Preset;

pub(crate) static PROTOCOLS: &[&ProtocolKind] = &[
    &classic::DIRECT,
    &lim::SIMPLE_SEARCH,
    &chan::ZONE,
    &young::IXP,
    &young::DPIP,
    &young::CACHE_DATA,
    &young::CACHE_PATH,
    &young::HYBRID_CACHE,
    &leu::SAF,
    &leu::DAFN,
    &leu::ENERGY,
    &classic::LCE,
    &classic::LCD,
    &classic::PROB_CACHE,
    &tang::DGA,
    &hopcache::HOPCACHE,
    &carry::WAIT,
    &carry::EPIDEMIC,
    &carry::SPRAY,
    &carry::PROPHET,
    &carry::QCR,
    &script::SCRIPT,
];

pub(crate) static POLICIES: &[&PolicyKind] = &[
    &classic::LRU,
    &classic::LFU,
    &classic::FIFO,
    &classic::RANDOM,
    &lim::TDS_D,
    &lim::TDS_T,
    &lim::TDS_N,
    &chan::SXO,
    &chan::PACS,
    &chan::ECORP_GREEDY,
    &chan::ECORP_DP,
    &young::BUDDY_COUNT,
    &modern::SIEVE,
    &modern::S3_FIFO,
    &modern::GDSF,
    &classic::BENEFIT,
    &custom::CUSTOM,
    &script::SCRIPT_POLICY,
];

pub(crate) static CONSISTENCIES: &[&ConsistencyKind] =
    &[&consistency::TTL, &consistency::VALIDATE, &consistency::REPORTS];

pub(crate) static PRESETS: &[Preset] =
    &[lim::LIM, lim::CHOUDHARY, young::YOUNG, chan::CHAN, leu::LEU];
