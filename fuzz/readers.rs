//! Reads any bytes as each kind of table.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| telpak::read_as_every_table(bytes));
