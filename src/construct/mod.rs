//! Gives routes to the requests that lack them.
//!
//! In a first design requests go, largest first, on the path that looks best once the network has filled up. Adding
//! each at its true cost would leave small requests on links of their own, since none alone pays for a trunk, and the
//! annealing splits shared routes far more easily than it gathers scattered ones. So a link is weighed by its average
//! price per wire with some traffic still to come, which draws requests into the same corridors.

mod paths;

use rand::{RngExt, SeedableRng};
use rand_xoshiro::SplitMix64;

use self::paths::LegFinder;
use crate::model::{Bandwidth, RequestId, Route, ordered};
use crate::reach::{Hop, Impasse, Obstacle, Ways};
use crate::routing::{Horizon, Mesh, Trigger};
use crate::sorting::Sorting;

/// Where held capacity is all that some links have, the order of the requests matters. The design is then tried
/// afresh until about this many requests have been routed, within these counts of tries.
const PATIENCE: usize = 20_000;
const TRIES: [usize; 2] = [3, 400];
const REQUESTS_PER_STEP: usize = 16;

/// How a request is added.
#[derive(Clone)]
pub enum Manner {
    /// To a network that stands: at the least added cost.
    Cheapest,
    /// To a first design.
    InCorridors(Horizon),
    /// By random weights drawn from this number, after other manners have left a request no room.
    ByLot(usize),
}

/// Adds the requests of a mesh that lack a route.
pub struct Builder {
    /// The smallest first.
    waiting: Vec<RequestId>,
    manner: Manner,
    finder: LegFinder,
}

impl Builder {
    pub fn new(mesh: &Mesh, manner: Manner) -> Self {
        Self { waiting: waiting(mesh).into_iter().rev().collect(), manner, finder: LegFinder::new(mesh) }
    }

    pub fn is_busy(&self) -> bool {
        !self.waiting.is_empty()
    }

    /// Adds the next few requests of a plain problem, where that can't fail.
    pub fn step(&mut self, mesh: &mut Mesh) {
        for _ in 0..REQUESTS_PER_STEP {
            let Some(request) = self.waiting.pop() else { break };
            self.add(mesh, request);
        }
    }

    /// Puts all the waiting requests of a plain problem on their direct links.
    pub fn hasten(&mut self, mesh: &mut Mesh) {
        for request in self.waiting.drain(..) {
            let ends = mesh.problem.network.requests[request].ends;
            mesh.set_route(mesh.working(request), &ends);
        }
        mesh.commit();
    }

    /// Adds every waiting request, or names those that can't be served. With `may_evict`, the routes that were there
    /// may have to make room on held capacity.
    pub fn finish(&mut self, mesh: &mut Mesh, may_evict: bool) -> Result<(), Impasse> {
        let problem = mesh.problem.clone();
        let prices = mesh.prices.clone();
        let mut ways = Ways::new(&problem, &prices);
        let mut order: Vec<_> = self.waiting.drain(..).rev().collect();
        let mut tries = 0;
        loop {
            let mut unserved = Vec::new();
            for &request in &order {
                if !self.add(mesh, request)
                    && let Err(obstacle) = self.add_by_any_way(mesh, &mut ways, request)
                {
                    unserved.push((request, obstacle));
                }
            }
            tries += 1;
            if unserved.iter().any(|entry| entry.1 != Obstacle::NoRoom) {
                unserved.retain(|entry| entry.1 != Obstacle::NoRoom);
            } else if unserved.is_empty() {
                return Ok(());
            } else if tries < (PATIENCE / order.len()).clamp(TRIES[0], TRIES[1]) {
                let evicted = if may_evict { riders_of_limited_links(mesh) } else { Vec::new() };
                order.iter().chain(&evicted).for_each(|&request| clear(mesh, request));
                order = waiting(mesh);
                order.order_by_key(|&request| !unserved.iter().any(|entry| entry.0 == request));
                if tries > 1 {
                    self.manner = Manner::ByLot(tries);
                }
                continue;
            }
            unserved.order();
            return Err(Impasse::new(&problem.network, unserved));
        }
    }

