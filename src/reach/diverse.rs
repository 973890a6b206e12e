//! Two routes that no single failure cuts, shared risks included.
//!
//! With risks that is NP-hard. So where Suurballe's pair shares one, a conflict-based search takes over: whatever
//! the two routes share is barred to one of them or to the other, the lighter choice first. It may give up.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::model::{CityId, Distance, Hazard, Network, Request, Route};
use crate::routing::{Links, PairFinder};
use crate::sorting::Sorting;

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

/// `lightest` is the request's lightest route. One of the two keeps to the request's limit.
pub fn pair(
    finder: &mut PairFinder,
    network: &Network,
    request: &Request,
    lightest: &[CityId],
    links: &impl Links,
) -> Pairing {
    let miles = |route: &Route| network.cities.miles_along(route);
    let max_miles = request.max_miles.unwrap_or(Distance::MAX);
    let disjoint = finder.pair(request.ends, request.protection, f64::INFINITY, links);
    if let Some((mut routes, _)) = disjoint {
        routes.order_by_key(miles);
        if miles(&routes[0]) <= max_miles && network.are_diverse([&routes[0], &routes[1]], request.protection) {
            return Pairing::Found(routes);
        }
    }

    let mut avoiding = |barred: Vec<Hazard>| {
        let is_barred = |from: CityId, to: CityId| {
            barred.iter().any(|&hazard| match hazard {
                Hazard::Link(_) => hazard == Hazard::link(from, to),
                Hazard::City(city) => city == to,
                Hazard::Risk(risk) => network.rules.risks_between(from, to).contains(&risk),
            })
        };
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

    let Some(free) = avoiding(Vec::new()) else { return Pairing::NoPair };
    let mut pairs = vec![[free.clone(), free]];
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    for _ in 0..MOST_CONFLICTS {
        let Some(Reverse((_, at))) = queue.pop() else { return Pairing::NoPair };
        let conflict = network.shared_hazards([&pairs[at][0].route, &pairs[at][1].route], request.protection).next();
        let Some(conflict) = conflict else {
            let mut routes = pairs.swap_remove(at).map(|choice| choice.route);
            routes.order_by_key(miles);
            return Pairing::Found(routes);
        };
        for side in 0..2 {
            let Some(choice) = avoiding([&pairs[at][side].barred[..], &[conflict]].concat()) else { continue };
            let mut pair = pairs[at].clone();
            pair[side] = choice;
            if miles(&pair[0].route) <= max_miles {
                // The bits of floats of 0 or more sort as the floats do.
                queue.push(Reverse(((pair[0].weight + pair[1].weight).to_bits(), pairs.len())));
                pairs.push(pair);
            }
        }
    }
    Pairing::GaveUp
}
