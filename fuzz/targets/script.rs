//! Scripts, which are also run.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| hopcache_fuzz::script(text));
