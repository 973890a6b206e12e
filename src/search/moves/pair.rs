//! Lifts both routes of a few protected requests, and finds each a new pair by Suurballe's algorithm.
//!
//! Other moves keep a leg clear of its twin, so they can't reach a pair in which each route takes a part of the other.

use std::cell::Cell;

use super::Start;
use crate::model::{CityId, Protection, Request, RequestId, Route};
use crate::routing::Bars;
use crate::routing::LinkId;
use crate::search::config::TUNED;
use crate::search::state::State;
use crate::search::state::Stretch;

/// The most requests that get new routes in one move.
const MOST_PAIRS: usize = 3;
/// The work of settling a city, in the units of [`State::work`].
const WORK_OF_A_CITY: u64 = 30;

pub fn pair(state: &mut State, start: Start) -> bool {
    let mut requests = Vec::new();
    for _ in 0..=state.dice.below(MOST_PAIRS) {
        let rider = state.rider_of(start.link);
        let request = state.mesh.request_of(rider);
        if state.mesh.request(rider).is_protected() && !requests.contains(&request) {
            requests.push(request);
        }
    }
    // Both routes run from end to end, so no one strip holds them.
    if requests.is_empty() || state.rules.strips.is_some() {
        return false;
    }
    let working: Vec<_> = requests.iter().map(|&request| state.mesh.working(request)).collect();
    let wires = working.iter().map(|&leg| state.mesh.wires(leg)).sum();
    let allowance = TUNED.moves.pair_heat * start.allowance_for(&state.mesh, wires, state.mesh.paths[working[0]].miles);
    let mut balance = allowance - state.rules.changes.toll_on(&state.mesh, &working);
    for &request in &requests {
        let Request { ends, wires, .. } = state.mesh.problem.network.requests[request];
        for guide in state.mesh.legs_of(request) {
            let whole = Stretch { guide, hops: 0..state.mesh.paths[guide].links.len() };
            balance += state.unload(&whole, wires) - state.reserve(ends, wires);
        }
    }

    let mut found = Vec::new();
    for &request in &requests {
        let Request { ends, wires, .. } = state.mesh.problem.network.requests[request];
        let barred = found.is_empty().then_some(start.link);
        let Some(routes) = cheapest_pair(state, request, barred, balance) else { return state.give_up() };
        for route in &routes {
            balance += state.reserve(ends, wires) - state.load(route, wires);
        }
        if balance <= 0.0 {
            return state.give_up();
        }
        found.push(routes);
    }
    state.mesh.unshift();
    for (&request, routes) in requests.iter().zip(found) {
        for (leg, route) in state.mesh.legs_of(request).zip(routes) {
            state.mesh.set_route(leg, &route);
        }
    }
    state.accept()
}

/// The working route first. `bound` is on what the two add beyond their reserves.
fn cheapest_pair(state: &mut State, request: RequestId, barred: Option<LinkId>, bound: f64) -> Option<[Route; 2]> {
    let State { mesh, objective, rules, router, trial, dice, .. } = state;
    let network = &mesh.problem.network;
    let Request { ends: ends @ [_, target], wires, protection, .. } = mesh.problem.network.requests[request];
    let ahead = |city| objective.rate_ahead * f64::from(wires) * router.horizon.between(&network.cities, city, target);
    let settled = Cell::new(0);
    // Costs are taken less the way that they make towards the target, which steers the searches as A* does.
    let links = |bars: &Bars, city: CityId, visit: &mut dyn FnMut(CityId, f64)| {
        if settled.replace(settled.get() + 1) > 2 * TUNED.moves.most_settled {
            return;
        }
        let from_here = ahead(city);
        let mut meets_target = false;
        for edge in &mesh.edges[city] {
            meets_target |= edge.to == target;
            if Some(edge.link) != barred && !bars.forbid(edge.link, edge.to, target) {
                visit(edge.to, (objective.added_to(mesh, edge.link, wires) + ahead(edge.to) - from_here).max(0.0));
            }
        }
        if mesh.has_distance_rates && !meets_target {
            visit(target, (objective.of_link(mesh, mesh.class_between(city, target), wires) - from_here).max(0.0));
        }
    };
    rules.bars.set(mesh, &[]);
    let bars = &rules.bars;
    let found =
        trial.pairs.pair(ends, protection, bound, &|city, visit: &mut dyn FnMut(CityId, f64)| links(bars, city, visit));
    router.work += WORK_OF_A_CITY * u64::from(settled.get() + 2);
    let (mut routes, _) = found?;
    if !network.rules.risks.is_empty() && !network.are_diverse([&routes[0], &routes[1]], Protection::Link) {
        routes.swap(0, dice.below(2));
        rules.bars.set_about(mesh, &routes[0], protection);
        let bars = &rules.bars;
        routes[1] =
            trial.pairs.path(ends, bound, &|city, visit: &mut dyn FnMut(CityId, f64)| links(bars, city, visit))?.0;
    }
    network.assign_roles(&network.requests[request], &mut routes);
    Some(routes)
}
