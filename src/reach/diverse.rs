//! Two routes that no single failure cuts, shared risks included.
//!
//! With risks that is NP-hard. So where Suurballe's pair shares one, a conflict-based search takes over: whatever
//! the two routes share is barred to one of them or to the other, the lighter choice first. It may give up.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{CityId, Hazard, Network, Request, Role, Route};
use crate::routing::{Links, PairFinder};

const MOST_CONFLICTS: usize = 1000;

pub enum Pairing {
    /// The working route first.
    Found([Route; 2]),
    /// Every route passes this.
    AllShare(Hazard),
    /// Proven, though no one thing is to blame.
    NoPair,
    GaveUp,
}

/// The lightest route that keeps clear of some hazards.
#[derive(Clone)]
struct Choice {
    barred: Vec<Hazard>,
    route: Route,
    weight: f64,
}

/// `lightest` is the request's lightest route. The two routes keep to the request's limits. They are the lightest together,
/// or with a `focus` those in which that one is the lightest.
pub fn pair(
    finder: &mut PairFinder,
    network: &Network,
    request: &Request,
    lightest: &[CityId],
    focus: Option<Role>,
    links: &impl Links,
) -> Pairing {
    let fit = |routes: [&[CityId]; 2]| {
        Role::BOTH.into_iter().all(|role| network.keeps_to_limits(request, role, routes[role as usize]))
    };
    let in_order = |mut routes: [Route; 2]| {
        network.assign_roles(request, &mut routes);
        routes
    };
    let disjoint =
        focus.is_none().then(|| finder.pair(request.ends, request.protection, f64::INFINITY, links)).flatten();
    if let Some(routes) = disjoint.map(|found| in_order(found.0))
        && network.check_routes(request, [&routes[0], &routes[1]]).is_empty()
    {
        return Pairing::Found(routes);
    }

    let mut avoiding = |barred: Vec<Hazard>| {
        let is_barred = |from: CityId, to: CityId| barred.iter().any(|&hazard| network.cuts(hazard, from, to));
        let open = |from: CityId, visit: &mut dyn FnMut(CityId, f64)| {
            links(from, &mut |to, weight| {
                if !is_barred(from, to) {
                    visit(to, weight);
                }
            });
        };
        let (route, weight) = finder.path(request.ends, f64::INFINITY, &open)?;
        Some(Choice { barred, route, weight })
    };
    // A link is the plainest thing to name, and comes last among a route's hazards.
    let hazards: Vec<_> = network.hazards(lightest, request.protection).collect();
    if let Some(&hazard) = hazards.iter().rev().find(|&&hazard| avoiding(vec![hazard]).is_none()) {
        return Pairing::AllShare(hazard);
    }

    let Some(free) = avoiding(Vec::new()).filter(|free| fit([&free.route; 2])) else { return Pairing::NoPair };
    let mut pairs = vec![[free.clone(), free]];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    for _ in 0..MOST_CONFLICTS {
        let Some(Reverse((_, at))) = queue.pop() else { return Pairing::NoPair };
        let conflict = network.shared_hazards([&pairs[at][0].route, &pairs[at][1].route], request.protection).next();
        let Some(conflict) = conflict else {
            let routes = pairs.swap_remove(at).map(|choice| choice.route);
            return Pairing::Found(if focus.is_some() { routes } else { in_order(routes) });
        };
        for side in 0..2 {
            let Some(choice) = avoiding([&pairs[at][side].barred[..], &[conflict]].concat()) else { continue };
            let mut pair = pairs[at].clone();
            pair[side] = choice;
            if fit([&pair[0].route, &pair[1].route]) {
                let weight = focus.map_or(pair[0].weight + pair[1].weight, |role| pair[role as usize].weight);
                // The bits of floats of 0 or more sort as the floats do.
                queue.push(Reverse((weight.to_bits(), pairs.len())));
                pairs.push(pair);
            }
        }
    }
    Pairing::GaveUp
}
