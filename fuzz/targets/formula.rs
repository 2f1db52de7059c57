//! Formulas.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| hopcache_fuzz::formula(text));
