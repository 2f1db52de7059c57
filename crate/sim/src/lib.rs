//! A deterministic simulator of cooperative caching in mobile ad hoc networks.

pub mod recording;
