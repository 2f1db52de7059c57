//! BonnMotion's movements and parameters.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::bonnmotion(bytes));
