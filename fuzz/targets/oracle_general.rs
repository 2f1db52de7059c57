//! libCacheSim's binary traces.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(
    b"\0\0\0\0aaaaaaaa\x09\0\0\0\x01\0\0\0\0\0\0\0",
    bytes
));
