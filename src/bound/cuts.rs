//! Cut-set inequalities: the links out of a set of cities must carry all that leaves it, in whole trunks.
//!
//! Each cut pays a reward for the units leased across it, and the bound is credited with what any design would earn.

use rustc_hash::FxHashSet;

use super::borders::{Border, Borders, Rounding};
use super::config::{CUT_SEEDS, CUT_STRIDE, CUTS_PER_CITY, FADED_REWARD, NEWEST_UNITS};
use super::lanes::Motion;
use super::links::RelaxedLink;
use super::prices::Demand;
use crate::model::{Bandwidth, CityId};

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
    sizes: Vec<Bandwidth>,
    /// For each link and size: what the cuts pay for a unit, the units of this round, and their recent mean.
    rewards: Vec<f64>,
    units: Vec<f64>,
    mean_units: Vec<f64>,
    /// The city that the next set is grown from.
    next_seed: usize,
}

impl Cuts {
    pub fn new(sizes: &[Bandwidth], links: usize) -> Self {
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
            // A reward above a price brings a flood of units, which must not swamp the pull.
            let shortfall = (cut.rounding.needed() - counted).max(-2.0 * cut.rounding.needed() - 4.0);
            cut.pull += (shortfall - cut.pull) * f64::from(1.0 - motion.kept_pull);
            cut.reward = (cut.reward + cut.pull * cut.stride * f64::from(motion.stride)).max(0.0);
            cut.mean_reward += (cut.reward - cut.mean_reward) * f64::from(motion.newest);
        }
        for (mean, units) in self.mean_units.iter_mut().zip(&self.units) {
            *mean += (units - *mean) * f64::from(motion.newest.min(NEWEST_UNITS));
        }
    }

    /// Drops the cuts that pay nothing, and adds those that the recent leases fall short of.
    pub fn renew(&mut self, demand: &Demand, links: &[RelaxedLink], city_strides: &[f32]) {
        self.list.retain(|cut| cut.reward > 0.0 || cut.mean_reward > FADED_REWARD * cut.stride);
        let mut known: FxHashSet<_> = self.list.iter().map(|cut| (cut.links.clone(), cut.rounding)).collect();
        let borders = Borders::new(demand, links, &self.sizes, &self.mean_units);
        let room = CUTS_PER_CITY * demand.cities() - self.list.len();
        for _ in 0..CUT_SEEDS.min(demand.cities()).min(room) {
            let seed = CityId(self.next_seed as u32);
            self.next_seed = (self.next_seed + 1) % demand.cities();
            let is_new =
                |border: &Border| !border.links.is_empty() && known.insert((border.links.clone(), border.rounding));
            let Some(Border { inside, links, rounding }) = borders.short_around(seed).find(is_new) else { continue };
            let strides: f64 = inside.iter().map(|city| f64::from(city_strides[city.0 as usize])).sum();
            self.list.push(Cut {
                links,
                rounding,
                counts: self.sizes.iter().map(|&size| rounding.count(size)).collect(),
                stride: CUT_STRIDE * strides / inside.len() as f64 * rounding.in_last_trunk() as f64,
                reward: 0.0,
                mean_reward: 0.0,
                pull: 0.0,
            });
        }
    }
}

fn dot(units: &[f64], counts: &[f64]) -> f64 {
    units.iter().zip(counts).map(|(units, count)| units * count).sum()
}
