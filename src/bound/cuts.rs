//! Cut-set inequalities: the links out of a set of cities must carry all that leaves it, in whole trunks.
//!
//! Each cut pays a reward for the units leased across it, and the bound is credited with what any design would earn.

use rustc_hash::FxHashSet;

use super::config::{CUT_CITIES, CUT_SEEDS, CUT_STRIDE, CUTS_PER_CITY, LEAST_SHORTFALL};
use super::lanes::Motion;
use super::links::Link;
use super::prices::{Demand, legs};
use crate::model::{CityId, Wires};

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

    /// What a unit counts for. Any units that hold the wires count for at least what is needed.
    pub fn count(self, size: Wires) -> f64 {
        let size = u64::from(size);
        let in_last_trunk = (self.wires - 1) % self.divisor + 1;
        let part = (size % self.divisor).min(in_last_trunk) as f64 / in_last_trunk as f64;
        ((size / self.divisor) as f64 + part).min(self.needed())
    }
}

struct Cut {
    /// Places among the working links.
    links: Vec<u32>,
    rounding: Rounding,
    /// For a unit of each size.
    counts: Vec<f64>,
    /// The scale of its steps.
    stride: f64,
    reward: f64,
    mean_reward: f64,
    /// The recent mean of its shortfall.
    pull: f64,
}

pub struct Cuts {
    list: Vec<Cut>,
    sizes: Vec<Wires>,
    /// For each link and size: what the cuts pay for a unit, the units of this round, and their recent mean.
    rewards: Vec<f64>,
    units: Vec<f64>,
    mean_units: Vec<f64>,
    /// The city that the next set is grown from.
    next_seed: usize,
}

impl Cuts {
    pub fn new(sizes: &[Wires], links: usize) -> Self {
        let zeros = vec![0.0; sizes.len() * links];
        Self {
            list: Vec::new(),
            sizes: sizes.to_vec(),
            rewards: zeros.clone(),
            units: zeros.clone(),
            mean_units: zeros,
            next_seed: 0,
        }
    }

    fn of_link(&self, link: usize) -> std::ops::Range<usize> {
        link * self.sizes.len()..(link + 1) * self.sizes.len()
    }

    /// Sets the links' rewards for a round, and returns the least that any design would earn from them.
    pub fn offer(&mut self, is_mean: bool) -> f64 {
        self.rewards.fill(0.0);
        self.units.fill(0.0);
        let mut earned = 0.0;
        for cut in &self.list {
            let reward = if is_mean { cut.mean_reward } else { cut.reward };
            if reward > 0.0 {
                earned += reward * cut.rounding.needed();
                for &link in &cut.links {
                    let places = self.of_link(link as usize);
                    for (total, count) in self.rewards[places].iter_mut().zip(&cut.counts) {
                        *total += reward * count;
                    }
                }
            }
        }
        earned
    }

    /// For a unit of each size. It is empty if no cut pays anything.
    pub fn rewards(&self, link: usize) -> &[f64] {
        let rewards = &self.rewards[self.of_link(link)];
        if rewards.iter().any(|&reward| reward > 0.0) { rewards } else { &[] }
    }

    pub fn record(&mut self, link: usize, size: usize, units: f64) {
        self.units[link * self.sizes.len() + size] += units;
    }

    /// Raises the rewards of the cuts that the round's leases fell short of, and lowers the others.
    pub fn advance(&mut self, motion: Motion) {
        let sizes = self.sizes.len();
        let is_leased: Vec<_> = self.units.chunks(sizes).map(|units| units.iter().any(|&units| units > 0.0)).collect();
        for cut in &mut self.list {
            let leased = cut.links.iter().map(|&link| link as usize).filter(|&link| is_leased[link]);
            let counted: f64 = leased.map(|link| dot(&self.units[link * sizes..], &cut.counts)).sum();
            let shortfall = (cut.rounding.needed() - counted).max(-2.0 * cut.rounding.needed() - 4.0);
            cut.pull += (shortfall - cut.pull) * f64::from(1.0 - motion.kept_pull);
            cut.reward = (cut.reward + cut.pull * cut.stride * f64::from(motion.stride)).max(0.0);
            cut.mean_reward += (cut.reward - cut.mean_reward) * f64::from(motion.newest);
        }
        for (mean, units) in self.mean_units.iter_mut().zip(&self.units) {
            *mean += (units - *mean) * f64::from(motion.newest.min(0.02));
        }
    }

