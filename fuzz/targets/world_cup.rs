//! World Cup 98 binary logs.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(
    b"5Hnnaaaabbbb\0\0\x01\0\0B\x01\0",
    bytes
));
