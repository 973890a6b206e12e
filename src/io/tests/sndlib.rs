//! SNDlib's native format, with a synthetic network written for these tests.

use super::*;
use crate::io::inputs::Inputs;
use crate::model::{Grid, Problem};
use crate::testing::tariff;

const NATIVE: &str = include_str!("../../../tests/fixtures/four-nodes.txt");

fn of_native(text: &str) -> Result<Read<Network>, Faults> {
    read_network(file("four.txt", text), file("four.txt", text), 12)
}

fn as_csv() -> Problem {
    let cities = "city,lon,lat\nAlder,4.9,52.4\nBirch,8.7,50.1\nCedar,2.35,48.9\nDamson,-0.1,51.5";
    let requests = "from,to,circuits\nAlder,Birch,130\nAlder,Cedar,20\nBirch,Damson,45.5";
    let link_rules = Some(file("rules", "from,to,held\nAlder,Damson,50"));
    let network = NetworkFiles { link_rules, ..NetworkFiles::new(file("c", cities), file("r", requests)) }.read();
    let quotes = "service,circuits,from,to,per_month\nM40,40,Alder,Birch,100\nM160,160,Alder,Birch,290.5
M40,40,Birch,Cedar,120\nM40,40,Cedar,Alder,150";
    Problem::new(network.unwrap().value, tariff(quotes)).unwrap()
}

#[test]
fn one_file_is_the_network_and_the_quotes_of_its_csv_form() {
    let rates = read_tariff(file("four.txt", NATIVE)).unwrap().value;
    let problem = Problem::new(of_native(NATIVE).unwrap().value, rates).unwrap();
    assert_eq!((&problem.network, &problem.tariff), (&as_csv().network, &as_csv().tariff));

    let routes = file("routes", "route\nAlder > Birch\nAlder > Cedar\nBirch > Alder > Damson");
    let design = read_routes(routes, &problem.network).unwrap().value;
    assert_eq!(
        problem.cost(&design),
        29_050 + 10_000 + 15_000,
        "175.5 circuits on an M160 and an M40; Damson's are held"
    );
}

#[test]
fn what_the_model_has_no_place_for_is_named() {
    let notes =
        [of_native(NATIVE).unwrap().notes, read_tariff(file("four.txt", NATIVE)).unwrap().notes].concat().join("\n");
    for left_out in [
        "hop limits of 1 demand",
        "admissible paths",
        "set-up cost of 2 links",
        "routing cost of 1 link",
        "cost of pre-installed capacity of 1 link",
    ] {
        assert!(notes.contains(&format!("left out the {left_out}")), "{notes}");
    }
}

#[test]
fn the_page_and_the_node_package_take_it_whole() {
    let intake = dropping::dropped(&[file("four.txt", NATIVE)]);
    assert!(intake.faults.is_empty(), "{}", intake.faults);
    assert_eq!(intake.inputs.unwrap().read().unwrap(), *as_csv().network);
    assert_eq!(intake.tariffs, [("four".to_owned(), clean::tariff_csv(&as_csv().tariff))]);

    let inputs = Inputs { cities: NATIVE.into(), requests: NATIVE.into(), wires_per_circuit: 12, ..Inputs::default() };
    assert_eq!(inputs.read().unwrap(), *as_csv().network);
}

#[test]
fn link_rules_add_to_its_installed_capacity() {
    let native = file("four.txt", NATIVE);
    for rules in [native, file("rules", "from,to,risks\nAlder,Damson,tunnel")] {
        let network =
            NetworkFiles { link_rules: Some(rules), ..NetworkFiles::new(native, native) }.read().unwrap().value;
        assert_eq!(network.rules.links.values().map(|rule| rule.held).collect::<Vec<_>>(), [50 * 12]);
    }
}

#[test]
fn positions_that_are_no_degrees_are_points_of_a_plane() {
    let grid = |nodes: &str| {
        let text = format!("NODES ( {nodes} )\nLINKS ( )\nDEMANDS ( D (A B) 1 2 UNLIMITED )");
        of_native(&text).unwrap().value.cities.grid
    };
    assert_eq!(grid("A ( 1.5 2 ) B ( 3 4 )"), Grid::LatLon);
    assert_eq!([grid("A ( 1 2 ) B ( 3 4 )"), grid("A ( 1.5 200 ) B ( 3 4 )"), grid("A B")], [Grid::Xy; 3]);
}

#[test]
fn a_fault_names_its_line() {
    for (sound, damaged, fault) in [
        ("290.50 )", ")", "row 17, \")\": SNDlib's format has a number, a module's cost, here"),
        ("( Birch Cedar )", "( Birch Ceder )", "row 18, \"Ceder\": this end of the link is not among the nodes"),
        ("( Alder Cedar ) 1", "( Alder Elm ) 1", "row 26, \"Elm\": unknown city"),
        ("1 30.00", "1 -30.00", "row 25, \"-30\": the demand is negative"),
        ("type: network", "type: solution", "this type of SNDlib file holds no network"),
        ("  )\n)", "", "the file ends inside a section"),
    ] {
        let faults = of_native(&NATIVE.replace(sound, damaged)).unwrap_err().to_string();
        assert!(faults.contains(fault), "{faults}");
    }
}
