//! The search for sets of cities whose borders the recent leases don't cross with enough whole trunks.

use super::config::{CUT_CITIES, CUTS_PER_SEED, LEAST_SHORTFALL};
use super::links::RelaxedLink;
use super::prices::Demand;
use crate::model::{Bandwidth, CityId};
use crate::sorting::Sorting;

/// That `wires` must cross, counted in trunks of `divisor` wires by mixed-integer rounding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rounding {
    pub wires: u64,
    pub divisor: u64,
}

impl Rounding {
    pub fn needed(self) -> f64 {
        self.wires.div_ceil(self.divisor) as f64
    }

    pub fn in_last_trunk(self) -> u64 {
        (self.wires - 1) % self.divisor + 1
    }

    /// What a unit counts for. Any units that hold the wires count for at least what is needed.
    pub fn count(self, size: Bandwidth) -> f64 {
        let size = u64::from(size);
        let in_last_trunk = self.in_last_trunk();
        let part = (size % self.divisor).min(in_last_trunk) as f64 / in_last_trunk as f64;
        ((size / self.divisor) as f64 + part).min(self.needed())
    }
}

pub struct Border {
    pub inside: Vec<CityId>,
    /// The places of the links that cross it, ascending.
    pub links: Vec<u32>,
    pub rounding: Rounding,
}

pub struct Borders<'a> {
    demand: &'a Demand,
    links: &'a [RelaxedLink],
    /// For each city, the places of its links.
    links_at: Vec<Vec<u32>>,
    sizes: &'a [Bandwidth],
    /// For each link and size.
    mean_units: &'a [f64],
}

impl<'a> Borders<'a> {
    pub fn new(demand: &'a Demand, links: &'a [RelaxedLink], sizes: &'a [Bandwidth], mean_units: &'a [f64]) -> Self {
        let mut links_at = vec![Vec::new(); demand.cities()];
        for (link, at) in links.iter().zip(0..) {
            for end in link.ends {
                links_at[end].push(at);
            }
        }
        Self { demand, links, links_at, sizes, mean_units }
    }

    /// Grows a set from one city, and gives the borders on the way that fall shortest, worst first.
    pub fn short_around(&self, seed: CityId) -> impl Iterator<Item = Border> {
        let with_units = |&at: &u32| (&self.links[at as usize], &self.mean_units[at as usize * self.sizes.len()..]);
        let mut side = Side::new(self.demand, self.sizes.len());
        let mut short = Vec::new();
        let mut next = Some(seed);
        for cities in 1..self.demand.cities().min(CUT_CITIES + 1) {
            let Some(city) = next else { break };
            side.add(city, self.demand, self.links_at[city].iter().map(with_units), self.sizes);
            short.extend(side.shortfalls(self.sizes).map(|(by, rounding)| (by, cities, rounding)));
            next = side.closest();
        }
        short.order_by(|a, b| b.0.total_cmp(&a.0));
        short.truncate(CUTS_PER_SEED);
        short.into_iter().map(move |(_, cities, rounding)| self.border(&side.cities[..cities], rounding))
    }

    fn border(&self, inside: &[CityId], rounding: Rounding) -> Border {
        let crosses = |&at: &u32| !self.links[at as usize].ends.iter().all(|end| inside.contains(end));
        let touching = inside.iter().flat_map(|&city| self.links_at[city].iter().copied());
        let mut links: Vec<_> = touching.filter(crosses).collect();
        links.order();
        Border { inside: inside.to_vec(), links, rounding }
    }
}

/// A set of cities that grows one at a time, and what crosses its border.
struct Side {
    cities: Vec<CityId>,
    is_inside: Vec<bool>,
    /// The wires that must cross, less those held.
    wires: i64,
    /// The mean units of each size that cross.
    units: Vec<f64>,
    /// For each city, the mean capacity between it and the set.
    ties: Vec<f64>,
    neighbours: Vec<CityId>,
}

impl Side {
    fn new(demand: &Demand, sizes: usize) -> Self {
        Self {
            cities: Vec::new(),
            is_inside: vec![false; demand.cities()],
            wires: 0,
            units: vec![0.0; sizes],
            ties: vec![0.0; demand.cities()],
            neighbours: Vec::new(),
        }
    }

    /// `links` are the city's, each with its mean units.
    fn add<'a>(
        &mut self,
        city: CityId,
        demand: &Demand,
        links: impl Iterator<Item = (&'a RelaxedLink, &'a [f64])>,
        sizes: &[Bandwidth],
    ) {
        let far_end = |[a, b]: [CityId; 2]| if a == city { b } else { a };
        for &request in &demand.ending_at[city] {
            let request = &demand.requests[request as usize];
            let wires = i64::from(request.wires) * i64::from(request.leg_count());
            self.wires += if self.is_inside[far_end(request.ends)] { -wires } else { wires };
        }
        for (link, units) in links {
            let other = far_end(link.ends);
            let sign = if self.is_inside[other] { -1 } else { 1 };
            self.wires -= sign * link.terms.held as i64;
            let mut capacity = link.terms.held;
            for ((total, units), &size) in self.units.iter_mut().zip(units).zip(sizes) {
                *total += sign as f64 * units;
                capacity += units * f64::from(size);
            }
            if capacity > 0.0 && self.ties[other] == 0.0 {
                self.neighbours.push(other);
            }
            self.ties[other] += capacity;
        }
        self.cities.push(city);
        self.is_inside[city] = true;
    }

    /// The city outside that is tied most closely to the set.
    fn closest(&self) -> Option<CityId> {
        let outside = self.neighbours.iter().copied().filter(|&city| !self.is_inside[city]);
        outside.max_by(|&a, &b| self.ties[a].total_cmp(&self.ties[b]))
    }

    /// The roundings that the mean units fall short of, and by how much.
    fn shortfalls(&self, sizes: &[Bandwidth]) -> impl Iterator<Item = (f64, Rounding)> {
        let divisors = sizes[1..].iter().filter(|_| self.wires > 0);
        let shortfalls = divisors.map(move |&divisor| {
            let rounding = Rounding { wires: self.wires as u64, divisor: divisor.into() };
            let counted: f64 = sizes.iter().zip(&self.units).map(|(&size, units)| rounding.count(size) * units).sum();
            (rounding.needed() - counted, rounding)
        });
        shortfalls.filter(|shortfall| shortfall.0 > LEAST_SHORTFALL)
    }
}
