//! Gives each input to the reader that the environment variable `READER` names.

#![no_main]

use std::sync::LazyLock;

use telpak::READERS;

static READER: LazyLock<fn(&[u8]) -> bool> = LazyLock::new(|| {
    let name = std::env::var("READER").unwrap_or_default();
    let found = READERS.iter().find(|reader| reader.0 == name);
    found.unwrap_or_else(|| panic!("set READER to one of {:?}", READERS.map(|reader| reader.0))).1
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    READER(bytes);
});
