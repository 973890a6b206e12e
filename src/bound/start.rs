//! Where the prices start, and the scale on which they move.

use super::links::RelaxedLink;
use super::prices::{Demand, PriceMatrix};
use super::relaxation::Relaxation;
use crate::model::{CityId, Problem};
use crate::routing::PathFinder;

/// What a wire costs at least from one city to each other.
pub enum Distances {
    /// At this price for a mile.
    Beelines(f64),
    /// Over these links from each city, with their lowest rates.
    Paths(Vec<Vec<(CityId, f64)>>),
}

impl Distances {
    pub fn new(problem: &Problem, relaxation: &Relaxation) -> Self {
        if !relaxation.is_complete {
            let longest = problem.network.longest_link.max(1);
            let lengths = (1..=16).map(|part| (longest * part).div_ceil(16));
            let rates = lengths.filter_map(|miles| {
                let offers = problem.offers(problem.catalog.cheapest_class(miles));
                let best = offers.list.first()?;
                Some(best.price as f64 / offers.ticks_per_cent as f64 / f64::from(best.wires) / f64::from(miles))
            });
            return Self::Beelines(rates.reduce(f64::min).unwrap_or(0.0));
        }
        let mut hops = vec![Vec::new(); problem.network.cities.len()];
        for RelaxedLink { ends: [a, b], terms, .. } in &relaxation.links {
            let rate = if terms.least_rate.is_finite() { terms.least_rate } else { 0.0 };
            hops[*a].push((*b, rate));
            hops[*b].push((*a, rate));
        }
        Self::Paths(hops)
    }

    fn from(&self, problem: &Problem, source: CityId) -> Vec<f64> {
        let cities = &problem.network.cities;
        let hops = match self {
            Self::Beelines(rate) => return cities.ids().map(|city| rate * cities.beeline(source, city)).collect(),
            Self::Paths(hops) => hops,
        };
        let mut finder = PathFinder::new(cities.len());
        finder.start(source);
        while let Some((city, cost)) = finder.next() {
            if city == source || cities.list[city].transit {
                for &(to, rate) in &hops[city] {
                    finder.offer(city, to, cost + rate, 0.0);
                }
            }
        }
        cities.ids().map(|city| finder.cost(city).unwrap_or(0.0)).collect()
    }

    /// Sets a city's prices to half the difference of its distances from each request's ends. That proves about the
    /// plain bound.
    pub fn set_prices(&self, problem: &Problem, demand: &Demand, city: CityId, prices: &mut PriceMatrix) {
        let distances = self.from(problem, city);
        for (at, request) in demand.requests.iter().enumerate() {
            let [from, to] = request.ends;
            prices.add(city, at, ((distances[from] - distances[to]) / 2.0) as f32);
        }
    }
}
