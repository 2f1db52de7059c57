//! Tables of positions, contacts and requests.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"time", bytes));
