//! The cheapest path, and the cheapest two paths that share no link or no city, by Suurballe's algorithm.
//!
//! The cheapest path can block every backup, so the second search may undo parts of the first path.

use super::PathFinder;
use crate::model::{CityId, Protection, Route, without_loops};

/// A graph: given a city, it reports each link out of it as the city at the far end and a cost of 0 or more.
pub trait Links: Fn(CityId, &mut dyn FnMut(CityId, f64)) {}
impl<T: Fn(CityId, &mut dyn FnMut(CityId, f64))> Links for T {}

pub struct PairFinder {
    first: PathFinder,
    second: PathFinder,
    /// For each city of the first path but its source, the city before it.
    before: Vec<Option<CityId>>,
    /// Where the second search came to a city by way of the next city of the first path, that next city.
    by_way_of: Vec<Option<CityId>>,
    /// While two walks are untangled, the cities that they go on to from each city.
    onward: Vec<Vec<CityId>>,
    places: Vec<u32>,
}

impl PairFinder {
    pub fn new(cities: usize) -> Self {
        Self {
            first: PathFinder::new(cities),
            second: PathFinder::new(cities),
            before: vec![None; cities],
            by_way_of: vec![None; cities],
            onward: vec![Vec::new(); cities],
            places: vec![0; cities],
        }
    }

    /// The cheapest path with its cost, if that is below `bound`.
    pub fn path(&mut self, ends: [CityId; 2], bound: f64, links: &impl Links) -> Option<(Route, f64)> {
        let path = self.first.cheapest(ends, bound, |finder, city, cost| {
            links(city, &mut |next, step| {
                if cost + step < bound {
                    finder.offer(city, next, cost + step, 0.0);
                }
            });
        })?;
        Some((path, self.first.cost(ends[1])?))
    }

    /// The cheapest two paths that share no link, nor under [`Protection::City`] a city between their ends, with
    /// their cost together, if that is below `bound`. Shared risks are the caller's to check.
    pub fn pair(
        &mut self,
        ends: [CityId; 2],
        level: Protection,
        bound: f64,
        links: &impl Links,
    ) -> Option<([Route; 2], f64)> {
        let (first, cost) = self.path(ends, bound / 2.0, links)?;
        for hop in first.windows(2) {
            self.before[hop[1]] = Some(hop[0]);
        }
        let second = self.second_path(ends, level, cost, bound - 2.0 * cost, links);
        for &city in &first {
            self.before[city] = None;
        }
        let (second, extra) = second?;
        Some((self.untangled(&first, &second), 2.0 * cost + extra))
    }

    /// Searches at costs less the first search's distances, which makes going back along the first path free.
    fn second_path(
        &mut self,
        ends @ [source, target]: [CityId; 2],
        level: Protection,
        first_cost: f64,
        bound: f64,
        links: &impl Links,
    ) -> Option<(Route, f64)> {
        let Self { first, second, before, by_way_of, .. } = self;
        let distance = |city| first.cost(city).map_or(first_cost, |cost| cost.min(first_cost));
        by_way_of[source] = None;
        let path = second.cheapest(ends, bound, |finder, city, cost| {
            if let Some(back) = before[city]
                && finder.offer(city, back, cost, 0.0)
            {
                by_way_of[back] = None;
            }
            links(city, &mut |next, step| {
                let cost = cost + (step + distance(city) - distance(next)).max(0.0);
                if cost >= bound || before[next] == Some(city) || before[city] == Some(next) {
                    return;
                }
                // Only one path may pass a city, so whoever meets the first path must take over its way in.
                let (reached, passed) = match before[next] {
                    Some(back) if level == Protection::City && next != target => (back, Some(next)),
                    _ => (next, None),
                };
                if finder.offer(city, reached, cost, 0.0) {
                    by_way_of[reached] = passed;
                }
            });
        })?;
        let walk = path.iter().flat_map(|&city| by_way_of[city].into_iter().chain([city])).collect();
        Some((walk, second.cost(target)?))
    }

    /// Drops the links that the two walks pass in opposite directions, and follows what is left from the source twice.
    fn untangled(&mut self, first: &[CityId], second: &[CityId]) -> [Route; 2] {
        let Self { onward, places, .. } = self;
        for hop in first.windows(2).chain(second.windows(2)) {
            match onward[hop[1]].iter().position(|&city| city == hop[0]) {
                Some(opposite) => _ = onward[hop[1]].swap_remove(opposite),
                None => onward[hop[0]].push(hop[1]),
            }
        }
        let target = first[first.len() - 1];
        let routes = [(); 2].map(|()| {
            let mut city = first[0];
            let mut route = vec![city];
            while city != target {
                city = onward[city].swap_remove(0);
                route.push(city);
            }
            without_loops(&mut route, places);
            route
        });
        // A loop that costs nothing may be left over.
        first.iter().chain(second).for_each(|&city| onward[city].clear());
        routes
    }
}
