//! SUMO's floating car data.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| hopcache_fuzz::import(b"<fcd-export>", bytes));
