//! The JavaScript API and canvas drawing.

#[cfg(feature = "lab")]
mod figures;
mod import;
mod share;
