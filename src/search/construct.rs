//! The first design: requests, largest first, each on the path that looks best once the network has filled up.
//!
//! Adding each at its true cost would leave small requests on links of their own, since none alone pays for a trunk,
//! and the annealing splits shared routes far more easily than it gathers scattered ones. So a link is weighed by its
//! average price per wire with some traffic still to come, which draws requests into the same corridors.

use super::config;
use crate::model::{Miles, RequestId, Route, Wires};
use crate::routing::{Mesh, PathFinder};

pub fn corridor_route(mesh: &Mesh, finder: &mut PathFinder, request: RequestId, largest_trunk: Wires) -> Route {
    let network = &mesh.problem.network;
    let wanted = network.requests[request];
    let target = wanted.ends[1];
    let expected = wanted.wires + (f64::from(largest_trunk) * config::EXPECTED_TRAFFIC) as Wires;
    let weight = |miles: Miles, carried: Wires| {
        let wires = (carried + expected).min(largest_trunk).max(1);
        mesh.prices.quote(miles, wires) / f64::from(wires)
    };
    let haste = config::BUILD_AHEAD[usize::from(network.cities.len() > config::THOROUGH_UP_TO_CITIES)];
    let ahead = |city| mesh.prices.bulk_rate * haste * network.cities.beeline(city, target);
    let route = finder.cheapest(wanted.ends, f64::INFINITY, |finder, city, cost| {
        for edge in &mesh.edges[city] {
            if finder.improves(edge.to, cost) {
                finder.offer(city, edge.to, cost + weight(edge.miles, mesh.fills[edge.link].wires), ahead(edge.to));
            }
        }
        finder.offer(city, target, cost + weight(mesh.miles(city, target), 0) * config::DIRECT_PENALTY, 0.0);
    });
    route.expect("the direct link is always on offer")
}
