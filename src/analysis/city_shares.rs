//! Each city's share of a design's cost.

use rustc_hash::FxHashMap;

use crate::model::{Cents, Design, Network, PricedDesign, Role, links_of};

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
    // Shared backups together are more than the room that a link keeps for them, so each counts for its part of that.
    let mut backups = FxHashMap::<_, f64>::default();
    for (backup, request) in design.backups.iter().zip(&network.requests) {
        links_of(backup).for_each(|link| *backups.entry(link).or_default() += f64::from(request.wires));
    }
    let standby = design.standby(network).into_iter();
    let parts: FxHashMap<_, _> = standby.map(|kept| (kept.ends, f64::from(kept.wires) / backups[&kept.ends])).collect();
    let per_wire: FxHashMap<_, _> =
        report.links.iter().map(|link| (link.ends, link.cost as f64 / f64::from(link.wires.max(1)))).collect();
    let mut exact = vec![0.0; network.cities.len()];
    for (leg, route) in design.legs() {
        let request = network.requests[leg.request];
        let part = |link| parts.get(&link).copied().filter(|_| leg.role == Role::Backup).unwrap_or(1.0);
        let of_a_wire: f64 = links_of(route).map(|link| per_wire[&link] * part(link)).sum();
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
