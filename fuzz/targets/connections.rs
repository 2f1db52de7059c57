//! The ONE's connection events.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"0 CONN 1 2 up\n", bytes));