    /// Drops the cuts that pay nothing, and adds those that the recent leases fall short of.
    pub fn renew(&mut self, demand: &Demand, links: &[Link], city_strides: &[f32]) {
        self.list.retain(|cut| cut.reward > 0.0 || cut.mean_reward > 1e-4 * cut.stride);
        let mut known: FxHashSet<_> = self.list.iter().map(|cut| (cut.links.clone(), cut.rounding)).collect();
        let mut links_at = vec![Vec::new(); demand.cities()];
        for (at, link) in links.iter().enumerate() {
            for end in link.ends {
                links_at[end].push(at);
            }
        }
        for _ in 0..CUT_SEEDS.min(demand.cities()) {
            let seed = CityId(self.next_seed as u32);
            self.next_seed = (self.next_seed + 1) % demand.cities();
            if self.list.len() >= CUTS_PER_CITY * demand.cities() {
                break;
            }
            let mut side = Side::new(demand, self.sizes.len());
            let mut short = Vec::new();
            let mut next = Some(seed);
            while let Some(city) = next.filter(|_| side.cities.len() < CUT_CITIES.min(demand.cities() - 1)) {
                side.add(
                    city,
                    demand,
                    links_at[city].iter().map(|&at| (&links[at], &self.mean_units[self.of_link(at)])),
                    &self.sizes,
                );
                short.extend(side.shortfalls(&self.sizes).map(|(by, rounding)| (by, side.cities.len(), rounding)));
                next = side.closest();
            }
            short.sort_by(|a, b| b.0.total_cmp(&a.0));
            for &(_, cities, rounding) in short.iter().take(4) {
                let inside = &side.cities[..cities];
                let leaves = |&at: &usize| !links[at].ends.iter().all(|end| inside.contains(end));
                let touching = inside.iter().flat_map(|&city| links_at[city].iter().copied());
                let mut crossing: Vec<_> = touching.filter(leaves).map(|at| at as u32).collect();
                crossing.sort_unstable();
                if !crossing.is_empty() && known.insert((crossing.clone(), rounding)) {
                    let rate = inside.iter().map(|&city| f64::from(city_strides[city.0 as usize])).sum::<f64>()
                        / cities as f64;
                    let in_last_trunk = (rounding.wires - 1) % rounding.divisor + 1;
                    self.list.push(Cut {
                        links: crossing,
                        rounding,
                        counts: self.sizes.iter().map(|&size| rounding.count(size)).collect(),
                        stride: CUT_STRIDE * rate * in_last_trunk as f64,
                        reward: 0.0,
                        mean_reward: 0.0,
                        pull: 0.0,
                    });
                    break;
                }
            }
        }
    }
}

fn dot(units: &[f64], counts: &[f64]) -> f64 {
    units.iter().zip(counts).map(|(units, count)| units * count).sum()
}

/// A set of cities that grows one at a time, and what crosses its border.
struct Side {
    cities: Vec<CityId>,
    is_inside: Vec<bool>,
    /// The wires that must cross, less those held.
    wires: i64,
    /// The mean units of each size that cross.
    units: Vec<f64>,
    /// For each city, the mean capacity between it and the set, less the wires wanted between them.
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
        links: impl Iterator<Item = (&'a Link, &'a [f64])>,
        sizes: &[Wires],
    ) {
        let far_end = |[a, b]: [CityId; 2]| if a == city { b } else { a };
        for &request in &demand.ending_at[city] {
            let request = &demand.requests[request as usize];
            let wires = i64::from(request.wires) * i64::from(legs(request));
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
    fn shortfalls(&self, sizes: &[Wires]) -> impl Iterator<Item = (f64, Rounding)> {
        let divisors = sizes[1..].iter().filter(|_| self.wires > 0);
        let shortfalls = divisors.map(move |&divisor| {
            let rounding = Rounding { wires: self.wires as u64, divisor: divisor.into() };
            let counted: f64 = sizes.iter().zip(&self.units).map(|(&size, units)| rounding.count(size) * units).sum();
            (rounding.needed() - counted, rounding)
        });
        shortfalls.filter(|shortfall| shortfall.0 > LEAST_SHORTFALL)
    }
}
