//! The path searches that add one leg, over the open links and a new link from any city straight to the target.

use crate::model::{Bandwidth, CityId, Distance, LinkClass, Request, Route};
use crate::routing::{Bars, Horizon, LegId, Mesh, PathFinder};

/// The cities that the search for a leg's cheapest route may go on from.
const MOST_SETTLED: usize = 5000;
/// The traffic that a link is expected to get later: this share of the largest trunk, but no more than so many mean requests.
const EXPECTED_SHARE: f64 = 0.266;
const EXPECTED_REQUESTS: f64 = 40.0;
/// With less traffic expected, a path search looks at most cities. Above this many cities times requests that takes too
/// long, and the share alone counts.
const MOST_CITIES_BY_REQUESTS: u64 = 4_000_000;
/// The factor on a link straight to the target.
const DIRECT_PENALTY: f64 = 10.0;
/// The weight of the A* heuristic, up to this many cities and above. A low one finds better corridors, but looks at so
/// many cities that it would use up a large network's budget.
const HEURISTIC_WEIGHTS: [f64; 2] = [1.3, 2.0];
const THOROUGH_UP_TO_CITIES: usize = 2500;

pub struct LegFinder {
    finder: PathFinder,
    pub bars: Bars,
    /// For each city that the search has reached, the length of the way to it.
    miles_to: Vec<Distance>,
    largest_trunk: Bandwidth,
    expected: Bandwidth,
}

impl LegFinder {
    pub fn new(mesh: &Mesh) -> Self {
        let cities = mesh.edges.len();
        let largest_trunk = mesh.problem.largest_trunk().unwrap_or(1);
        let network = &mesh.problem.network;
        let requests = network.requests.len() as u64;
        let mut expected = f64::from(largest_trunk) * EXPECTED_SHARE;
        if cities as u64 * requests <= MOST_CITIES_BY_REQUESTS {
            expected = expected.min(EXPECTED_REQUESTS * network.total_wires() as f64 / requests as f64);
        }
        let expected = expected as Bandwidth;
        Self {
            finder: PathFinder::new(cities),
            bars: Bars::new(mesh),
            miles_to: vec![0; cities],
            largest_trunk,
            expected,
        }
    }

    /// At the least added cost.
    pub fn cheapest(&mut self, mesh: &Mesh, leg: LegId, max_miles: f64) -> Option<Route> {
        let Self { finder, bars, miles_to, .. } = self;
        let cities = &mesh.problem.network.cities;
        let Request { ends: ends @ [source, target], wires, .. } = *mesh.request(leg);
        // A trace of a charge for the miles picks the shortest of the routes that are free.
        let per_mile = 1e-9 * mesh.prices.bulk_rate * f64::from(wires);

        miles_to[source] = 0;
        let mut settled = 0;
        let route = finder.cheapest(ends, f64::INFINITY, |finder, city, cost| {
            settled += 1;
            if settled > MOST_SETTLED {
                return;
            }
            let miles_so_far = miles_to[city];
            let mut offer = |next: CityId, miles: Distance, price: f64| {
                let cost = cost + price + per_mile * f64::from(miles);
                let is_short = f64::from(miles_so_far + miles) + cities.beeline(next, target) <= max_miles + 1e-6;
                let is_hopeful = cost < finder.cost(target).unwrap_or(f64::INFINITY);
                if is_short && is_hopeful && finder.offer(city, next, cost, 0.0) {
                    miles_to[next] = miles_so_far + miles;
                }
            };
            for edge in mesh.edges[city].iter().filter(|edge| !bars.forbid(edge.link, edge.to, target)) {
                offer(edge.to, edge.miles, mesh.added_price(edge.link, wires));
            }
            if mesh.edges[city].iter().all(|edge| edge.to != target) {
                offer(target, mesh.miles(city, target), mesh.prices.price(mesh.class_between(city, target), wires));
            }
        });
        route.or_else(|| mesh.is_plain.then(|| ends.to_vec()))
    }

    /// At the least average price per wire, once the traffic that is expected later has come.
    pub fn in_corridors(&mut self, mesh: &Mesh, horizon: &Horizon, leg: LegId) -> Option<Route> {
        let Self { ref mut finder, ref bars, largest_trunk, expected, .. } = *self;
        let cities = &mesh.problem.network.cities;
        let wanted = mesh.request(leg);
        let target = wanted.ends[1];

        let expected = wanted.wires + expected;
        let weight = |class: LinkClass, carried: Bandwidth| {
            if mesh.prices.is_limited(class) {
                return mesh.prices.price(class, carried + wanted.wires)
                    + mesh.prices.bulk_rate * mesh.prices.span(class);
            }
            let wires = (carried + expected).min(largest_trunk).max(1);
            mesh.prices.price(class, wires) / f64::from(wires)
        };
        let haste = HEURISTIC_WEIGHTS[usize::from(cities.len() > THOROUGH_UP_TO_CITIES)];
        let ahead = |city| mesh.prices.bulk_rate * haste * horizon.between(cities, city, target);
        finder.cheapest(wanted.ends, f64::INFINITY, |finder, city, cost| {
            for edge in &mesh.edges[city] {
                if finder.improves(edge.to, cost) && !bars.forbid(edge.link, edge.to, target) {
                    let load = mesh.loads[edge.link];
                    finder.offer(city, edge.to, cost + weight(load.class, load.wires), ahead(edge.to));
                }
            }
            if mesh.has_distance_rates && mesh.edges[city].iter().all(|edge| edge.to != target) {
                let direct = weight(mesh.class_between(city, target), 0);
                finder.offer(city, target, cost + direct * DIRECT_PENALTY, 0.0);
            }
        })
    }
}
