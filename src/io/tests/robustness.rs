//! No input makes a reader panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::*;
use crate::testing::seeded;

const SPLINTERS: [&str; 20] = [
    ",",
    ";",
    "\n",
    "\r",
    "\"",
    "-",
    ".",
    "e",
    "9999999999",
    "1e17",
    "é",
    "°",
    ">",
    "(",
    ")",
    "'",
    "\0",
    "NYC",
    "Total",
    "sep=",
];

/// A sound file with a few pieces cut out and put in.
fn damaged() -> impl Strategy<Value = Vec<u8>> {
    let texts = [CITIES, REQUESTS, RATES, ROUTES, ",NYC,NA\nNYC,0,2\nNA,2,0"].map(|text| text.as_bytes().to_vec());
    let sound = select([&texts[..], &[workbook(&[("a", CITIES), ("b", REQUESTS)])]].concat());
    (sound, prop::collection::vec((any::<Index>(), 0usize..4, select(&SPLINTERS[..])), 0..6)).prop_map(
        |(mut bytes, edits)| {
            for (at, cut, splinter) in edits {
                let at = at.index(bytes.len());
                bytes.splice(at..(at + cut).min(bytes.len()), splinter.bytes());
            }
            bytes
        },
    )
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn a_file_is_read_or_refused_by_name(bytes in prop_oneof![9 => damaged(), 1 => prop::collection::vec(any::<u8>(), 0..200)]) {
        let odd = File { name: "odd", bytes: &bytes };
        let refusals = [read_tariff(odd).err(), read_routes(odd, &network()).err(), read_network(file("odd", CITIES), odd, 12).err(), read_network(odd, file("odd", REQUESTS), 12).err()];
        for faults in refusals.into_iter().flatten() {
            prop_assert!(faults.to_string().starts_with("odd"));
        }
        // What the page keeps of a drop must read back.
        for other in [CITIES, REQUESTS] {
            let intake = dropping::dropped(&[file("held", other), odd]);
            prop_assert!(intake.inputs.is_none_or(|inputs| inputs.read().is_ok()));
            prop_assert!(intake.tariffs.iter().all(|table| read_tariff(file("kept", &table.1)).is_ok()));
        }
    }
}
