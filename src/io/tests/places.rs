//! Cities that are placed by their names, and carriers' spellings of them.

use super::*;
use crate::model::Problem;

fn sites_with(cities: &str, answers: &Answers) -> Result<Read<Network>, Faults> {
    NetworkFiles::new(file("sites.csv", cities), file("requests.csv", "from,to,mbps\nA,B,5")).read_with(answers)
}

/// Whole degrees of each city, and the warnings.
fn placed(cities: &str, answers: &Answers) -> (Vec<[i32; 2]>, String) {
    let Read { value, notes } = sites_with(cities, answers).unwrap();
    let degrees = value.cities.list.iter().map(|city| city.position.map(|part| part.to_f64().round() as i32));
    (degrees.collect(), notes.into_iter().filter(|note| note.contains("warning")).collect())
}

#[test]
fn a_name_may_have_a_region_or_be_in_another_language() {
    for (cities, degrees) in [
        ("code,name\nA,\"Denver, CO\"\nB,\"Portland, Maine\"", [[40, -105], [44, -70]]),
        ("code,city,country\nA,London,Canada\nB,Córdoba,ES", [[43, -81], [38, -5]]),
        ("code,name\nA,Wien\nB,Lisboa", [[48, 16], [39, -9]]),
    ] {
        assert_eq!(placed(cities, &Answers::default()), (degrees.to_vec(), String::new()), "{cities}");
    }
}

#[test]
fn an_airports_code_is_taken_with_a_warning() {
    let (degrees, warnings) = placed("code,name\nA,SIN\nB,Tokyo", &Answers::default());
    assert_eq!(degrees[0], [1, 104]);
    assert!(warnings.contains("airports' codes"), "{warnings}");
}

#[test]
fn a_namesake_is_warned_of_until_it_is_answered() {
    let cities = "code,name\nA,Springfield\nB,Chicago";
    assert!(placed(cities, &Answers::default()).1.contains("A (Springfield) may be more than one place"));
    for (answer, degrees) in [("Springfield, IL", [40, -90]), ("42.1, -72.59", [42, -73])] {
        let (found, warnings) = placed(cities, &Answers::default().with([("place A", answer)]));
        assert_eq!((found[0], warnings.as_str()), (degrees, ""));
    }
    let faults = sites_with(cities, &Answers::default().with([("place A", "Xqzzy")])).unwrap_err();
    assert!(faults.to_string().starts_with("sites.csv, row 2, \"Xqzzy\": this answer names no place"), "{faults}");
}

#[test]
fn a_site_that_is_nowhere_will_do_under_quotes_alone() {
    let network = sites_with("code,name\nA,Xqzzy\nB,Tokyo", &Answers::default()).unwrap().value;
    let under = |rates| Problem::new(network.clone(), crate::testing::tariff(rates)).unwrap().check_units();
    assert!(under("service,mbps,from,to,per_month\nWave,10,A,B,900").is_ok());
    assert!(under("service,mbps,per_month\nFlat,10,900").is_ok());
    assert!(under("service,mbps,per_mile\nWave,10,2").unwrap_err().0.contains('A'));
}

#[test]
fn a_carriers_spellings_are_matched_and_the_rest_counted() {
    let sites = "city,name,lat,lon\nA,London,51.51,-0.13\nB,Frankfurt,50.11,8.68\nC,Vienna,48.21,16.37";
    let network = sites_with(sites, &Answers::default()).unwrap().value;
    let quotes =
        "From;To;Speed;MRC\nLON;Frankfurt am Main;10G;900\nLondon, UK;Wien;10G;800\nLondon, Ontario;Wien;10G;5";
    let problem = Problem::new(network, crate::testing::tariff(quotes)).unwrap();
    assert_eq!(
        problem.site_notes(),
        [
            "1 quote is left out, for 1 site that the network lacks: \"London, Ontario\".",
            "Took Frankfurt am Main as B, LON as A, London, UK as A, Wien as C."
        ]
    );
}
