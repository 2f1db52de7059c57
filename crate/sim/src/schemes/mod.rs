//! The schemes, one folder a paper.

pub(crate) mod chan;
pub(crate) mod classic;
pub(crate) mod custom;
pub(crate) mod leu;
pub(crate) mod lim;
pub(crate) mod young;
