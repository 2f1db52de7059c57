//! Tables without a header: GPS fixes, contacts, ratings and cache traces.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"1", bytes));
