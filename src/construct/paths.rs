//! The path searches that add one leg, over the open links and a new link from any city straight to the target.

use crate::model::{Bandwidth, CityId, LinkClass, Request, Route};
use crate::routing::{Bars, Extent, Horizon, LegId, Mesh, PathFinder};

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
    /// For each city that the search has reached, the way to it.
    extent_to: Vec<Extent>,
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
            extent_to: vec![Extent::default(); cities],
            largest_trunk,
            expected,
        }
    }

    /// At the least added cost.
    pub fn cheapest(&mut self, mesh: &Mesh, leg: LegId) -> Option<Route> {
        let Self { finder, bars, extent_to, .. } = self;
        let most = mesh.slack(&[leg]);
        let Request { ends: ends @ [source, target], wires, .. } = *mesh.request(leg);
        // A trace of a charge for the miles picks the shortest of the routes that are free.
        let per_mile = 1e-9 * mesh.prices.bulk_rate * f64::from(wires);

        extent_to[source] = Extent::default();
        let mut settled = 0;
        let route = finder.cheapest(ends, f64::INFINITY, |finder, city, cost| {
            settled += 1;
            if settled > MOST_SETTLED {
                return;
            }
            let so_far = extent_to[city];
            let mut offer = |next: CityId, hop: Extent, price: f64| {
                let cost = cost + price + per_mile * hop.miles;
                let is_hopeful = cost < finder.cost(target).unwrap_or(f64::INFINITY);
                if is_hopeful
                    && mesh.may_arrive(so_far + hop, next, target, most)
                    && finder.offer(city, next, cost, 0.0)
                {
                    extent_to[next] = so_far + hop;
                }
            };
            for edge in mesh.edges[city].iter().filter(|edge| !bars.forbid(edge.link, edge.to, target)) {
                offer(edge.to, mesh.extent(edge.link), mesh.added_price(edge.link, mesh.added_by(leg, edge.link)));
            }
            if mesh.edges[city].iter().all(|edge| edge.to != target) {
                offer(
                    target,
                    mesh.extent_between(city, target),
                    mesh.prices.price(mesh.class_between(city, target), wires),
                );
            }
        });
        route.or_else(|| mesh.is_plain.then(|| ends.to_vec()))
    }

    /// At the least average price per wire, once the traffic that is expected later has come.
    pub fn in_corridors(&mut self, mesh: &Mesh, horizon: &Horizon, leg: LegId) -> Option<Route> {
        let Self { ref mut finder, ref bars, ref mut extent_to, largest_trunk, expected, .. } = *self;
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
        let most = mesh.slack(&[leg]);
        extent_to[wanted.ends[0]] = Extent::default();
        finder.cheapest(wanted.ends, f64::INFINITY, |finder, city, cost| {
            for edge in &mesh.edges[city] {
                if finder.improves(edge.to, cost) && !bars.forbid(edge.link, edge.to, target) {
                    let load = mesh.loads[edge.link];
                    let cost = cost + weight(load.class, load.wires);
                    if !mesh.is_limited {
                        finder.offer(city, edge.to, cost, ahead(edge.to));
                        continue;
                    }
                    let so_far = extent_to[city] + mesh.extent(edge.link);
                    if mesh.may_arrive(so_far, edge.to, target, most)
                        && finder.offer(city, edge.to, cost, ahead(edge.to))
                    {
                        extent_to[edge.to] = so_far;
                    }
                }
            }
            let is_near = || !mesh.is_limited || (extent_to[city] + mesh.extent_between(city, target)).is_within(most);
            if mesh.has_distance_rates && mesh.edges[city].iter().all(|edge| edge.to != target) && is_near() {
                let direct = weight(mesh.class_between(city, target), 0);
                finder.offer(city, target, cost + direct * DIRECT_PENALTY, 0.0);
            }
        })
    }
}
