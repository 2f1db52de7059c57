//! Importing and exporting files, through the public interface.

mod export;
mod limits;
mod movement;
mod requests;
mod robustness;
mod samples;
mod saving;
mod support;
mod tables;
mod writes;
