//! The JavaScript API and canvas drawing.

mod figures;
mod import;
mod share;
