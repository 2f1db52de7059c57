//! ns-2 movement.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"$node_(0) set Z_ 0\n", bytes));
