//! Gives routes to the requests that lack them.
//!
//! In a first design requests go, largest first, on the path that looks best once the network has filled up. Adding
//! each at its true cost would leave small requests on links of their own, since none alone pays for a trunk, and the
//! annealing splits shared routes far more easily than it gathers scattered ones. So a link is weighed by its average
//! price per wire with some traffic still to come, which draws requests into the same corridors.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::config;
use super::router::Query;
use super::state::State;
use crate::model::{LegId, Miles, RequestId, Route, Wires, ordered};
use crate::reach::{Link, Obstacle, Unserved, Ways};
use crate::routing::{Mesh, PriceClass};

/// Where held capacity is all that some links have, the order of the requests matters. The design is then tried
/// afresh until about this many requests have been routed, within these counts of tries.
const PATIENCE: usize = 20_000;
const TRIES: [usize; 2] = [3, 400];

/// How a request is added.
#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// To a network that stands: at the least added cost.
    Cheapest,
    /// To a first design.
    InCorridors,
    /// By lots drawn from this number, after other manners have left a request no room.
    ByLot(usize),
}

/// The requests that lack a route or a backup, the largest first.
pub fn waiting(mesh: &Mesh) -> Vec<RequestId> {
    let network = &mesh.problem.network;
    let lacks_one = |&request: &RequestId| mesh.legs_of(request).any(|leg| mesh.paths[leg].cities.is_empty());
    network.largest_first(network.request_ids().filter(lacks_one))
}

/// Routes every waiting request, or names those that can't be served. With `may_evict`, the routes that were there may
/// have to make room on held capacity.
pub fn add_all(state: &mut State, mut manner: Manner, may_evict: bool) -> Result<(), Unserved> {
    let problem = state.mesh.problem.clone();
    let prices = state.mesh.prices.clone();
    let mut ways = Ways::new(&problem, &prices);
    let mut order = waiting(&state.mesh);
    let mut tries = 0;
    loop {
        let mut unserved = Vec::new();
        for &request in &order {
            let is_added = !matches!(manner, Manner::ByLot(_)) && add(state, request, manner);
            if !is_added && let Err(obstacle) = add_by_any_way(state, &mut ways, request, manner) {
                unserved.push((request, obstacle));
            }
        }
        tries += 1;
        if unserved.iter().any(|entry| entry.1 != Obstacle::NoRoom) {
            unserved.retain(|entry| entry.1 != Obstacle::NoRoom);
        } else if unserved.is_empty() {
            return Ok(());
        } else if tries < (PATIENCE / order.len()).clamp(TRIES[0], TRIES[1]) {
            let evicted = if may_evict { riders_of_limited_links(&state.mesh) } else { Vec::new() };
            for &request in order.iter().chain(&evicted) {
                clear(&mut state.mesh, request);
            }
            order = waiting(&state.mesh);
            order.sort_by_key(|&request| !unserved.iter().any(|entry| entry.0 == request));
            manner = if tries == 1 { manner } else { Manner::ByLot(tries) };
            continue;
        }
        unserved.sort_unstable();
        return Err(Unserved(unserved));
    }
}

fn riders_of_limited_links(mesh: &Mesh) -> Vec<RequestId> {
    let limited = mesh.link_ids().filter(|&link| mesh.prices.is_limited(mesh.fills[link].class));
    limited.flat_map(|link| &mesh.links[link].riders).map(|&leg| mesh.request_of(leg)).collect()
}

fn clear(mesh: &mut Mesh, request: RequestId) {
    for leg in mesh.legs_of(request) {
        mesh.set_route(leg, &[]);
    }
    mesh.commit();
}

/// Routes the legs that the request lacks, one after the other, over the links that the search looks at.
/// That can't fail in a plain problem.
pub fn add(state: &mut State, request: RequestId, manner: Manner) -> bool {
    for leg in state.mesh.legs_of(request) {
        if state.mesh.paths[leg].cities.is_empty() {
            state.router.bars.set(&state.mesh, &[leg]);
            let max_miles = state.guard.slack(&state.mesh, &[leg]);
            let is_short = |state: &State, route: &Route| {
                f64::from(state.mesh.problem.network.cities.miles_along(route)) <= max_miles
            };
            let in_corridors = (manner == Manner::InCorridors).then(|| corridor_route(state, leg)).flatten();
            let route =
                in_corridors.filter(|route| is_short(state, route)).or_else(|| cheapest_route(state, leg, max_miles));
            let Some(route) = route else {
                state.mesh.undo();
                return false;
            };
            state.mesh.set_route(leg, &route);
        }
    }
    state.mesh.commit();
    true
}

