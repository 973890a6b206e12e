//! What can be kept of routes that were made for other offers, rules or protection.

use rustc_hash::FxHashMap;

use crate::model::{Design, Miles, Problem, Route, ordered};

/// Takes out the routes that can't be had: those on a link that isn't on offer or is too small for its load, and
/// those through a city that allows no transit.
pub fn keep_offered(problem: &Problem, design: &mut Design) {
    if problem.is_plain() {
        return;
    }
    let network = &problem.network;
    for route in design.routes.iter_mut().chain(&mut design.backups) {
        if !network.cities.allow_transit(route) {
            route.clear();
        }
    }
    let mut excess = FxHashMap::default();
    for (ends, wires) in design.fills(network) {
        let offers = problem.offers_between(ends[0], ends[1]);
        if !offers.carries(wires) {
            excess.insert(ends, wires - offers.held);
        }
    }
    let hops = |route: &Route| route.windows(2).map(|hop| ordered(hop[0], hop[1])).collect::<Vec<_>>();
    let legs = design.routes.iter_mut().chain(&mut design.backups);
    for (route, request) in legs.zip(network.requests.iter().cycle()) {
        if hops(route).iter().any(|hop| excess.get(hop).is_some_and(|&excess| excess > 0)) {
            for hop in hops(route) {
                excess.entry(hop).and_modify(|excess| *excess = excess.saturating_sub(request.wires));
            }
            route.clear();
        }
    }
}

/// The design without the routes that can't be had or are longer than `longest` allows, and without the backups that
/// aren't wanted or aren't diverse.
pub fn sound_part(problem: &Problem, design: &Design, longest: &[Miles]) -> Design {
    let network = &problem.network;
    let mut design = design.clone();
    for (at, &longest) in longest.iter().enumerate() {
        if network.cities.miles_along(&design.routes[at]) > longest {
            design.routes[at].clear();
        }
    }
    for ((route, backup), request) in design.routes.iter().zip(&mut design.backups).zip(&network.requests) {
        if !request.is_protected() || network.shared_hazard([route, backup], request.protection).is_some() {
            backup.clear();
        }
    }
    keep_offered(problem, &mut design);
    design
}
