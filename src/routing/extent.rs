//! How far a path has come against a request's limits, and how far it has to go at least.

use std::cell::OnceCell;
use std::ops::{Add, Sub};

use super::{PathFinder, PriceTable};
use crate::model::{CityId, Problem};

/// A table of the least from each city to each would take too long to make for more.
pub const TABLE_UP_TO_CITIES: usize = 1200;
/// Lets a path that just meets a limit pass, whatever the floats have lost. Its route is then checked exactly.
const LEEWAY: f64 = 1.0 - 1e-6;

/// The two things that a route may be limited in. The delay is in nanoseconds, and counts only where some request has a
/// limit on it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extent {
    pub miles: f64,
    pub delay: f64,
}

impl Extent {
    pub const ENDLESS: Self = Self { miles: f64::INFINITY, delay: f64::INFINITY };

    #[inline]
    pub fn is_within(self, most: Self) -> bool {
        self.miles <= most.miles && self.delay <= most.delay
    }

    #[inline]
    pub fn min(self, other: Self) -> Self {
        Self { miles: self.miles.min(other.miles), delay: self.delay.min(other.delay) }
    }
}

impl Add for Extent {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { miles: self.miles + other.miles, delay: self.delay + other.delay }
    }
}

impl Sub for Extent {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { miles: self.miles - other.miles, delay: self.delay - other.delay }
    }
}

/// The least extent of any way between two cities.
pub struct LeastExtents {
    problem: Problem,
    delay_per_mile: f64,
    /// Under quotes alone the fastest way may be far from straight. These are the links at each city with their delays,
    /// and for each target, once it is asked for, the least delay from each city.
    links: Vec<Vec<(CityId, f64)>>,
    delays: Vec<OnceCell<Vec<f32>>>,
}

impl LeastExtents {
    pub fn new(problem: &Problem, prices: &PriceTable) -> Self {
        let network = &problem.network;
        let is_limited = network.has_delay_limits();
        let has_table =
            is_limited && !problem.tariff.has_distance_rates() && network.cities.len() <= TABLE_UP_TO_CITIES;
        let mut links = vec![Vec::new(); if has_table { network.cities.len() } else { 0 }];
        for listing in problem.catalog.listed.iter().filter(|link| has_table && prices.price(link.class, 1).is_finite())
        {
            let [a, b] = listing.ends;
            let delay = network.delay(a, b).0 as f64;
            links[a].push((b, delay));
            links[b].push((a, delay));
        }
        Self {
            problem: problem.clone(),
            delay_per_mile: if is_limited { network.least_delay_per_mile() } else { 0.0 },
            delays: vec![OnceCell::new(); links.len()],
            links,
        }
    }

    #[inline]
    pub fn between(&self, city: CityId, target: CityId) -> Extent {
        let miles = self.problem.network.cities.beeline(city, target);
        let delay = match self.delays.get(target.0 as usize) {
            Some(delays) => delays.get_or_init(|| self.delays_to(target))[city].into(),
            None => miles * self.delay_per_mile,
        };
        Extent { miles: miles * LEEWAY, delay: delay * LEEWAY }
    }

    #[cold]
    fn delays_to(&self, target: CityId) -> Vec<f32> {
        let cities = &self.problem.network.cities;
        let mut finder = PathFinder::new(cities.len());
        finder.start(target);
        while let Some((city, delay)) = finder.next() {
            if city == target || cities.list[city].transit {
                self.links[city].iter().for_each(|&(next, more)| _ = finder.offer(city, next, delay + more, 0.0));
            }
        }
        cities.ids().map(|city| finder.cost(city).unwrap_or(f64::INFINITY) as f32).collect()
    }
}
