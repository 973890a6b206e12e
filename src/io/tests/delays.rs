//! Round trips: the limits of requests, the links' own, and those in quote sheets.

use super::*;
use crate::io::inputs::Inputs;
use crate::model::{CityId, Delay, Problem, Protection};
use crate::run::{Budget, Options};
use crate::testing::{files_of, tariff};

/// A–B is 100 miles, so 161 km and 2.254 ms. A–C and B–C are 129 km and 1.806 ms each.
const PLACES: &str = "city,x,y\nA,0,0\nB,100,0\nC,50,62";
const PRICES: &str = "service,mbps,from,to,per_month\n1G,1000,A,B,900\n1G,1000,A,C,100\n1G,1000,B,C,100";

fn files<'a>(requests: &'a str) -> NetworkFiles<'a> {
    NetworkFiles::new(file("cities.csv", PLACES), file("requests.csv", requests))
}

fn limits_of(files: NetworkFiles) -> Result<Vec<[Option<f64>; 2]>, String> {
    let network = files.read().map_err(|faults| faults.to_string())?.value;
    Ok(network.requests.iter().map(|request| request.delays.most.map(|most| most.limit().map(Delay::ms))).collect())
}

fn solved(files: NetworkFiles) -> Result<(Problem, Design), String> {
    let problem = Problem::new(files.read().unwrap().value, tariff(PRICES)).unwrap();
    let design = crate::solve(&problem, &Options { budget: Budget::Iterations(2000), ..Options::default() });
    Ok((problem, design.map_err(|refusal| refusal.to_string())?))
}

#[test]
fn a_limit_is_read_however_a_sheet_writes_it() {
    for (title, cell, expected) in [
        ("max_ms", "12.5", [Some(12.5), None]),
        ("Max latency (ms)", "<= 12.5 ms", [Some(12.5), None]),
        ("RTT SLA", "12500 µs", [Some(12.5), None]),
        ("Max one-way delay", "6.25", [Some(12.5), None]),
        ("Latency budget (s)", "0.0125", [Some(12.5), None]),
        ("Backup max RTD", "30", [None, Some(30.0)]),
        ("max_ms", "0", [None, None]),
        ("max_ms", "n/a", [None, None]),
        ("Max jitter (ms)", "2", [None, None]),
    ] {
        assert_eq!(limits_of(files(&format!("from,to,mbps,{title}\nA,B,10,{cell}"))), Ok(vec![expected]), "{title}");
    }
}

#[test]
fn a_bad_limit_names_its_row_and_a_latency_that_may_be_none_is_warned_of() {
    for cell in ["fast", "-3", "10-20", "2000000"] {
        let fault = limits_of(files(&format!("from,to,mbps,max_ms\nA,B,10,5\nA,C,10,{cell}"))).unwrap_err();
        assert!(fault.starts_with("requests.csv, row 3") && fault.contains("one number of milliseconds"), "{fault}");
    }
    assert!(
        limits_of(NetworkFiles { max_ms: Some(0.0), ..files("from,to,mbps\nA,B,1") }).unwrap_err().contains("above 0")
    );
    let read = files("from,to,mbps,Latency\nA,B,10,7").read().unwrap();
    assert!(!read.value.has_delay_limits());
    assert!(read.notes.iter().any(|note| note.contains("may be a limit on the round trip")), "{:?}", read.notes);
}

#[test]
fn defaults_fill_empty_cells_and_rows_are_summed_only_if_their_limits_agree() {
    let requests = "from,to,mbps,max_ms\nA,B,1,\nA,B,2,20\nA,B,4,3";
    let with_defaults = NetworkFiles { max_ms: Some(20.0), backup_max_ms: Some(40.0), ..files(requests) };
    assert_eq!(limits_of(with_defaults), Ok(vec![[Some(3.0), Some(40.0)], [Some(20.0), Some(40.0)]]));
    assert_eq!(limits_of(files(requests)).unwrap().len(), 3);
}

