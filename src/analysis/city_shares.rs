//! Each city's share of a design's cost.

use rustc_hash::FxHashMap;

use crate::model::{Cents, Design, Network, PricedDesign, links_of};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct CityShare {
    /// Of the requests that end here.
    pub wires: u64,
    pub cost: Cents,
    pub percent: f64,
}

/// A link's cost is shared by the routes and backups on it, wire for wire, and a request's by its two ends. So a city
/// pays nothing for traffic that only passes through, and the shares add up to the design's cost. The leases of a link
/// that carries nothing go to its two ends.
pub fn city_shares(network: &Network, design: &Design, report: &PricedDesign) -> Vec<CityShare> {
    let per_wire: FxHashMap<_, _> =
        report.links.iter().map(|link| (link.ends, link.cost as f64 / f64::from(link.wires.max(1)))).collect();
    let mut exact = vec![0.0; network.cities.len()];
    for (leg, route) in design.legs() {
        let request = network.requests[leg.request];
        let of_a_wire: f64 = links_of(route).map(|link| per_wire[&link]).sum();
        for end in request.ends {
            exact[end] += of_a_wire * f64::from(request.wires) / 2.0;
        }
    }

    for idle in report.links.iter().filter(|link| link.wires == 0) {
        idle.ends.iter().for_each(|&end| exact[end] += idle.cost as f64 / 2.0);
    }
    let mut shares = vec![CityShare::default(); exact.len()];
    for request in &network.requests {
        for end in request.ends {
            shares[end].wires += u64::from(request.wires);
        }
    }
    // Rounding the running sum loses no cent.
    let mut running = 0.0;
    let mut given = 0;
    for (share, cost) in shares.iter_mut().zip(exact) {
        running += cost;
        share.cost = running.round() as Cents - given;
        share.percent = 100.0 * cost / report.statistics.total_cost.max(1) as f64;
        given += share.cost;
    }
    shares
}
