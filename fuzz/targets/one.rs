//! The ONE's external movement.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(
    b"0 9 0 99 0 99\n0 a 1 1\n",
    bytes
));
