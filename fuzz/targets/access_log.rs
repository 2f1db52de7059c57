//! Web servers' logs.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(
    b"a - - 1 \"GET /\" 200 1\n",
    bytes
));
