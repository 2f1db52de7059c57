//! Logs with a JSON object on each line.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"{", bytes));
