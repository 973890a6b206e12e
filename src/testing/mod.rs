//! Small networks for the unit tests: written by hand, or drawn at random. All of them are synthetic.

mod exhaustive;
mod leased;
pub mod quoted;
mod ruled;

pub use exhaustive::{exhaustive_optimum, protected_in_vain};
pub use leased::{AS_OF, Leased};
pub use ruled::{any_ruled_problem, any_shared_or_timed_problem};

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::export::{Story, design_files};
use crate::io::{self, File};
use crate::model::{CityId, Design, Network, Problem, Tariff};
use crate::routing::LegId;

pub fn file<'a>(name: &'a str, text: &'a str) -> File<'a> {
    File { name, bytes: text.as_bytes() }
}

pub fn tariff(csv: &str) -> Tariff {
    io::read_tariff(file("tariff.csv", csv)).unwrap().value
}

fn network(cities: &str, requests: &str) -> Network {
    io::read_network(file("cities.csv", cities), file("requests.csv", requests), 12).unwrap().value
}

/// A network and a tariff from the data folder.
pub fn sample(name: &str, rates: &str) -> Problem {
    let read =
        |path: String| std::fs::read_to_string(format!("{}/data/{path}.csv", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let network = network(&read(format!("networks/{name}/cities")), &read(format!("networks/{name}/requests")));
    Problem::new(network, tariff(&read(format!("tariffs/{rates}")))).unwrap()
}

pub fn files_of(problem: &Problem, design: &Design) -> Vec<(&'static str, String)> {
    design_files(problem, design, &Story { stages: &[], proven: None, today: design, table: "Rates" })
}

pub fn codes(network: &Network, cities: &[CityId]) -> String {
    cities.iter().map(|&city| network.cities.code(city)).collect::<Vec<_>>().join(" ")
}

pub struct Sketch {
    pub problem: Problem,
}

impl Sketch {
    /// From `"A 0 0, B 30 40"` in miles and `"A B 5"` in circuits, under the 1969 rates.
    pub fn new(cities: &str, requests: &str) -> Self {
        let csv = |header: &str, list: &str| format!("{header}\n{}", list.replace(", ", "\n").replace(' ', ","));
        let network = network(&csv("city,x,y", cities), &csv("from,to,circuits", requests));
        Self { problem: Problem::new(network, Tariff::telpak_1969()).unwrap() }
    }

    pub fn under(&self, csv: &str) -> Self {
        Self { problem: Problem::new(self.problem.network.clone(), tariff(csv)).unwrap() }
    }

    pub fn city(&self, code: &str) -> CityId {
        let cities = &self.problem.network.cities;
        cities.ids().find(|&city| cities.code(city) == code).unwrap()
    }

    /// The request's working leg, as a mesh numbers it.
    pub fn request(&self, ends: &str) -> LegId {
        let (a, b) = ends.split_once(' ').unwrap();
        LegId(self.problem.network.requests_between(self.city(a), self.city(b)).next().unwrap() as u32)
    }

    /// From `"A C B, A C"`. Requests left out have no route.
    pub fn design(&self, routes: &str) -> Design {
        let routes = routes.split(", ").map(|route| route.split(' ').map(|code| self.city(code)).collect());
        Design::matching(&self.problem.network, routes).0
    }
}

/// The same cases on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(787), failure_persistence: None, ..Config::default() }
}

/// Up to five services of any sizes: with or without single circuits, with bands, fixed charges and zero rates.
pub fn any_tariff() -> impl Strategy<Value = Tariff> {
    let circuits = prop_oneof![2 => Just(1u32), 3 => prop::sample::select(vec![12, 24, 60, 240]), 2 => 2u32..50];
    let tenths_of_a_cent = || prop_oneof![1 => Just(0u32), 12 => 200u32..4000];
    let service = (
        circuits,
        prop::option::of((1u32..400, tenths_of_a_cent())),
        tenths_of_a_cent(),
        prop_oneof![Just(0u32), 0u32..300],
    );
    prop::collection::vec(service, 1..=5).prop_map(|services| {
        let mut csv = "service,circuits,up_to_miles,per_mile,per_month\n".to_owned();
        for (at, (circuits, band, rate, fixed)) in services.into_iter().enumerate() {
            // Larger services tend to be cheaper by the circuit, though not always.
            let scaled = |rate: u32| f64::from(rate * circuits.isqrt()) / 1000.0;
            if let Some((miles, rate)) = band {
                csv += &format!("S{at},{circuits},{miles},{},{fixed}\n", scaled(rate));
            }
            csv += &format!("S{at},{circuits},,{},{fixed}\n", scaled(rate));
        }
        tariff(&csv)
    })
}

/// Cities scattered, all at one spot, on a line, or about the date line, with at least one request.
pub fn any_network(cities: usize, requests: usize) -> impl Strategy<Value = Network> {
    let places = prop::collection::vec((0i32..900, 0i32..900), 2..=cities);
    let wires = prop_oneof![1u32..60, 1u32..3500];
    (0u8..9, places, prop::collection::vec((0usize..1000, 0usize..1000, wires), 1..=requests)).prop_map(
        |(shape, places, rows)| {
            let mut cities = ["city,lat,lon\n", "city,v,h\n", "city,x,y\n"][usize::from(shape.min(2))].to_owned();
            for (at, &(a, b)) in places.iter().enumerate() {
                let (a, b) = match shape {
                    0 => (a / 30, (b / 30 + 345) % 360 - 180),
                    2 => (7, 7),
                    3 => (a, 0),
                    _ => (a, b),
                };
                cities += &format!("C{at},{a},{b}\n");
            }
            let row = |&(a, b, wires): &(usize, usize, u32)| {
                format!("C{},C{},{wires}\n", a % places.len(), (a + 1 + b % (places.len() - 1)) % places.len())
            };
            network(&cities, &format!("from,to,wires\n{}", rows.iter().map(row).collect::<String>()))
        },
    )
}

pub fn any_problem(cities: usize, requests: usize) -> impl Strategy<Value = Problem> {
    (any_network(cities, requests), any_tariff()).prop_map(|(network, tariff)| Problem::new(network, tariff).unwrap())
}
