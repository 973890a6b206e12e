//! Gives each input to every reader, and reports how many each took and how long it spent on them.

#![no_main]

use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

use telpak::READERS;

const REPORT_EVERY: Duration = Duration::from_secs(30);

struct Tally {
    inputs: u64,
    accepted: [u64; READERS.len()],
    spent: [Duration; READERS.len()],
    reported: Instant,
}

static TALLY: LazyLock<Mutex<Tally>> = LazyLock::new(|| {
    Mutex::new(Tally { inputs: 0, accepted: Default::default(), spent: Default::default(), reported: Instant::now() })
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut tally = TALLY.lock().unwrap();
    tally.inputs += 1;
    for (at, (_, reader)) in READERS.iter().enumerate() {
        let began = Instant::now();
        tally.accepted[at] += u64::from(reader(bytes));
        tally.spent[at] += began.elapsed();
    }
    if tally.reported.elapsed() > REPORT_EVERY {
        tally.reported = Instant::now();
        for (at, (name, _)) in READERS.iter().enumerate() {
            eprintln!("{name}: accepted {} of {} in {:.0?}", tally.accepted[at], tally.inputs, tally.spent[at]);
        }
    }
});
