//! Scenarios as TOML and JSON files.