    /// Routes the legs that the request lacks, one after the other, over the candidate links.
    fn add(&mut self, mesh: &mut Mesh, request: RequestId) -> bool {
        for leg in mesh.legs_of(request) {
            if !mesh.paths[leg].cities.is_empty() {
                continue;
            }
            self.finder.bars.set(mesh, &[leg]);
            let preferred = match &self.manner {
                Manner::Cheapest => None,
                Manner::InCorridors(horizon) => self.finder.in_corridors(mesh, horizon, leg),
                Manner::ByLot(_) => return false,
            };
            let is_allowed =
                |route: &Route| mesh.problem.network.keeps_to_limits(mesh.request(leg), mesh.leg(leg).role, route);
            let found = preferred.filter(is_allowed).or_else(|| self.finder.cheapest(mesh, leg).filter(is_allowed));
            let Some(route) = found else {
                mesh.undo();
                return false;
            };
            mesh.set_route(leg, &route);
        }
        mesh.commit();
        true
    }

    /// Routes both legs afresh and together, over every link that has room.
    fn add_by_any_way(&self, mesh: &mut Mesh, ways: &mut Ways, request: RequestId) -> Result<(), Obstacle> {
        clear(mesh, request);
        let wanted = mesh.problem.network.requests[request];
        let weight =
            |hop: Hop, shared: Option<&[Trigger]>| match (&self.manner, added_price(mesh, hop, wanted.wires, shared)) {
                (Manner::ByLot(draw), added) if added.is_finite() => lot(*draw, request, hop),
                (_, added) => added + 1e-6 * f64::from(hop.miles),
            };
        let found = ways.lightest(&wanted, &|hop| weight(hop, None));
        let found = found.or_else(|obstacle| ways.with_a_shared_backup(&wanted, &weight).ok_or(obstacle));
        let routes = match found {
            Ok(routes) => routes,
            Err(obstacle) if !mesh.prices.has_limits() => return Err(obstacle),
            Err(_) => return Err(ways.shortest(&wanted).err().unwrap_or(Obstacle::NoRoom)),
        };
        for (leg, route) in mesh.legs_of(request).zip(&routes) {
            mesh.set_route(leg, route);
        }
        mesh.commit();
        Ok(())
    }
}

/// The requests that lack a route or a backup, the largest first.
pub fn waiting(mesh: &Mesh) -> Vec<RequestId> {
    let network = &mesh.problem.network;
    let lacks_one = |&request: &RequestId| mesh.legs_of(request).any(|leg| mesh.paths[leg].cities.is_empty());
    network.largest_first(network.request_ids().filter(lacks_one))
}

fn riders_of_limited_links(mesh: &Mesh) -> Vec<RequestId> {
    let limited = mesh.link_ids().filter(|&link| mesh.prices.is_limited(mesh.loads[link].class));
    limited.flat_map(|link| &mesh.links[link].riders).map(|&leg| mesh.request_of(leg)).collect()
}

fn clear(mesh: &mut Mesh, request: RequestId) {
    for leg in mesh.legs_of(request) {
        mesh.set_route(leg, &[]);
    }
    mesh.commit();
}

/// For a shared backup, `shared` has the failures that call on it.
fn added_price(mesh: &Mesh, link: Hop, wires: Bandwidth, shared: Option<&[Trigger]>) -> f64 {
    match mesh.link_between(link.from, link.to) {
        Some(open) => {
            mesh.added_price(open, shared.map_or(wires, |triggers| mesh.reserve_growth(open, triggers, wires)))
        }
        None => mesh.prices.price(link.class, wires),
    }
}

/// A weight that is the same from both ends, and uneven enough that a long way round is sometimes the lightest.
fn lot(draw: usize, request: RequestId, link: Hop) -> f64 {
    let [a, b] = ordered(link.from, link.to);
    let seed = (draw as u64) << 52 | u64::from(request.0) << 32 | u64::from(a.0) << 16 | u64::from(b.0);
    let share: f64 = SplitMix64::seed_from_u64(seed).random();
    share * share * share
}