#[test]
fn a_route_that_just_meets_its_limit_is_taken() {
    let cost_within = |ms| {
        solved(NetworkFiles { max_ms: Some(ms), ..files("from,to,mbps\nA,B,10") }).map(|found| found.0.cost(&found.1))
    };
    assert_eq!([3.612, 3.611, 2.254].map(cost_within), [Ok(20_000), Ok(90_000), Ok(90_000)]);
    assert_eq!(cost_within(2.25).unwrap_err(), "A–B can't be served within 2.25 ms: the fastest route takes 2.254 ms");
}

#[test]
fn the_working_route_is_the_one_that_meets_its_limit_though_it_is_the_longer() {
    let link_rules = Some(file("rules.csv", "from,to,ms\nA,B,9"));
    let files =
        NetworkFiles { link_rules, protect: Protection::Link, max_ms: Some(4.0), ..files("from,to,mbps\nA,B,10") };
    let (problem, design) = solved(files).unwrap();
    let routes = "from,to,mbps,miles,route_miles,detour_ratio,route,protect,backup,backup_miles,ms,backup_ms,max_ms,backup_max_ms\n\
                  A,B,10,100,160,1.6000,A > C > B,link,A > B,100,3.612,9,4,\n";
    assert_eq!(crate::design_files(&problem, &design)[1].1, routes);
    let refusal = solved(NetworkFiles { backup_max_ms: Some(8.0), ..files }).unwrap_err();
    assert_eq!(refusal, "A–B can't have a backup within 8 ms: the fastest backup takes 9 ms");
}

#[test]
fn a_pairs_requests_with_different_limits_get_their_own_routes_back() {
    let (problem, design) = solved(files("from,to,mbps,max_ms\nA,B,900,3\nA,B,800,")).unwrap();
    assert_eq!(design.routes.iter().map(Vec::len).collect::<Vec<_>>(), [2, 3]);
    let written = &files_of(&problem, &design)[1].1;
    assert_eq!(read_routes(file("routes.csv", written), &problem.network).unwrap().value, design);
}

#[test]
fn the_page_keeps_limits_and_round_trips_in_its_text() {
    let inputs = Inputs {
        cities: PLACES.to_owned(),
        requests: "from,to,mbps,max_ms,backup_max_ms\nA,B,10,3.5,\nA,C,5,,7".to_owned(),
        link_rules: Some("from,to,ms\nA,B,1.25".to_owned()),
        wires_per_circuit: 12,
        ..Inputs::default()
    };
    let network = inputs.with_parts(&inputs.parts().unwrap()).read().unwrap();
    assert_eq!(network, inputs.read().unwrap());
    assert_eq!(network.delay_along(&[2, 0, 1].map(CityId)).ms(), 3.056);
}

#[test]
fn of_the_quotes_for_a_link_the_slowest_counts_unless_the_user_says_otherwise() {
    let sheets = [
        file("north.csv", "A End,Z End,10G MRC,RTD (ms)\nA,B,900,4.5\nA,C,500,TBD 3 or 4\nA,Z,700,1\nB,C,300,6"),
        file("south.csv", "from,to,service,per_month,One-way latency\nB,A,10G,800,3"),
    ];
    let link_rules = Some(file("rules.csv", "from,to,ms\nB,C,2"));
    let files = NetworkFiles { ms_from: &sheets, link_rules, ..files("from,to,mbps\nA,B,10") };
    let read = |answer| files.read_with(&Answers::default().with([("latency", answer)])).unwrap();
    let times = |answer| [[0, 1], [0, 2], [1, 2]].map(|ends| read(answer).value.delay_along(&ends.map(CityId)).ms());
    assert_eq!(["slowest", "fastest", "none"].map(times), [[6.0, 1.806, 2.0], [4.5, 1.806, 2.0], [2.254, 1.806, 2.0]]);
    let notes = files.read().unwrap().notes.join("\n");
    assert!(notes.contains("1 link has several, and the slowest counts (A–B, 4.5 to 6 ms)"), "{notes}");
    assert!(notes.contains("the latency is no one number in row 3"), "{notes}");
    assert!(read_tariff(sheets[1]).unwrap().notes.iter().any(|note| note.contains("--ms-from")));
}
