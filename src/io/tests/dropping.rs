//! Files dropped on the page.

use super::*;
use crate::io::intake::{Dropped, Inputs, Intake, take};

/// A file whose name starts with "held" was dropped earlier.
pub fn dropped(files: &[File]) -> Intake {
    let current = Inputs {
        cities: "city,x,y\nA,0,0\nB,3,4".into(),
        requests: "from,to,wires\nA,B,1".into(),
        wires_per_circuit: 12,
    };
    let files: Vec<_> = files
        .iter()
        .map(|&file| Dropped { file, held: file.name.starts_with("held"), layouts: Default::default() })
        .collect();
    take(&files, &current, &current.read().unwrap())
}

#[test]
fn their_columns_tell_which_is_which() {
    let intake =
        dropped(&[file("a.csv", ROUTES), file("b.csv", RATES), file("c.csv", REQUESTS), file("d.csv", CITIES)]);
    assert_eq!(intake.inputs.unwrap().read().unwrap(), network());
    assert_eq!((intake.tariffs[0].0.as_str(), intake.routes.unwrap().unrouted()), ("b", 0));
}

#[test]
fn half_a_network_waits_for_the_other_half() {
    for (first, second) in [(CITIES, REQUESTS), (REQUESTS, CITIES)] {
        let intake = dropped(&[file("first", first)]);
        assert_eq!((intake.inputs, intake.hold, intake.waiting.is_some()), (None, vec![0], true));
        assert_eq!(dropped(&[file("held", first), file("second", second)]).inputs.unwrap().read().unwrap(), network());
    }
}

#[test]
fn new_requests_fit_the_loaded_cities() {
    let intake = dropped(&[file("more.csv", "from,to,circuits\nb,a,3")]);
    assert_eq!(intake.inputs.unwrap().read().unwrap().requests[0].wires, 36);
    assert!(intake.notes.contains(&"The cities are the ones that were already loaded.".to_owned()));
}

#[test]
fn unknown_columns_are_offered_for_assigning() {
    let intake = dropped(&[file("odd.csv", "von,nach,menge\nA,B,3")]);
    assert_eq!(intake.unclear[0].rows, [["von", "nach", "menge"], ["A", "B", "3"]]);
}
