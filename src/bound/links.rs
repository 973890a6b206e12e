//! The working links: those that every round asks.

use super::config::{FIRST_FLOOR, FIRST_NEIGHBOURS};
use super::terms::{Pricing, PricingCache};
use crate::model::{Cities, CityId, Network, Problem, ordered};
use crate::sorting::Sorting;

pub struct RelaxedLink {
    pub ends: [CityId; 2],
    pub terms: Pricing,
    /// As [`Knapsack::solve`](super::knapsack::Knapsack::solve) last left it.
    pub floor: f32,
    /// The last round in which it was added or leased.
    pub last_used: usize,
}

impl RelaxedLink {
    pub fn new(problem: &Problem, cache: &mut PricingCache, ends: [CityId; 2], round: usize) -> Self {
        Self { ends, terms: cache.between(problem, ends).clone(), floor: FIRST_FLOOR, last_used: round }
    }
}

/// All the links that can carry anything if `are_all`. Otherwise those with terms of their own, and those between
/// neighbours.
pub fn first_links(problem: &Problem, cache: &mut PricingCache, are_all: bool) -> Vec<RelaxedLink> {
    let cities = &problem.network.cities;
    let mut pairs: Vec<_> = problem.catalog.listed.iter().map(|link| ordered(link.ends[0], link.ends[1])).collect();
    if !are_all {
        pairs.extend(neighbours(&problem.network));
    } else if problem.tariff.has_distance_rates() {
        pairs.extend(cities.ids().flat_map(|a| cities.ids().filter(move |&b| a < b).map(move |b| [a, b])));
    }
    pairs.order();
    pairs.dedup();
    let links = pairs.into_iter().map(|ends| RelaxedLink::new(problem, cache, ends, 0));
    let mut links: Vec<_> = links.filter(|link| link.terms.can_carry()).collect();
    arrange(&mut links, cities);
    links
}

/// Sorts links along a Z-order curve through their middles, so that a city's prices are still in the cache when its
/// next link is asked.
pub fn arrange(links: &mut [RelaxedLink], cities: &Cities) {
    links.order_by_key(|link| {
        let [a, b] = link.ends.map(|end| cities.points[end]);
        // Coordinates lie within 2¹⁶ of the origin.
        let middle = [0, 1, 2].map(|axis| ((a[axis] + b[axis]) / 2.0 + 65_536.0) as u64);
        (0..17).rev().fold(0, |code: u64, bit| middle.iter().fold(code, |code, part| code << 1 | part >> bit & 1))
    });
}

/// Each city with its nearest; then the same among the busier half, the busiest quarter and so on, for the long hauls.
fn neighbours(network: &Network) -> Vec<[CityId; 2]> {
    let mut pairs = Vec::new();
    let mut level = network.busiest_cities();
    while level.len() > 1 {
        for &city in &level {
            let others = level.iter().filter(|&&other| other != city);
            let mut others: Vec<_> = others.map(|&other| (network.cities.beeline(city, other), other)).collect();
            if others.len() > FIRST_NEIGHBOURS {
                others.select_nth_unstable_by(FIRST_NEIGHBOURS, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
                others.truncate(FIRST_NEIGHBOURS);
            }
            pairs.extend(others.into_iter().map(|(_, other)| ordered(city, other)));
        }
        level.truncate(level.len() / 2);
    }
    pairs
}
