//! Gives routes to the requests that lack them.
//!
//! In a first design requests go, largest first, on the path that looks best once the network has filled up. Adding
//! each at its true cost would leave small requests on links of their own, since none alone pays for a trunk, and the
//! annealing splits shared routes far more easily than it gathers scattered ones. So a link is weighed by its average
//! price per wire with some traffic still to come, which draws requests into the same corridors.

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use super::config;
use super::state::State;
use crate::model::{CityId, LegId, Miles, Request, RequestId, Route, Wires, ordered};
use crate::reach::{Link, Obstacle, Unserved, Ways};
use crate::routing::{Mesh, PathFinder, PriceClass};

/// Where held capacity is all that some links have, the order of the requests matters. The design is then tried
/// afresh until about this many requests have been routed, within these counts of tries.
const PATIENCE: usize = 20_000;
const TRIES: [usize; 2] = [3, 400];

/// The cities that the search for a request's cheapest route may go on from.
const MOST_SETTLED: usize = 5000;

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

/// Adds the waiting requests of a plain problem a few at a time.
pub struct Builder {
    /// The smallest first.
    waiting: Vec<RequestId>,
    manner: Manner,
    finder: PathFinder,
}

impl Builder {
    const REQUESTS_PER_STEP: usize = 16;

    pub fn new(state: &mut State, manner: Manner) -> Self {
        let mut waiting = waiting(&state.mesh);
        waiting.reverse();
        let builder = Self { waiting, manner, finder: PathFinder::new(state.mesh.edges.len()) };
        builder.hand_over(state);
        builder
    }

    pub fn is_busy(&self) -> bool {
        !self.waiting.is_empty()
    }

    pub fn step(&mut self, state: &mut State) {
        for _ in 0..Self::REQUESTS_PER_STEP {
            let Some(request) = self.waiting.pop() else { break };
            add(state, &mut self.finder, request, self.manner);
        }
        self.hand_over(state);
    }

    /// Leases all the waiting requests directly.
    pub fn hasten(&mut self, state: &mut State) {
        for request in self.waiting.drain(..) {
            let ends = state.mesh.request(request).ends;
            state.mesh.set_route(request, &ends);
        }
        state.mesh.commit();
        self.hand_over(state);
    }

    fn hand_over(&self, state: &mut State) {
        if !self.is_busy() {
            state.best.consider(&mut state.mesh);
        }
    }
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
    let mut finder = PathFinder::new(problem.network.cities.len());
    let mut tries = 0;
    loop {
        let mut unserved = Vec::new();
        for &request in &order {
            let is_added = !matches!(manner, Manner::ByLot(_)) && add(state, &mut finder, request, manner);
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
fn add(state: &mut State, finder: &mut PathFinder, request: RequestId, manner: Manner) -> bool {
    for leg in state.mesh.legs_of(request) {
        if state.mesh.paths[leg].cities.is_empty() {
            state.rules.bars.set(&state.mesh, &[leg]);
            let max_miles = state.rules.guard.slack(&state.mesh, &[leg]);
            let is_short = |state: &State, route: &Route| {
                f64::from(state.mesh.problem.network.cities.miles_along(route)) <= max_miles
            };
            let in_corridors = (manner == Manner::InCorridors).then(|| corridor_route(state, finder, leg)).flatten();
            let route = in_corridors
                .filter(|route| is_short(state, route))
                .or_else(|| cheapest_route(state, finder, leg, max_miles));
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

/// Over the open links, and a new link from any city straight to the target.
fn cheapest_route(state: &mut State, finder: &mut PathFinder, leg: LegId, max_miles: f64) -> Option<Route> {
    let State { mesh, rules, trial, .. } = state;
    let cities = &mesh.problem.network.cities;
    let Request { ends: ends @ [source, target], wires, .. } = *mesh.request(leg);
    // A trace of a charge for the miles picks the shortest of the routes that are free.
    let per_mile = 1e-9 * mesh.prices.bulk_rate * f64::from(wires);
    let miles_to = &mut trial.places;
    miles_to[source] = 0;
    let mut settled = 0;
    let route = finder.cheapest(ends, f64::INFINITY, |finder, city, cost| {
        settled += 1;
        if settled > MOST_SETTLED {
            return;
        }
        let miles_so_far = miles_to[city];
        let mut offer = |next: CityId, miles: Miles, price: f64| {
            let cost = cost + price + per_mile * f64::from(miles);
            let is_short = f64::from(miles_so_far + miles) + cities.beeline(next, target) <= max_miles + 1e-6;
            let is_hopeful = cost < finder.cost(target).unwrap_or(f64::INFINITY);
            if is_short && is_hopeful && finder.offer(city, next, cost, 0.0) {
                miles_to[next] = miles_so_far + miles;
            }
        };
        for edge in mesh.edges[city].iter().filter(|edge| !rules.bars.forbid(edge.link, edge.to, target)) {
            offer(edge.to, edge.miles, mesh.added_quote(edge.link, wires));
        }
        if mesh.edges[city].iter().all(|edge| edge.to != target) {
            offer(target, mesh.miles(city, target), mesh.prices.quote(mesh.class_between(city, target), wires));
        }
    });
    route.or_else(|| mesh.is_plain.then(|| ends.to_vec()))
}

fn corridor_route(state: &mut State, finder: &mut PathFinder, leg: LegId) -> Option<Route> {
    let State { mesh, router, rules, objective, .. } = state;
    let cities = &mesh.problem.network.cities;
    let wanted = mesh.request(leg);
    let target = wanted.ends[1];
    let largest_trunk = objective.largest_trunk.max(1);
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
    finder.cheapest(wanted.ends, f64::INFINITY, |finder, city, cost| {
        for edge in &mesh.edges[city] {
            if finder.improves(edge.to, cost) && !rules.bars.forbid(edge.link, edge.to, target) {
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
    let max_miles = state.rules.guard.longest(request);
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
