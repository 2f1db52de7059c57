//! Zip archives of any files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"PK\x03\x04", bytes));
