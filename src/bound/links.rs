//! The working links: those that every round asks.

use super::config::FIRST_NEIGHBOURS;
use super::terms::{Catalog, Terms};
use crate::model::{CityId, Problem, ordered};

/// The share of a link's lowest rate under which a request's gain isn't listed at first.
pub const FIRST_FLOOR: f32 = 0.85;

pub struct Link {
    pub ends: [CityId; 2],
    pub terms: Terms,
    /// As [`Knapsack::solve`](super::knapsack::Knapsack::solve) last left it.
    pub floor: f32,
    /// The last round in which it was added or leased.
    pub last_used: usize,
}

impl Link {
    pub fn new(problem: &Problem, catalog: &mut Catalog, ends: [CityId; 2], round: usize) -> Self {
        Self { ends, terms: catalog.between(problem, ends).clone(), floor: FIRST_FLOOR, last_used: round }
    }
}

/// All the links that can carry anything if `are_all`. Otherwise those with terms of their own, and those
/// to each city's nearest neighbours.
pub fn first_links(problem: &Problem, catalog: &mut Catalog, are_all: bool) -> Vec<Link> {
    let cities = &problem.network.cities;
    let mut pairs: Vec<_> = problem.listings.list.iter().map(|link| ordered(link.ends[0], link.ends[1])).collect();
    if problem.tariff.has_distance_rates() {
        for city in cities.ids() {
            let mut others: Vec<_> = cities.ids().filter(|&other| other != city).collect();
            if !are_all && others.len() > FIRST_NEIGHBOURS {
                let by_distance =
                    |a: &CityId, b: &CityId| cities.beeline(city, *a).total_cmp(&cities.beeline(city, *b));
                others.select_nth_unstable_by(FIRST_NEIGHBOURS, by_distance);
                others.truncate(FIRST_NEIGHBOURS);
            }
            pairs.extend(others.into_iter().map(|other| ordered(city, other)));
        }
    }
    pairs.sort_unstable();
    pairs.dedup();
    let links = pairs.into_iter().map(|ends| Link::new(problem, catalog, ends, 0));
    links.filter(|link| link.terms.can_carry()).collect()
}
