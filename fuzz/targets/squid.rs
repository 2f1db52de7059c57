//! Squid's native log.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(
    b"1 2 a TCP_MISS/200 3 GET /a\n",
    bytes
));