fn cheapest_route(state: &mut State, leg: LegId, max_miles: f64) -> Option<Route> {
    let request = *state.mesh.request(leg);
    // The trace of the linear term picks the shortest of the routes that are free.
    state.objective.blend(1e-9);
    let query = Query {
        ends: request.ends,
        wires: request.wires,
        bound: f64::INFINITY,
        barred: None,
        max_miles,
        rate_ahead: 0.0,
        max_cities: 5000,
    };
    let mut route = Route::new();
    match state.router.route(&state.mesh, state.objective, &None, &query, &mut route) {
        Some(_) => Some(route),
        None => state.mesh.is_plain.then(|| request.ends.to_vec()),
    }
}

fn corridor_route(state: &mut State, leg: LegId) -> Option<Route> {
    let State { mesh, router, trunk_sizes, .. } = state;
    let cities = &mesh.problem.network.cities;
    let wanted = mesh.request(leg);
    let target = wanted.ends[1];
    let largest_trunk = trunk_sizes.first().copied().unwrap_or(1);
    let expected = wanted.wires + (f64::from(largest_trunk) * config::EXPECTED_TRAFFIC) as Wires;
    let weight = |class: PriceClass, carried: Wires| {
        if mesh.prices.is_limited(class) {
            return mesh.prices.quote(class, carried + wanted.wires) + mesh.prices.bulk_rate * mesh.prices.span(class);
        }
        let wires = (carried + expected).min(largest_trunk).max(1);
        mesh.prices.quote(class, wires) / f64::from(wires)
    };
    let haste = config::BUILD_AHEAD[usize::from(cities.len() > config::THOROUGH_UP_TO_CITIES)];
    let ahead = |city| mesh.prices.bulk_rate * haste * router.horizon.between(cities, city, target);
    router.finder.cheapest(wanted.ends, f64::INFINITY, |finder, city, cost| {
        for edge in &mesh.edges[city] {
            if finder.improves(edge.to, cost) && !router.bars.forbid(edge.link, edge.to, target) {
                let fill = mesh.fills[edge.link];
                finder.offer(city, edge.to, cost + weight(fill.class, fill.wires), ahead(edge.to));
            }
        }
        if mesh.has_distance_rates && mesh.edges[city].iter().all(|edge| edge.to != target) {
            let direct = weight(mesh.class_between(city, target), 0);
            finder.offer(city, target, cost + direct * config::DIRECT_PENALTY, 0.0);
        }
    })
}

/// Routes both legs afresh and together, over every link that has room.
fn add_by_any_way(state: &mut State, ways: &mut Ways, request: RequestId, manner: Manner) -> Result<(), Obstacle> {
    let mesh = &mut state.mesh;
    clear(mesh, request);
    let wanted = *mesh.request(request);
    let max_miles = state.guard.longest(request);
    let added = |link: Link| added_price(mesh, link, wanted.wires);
    let if_room = |link: Link, weight: f64| if added(link).is_finite() { weight } else { f64::INFINITY };
    let preferred = |link: Link| match manner {
        Manner::ByLot(draw) => if_room(link, lot(draw, request, link)),
        _ => added(link) + 1e-6 * f64::from(link.miles),
    };
    let found = ways.lightest(&wanted, max_miles, &preferred).or_else(|obstacle| match max_miles {
        Miles::MAX => Err(obstacle),
        _ => ways.lightest(&wanted, max_miles, &|link: Link| if_room(link, link.miles.into())),
    });
    let routes = match found {
        Ok(routes) => routes,
        Err(obstacle) if !mesh.prices.has_limits() => return Err(obstacle),
        Err(_) => return Err(ways.shortest(&wanted, max_miles).err().unwrap_or(Obstacle::NoRoom)),
    };
    for (leg, route) in mesh.legs_of(request).zip(&routes) {
        mesh.set_route(leg, route);
    }
    mesh.commit();
    Ok(())
}

fn added_price(mesh: &Mesh, link: Link, wires: Wires) -> f64 {
    match mesh.link_between(link.from, link.to) {
        Some(open) => mesh.added_quote(open, wires),
        None => mesh.prices.quote(link.class, wires),
    }
}

/// A weight that is the same from both ends, and uneven enough that a long way round is sometimes the lightest.
fn lot(draw: usize, request: RequestId, link: Link) -> f64 {
    let [a, b] = ordered(link.from, link.to);
    let seed = (draw as u64) << 52 | u64::from(request.0) << 32 | u64::from(a.0) << 16 | u64::from(b.0);
    let share: f64 = SplitMix64::seed_from_u64(seed).random();
    share * share * share
}
