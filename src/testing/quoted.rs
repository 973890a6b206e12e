//! Small synthetic networks in Mb/s, with quotes and link rules, for the tests of the analyses.

use proptest::prelude::*;

use crate::io::NetworkFiles;
use crate::model::{Network, Problem, Tariff};
use crate::testing::{Sketch, file, tariff};

fn csv(header: &str, list: &str) -> String {
    format!("{header}\n{}", list.replace(", ", "\n").replace(' ', ",").replace('_', ""))
}

/// From `"A 0 0 yes"` (transit), `"A B 600 link"` and `"A B 400 _ duct"` (held, banned, risks). `_` is an empty cell.
pub fn network(cities: &str, requests: &str, rules: &str) -> Network {
    let cities = csv("city,x,y,transit", cities);
    let requests = csv("from,to,mbps,protect", requests);
    let link_rules = csv("from,to,held,banned,risks", rules);
    let mut files = NetworkFiles::new(file("cities.csv", &cities), file("requests.csv", &requests));
    files.link_rules = (!rules.is_empty()).then(|| file("rules.csv", &link_rules));
    files.read().unwrap().value
}

/// From `"1G 1000 A B 100"`.
pub fn quotes(list: &str) -> Tariff {
    tariff(&csv("service,mbps,from,to,per_month", list))
}

pub const SQUARE_QUOTES: &str = "1G 1000 A B 100, 1G 1000 B C 300, 1G 1000 C D 200, 1G 1000 A D 250, 1G 1000 C E 50";

/// The ring A B C D, with a spur from C to E.
pub fn square(requests: &str, rules: &str) -> Sketch {
    let network = network("A 0 0, B 100 0, C 100 100, D 0 110, E 200 100", requests, rules);
    Sketch { problem: Problem::new(network, quotes(SQUARE_QUOTES)).unwrap() }
}

const CITIES: usize = 8;

fn any_link() -> impl Strategy<Value = String> {
    (0..CITIES, 1..CITIES).prop_map(|(a, step)| format!("C{a} C{}", (a + step) % CITIES))
}

/// Two speeds on a ring through every city, and on some chords.
pub fn any_quotes() -> impl Strategy<Value = Tariff> {
    let ring = prop::collection::vec(50u32..500, CITIES);
    (ring, prop::collection::vec((any_link(), 50u32..700), 0..10)).prop_map(|(ring, chords)| {
        let ring = ring.into_iter().enumerate().map(|(at, price)| (format!("C{at} C{}", (at + 1) % CITIES), price));
        let rows =
            ring.chain(chords).map(|(link, price)| format!("1G 1000 {link} {price}, 4G 4000 {link} {}", price * 5 / 2));
        quotes(&rows.collect::<Vec<_>>().join(", "))
    })
}

/// Requests with any protection, held capacity, a shared risk, and perhaps a city without transit.
pub fn any_ruled_network() -> impl Strategy<Value = Network> {
    let places = prop::collection::vec((0..500, 0..500), CITIES);
    let level = prop::sample::select(vec!["none", "none", "link", "city"]);
    let requests = prop::collection::vec((any_link(), 1u32..1500, level), 1..16);
    let rules = prop::collection::btree_map((0..CITIES / 2, CITIES / 2..CITIES), (0u32..3, any::<bool>()), 0..4);
    (places, 0..CITIES * 3, requests, rules).prop_map(|(places, closed, requests, rules)| {
        let transit = |at: usize| if at == closed { "no" } else { "yes" };
        let cities = places.iter().enumerate().map(|(at, (x, y))| format!("C{at} {x} {y} {}", transit(at)));
        let requests = requests.iter().map(|(link, mbps, level)| format!("{link} {mbps} {level}"));
        let rules = rules.iter().map(|((a, b), &(held, is_risky))| {
            format!("C{a} C{b} {} _ {}", held * 700, if is_risky { "duct" } else { "_" })
        });
        let [cities, requests, rules]: [Vec<_>; 3] = [cities.collect(), requests.collect(), rules.collect()];
        network(&cities.join(", "), &requests.join(", "), &rules.join(", "))
    })
}

/// One that can be solved: what is blocked is left out or less protected.
pub fn any_quoted_problem() -> impl Strategy<Value = Problem> {
    (any_ruled_network(), any_quotes()).prop_filter_map("no request can be served", |(network, quotes)| {
        crate::servable_part(&Problem::new(network, quotes).unwrap(), &crate::Options::default()).ok()
    })
}
