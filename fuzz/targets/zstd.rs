//! zstd around any format.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"\x28\xb5\x2f\xfd", bytes));
