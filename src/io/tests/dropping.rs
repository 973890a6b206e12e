//! Files dropped on the page.

use super::*;
use crate::io::intake::{Dropped, Inputs, Intake, Loaded, take};

/// A file whose name starts with "held" was dropped earlier.
pub fn dropped(files: &[File]) -> Intake {
    let current = Inputs {
        cities: "city,x,y\nA,0,0\nB,3,4".into(),
        requests: "from,to,wires\nA,B,1".into(),
        wires_per_circuit: 12,
        ..Inputs::default()
    };
    let files: Vec<_> = files.iter().map(|&file| Dropped::new(file, file.name.starts_with("held"))).collect();
    taken(&files, &current, false)
}

pub fn taken(files: &[Dropped], inputs: &Inputs, can_ask: bool) -> Intake {
    take(files, Loaded { inputs, network: &inputs.read().unwrap(), tables: &[], can_ask })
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
    let intake = dropped(&[file("odd.csv", "od,do,ile\nC,D,3")]);
    assert_eq!(intake.unclear[0].rows, [["od", "do", "ile"], ["C", "D", "3"]]);
}

#[test]
fn corrected_cities_that_lack_one_in_use_name_it() {
    let waiting = dropped(&[file("new.csv", "city,x,y\nA,1,1\nC,5,5")]).waiting.unwrap();
    assert!(waiting.contains("The loaded requests also need B."), "{waiting}");
}

#[test]
fn link_rules_and_carriers_join_the_loaded_network() {
    let bids = "carrier,service,circuits,from,to,per_month\nEast,T1,24,A,B,5\nWest,T1,24,A,B,4";
    let intake = dropped(&[file("rules.csv", "from,to,held\nb,a,2"), file("bids.csv", bids)]);
    assert_eq!(intake.inputs.unwrap().link_rules.unwrap(), "from,to,held,banned,risks\nA,B,2,,\n");
    assert_eq!(intake.tariffs.iter().map(|table| &table.0).collect::<Vec<_>>(), ["East", "West"]);
}

#[test]
fn a_zipped_design_gives_its_routes() {
    let problem = crate::model::Problem::new(network(), crate::testing::tariff(RATES)).unwrap();
    let design = read_routes(file("routes", ROUTES), &network()).unwrap().value;
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, text) in
        crate::testing::files_of(&problem, &design).into_iter().chain([("__MACOSX/._a.csv", "\0".into())])
    {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    let bytes = archive.finish().unwrap().into_inner();
    let intake = dropped(&[file("a", CITIES), file("b", REQUESTS), File { name: "design.zip", bytes: &bytes }]);
    assert_eq!((intake.faults, intake.routes), (Faults::default(), Some(design)));
}

#[test]
fn the_users_choice_of_column_overrides_the_header() {
    let current = dropped(&[file("a", CITIES), file("b", REQUESTS)]).inputs.unwrap();
    let file = file("more.csv", "from,to,circuits,next year\nNYC,NA,1,5");
    let mut layout = taken(&[Dropped::new(file, false)], &current, false).tables.remove(0).layout;
    layout.as_mut().unwrap().columns.insert("circuits".to_owned(), 3);
    let assigned = Dropped { layouts: [(file.name.to_owned(), layout)].into(), ..Dropped::new(file, false) };
    let intake = taken(&[assigned], &current, false);
    assert_eq!(intake.inputs.unwrap().read().unwrap().requests[0].wires, 60);
}
