//! Traces as saved scenarios hold them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::unpack(bytes));
