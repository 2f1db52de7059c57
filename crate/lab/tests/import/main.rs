//! Importing and exporting files, through the public interface.

mod archives;
mod contacts;
mod export;
mod gps;
mod guessing;
mod inputs;
mod limits;
mod logs;
mod movement;
mod receivers;
mod replay;
mod requests;
mod robustness;
mod samples;
mod saving;
mod scans;
mod sites;
mod strays;
mod support;
mod tables;
mod together;
mod writes;
