//! The true optimum of a tiny problem, and a count of what failures cut. Neither shares code with the search.

use crate::model::{Cents, CityId, Design, Network, Problem, Protection, Request, Role, Route};

fn has_link(route: &[CityId], a: CityId, b: CityId) -> bool {
    route.windows(2).any(|hop| hop == [a, b] || hop == [b, a])
}

/// Whether one failure of the kind that the request is protected against cuts both routes. Every one is tried.
fn one_failure_cuts(network: &Network, request: &Request, routes: [&[CityId]; 2]) -> bool {
    let cuts_both = |cuts: &dyn Fn(&[CityId]) -> bool| routes.iter().all(|route| cuts(route));
    let cities = || network.cities.ids();
    let by_link = cities().any(|a| cities().any(|b| cuts_both(&|route| has_link(route, a, b))));
    let by_city = cities().any(|city| !request.ends.contains(&city) && cuts_both(&|route| route.contains(&city)));
    let by_risk = (0..network.rules.risks.len() as u32).any(|risk| {
        let links = network.rules.links.iter().filter(|(_, rule)| rule.risks.iter().any(|other| other.0 == risk));
        cuts_both(&|route| links.clone().any(|(&[a, b], _)| has_link(route, a, b)))
    });
    by_link || by_risk || (by_city && request.protection == Protection::City)
}

/// The protected requests that some single failure of the protected kind leaves with no route.
pub fn protected_in_vain(network: &Network, design: &Design) -> usize {
    let is_cut = |&(at, request): &(usize, &Request)| {
        design.backup(at).is_empty() || one_failure_cuts(network, request, [&design.routes[at], design.backup(at)])
    };
    network.requests.iter().enumerate().filter(|(_, request)| request.is_protected()).filter(is_cut).count()
}

/// Every loop-free way to finish this route that passes only cities that allow it.
fn all_routes(network: &Network, route: Route, target: CityId) -> Vec<Route> {
    if route.last() == Some(&target) {
        return vec![route];
    }
    let onward = network.cities.ids().filter(|city| !route.contains(city));
    let onward = onward.filter(|&city| city == target || network.cities.list[city].transit);
    onward.flat_map(|city| all_routes(network, [&route[..], &[city]].concat(), target)).collect()
}

/// Each route of the request with no backup, or each two that survive, within its limits in milliseconds.
fn choices(network: &Network, request: &Request) -> Vec<[Route; 2]> {
    let routes = all_routes(network, vec![request.ends[0]], request.ends[1]);
    let within = |role: Role| routes.iter().filter(move |route| network.delay_along(route) <= request.delays.of(role));
    if !request.is_protected() {
        return within(Role::Working).map(|route| [route.clone(), Route::new()]).collect();
    }
    let pairs = within(Role::Working).flat_map(|first| within(Role::Backup).map(move |second| [first, second]));
    let distinct = pairs.filter(|[first, second]| first < second || network.has_fixed_roles(request));
    let diverse = distinct.filter(|[first, second]| !one_failure_cuts(network, request, [first, second]));
    diverse.map(|pair| pair.map(Route::clone)).collect()
}

/// None if no design keeps to the rules.
pub fn exhaustive_optimum(problem: &Problem) -> Option<Cents> {
    let network = &problem.network;
    let choices: Vec<_> = network.requests.iter().map(|request| choices(network, request)).collect();
    let mut best = None;
    try_from(0, problem, &choices, &mut Design::empty(network), &mut best);
    best
}

/// More wires never cost less, so a part of a design that is too dear already needn't be finished.
fn try_from(
    request: usize,
    problem: &Problem,
    choices: &[Vec<[Route; 2]>],
    design: &mut Design,
    best: &mut Option<Cents>,
) {
    let Some(cost) = problem.bill(design).total() else { return };
    if best.is_some_and(|best| best <= cost) {
        return;
    }
    let Some(own) = choices.get(request) else {
        *best = Some(cost);
        return;
    };
    for [route, backup] in own {
        design.routes[request].clone_from(route);
        design.set_backup(request, backup.clone());
        try_from(request + 1, problem, choices, design, best);
    }
    design.routes[request].clear();
    design.set_backup(request, Route::new());
}
